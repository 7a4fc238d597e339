// A partial wave (1 − z²) D_j C_j^(3/2)(z) adds 2 D_j c_j to the form factor, where c_j is the
// moment of the coefficient function. The gluon counts as a quark with the same monic moment would.

#include "compton/compton_case.hpp"
#include "compton/compton_parts.hpp"
#include "gpdref/series/cost.hpp"
#include "series/pipeline.hpp"
#include "towers/limit.hpp"

namespace gpdref::detail {
namespace {

/// An endless sum starts with this many terms beyond three times those of the input, and grows by
/// half until it has its digits. Unless they were asked for, it stops at the second length.
constexpr int first_constant_terms = 40;
constexpr int most_constant_terms = 320;
/// What an extrapolation may make of the noise in each term.
constexpr long noise_bits_per_term = 3;

Value sum_of_waves(const std::vector<Complex>& terms, const Convergence& convergence,
                   double power) {
  Complex total;
  std::vector<Complex> noise;
  for (const Complex& term : terms) {
    total += term;
    noise.emplace_back(Interval(Real::from_magnitude(radius(term))));
  }
  SumEstimate<Real> sum{centre(total.real()), radius(total.real()),
                        geometric_tail<Complex>(terms, convergence)};
  if (!sum.truncation.is_zero())
    sum = checked_against(sum, extrapolated<Complex>(terms, noise, convergence, power));
  return {sum.value, sum.rounding, sum.truncation};
}

long bits_for_terms(const Case& waves, int mmax) {
  return bits_for_digits(waves.shown_digits()) + noise_bits_per_term * mmax + 64;
}

/// The evolution, and for each of three parts about ten extrapolations.
Cost cost_of_terms(Case waves, int mmax, const Convergence& convergence) {
  constexpr double products_per_cube = 3;
  waves.accuracy.digits =
      static_cast<int>(static_cast<double>(bits_for_terms(waves, mmax)) * std::log10(2));
  waves.x.clear();
  Cost cost = estimated_cost(waves, waves.channel().lowest_j() + 2 * mmax);
  if (convergence.angle == 0)
    cost.seconds += products_per_cube * count_of(waves.q2) *
                    std::pow(mmax - convergence.first_smooth_term, 3) *
                    seconds_per_product(waves.accuracy, 0);
  return cost;
}

Answer constants_up_to(const Case& waves, const Rational& factorisation_ratio, int mmax,
                       const Convergence& convergence) {
  const int lowest = waves.channel().lowest_j();
  const int degree = lowest + 2 * mmax;
  const long bits = bits_for_terms(waves, mmax);
  require_affordable(cost_of_terms(waves, mmax, convergence));
  const PrecisionScope scope(bits + 64 + predicted_lost_bits(waves, 0));
  const auto parts = compton_parts_for<Complex>(waves, factorisation_ratio)(Complex(lowest), mmax);
  const auto by_scale = Pipeline<Float>(waves, degree, bits).moments(Skewness::from_xi(1));
  Answer constants{{}, {}, mmax, bits};
  for (int scale = 0; scale < count_of(by_scale); ++scale) {
    for (const auto& [parton, coefficients] : parts) {
      std::vector<Complex> terms;
      for (int j = lowest; j <= degree; j += 2) {
        const Float& moment = by_scale[scale][j][parton];
        const Rational to_wave = Rational(2 * j + 3, 1L * (j + 1) * (j + 2)) *
                                 (parton == 0 ? 1 : Rational(6, std::max(j, 1)));
        // The `exact` solution leaves the end of its Taylor series out of the radius.
        const Magnitude error = radius(moment) + upper(moment) * Magnitude::power_of_two(-bits);
        terms.push_back(2 * to_wave * from_ball<Complex>(centre(moment), error) *
                        coefficients[j / 2]);
      }
      constants.values.push_back(
          sum_of_waves(terms, convergence, power_at_crossing(waves, waves.q2[scale])));
    }
  }
  return constants;
}

}  // namespace

Answer subtraction_constants(const InnerWaves& inner, const Rational& factorisation_ratio) {
  const Case& waves = inner.alone;
  const Convergence convergence{.angle = waves.takes_limit() ? 0 : INFINITY,
                                .first_smooth_term = inner.highest_spin / 2 + 1};
  if (waves.nmax) return constants_up_to(waves, factorisation_ratio, *waves.nmax / 2, convergence);
  const int first = first_constant_terms + 3 * (inner.highest_spin / 2);
  const int most = std::max(waves.accuracy.insists() ? most_constant_terms : 0, first * 3 / 2);
  Answer constants{
      std::vector(3 * waves.q2.size(), Value{{}, {}, Magnitude::infinity()}), {}, 0, 64};
  double spent = 0;
  for (int mmax = first;; mmax = mmax * 3 / 2) {
    // A shorter sum than the first has not begun to fall, and so has no limit.
    spent += cost_of_terms(waves, mmax, convergence).seconds;
    if (spent > waves.accuracy.most_seconds()) return constants;
    constants = constants_up_to(waves, factorisation_ratio, mmax, convergence);
    const auto has_digits = [&](const Value& value) {
      return meets_digits(value, waves.accuracy.wanted_digits(), zero_scale(constants.values));
    };
    if (mmax * 3 / 2 > most || std::ranges::all_of(constants.values, has_digits)) return constants;
  }
}

}  // namespace gpdref::detail
