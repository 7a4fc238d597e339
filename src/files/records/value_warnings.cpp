#include "files/records/value_warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "case/inner_waves.hpp"
#include "case/inputs.hpp"
#include "gpdref/case/limits.hpp"

namespace gpdref::detail {
namespace {

/// An input table that leaves fewer digits is worth a warning, and not only a note.
constexpr int plenty_of_digits = 6;

bool is_led_by_input(const Value& value) {
  return value.rounding + value.truncation + value.quadrature < value.input;
}

constexpr const char* no_cure =
    "move those points: the distribution may be infinite there, or beyond every sum within the "
    "limits";

/// This applies to a limit for which gpdref chose the number of terms.
std::string more_work(const Case& request) {
  constexpr double growth = 6;
  const Accuracy& accuracy = request.accuracy;
  const bool is_series = request.required_method() == Method::series;
  const double seconds =
      growth * std::max(accuracy.seconds.value_or(0),
                        is_series ? limits::default_seconds : limits::default_tower_seconds);
  if (accuracy.insists() || seconds > limits::hours * 3600) return no_cure;
  // Intervals make the exact solution so costly that more work would gain little.
  const bool needs_floats =
      !accuracy.is_adaptive() ||
      (is_series && request.scheme.is_integrated() && accuracy.arithmetic == Arithmetic::certified);
  return fmt::format("use {}--work {:g}", needs_floats ? "--arithmetic mpfr " : "", seconds);
}

/// The series fails at x = ξ and at a small ξ, and only densities can take the towers instead.
bool is_blind_series(const Case& request) {
  const Skewness skewness = request.skewness_of(request.skewness.at(0));
  const auto is_blind = [&](const Rational& x) {
    return abs(abs(request.t_of(skewness, x)) - skewness.xi) * 200 < 1;
  };
  return request.sampled.replaces_model() && !request.nmax &&
         std::ranges::any_of(request.x_at(request.skewness[0]), is_blind);
}

/// Whether the distribution may be infinite there, or no sum converges.
bool is_singular_at(const Case& request, const ValuePlace& place) {
  const auto& [xi, t, q2] = place;
  return abs(t) >= 1 ||
         (abs(t) == xi && (xi == 0 || power_at_crossing(request, q2) <= least_power_at_crossing));
}

/// Each cure names its options in full, and never turns a limit into a partial sum.
std::string cure_for(const Case& request, const Value& value, bool is_singular) {
  const Accuracy& accuracy = request.accuracy;
  if (is_led_by_input(value)) return "give a more accurate input";
  const bool needs_longer_sum = request.takes_limit() && value.is_led_by_truncation();
  // Inner waves are summed in multiprecision in any case, so that alone would change nothing.
  if (needs_longer_sum && !request.nmax && !request.mmax &&
      accuracy.arithmetic == Arithmetic::fast && InnerWaves::of(request))
    return more_work(request);
  if (!accuracy.is_adaptive() && !(needs_longer_sum && (request.nmax || request.mmax)))
    return accuracy.bits ? "leave out --bits" : "use --arithmetic mpfr";
  if (!needs_longer_sum)
    return fmt::format("use --digits {}", std::min(3 * accuracy.wanted_digits(), limits::digits));
  if (request.mmax) return "leave out --mmax";
  Case freed = request;
  freed.nmax.reset();
  if (request.required_method() == Method::series && freed.obstacle_to_towers().empty())
    return request.nmax ? "use --method auto, and leave out --nmax" : "use --method auto";
  if (is_blind_series(request))
    return "give the forward densities in place of the distribution, as with --lhapdf, if it is a "
           "double distribution of those";
  if (!request.nmax)
    return value.error().is_finite() || !is_singular ? more_work(request) : no_cure;
  if (!accuracy.is_adaptive() && accuracy.arithmetic != Arithmetic::fast)
    return accuracy.bits ? "leave out --bits" : "use --arithmetic mpfr";
  return *request.nmax == limits::nmax
             ? no_cure
             : fmt::format("use --nmax {}", std::clamp(3 * *request.nmax, 100, limits::nmax));
}

void warn_of_unknown_values(Table& table, const Case& request, const std::vector<Value>& values,
                            const PlaceOfValue& place_of) {
  const auto unknown = table.unknown_cells().size();
  if (unknown == 0) return;
  std::vector<std::string> cures;
  const Magnitude scale = zero_scale(values);
  for (int i = 0; i < count_of(values); ++i) {
    const Value& value = values[i];
    if (value.digits(1) > 0 || meets_digits(value, request.accuracy.wanted_digits(), scale))
      continue;
    const std::string cure =
        cure_for(request, value,
                 !value.error().is_finite() && (!place_of || is_singular_at(request, place_of(i))));
    if (std::ranges::count(cures, cure) == 0) cures.push_back(cure);
  }
  if (cures.empty()) cures.push_back(cure_for(request, {}, false));
  table.warn(fmt::format(
      "{} of {} values {} no known digit. The error of such a value bounds its size. To find its "
      "digits, {}.",
      unknown, values.size(), unknown == 1 ? "has" : "have", fmt::join(cures, "; for others, ")));
}

void warn_of_input_table(Table& table, const Case& request, const std::vector<Value>& values) {
  const int wanted = request.accuracy.wanted_digits();
  int limited = 0;
  int fewest = wanted;
  for (const Value& value : values) {
    if (!is_led_by_input(value) || value.digits(wanted) == wanted) continue;
    ++limited;
    fewest = std::min(fewest, value.digits(wanted));
  }
  if (limited == 0) return;
  const std::string text =
      fmt::format("The input table limits the digits of {} of {} values, the worst to {}: {}.",
                  limited, values.size(), fewest, advice_on_table(request));
  if (request.accuracy.digits || fewest < plenty_of_digits) {
    table.warn(text);
  } else {
    table.notes.push_back(text);
  }
}

}  // namespace

void add_value_warnings(Table& table, const Case& request, const std::vector<Value>& values,
                        const PlaceOfValue& place_of) {
  warn_of_unknown_values(table, request, values, place_of);
  if (request.sampled.table) warn_of_input_table(table, request, values);
}

void add_fit_report(Table& table, const FitReport& report) {
  std::ranges::copy(report.notes, std::back_inserter(table.notes));
  for (const std::string& warning : report.warnings) table.warn(warning);
}

}  // namespace gpdref::detail
