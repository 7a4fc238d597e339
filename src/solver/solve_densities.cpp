#include <algorithm>

#include "solver/candidate.hpp"
#include "solver/densities/density_fit.hpp"
#include "solver/solve.hpp"

namespace gpdref::detail {
namespace {

/// Evolves an envelope of the fit's errors. Where the towers in double give nothing, as beside
/// x = 1, the series stands in.
Answer solve_doubt(const Question& doubt) {
  Answer answer = solve(doubt);
  Positions unknown = all_positions(doubt.places);
  std::erase_if(unknown, [&](int i) {
    return std::ranges::all_of(answer.at_place(i),
                               [](const Value& value) { return value.error().is_finite(); });
  });
  if (unknown.empty() || !doubt.observable.is_value()) return answer;

  const std::vector<KinematicPoint> places = chosen_places(doubt.places, unknown);
  Question for_series = doubt.at(places);
  for_series.request.method = Method::series;
  for_series.request.nmax = 80;
  Answer more = solve(for_series);
  more.for_each([&](const Index& from) {
    const Index to{unknown[from.place], from.scale, from.transfer, from.part};
    if (!answer[to].error().is_finite()) answer.take(to, more, from);
  });
  return answer;
}

/// The answer of the fit, with the fit's error.
Answer solve_fitted(const Question& question, DensityFit& fit) {
  const std::vector<ObservablePart>& parts = question.observable.parts;
  Answer answer = solve(question.of(fit.fitted()));
  for (const Case& doubt : fit.doubts()) {
    const Answer doubts = solve_doubt(question.of(doubt));
    answer.for_each([&](const Index& at) {
      if (answer[at].error().is_zero() && fit.vanishes_at(question.places[at.place], at.scale))
        return;
      // A residual may have any phase, so the real and the imaginary part each take the doubts of
      // both.
      for (int other = 0; other < count_of(parts); ++other) {
        if (parts[other].list == parts[at.part].list)
          fit.add_doubt(answer[at], doubts[{at.place, at.scale, at.transfer, other}], at.scale);
      }
    });
  }
  for (int place = 0; place < answer.lengths.place; ++place)
    fit.distrust_if_below_samples(question.places[place], answer.at_place(place));
  answer.fit = fit.report();
  return answer;
}

/// The series takes the samples as they are, and serves where that gives clearly more than the fit.
Answer solve_band(const Question& question) {
  // Unless more were asked for, the fit is left alone once it has this many digits.
  constexpr int useful_digits = 3;

  const Accuracy& accuracy = question.request.accuracy;
  DensityFit fit(question.request, RelevantRange(question.request, question.places));
  if (question.request.required_method() == Method::towers || !fit.is_good())
    return solve_fitted(question, fit);

  Question for_series = question;
  for_series.request.method = Method::series;
  const Candidate series(Method::series, for_series);
  Positions poor = all_positions(question.places);
  std::vector<double> promised = series.prospects(poor);
  for (double& digits : promised) digits = std::min(digits, fit.digits_of_samples());
  const int plenty = std::min(satisfying_digits, accuracy.wanted_digits());
  if (fit.digits_of_samples() >= satisfying_digits && std::ranges::min(promised) >= plenty)
    return solve(for_series);

  Answer answer = solve_fitted(question, fit);
  std::erase_if(poor, [&](int i) {
    const int digits = series.fewest_digits(answer.at_place(i));
    return digits >= (accuracy.insists() ? *accuracy.digits : useful_digits) ||
           promised[i] < std::max(digits, 0) + 1;
  });
  series.improve(answer, poor);
  return answer;
}

}  // namespace

Answer solve_densities(const Question& question) {
  Answer answer(question);
  const std::vector<Positions> bands = bands_of(question.request, question.places);
  for (const Positions& band : bands) {
    answer.take_places(band, solve_band(question.at(chosen_places(question.places, band))
                                            .with_share_of_work(1.0 / count_of(bands))));
  }
  return answer;
}

}  // namespace gpdref::detail
