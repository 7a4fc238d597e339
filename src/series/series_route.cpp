#include "series/series_route.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "series/cost.hpp"
#include "series/double/pipeline.hpp"
#include "series/sum_series.hpp"

namespace gpdref::detail {
namespace {

/// A shorter series is extended to this degree to estimate its limit.
constexpr int degree_for_limit_distance = 32;

void require_summable(const Case& request) {
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (int parton = 0; parton < request.channel().partons(); ++parton) {
      const Polynomials polynomials = polynomials_of(request, skewness, parton);
      for (const Rational& x : request.x)
        require_finite_weight(polynomials, request.t_of(skewness, x));
    }
  }
}

/// Successive skewnesses that have the same list of x. Its points are those from `first` to before
/// `end`.
struct Grid {
  Case request;
  int first;
  int end = first;
};

/// Splits the points into grids, which share the work allowed.
std::vector<Grid> grids_of(Case request, KinematicPoints places) {
  request.skewness.clear();
  request.x.clear();
  request.ratio.clear();
  std::vector<Grid> grids;
  for (int end = 0; end < count_of(places);) {
    const int start = end;
    std::vector<Rational> x;
    while (end < count_of(places) && places[end].skewness == places[start].skewness)
      x.push_back(places[end++].x);
    if (grids.empty() || grids.back().request.x != x)
      grids.emplace_back(Grid{request, start}).request.x = std::move(x);
    grids.back().request.skewness.push_back(places[start].skewness);
    grids.back().end = end;
  }
  for (Grid& grid : grids) {
    if (request.accuracy.seconds)
      *grid.request.accuracy.seconds *= 1.0 * (grid.end - grid.first) / count_of(places);
  }
  return grids;
}

/// The degree that each place needs for the digits; infinite at a singular point.
std::vector<double> degrees_needed(const Case& request, KinematicPoints places) {
  std::vector<double> degrees;
  std::optional<Doublet<Regularity>> regularity;
  for (int i = 0; i < count_of(places); ++i) {
    const Skewness skewness = request.skewness_of(places[i].skewness);
    if (i == 0 || places[i].skewness != places[i - 1].skewness)
      regularity = {Regularity(request, skewness, 0), Regularity(request, skewness, 1)};
    double& degree = degrees.emplace_back();
    for (int parton = 0; parton < request.channel().partons(); ++parton) {
      degree = std::max(degree, (*regularity)[parton].degree_to_gain(
                                    request.t_of(skewness, places[i].x),
                                    request.accuracy.wanted_digits() + spare_digits));
    }
  }
  return degrees;
}

/// The values at every skewness and x of the case.
Answer series_on_grid(const Case& request) {
  require_summable(request);
  const std::vector<KinematicPoint> places = places_of(request);
  Answer result({request, value_at_x(request), places});
  const ValueLayout layout(request);
  std::vector<Magnitude> distances(request.estimate_limit && !request.takes_limit() ? layout.size()
                                                                                    : 0);
  Accuracy accuracy = request.accuracy;
  accuracy.digits = request.shown_digits();
  for (int nmax = request.nmax ? *request.nmax : first_degree(request);;) {
    const Cost cost = estimated_cost(request, nmax);
    require_affordable(cost);
    result.seconds += cost.seconds;
    const int degree = distances.empty() ? nmax : std::max(nmax, degree_for_limit_distance);
    const SampledMoments sampled(request, degree);
    auto sums = raise_precision(accuracy, predicted_lost_bits(request, nmax), [&](long goal_bits) {
      if (accuracy.arithmetic == Arithmetic::fast)
        return sum_series<Double>(FastPipeline(request, degree, sampled), request, nmax, distances);
      return with_number_type(accuracy.arithmetic, [&]<class T>() {
        return sum_series<T>(Pipeline<T>(request, degree, goal_bits, sampled), request, nmax,
                             distances);
      });
    });
    const int next = request.nmax ? nmax : next_degree(request, nmax, sums.values);
    if (next == nmax ||
        result.seconds + estimated_cost(request, next).seconds > request.accuracy.most_seconds()) {
      result.limit_distances.resize(distances.size());
      result.for_each([&](const Index& at) {
        const int from = layout.of_place(at.place, at.scale, at.part);
        result[at] = std::move(sums.values[from]);
        if (!distances.empty()) result.limit_distances[result.position(at)] = distances[from];
      });
      std::ranges::fill(result.methods, Method::series);
      result.nmax = nmax;
      result.bits = sums.bits;
      return result;
    }
    nmax = next;
  }
}

}  // namespace

std::vector<double> SeriesRoute::prospects(const Question& question) const {
  const Case& request = question.request;
  const KinematicPoints places = question.places;
  const std::vector<double> needed = degrees_needed(request, places);
  const int wanted = request.accuracy.wanted_digits();
  std::vector<double> all;
  for (const Grid& grid : grids_of(request, places)) {
    const double highest = degree_in_reach(grid.request);
    for (int i = grid.first; i < grid.end; ++i) {
      const KinematicPoint& place = places[i];
      const Skewness skewness = request.skewness_of(place.skewness);
      // Beside a singular point the sums still converge like a power, once they resolve ξ.
      const double resolution =
          highest * to_double(std::max(skewness.xi, abs(request.t_of(skewness, place.x))));
      const double unresolved = std::clamp(std::log10(resolution + 1) - 0.5, 0.0, 3.0);
      all.push_back(std::clamp((wanted + spare_digits) * highest / needed[i] - spare_digits,
                               std::min<double>(unresolved, wanted), 1.0 * wanted));
    }
  }
  return all;
}

double SeriesRoute::seconds(const Question& question) const {
  const std::vector<double> needed = degrees_needed(question.request, question.places);
  double total = 0;
  for (const Grid& grid : grids_of(question.request, question.places)) {
    const double degree = *std::max_element(needed.begin() + grid.first, needed.begin() + grid.end);
    total +=
        estimated_cost(grid.request,
                       static_cast<int>(std::min<double>(degree, degree_in_reach(grid.request))))
            .seconds;
  }
  return total;
}

Answer SeriesRoute::evaluate(const Question& question) const {
  return transfer_by_transfer(question, [&](const Question& each) {
    Answer answer(each);
    for (Grid& grid : grids_of(each.request, each.places)) {
      inspect_samples(grid.request);
      Answer part = series_on_grid(grid.request);
      for (int place = 0; place < part.lengths.place; ++place)
        answer.take_place(grid.first + place, part, place);
      answer.account_for(part);
    }
    return answer;
  });
}

}  // namespace gpdref::detail
