#include "solver/solve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fast/pipeline.hpp"
#include "fast_towers/fast_towers.hpp"
#include "gpdref/case/limits.hpp"
#include "planning/tower_route.hpp"
#include "series/series_route.hpp"

namespace gpdref::detail {
namespace {

/// The work that the series may add for each place, which is about what the towers take there.
constexpr double series_seconds_per_place = 0.1;
/// Unless the digits were asked for, a place that has this many is worth no second route.
constexpr int satisfying_digits = 12;
constexpr int splits_tried = 8;
/// Of a limited work, where both routes have places.
constexpr double share_of_series = 1.0 / 3;
/// What the towers in double give at most places.
constexpr int digits_in_double = 9;
constexpr double least_seconds = 1e-3;

using Positions = std::vector<int>;

Positions all_positions(Places places) {
  Positions all(places.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// One route, with the case as it sees it.
class Candidate {
 public:
  Candidate(Method method, Case request, Places places)
      : method_(method), request_(std::move(request)), places_(places) {
    // The series in double ends at |x| = 1, and from cold it is no faster.
    if (request_.accuracy.arithmetic == Arithmetic::fast &&
        input_traits(request_).most_overhang > 0)
      request_.accuracy.arithmetic = Arithmetic::mpfr;
  }

  [[nodiscard]] const Case& request() const { return request_; }
  [[nodiscard]] std::vector<Place> chosen(const Positions& positions) const {
    std::vector<Place> places;
    places.reserve(positions.size());
    for (const int position : positions) places.push_back(places_[position]);
    return places;
  }
  [[nodiscard]] std::vector<Prospect> prospects() const {
    return route().prospects(request_, places_);
  }
  [[nodiscard]] double seconds(const Positions& positions) const {
    return positions.empty() ? 0 : route().seconds(request_, chosen(positions));
  }

  /// Evaluates these places, and keeps each that is new or better than it was. Where the work has a
  /// limit, it takes this share of what is left of that.
  void improve(MergedAnswer& merged, const Positions& positions, double share = 1) const {
    if (positions.empty()) return;
    Case limited = request_;
    if (const double most = request_.accuracy.most_seconds(); std::isfinite(most)) {
      const double left = share * (most - merged.seconds);
      limited.accuracy.seconds = std::max(left / 2, least_seconds);
      const bool is_second_try = merged.methods[positions[0]] != Method::automatic;
      if (is_second_try && route().seconds(limited, chosen(positions)) > left) return;
    }
    Answer answer = route().evaluate(limited, chosen(positions));
    merged.seconds += answer.seconds;
    const long width = values_per_place(request_);
    for (int i = 0; i < count_of(positions); ++i) {
      const auto fresh = std::span(answer.values).subspan(i * width, width);
      const auto kept = std::span(merged.values).subspan(positions[i] * width, width);
      if (merged.methods[positions[i]] != Method::automatic &&
          fewest_digits(fresh) <= fewest_digits(kept))
        continue;
      std::ranges::move(fresh, kept.begin());
      merged.methods[positions[i]] = method_;
      int& last_term = method_ == Method::series ? merged.nmax : merged.mmax;
      last_term = std::max(last_term, answer.last_term);
      merged.bits = std::max(merged.bits, answer.bits);
    }
    merged.limit_distances = std::move(answer.limit_distances);
  }

  /// A value that cannot be told from zero does not count, if it is small enough.
  [[nodiscard]] int fewest_digits(std::span<const Value> values) const {
    const int wanted = request_.accuracy.wanted_digits();
    int fewest = wanted;
    for (const Value& value : values) {
      if (!meets_digits(value, wanted, Magnitude(1)))
        fewest = std::min(fewest, value.error().is_finite() ? value.digits(wanted) : -1);
    }
    return fewest;
  }

 private:
  [[nodiscard]] const Route& route() const {
    static const TowerRoute towers;
    static const SeriesRoute series;
    static const FastSeriesRoute fast_series;
    if (method_ == Method::towers) return towers;
    return request_.accuracy.arithmetic == Arithmetic::fast ? fast_series : series;
  }

  Method method_;
  Case request_;
  Places places_;
};

struct Split {
  Positions series;
  Positions towers;
};

/// A place goes to the route that promises it more digits. Those that both would satisfy are
/// divided so that the whole work is least.
Split cheapest_split(const Candidate& series, const Candidate& towers,
                     const std::vector<Prospect>& by_series,
                     const std::vector<Prospect>& by_towers) {
  const bool is_finite = last_term_of_towers(towers.request()).has_value();
  Split bound;
  Positions free;
  for (int i = 0; i < count_of(by_series); ++i) {
    const double advantage = by_towers[i].digits - by_series[i].digits;
    // A finite sum goes on to every digit that is shown.
    const bool is_towers =
        advantage > 0 || (advantage == 0 && is_finite && by_towers[i].digits > 0);
    (is_towers ? bound.towers : advantage == 0 ? free : bound.series).push_back(i);
  }
  std::ranges::stable_sort(
      free, {}, [&](int i) { return by_series[i].difficulty / (by_towers[i].difficulty + 1e-9); });
  Split best;
  double least = INFINITY;
  const int splits = std::min(count_of(free), splits_tried);
  for (int split = splits; split >= 0; --split) {
    const auto middle =
        free.begin() + (split == 0 ? 0 : static_cast<long>(count_of(free)) * split / splits);
    Split tried = bound;
    tried.series.insert(tried.series.end(), free.begin(), middle);
    tried.towers.insert(tried.towers.end(), middle, free.end());
    std::ranges::sort(tried.series);
    std::ranges::sort(tried.towers);
    const double seconds = series.seconds(tried.series) + towers.seconds(tried.towers);
    if (seconds < least) {
      least = seconds;
      best = std::move(tried);
    }
  }
  return best;
}

/// Planning a long table takes long itself, so a sample shows first whether it is past the limit.
void require_affordable_sample(const Case& request, Places places) {
  constexpr std::size_t sample_size = 101;
  std::vector<Place> twice;
  for (std::size_t i = 0; i < 2 * sample_size; ++i)
    twice.push_back(places[i / 2 * places.size() / sample_size]);
  const Candidate series(Method::series, request, twice);
  const Candidate towers(Method::towers, request, twice);
  Split split;
  if (request.required_method() == Method::towers) {
    for (int i = 0; i < count_of(twice); ++i) split.towers.push_back(i);
  } else {
    split = cheapest_split(series, towers, series.prospects(), towers.prospects());
  }
  const double both = series.seconds(split.series) + towers.seconds(split.towers);
  for (Positions* positions : {&split.series, &split.towers})
    std::erase_if(*positions, [](int i) { return i % 2 == 1; });
  const double of_sample = both - series.seconds(split.series) - towers.seconds(split.towers);
  require_affordable({of_sample * count_of(places) / sample_size});
}

/// In double the towers cost next to nothing, so they go first. The series follows where it
/// promises more than they gave.
MergedAnswer solve_in_double(const Case& request, Places places) {
  const int enough = request.accuracy.arithmetic == Arithmetic::fast
                         ? std::min(request.accuracy.digits.value_or(digits_in_double), 13)
                         : request.accuracy.wanted_digits();
  Answer answer = fast_tower_values(request, places);
  MergedAnswer merged{
      std::move(answer.values), {},         std::vector(places.size(), Method::towers), 0,
      answer.last_term,         answer.bits};
  if (request.required_method() == Method::towers) return merged;
  const Candidate series(Method::series, request, places);
  const long width = values_per_place(request);
  Positions poor;
  std::vector<Place> at_poor;
  const auto digits_at = [&](int i) {
    return series.fewest_digits(std::span(merged.values).subspan(i * width, width));
  };
  for (int i = 0; i < count_of(places); ++i) {
    if (digits_at(i) >= enough) continue;
    poor.push_back(i);
    at_poor.push_back(places[i]);
  }
  if (poor.empty()) return merged;
  const std::vector<Prospect> promised = Candidate(Method::series, request, at_poor).prospects();
  Positions worthwhile;
  for (int i = 0; i < count_of(poor); ++i) {
    if (promised[i].digits >= digits_at(poor[i]) + 1) worthwhile.push_back(poor[i]);
  }
  series.improve(merged, worthwhile);
  return merged;
}

/// Densities go through a fit. The series takes their samples as they are, and serves where that
/// gives clearly more.
MergedAnswer solve_band(const Case& request, Places places) {
  // Unless more were asked for, the fit is left alone once it has this many digits.
  constexpr int useful_digits = 3;
  DensityFit fit(request, FeltRange(request, places));
  if (request.required_method() == Method::towers || !fit.is_good())
    return solve_fitted(fit, places);
  Case for_series = request;
  for_series.method = Method::series;
  const Candidate series(Method::series, for_series, places);
  std::vector<Prospect> promised = series.prospects();
  for (Prospect& prospect : promised)
    prospect.digits = std::min(prospect.digits, fit.digits_of_samples());
  const int plenty = std::min(satisfying_digits, request.accuracy.wanted_digits());
  const bool is_easy = !places.empty() && fit.digits_of_samples() >= satisfying_digits &&
                       std::ranges::min(promised, {}, &Prospect::digits).digits >= plenty;
  MergedAnswer merged = is_easy ? solve(for_series, places) : solve_fitted(fit, places);
  const long width = values_per_place(request);
  Positions poor = all_positions(places);
  std::erase_if(poor, [&](int i) {
    const int digits = series.fewest_digits(std::span(merged.values).subspan(i * width, width));
    return is_easy ||
           digits >= (request.accuracy.insists() ? *request.accuracy.digits : useful_digits) ||
           promised[i].digits < std::max(digits, 0) + 1;
  });
  series.improve(merged, poor);
  return merged;
}

MergedAnswer solve_densities(const Case& request, Places places) {
  const long width = values_per_place(request);
  MergedAnswer merged{
      std::vector<Value>(places.size() * width), {}, std::vector<Method>(places.size())};
  const std::vector<Positions> bands = bands_of(request, places);
  for (const Positions& band : bands) {
    std::vector<Place> own;
    for (const int position : band) own.push_back(places[position]);
    MergedAnswer part = solve_band(with_share_of_work(request, 1.0 / count_of(bands)), own);
    put_in_place(std::move(part.values), band, merged.values);
    put_in_place(std::move(part.methods), band, merged.methods);
    merged.nmax = std::max(merged.nmax, part.nmax);
    merged.mmax = std::max(merged.mmax, part.mmax);
    merged.bits = std::max(merged.bits, part.bits);
    extend(merged.fit, part.fit);
  }
  return merged;
}

}  // namespace

bool is_past_work(const Case& request, Places places, Observable observable) {
  const double most = request.accuracy.most_seconds();
  return std::isfinite(most) && !request.mmax && !request.accuracy.bits && !places.empty() &&
         cost_of(Schedule(request, observable).first_runs(places)).seconds > most;
}

double seconds_to_solve(const Case& request, Places places) {
  const Method method = request.required_method();
  if (method == Method::towers && count_of(places) > limits::places_for_two_routes)
    require_affordable_sample(request, places);
  return Candidate(method, request, places).seconds(all_positions(places));
}

bool takes_towers_in_double(const Case& request, int places) {
  if (request.accuracy.arithmetic == Arithmetic::fast)
    return request.required_method() != Method::series;
  return request.required_method() == Method::automatic && !request.accuracy.insists() &&
         places > limits::places_for_two_routes;
}

MergedAnswer solve(const Case& request, Places places) {
  if (const std::optional<InnerWaves> inner = InnerWaves::of(request))
    return solve_with_inner_waves(request, *inner, places);
  if (request.required_method() != Method::series && !input_traits(request).has_tower)
    return solve_densities(request, places);
  if (takes_towers_in_double(request, count_of(places))) return solve_in_double(request, places);
  const long width = values_per_place(request);
  MergedAnswer merged{std::vector<Value>(places.size() * width)};
  merged.methods.resize(places.size(), Method::automatic);
  const Method method = request.required_method();
  if (count_of(places) > limits::places_for_two_routes && method != Method::series)
    require_affordable_sample(request, places);
  if (method != Method::automatic) {
    const Candidate only(method, request, places);
    if (method == Method::towers && is_past_work(request, places))
      return solve_in_double(request, places);
    only.improve(merged, all_positions(places));
    return merged;
  }

  Case for_series = request;
  if (!request.accuracy.insists() && std::isinf(request.accuracy.most_seconds())) {
    for_series.accuracy.seconds = request.accuracy.seconds.value_or(limits::default_seconds) +
                                  series_seconds_per_place * count_of(places);
  }
  const Candidate series(Method::series, for_series, places);
  const Candidate towers(Method::towers, request, places);
  const std::vector<Prospect> by_series = series.prospects();
  const std::vector<Prospect> by_towers = towers.prospects();
  const Split split = cheapest_split(series, towers, by_series, by_towers);
  const double most = request.accuracy.most_seconds();
  const bool lacks_work =
      std::isfinite(most) && std::ranges::any_of(split.series, [&](int i) {
        return by_towers[i].digits == 0 && by_series[i].digits < digits_in_double;
      });
  if (lacks_work || is_past_work(request, towers.chosen(split.towers)))
    return solve_in_double(request, places);
  series.improve(merged, split.series, split.towers.empty() ? 1 : share_of_series);
  towers.improve(merged, split.towers);

  // Where a route has not kept its promise, the other may do better.
  const int enough = request.accuracy.digits.value_or(satisfying_digits);
  const auto disappointed = [&](Positions positions, const std::vector<Prospect>& by_other) {
    std::erase_if(positions, [&](int i) {
      const int digits = series.fewest_digits(std::span(merged.values).subspan(i * width, width));
      return digits >= enough || by_other[i].digits < digits + 1 || by_other[i].digits == 0;
    });
    return positions;
  };
  towers.improve(merged, disappointed(split.series, by_towers));
  series.improve(merged, disappointed(split.towers, by_series));
  return merged;
}

}  // namespace gpdref::detail
