#include "gpdref/compton/compton.hpp"

#include <algorithm>

#include "gpdref/case/limits.hpp"
#include "solver/compton_case.hpp"
#include "solver/solve.hpp"

namespace gpdref {

std::vector<Value> ComptonResult::values() const {
  std::vector<Value> all;
  for (const ComptonPoint& point : points) {
    for (const ComplexValue& part : point.parts) all.insert(all.end(), {part.real, part.imaginary});
  }
  return all;
}

ComptonResult compton(const Case& request, const ComptonSettings& settings) {
  using namespace detail;
  const std::vector<Rational> transfers =
      settings.t.empty() ? std::vector{request.model.t} : settings.t;
  Case steepest = distributions_for(request, settings, std::ranges::max(transfers));
  static_cast<void>(distributions_for(request, settings, std::ranges::min(transfers)));
  // The total may cancel, and each value must keep its digits through a factor.
  const int spare = steepest.takes_limit() ? 1 : 4;  // they cost little in a partial sum
  if (steepest.accuracy.insists())
    steepest.accuracy.digits = std::min(*steepest.accuracy.digits + spare, limits::digits);

  std::vector<KinematicPoint> places;
  for (const Rational& xi : steepest.skewness) places.push_back({xi, xi});
  const double count = 1.0 * count_of(places) * count_of(request.q2) * count_of(transfers);
  require_point_count(count);
  require_affordable(
      {(steepest.accuracy.arithmetic == Arithmetic::fast ? 0.002 : 0.05) * count, 1e4 * count});
  const Observable observable = form_factor_of(steepest, settings);
  const Answer answer = solve({steepest, observable, places, transfers});

  const PrecisionScope scope(std::max(answer.bits, 64L));
  std::vector<std::vector<Mixture>> results;
  for (const Rational& scale : steepest.q2) results.push_back(observable.results(steepest, scale));
  ComptonResult result{{}, answer.mmax, answer.fit};
  answer.for_each([&](const Index& at) {
    if (at.part > 0) return;
    ComptonPoint point{places[at.place].skewness, request.q2[at.scale], transfers[at.transfer]};
    auto mixture = results[at.scale].begin();
    for (ComplexValue& part : point.parts) {
      for (Value* side : {&part.real, &part.imaginary})
        *side = mixed(*mixture++, answer.parts(at.place, at.scale, at.transfer));
    }
    result.points.push_back(std::move(point));
  });
  return result;
}

}  // namespace gpdref
