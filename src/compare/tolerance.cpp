#include "compare/tolerance.hpp"

#include <algorithm>

#include "gpdref/model/double_distribution.hpp"

namespace gpdref::detail {

ConventionFactor ConventionFactor::parse(std::string_view text) {
  std::string rest = "*" + std::string(text);
  std::erase_if(rest, [](char c) { return c == ' ' || c == '(' || c == ')'; });
  ConventionFactor factor;
  while (!rest.empty()) {
    const int power = rest[0] == '*' ? 1 : -1;
    const auto end = std::min(rest.find_first_of("*/", 1), rest.size());
    const std::string part = rest.substr(1, end - 1);
    rest.erase(0, end);
    if (part == "x" || part == "1+xi") {
      (part == "x" ? factor.x_power : factor.xi_power) += power;
    } else if (Rational::parse(part) == 0) {
      throw InputError("a factor cannot be zero; use numbers, x and (1+xi), joined by * and /");
    } else {
      factor.constant *= integer_power(Rational::parse(part), power);
    }
  }
  return factor;
}

std::optional<Rational> ConventionFactor::at(const Comparison& comparison,
                                             const ComparedPoint& point) const {
  if (x_power == 0 && xi_power == 0) return constant;
  if (comparison.key_names.back() != "x")
    throw InputError("a tabulated quantity has no x or xi; use a plain number as its factor");
  if (x_power < 0 && point.keys[2] == 0) return std::nullopt;
  const Rational xi =
      comparison.key_names[0] == "xi" ? point.keys[0] : Skewness::from_zeta(point.keys[0]).xi;
  return constant * integer_power(point.keys[2], x_power) * integer_power(1 + xi, xi_power);
}

Tolerance Tolerance::from(const Options& options) {
  Tolerance tolerance{options.number("rtol").value_or(Rational(1, 1000000)),
                      options.number("atol").value_or(0), options.number("ptol").value_or(0)};
  if (tolerance.relative < 0 || tolerance.absolute < 0 || tolerance.of_peak < 0)
    throw InputError("--rtol, --atol and --ptol cannot be negative; use 0 or more");
  return tolerance;
}

// In fractions, so that a point on the edge of the tolerance is judged by the rule and not by
// rounding.
void Tolerance::judge(ComparedValue& compared, const Value& value,
                      const std::optional<Rational>& factor) const {
  const PrecisionScope scope(value.centre.precision() + 16);
  compared.ours = value;
  if (factor != 1) {
    const Float scaled = Float(value.centre, value.rounding) * factor.value_or(0);
    compared.ours = {scaled.value(), scaled.error(),
                     factor ? value.truncation * upper(*factor) : Magnitude::infinity(),
                     value.input * upper(factor.value_or(0)),
                     value.quadrature * upper(factor.value_or(0))};
  }
  if (!compared.theirs || !compared.ours.error().is_finite()) {
    compared.verdict = compared.theirs ? Agreement::inconclusive : Agreement::fail;
    compared.excess = compared.theirs ? 0 : INFINITY;
    return;
  }
  const Rational ours = compared.ours.centre.to_rational();
  const Rational error = Real::from_magnitude(compared.ours.error()).to_rational();
  const Rational least = absolute + of_peak * compared.peak;
  const Rational difference = abs(*compared.theirs - ours);
  if (difference + error <= least + relative * std::max(abs(ours) - error, Rational())) {
    compared.verdict = Agreement::pass;
  } else {
    compared.verdict = difference - error > least + relative * (abs(ours) + error)
                           ? Agreement::fail
                           : Agreement::inconclusive;
  }
  compared.excess =
      difference == 0 ? 0 : (upper(difference) / upper(least + relative * abs(ours))).to_double();
  const Magnitude unsure = std::max(upper(difference), compared.ours.error());
  compared.digits = unsure.is_zero() ? INFINITY : std::max(0.0, (upper(ours) / unsure).log10());
}

}  // namespace gpdref::detail
