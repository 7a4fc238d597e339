#include "compare/diagnosis.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <map>

#include "compare/our_values.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

constexpr int largest_simple_term = 100;

/// The convergents of a continued fraction, as long as they are simple.
std::vector<Rational> simple_fractions_near(const Rational& value) {
  std::vector<Rational> fractions;
  std::pair<long, long> numerator(0, 1);
  std::pair<long, long> denominator(1, 0);
  for (Rational rest = abs(value); rest <= largest_simple_term;) {
    const long whole = rest.floor();
    numerator = {numerator.second, whole * numerator.second + numerator.first};
    denominator = {denominator.second, whole * denominator.second + denominator.first};
    if (std::max(numerator.second, denominator.second) > largest_simple_term) break;
    if (numerator.second > 0)
      fractions.emplace_back(value.sign() * numerator.second, denominator.second);
    if (rest == whole) break;
    rest = 1 / (rest - whole);
  }
  return fractions;
}

/// Their values over ours times `form`, where both are known and not zero, rising.
std::vector<Rational> ratios_in(const Comparison& sample, int column,
                                const ConventionFactor& form) {
  std::vector<Rational> ratios;
  for (const ComparedPoint& point : sample.points) {
    const ComparedValue& value = point.values[column];
    const Rational factor = factor_at(form, sample, point).value_or(0);
    if (value.ours.digits(2) == 2 && value.ours.centre.sign() != 0 && factor != 0 &&
        value.theirs.value_or(0) != 0)
      ratios.push_back(*value.theirs / (factor * value.ours.centre.to_rational()));
  }
  std::ranges::sort(ratios);
  return ratios;
}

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
  const bool has_x = sample.x_position().has_value();
  std::vector<ConventionFactor> factors{{2}, {Rational(1, 2)}, {-1}};
  for (const char* usual :
       {"x", "1/x", "(1+xi)", "1/(1+xi)", "2/(1+xi)", "(1+xi)/2", "2*x", "x/2", "2/x", "1/2/x"}) {
    if (has_x) factors.push_back(ConventionFactor::parse(usual));
  }
  if (search == FactorSearch::usual) return factors;
  for (const ConventionFactor& form :
       {ConventionFactor(), ConventionFactor{1, 1}, ConventionFactor{1, -1}}) {
    if (!has_x && !form.is_constant()) break;
    const std::vector<Rational> ratios = ratios_in(sample, column, form);
    // Some number fits any one value, unless another column has the same.
    if (ratios.empty() || (ratios.size() == 1 &&
                           !(form.is_constant() && is_shared(sample, column, ratios[0], options))))
      continue;
    const Rational& middle = ratios[ratios.size() / 2];
    for (const Rational& fraction : simple_fractions_near(middle)) {
      // Near 1, or within a wide tolerance, some fraction would always fit.
      const bool is_telling = abs(fraction - 1) * 10 > 1 && abs(fraction / middle - 1) * 10000 < 1;
      if (search == FactorSearch::any ? abs(fraction / middle - 1) * 100 < abs(middle - 1)
                                      : is_telling)
        factors.push_back(form * ConventionFactor{fraction});
    }
    if (search != FactorSearch::any) continue;
    const int digits = tolerance_digits(options) + 3;
    const PrecisionScope scope(bits_for_digits(digits) + 32);
    factors.push_back(form * ConventionFactor{Rational::parse(Real(middle).text(digits))});
  }
  return factors;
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

/// As --factor takes them.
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
