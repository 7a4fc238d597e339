// Two values at a high spin start the recurrence, which is stable downwards. With r = √(z² − 1) and
// u = z − r they are
//   G_j = (2u)^(j+1) √(1 − u²) ₂F₁(3/2, −1/2; j + 5/2; −u/2r),
// which at z = 1 is 2^(j+2) Γ(j + 5/2)/(√π Γ(j + 3)).

#include "towers/partial_waves.hpp"

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/special_functions.hpp"

namespace gpdref::detail {
namespace {

/// Beyond this many extra steps of the recurrence, the series about z = 1 is the cheaper.
long most_extra_steps() { return std::max(800L, 3 * working_precision()); }
constexpr long tabulated_extra_steps = 150;
/// The series in the inverse argument converges only beyond 1, and slowly near it.
constexpr double least_far_argument = 1.5;

/// r and u on one branch.
struct Roots {
  Roots(const Rational& z, Branch branch)
      : r(sqrt(Complex(square(z) - 1)) * (z < 1 && branch == Branch::plus ? -1 : 1)),
        u(1 / (z + r)) {}

  [[nodiscard]] Complex argument() const { return -u / (2 * r); }

  Complex r;
  Complex u;
};

/// ₂F₁(a, b; c; z) where no short series serves. Arb's transformations cancel by an amount that
/// depends on all four, so the precision rises until the result has its bits.
Complex hypergeometric_by_transformation(const Complex& a, const Complex& b, const Complex& c,
                                         const Rational& z, Branch branch) {
  const long bits = working_precision();
  // The series about z = 1 cancels by about exp(4|cr|).
  const double spread = upper(c).to_double() * std::sqrt(std::abs(to_double(square(z) - 1)));
  for (long spare = 32 + std::lround(6 * std::min(spread, 1e3));; spare *= 4) {
    const PrecisionScope scope(bits + spare);
    const Complex argument = Roots(z, branch).argument();
    Complex value = lower(argument) > Magnitude(least_far_argument)
                        ? hypergeometric_2f1_far(a, b, c, argument)
                        : hypergeometric_2f1(a, b, c, argument);
    if (radius(value) <= lower(value) * Magnitude::power_of_two(8 - bits) || spare > 4 * bits)
      return value;
  }
}

/// G_j without its power of 2u.
Complex reduced_wave(const Complex& j, const Rational& z, Branch branch,
                     const std::optional<SeriesStart>& start) {
  const Complex c = j + Rational(5, 2);
  if (z == 1) return 2 * gamma_function(c) * reciprocal_gamma(j + 3) / sqrt(pi<Complex>());
  const Complex a(Rational(3, 2));
  const Complex b(Rational(-1, 2));
  const Roots roots(z, branch);
  return sqrt(2 * roots.r * roots.u) *
         (start ? hypergeometric_2f1_sum(a, b, c, roots.argument(), start->terms)
                : hypergeometric_by_transformation(a, b, c, z, branch));
}

}  // namespace

// The series is asymptotic in the spin where it does not converge, so a higher start shortens it.
std::optional<SeriesStart> series_start(std::complex<double> n, long lowest, double log_argument,
                                        bool is_real, long most_extra) {
  const auto bits = static_cast<double>(working_precision());
  // At a negative spin the series misses a part, which only a real z far from the axis suppresses.
  if (!is_real || std::abs(n.imag()) < bits) lowest = std::max(lowest, std::lround(-n.real()));
  for (long extra = 0; extra <= most_extra; extra += 16 + extra / 4) {
    const std::complex<double> c = n + static_cast<double>(lowest + extra) + 2.5;
    double log_term = 0;
    for (long k = 1; k < 30 + extra / 2; ++k) {
      const auto index = static_cast<double>(k);
      log_term += log_argument + std::log2(index / std::sqrt(std::norm(c + (index - 1))));
      if (log_term < -bits) return SeriesStart{lowest + extra, k};
    }
  }
  return std::nullopt;
}

PartialWaves::PartialWaves(Complex n, int mmax, bool only_at_one) : n_(std::move(n)) {
  const long count =
      only_at_one ? 2L * mmax + 2
                  : std::max(2L * mmax, std::min(std::lround(-to_double(n_.real())), 1000L)) +
                        tabulated_extra_steps;
  lowering_.emplace_back();  // no step needs β_n
  for (long i = 1; i < count; ++i) lowering_.push_back(lowering(i));
  for (int m = 0; m <= mmax; ++m) {
    const Complex j = n_ + 2 * m;
    gluon_.push_back(j * (j + 1) / ((2 * j + 3) * (2 * j + 5)));
  }
}

Complex PartialWaves::lowering(long i) const {
  const Complex j = n_ + i;
  return sharpened(j * (j + 2) / ((2 * j + 3) * (2 * j + 1)));
}

Tower PartialWaves::operator()(const Rational& z, Branch branch, int mmax,
                               const Complex& factor) const {
  const Roots roots(z, branch);
  const std::complex<double> n(to_double(n_.real()), to_double(n_.imaginary()));
  const auto start = z == 1 ? std::nullopt
                            : series_start(n, 2L * mmax, upper(roots.argument()).log2(), z > 1,
                                           most_extra_steps());
  const long top = start ? start->offset : 2L * mmax;
  const Complex power = factor * exp((n_ + (top + 1)) * log(2 * roots.u));
  Complex current = power * reduced_wave(n_ + top, z, branch, start);
  Complex above = 2 * roots.u * power * reduced_wave(n_ + (top + 1), z, branch, start);
  // Balls would gain a bit in each step, while the true error grows like the square of their
  // number.
  const auto steps = static_cast<double>(top + 2);
  const Magnitude relative_error =
      (radius(current) / lower(current) + radius(above) / lower(above) +
       Magnitude::power_of_two(4 - working_precision())) *
      (steps * steps);

  Tower waves(mmax + 1);
  const Complex argument(z);
  Complex product;
  for (long i = top;; --i) {  // `current` is G at n + i
    if (i % 2 == 0 && i <= 2L * mmax) waves[i / 2].gluon = gluon_[i / 2] * sharpened(above);
    above *= i + 1 < count_of(lowering_) ? lowering_[i + 1] : lowering(i + 1);
    Complex::multiply(product, argument, current);
    Complex::subtract(above, product, above);
    acb_get_mid(above.get(), above.get());
    if (i % 2 == 0 && i <= 2L * mmax) {
      Doublet<Complex>& wave = waves[i / 2];
      wave = {sharpened(current), above - wave.gluon};
      widen(wave.quark, upper(current) * relative_error);
      widen(wave.gluon, upper(above) * relative_error);
    }
    if (i == 0) return waves;
    std::swap(current, above);
  }
}

}  // namespace gpdref::detail
