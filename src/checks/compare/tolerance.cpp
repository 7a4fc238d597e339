#include "checks/compare/our_values.hpp"

#include <algorithm>

#include "case/sweep.hpp"
#include "files/tables/text.hpp"
#include "gpdref/model/double_distribution.hpp"

namespace gpdref::detail {

std::map<std::string, ConventionFactor> parse_factors(const std::string& text) {
  std::map<std::string, ConventionFactor> factors;
  for (const std::string_view item : split(text, ',')) {
    const auto sign = item.find('=');
    factors[sign == std::string_view::npos ? "" : std::string(trim(item.substr(0, sign)))] =
        ConventionFactor::parse(item.substr(sign + 1));
  }
  return factors;
}

ConventionFactor factor_of_column(const Options& options, const std::string& name) {
  auto shared = options.get("factor", parse_factors).value_or(parse_factors("1"));
  return options.get(name + "-factor", ConventionFactor::parse).value_or(ConventionFactor()) *
         shared[name] * shared[""];
}

std::optional<Rational> factor_at(const ConventionFactor& factor, const Comparison& comparison,
                                  const ComparedPoint& point) {
  if (factor.is_constant()) return factor.constant;
  const std::optional<int> x = comparison.x_position();
  if (!x) throw InputError("this quantity has no x; use a plain number as its factor");
  return factor.at(point.keys[*x], comparison.key_names[0] == "xi"
                                       ? point.keys[0]
                                       : Skewness::from_zeta(point.keys[0]).xi);
}

Tolerance Tolerance::from(const Options& options) {
  Tolerance tolerance{options.number("rtol").value_or(Rational(1, 1000000)),
                      options.number("atol").value_or(0), options.number("ptol").value_or(0),
                      options.number("mtol").value_or(0)};
  if (tolerance.relative < 0 || tolerance.absolute < 0 || tolerance.of_peak < 0 ||
      tolerance.of_modulus < 0)
    throw InputError("--rtol, --atol, --ptol and --mtol cannot be negative; use 0 or more");
  return tolerance;
}

// In fractions, so that a point on the edge of the tolerance is judged by the rule and not by
// rounding.
void Tolerance::judge(ComparedValue& compared, const Value& value,
                      const std::optional<Rational>& factor) const {
  const PrecisionScope scope(value.centre.precision() + 16);
  Value scaled{{}, {}, factor ? Magnitude() : Magnitude::infinity()};
  add_multiple(scaled, value, Float(factor.value_or(0)));
  compared.ours = factor == 1 ? value : scaled;
  if (!compared.theirs || !compared.ours.error().is_finite()) {
    compared.verdict = compared.theirs ? Agreement::inconclusive : Agreement::fail;
    compared.excess = compared.theirs ? 0 : INFINITY;
    return;
  }
  const Rational ours = compared.ours.centre.to_rational();
  const Rational error = Real::from_magnitude(compared.ours.error()).to_rational();
  const Rational least = absolute + of_peak * compared.peak + of_modulus * compared.modulus;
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
