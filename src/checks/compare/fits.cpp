#include "checks/compare/fits.hpp"

#include <fmt/format.h>

#include <cfloat>
#include <utility>

namespace gpdref::detail {
namespace {

/// The convergents of a continued fraction, as long as they are simple.
std::vector<Rational> simple_fractions_near(const Rational& value) {
  constexpr int largest_term = 100;
  std::vector<Rational> fractions;
  std::pair<long, long> numerator(0, 1);
  std::pair<long, long> denominator(1, 0);
  for (Rational rest = abs(value); rest <= largest_term;) {
    const long whole = rest.floor();
    numerator = {numerator.second, whole * numerator.second + numerator.first};
    denominator = {denominator.second, whole * denominator.second + denominator.first};
    if (std::max(numerator.second, denominator.second) > largest_term) break;
    if (numerator.second > 0)
      fractions.emplace_back(value.sign() * numerator.second, denominator.second);
    if (rest == whole) break;
    rest = 1 / (rest - whole);
  }
  return fractions;
}

}  // namespace

Rational rounded_fit(double number, int digits) {
  return Rational::parse(fmt::format("{:.{}g}", number, digits));
}

ShapeFit fit_shape(const Numbers& difference, const Numbers& shape) {
  double along = 0;
  double of_shape = 0;
  double of_difference = 0;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (!std::isfinite(difference[i] + shape[i])) continue;
    along += difference[i] * shape[i];
    of_shape += shape[i] * shape[i];
    of_difference += difference[i] * difference[i];
  }
  if (of_shape == 0 || of_difference == 0) return {};
  return {along / of_shape,
          std::sqrt(std::max(1e-14, 1 - along / of_shape * along / of_difference))};
}

double fit_alphas(CouplingTrial before, CouplingTrial latest,
                  const std::function<Numbers(double alphas)>& difference_at, double precision,
                  int most_steps) {
  // A point that hardly moves with the coupling says little of it.
  constexpr double least_share_of_peak = 0.2;
  for (int step = 1;; ++step) {
    const Numbers move = before.difference - latest.difference;
    Numbers shares = latest.difference / move;
    shares[std::abs(move) < least_share_of_peak * peak_of(move)] = NAN;
    const double next = latest.alphas + (latest.alphas - before.alphas) * median_of(shares);
    if (!(next > 0.01 && next < 3)) return NAN;
    if (step == most_steps || std::abs(next / latest.alphas - 1) < precision) return next;
    before = std::exchange(latest, {next, difference_at(next)});
    if (latest.difference.size() != before.difference.size()) return NAN;
  }
}

std::vector<ConventionFactor> likely_factors(
    const Numbers& theirs, const Numbers& ours,
    const std::function<Numbers(const ConventionFactor&)>& values_of, FactorSearch search,
    int digits) {
  std::vector<ConventionFactor> factors{{2}, {Rational(1, 2)}, {-1}};
  for (const char* usual :
       {"x", "1/x", "(1+xi)", "1/(1+xi)", "2/(1+xi)", "(1+xi)/2", "2*x", "x/2", "2/x", "1/2/x"}) {
    if (values_of) factors.push_back(ConventionFactor::parse(usual));
  }
  for (const int x_power : {0, 1, -1}) {
    if (search == FactorSearch::usual || (!values_of && x_power != 0)) break;
    const ConventionFactor form{1, x_power};
    Numbers ratios = theirs / ours;
    if (x_power != 0) ratios /= values_of(form);
    ratios = ratios.apply([](double ratio) { return std::isnormal(ratio) ? ratio : NAN; });
    const double median = median_of(ratios);
    if (!std::isnormal(median)) continue;
    const Rational middle = rounded_fit(median, std::min(digits, DBL_DIG));
    for (const Rational& fraction : simple_fractions_near(middle)) {
      // Near 1, or within a wide tolerance, some fraction would always fit.
      const bool is_telling = abs(fraction - 1) * 10 > 1 && abs(fraction / middle - 1) * 10000 < 1;
      if (search == FactorSearch::any ? abs(fraction / middle - 1) * 100 < abs(middle - 1)
                                      : is_telling)
        factors.push_back({fraction, x_power});
    }
    if (search == FactorSearch::any) factors.push_back({middle, x_power});
  }
  return factors;
}

}  // namespace gpdref::detail
