#include "checks/compare/diagnosis.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <map>

#include "checks/compare/our_values.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

/// Whether this factor, up to its sign, brings another column within the tolerance too.
bool is_shared(const Comparison& sample, int column, const Rational& factor,
               const Options& options) {
  const Tolerance tolerance = Tolerance::from(options);
  for (const ComparedPoint& point : sample.points) {
    for (int other = 0; other < count_of(point.values); ++other) {
      ComparedValue value = point.values[other];
      if (other == column || value.verdict != Agreement::fail) continue;
      const bool is_opposite =
          value.theirs.value_or(0).sign() * factor.sign() != value.ours.centre.sign();
      tolerance.judge(value, point.values[other].ours, is_opposite ? -factor : factor);
      if (value.verdict == Agreement::pass) return true;
    }
  }
  return false;
}

std::vector<ConventionFactor> candidates(const Comparison& sample, int column,
                                         const Options& options, FactorSearch search) {
  const auto at_points = [&](const auto& number_at) {
    std::vector<double> numbers;
    std::ranges::transform(sample.points, std::back_inserter(numbers), number_at);
    return as_numbers(numbers);
  };
  const auto values_of = [&](const ConventionFactor& factor) {
    return at_points([&](const ComparedPoint& point) {
      return to_double(factor_at(factor, sample, point).value_or(0));
    });
  };
  const Numbers theirs = at_points([&](const ComparedPoint& point) {
    return to_double(point.values[column].theirs.value_or(0));
  });
  const Numbers ours = at_points([&](const ComparedPoint& point) {
    const Value& value = point.values[column].ours;
    return value.digits(2) == 2 ? to_double(value) : 0;
  });
  const Numbers ratios = Numbers(theirs / ours)[std::abs(theirs) > 0.0 && std::abs(ours) > 0.0];
  // Some number fits any one value, unless another column has the same.
  if (ratios.size() == 1 && !(std::isfinite(ratios[0]) &&
                              is_shared(sample, column, Rational::from_double(ratios[0]), options)))
    search = FactorSearch::usual;
  return likely_factors(theirs, ours, sample.x_position() ? std::function(values_of) : nullptr,
                        search, tolerance_digits(options) + 3);
}

/// What the factors of the columns real and imaginary usually come from.
std::string meaning_for_amplitudes(const std::map<std::string, Rational>& constants) {
  const auto of = [&](const char* name) {
    return constants.contains(name) ? constants.at(name) : 1;
  };
  const bool has_charge = of("real") != 1 && abs(abs(of("imaginary") / of("real")) - 1) * 1000 < 1;
  if (of("real") * of("imaginary") > 0) return has_charge ? "a charge factor, that is " : "";
  return has_charge ? "a charge factor and the sign of the imaginary part, that is "
         : of("real") == 1 && of("imaginary") == -1 ? "the sign of the imaginary part, that is "
                                                    : "";
}

/// The factors of the columns, written as the value of --factor.
std::string factors_text(std::map<std::string, ConventionFactor> factors,
                         const std::vector<std::string>& names) {
  std::vector<std::string> items;
  items.reserve(factors.size());
  for (const auto& [name, factor] : factors)
    items.push_back((name.empty() ? "" : name + "=") + factor.text());
  const auto is_as_first = [&](const std::string& name) {
    return factors[name].text() == factors[names[0]].text();
  };
  return !factors.contains("") && std::ranges::all_of(names, is_as_first)
             ? factors[names[0]].text()
             : fmt::to_string(fmt::join(items, ","));
}

long failures_in(const Comparison& sample, int column) {
  return std::ranges::count_if(sample.points, [&](const ComparedPoint& point) {
    return point.values[column].verdict == Agreement::fail;
  });
}

}  // namespace

std::string fit_factors(Comparison& sample, const Options& options, FactorSearch search) {
  const Tolerance tolerance = Tolerance::from(options);
  const Comparison before = sample;
  std::string description;
  std::map<std::string, Rational> constants;
  auto by_column =
      options.get("factor", parse_factors).value_or(std::map<std::string, ConventionFactor>());
  bool needs_option = false;
  for (int v = 0; v < count_of(sample.value_names); ++v) {
    std::optional<ConventionFactor> chosen;
    for (const ConventionFactor& factor : candidates(before, v, options, search)) {
      Comparison tried = sample;
      for (int p = 0; p < count_of(sample.points); ++p) {
        tolerance.judge(tried.points[p].values[v], before.points[p].values[v].ours,
                        factor_at(factor, before, before.points[p]));
      }
      if (failures_in(tried, v) >= failures_in(sample, v)) continue;
      sample = std::move(tried);
      chosen = factor;
    }
    if (!chosen) continue;
    const std::string& name = sample.value_names[v];
    description += fmt::format("{0}a factor {2} in {1}, so that their {1} is {2} times ours",
                               description.empty() ? "" : "; and ", name,
                               (factor_of_column(options, name) * *chosen).text());
    if (is_among(name, "quark gluon real imaginary")) {
      const auto given = options.get(name + "-factor", ConventionFactor::parse);
      description += fmt::format(" (--{}-factor '{}')", name,
                                 (given.value_or(ConventionFactor()) * *chosen).text());
    } else {
      by_column[name] = by_column[name] * *chosen;
      needs_option = true;
    }
    constants[name] = chosen->constant;
  }
  if (needs_option)
    description += fmt::format(" (--factor '{}')", factors_text(by_column, sample.value_names));
  return meaning_for_amplitudes(constants) + description;
}

}  // namespace gpdref::detail
