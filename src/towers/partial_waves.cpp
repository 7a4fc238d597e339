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
constexpr long long_series = 1000;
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

/// The most terms that `series_start` gives.
long most_series_terms(long extra) { return 30 + extra / 2; }

}  // namespace

// The series is asymptotic in the spin where it does not converge, so a higher start shortens it.
std::optional<SeriesStart> series_start(std::complex<double> n, long lowest, double log_argument,
                                        bool is_real, long most_extra) {
  const auto bits = static_cast<double>(working_precision());
  // At a negative spin the series misses a part, which only a real z far from the axis suppresses.
  if (!is_real || std::abs(n.imag()) < bits) lowest = std::max(lowest, std::lround(-n.real()));
  for (long extra = 0; extra <= most_extra; extra += 16 + extra / 4) {
    const std::complex<double> c = n + static_cast<double>(lowest + extra) + 2.5;
    // The square of each term, over that of the last one that counts. Its exponent is kept apart.
    const double squared_argument = std::exp2(2 * std::max(log_argument, -400.0));
    Magnitude term = Magnitude::power_of_two(2 * working_precision());
    for (long k = 1; k < most_series_terms(extra); ++k) {
      const auto index = static_cast<double>(k);
      term = term * Magnitude::normalised(
                        squared_argument * index * index / std::norm(c + (index - 1)), 0);
      if (term.exponent() <= 0) return SeriesStart{lowest + extra, k};
    }
  }
  return std::nullopt;
}

template <Multiprecision T>
KernelArgument<T>::KernelArgument(Rational ratio, Branch side, const Rational& unit)
    : z(std::move(ratio)), branch(side), log_unit(log(Complex(unit))), value(sharpened(T(z))) {
  const Roots roots(z, branch);
  log_two_u = log(2 * roots.u);
  two_u = T(2 * roots.u);
  if (z == 1) return;
  root = T(sqrt(2 * roots.r * roots.u));
  log_argument = upper(roots.argument()).log2();
  const T argument(roots.argument());
  numerators.emplace_back(1);
  const long most = most_series_terms(most_extra_steps());
  for (long k = 0; k <= most; ++k)
    numerators.push_back(numerators.back() * argument * ((2 * k + 3) * (2 * k - 1)) /
                         (4 * (k + 1)));
}

template <Multiprecision T>
PartialWaves<T>::PartialWaves(Complex n, int mmax, bool only_at_one)
    : n_(std::move(n)), spin_(n_), place_(rounded(n_)) {
  const long count = only_at_one
                         ? 2L * mmax + 2
                         : std::max(2L * mmax, std::min(std::lround(-place_.real()), 1000L)) +
                               tabulated_extra_steps;
  lowering_.emplace_back();  // no step needs β_n
  for (long i = 1; i < count; ++i) lowering_.push_back(lowering(i));
  for (int m = 0; m <= mmax; ++m) {
    const T j = spin_ + 2 * m;
    gluon_.push_back(j * (j + 1) / ((2 * j + 3) * (-2 * j - 5)));
  }
}

template <Multiprecision T>
T PartialWaves<T>::lowering(long i) const {
  const T squared = square(spin_ + (i + 1));
  return sharpened((squared - 1) / (1 - 4 * squared));
}

template <Multiprecision T>
std::array<T, 2> PartialWaves<T>::reduced_waves(const KernelArgument<T>& argument, long top,
                                                long terms) const {
  if (argument.z == 1) {
    const Complex j = n_ + top;
    const Complex first =
        2 * gamma_function(j + Rational(5, 2)) * reciprocal_gamma(j + 3) / sqrt(pi<Complex>());
    return {T(first), T(first * (2 * j + 5) / (j + 3))};
  }
  std::array<T, 2> sums;
  if (terms == 0) {
    for (int i = 0; i < 2; ++i)
      sums.at(i) = T(hypergeometric_by_transformation(
          Complex(Rational(3, 2)), Complex(Rational(-1, 2)), n_ + (top + i) + Rational(5, 2),
          argument.z, argument.branch));
  } else {
    // (c)_(terms+1)/(c)_k, from which both series follow with one division. The term that is left
    // out is below the rounding. That adds up over a long series.
    const PrecisionScope scope(working_precision() + (terms > long_series ? 32 : 0));
    std::vector<T> rests(terms + 2, T(1));
    const T one(1);
    T factor = (2 * spin_ + (2 * (top + terms + 1) + 5)) / 2;
    for (long k = terms; k >= 0; --k) T::multiply(rests[k], rests[k + 1], factor -= one);
    for (int i = 0; i < 2; ++i)
      T::add_dot(sums.at(i), argument.numerators.data(), 1, &rests[i], 1, terms + 1);
    const T inverse = 1 / rests[0];
    sums = {sums[0] * inverse, sums[1] * factor * inverse};
  }
  return {sums[0] * argument.root, sums[1] * argument.root * argument.two_u};
}

template <Multiprecision T>
void PartialWaves<T>::operator()(const KernelArgument<T>& argument, const T& factor,
                                 std::span<T> quarks, std::span<T> gluons) const {
  const long last = 2L * (count_of(quarks) - 1);
  const auto start = argument.z == 1 ? std::nullopt
                                     : series_start(place_, last, argument.log_argument,
                                                    argument.z > 1, most_extra_steps());
  const long top = start ? start->offset : last;
  const T power =
      factor * T(exp((n_ + (top + 1)) * argument.log_two_u - (n_ + 1) * argument.log_unit));
  std::array<T, 2> waves = reduced_waves(argument, top, start ? start->terms : 0);
  // Balls would gain a bit in each step, while the true error grows like the square of their
  // number.
  Magnitude relative_error = Magnitude::power_of_two(4 - working_precision());
  for (T& wave : waves) {
    relative_error += radius(wave) / lower(wave);
    sharpen(wave *= power);
  }
  // The error of the power is common to both, so it does not grow.
  relative_error = relative_error * std::pow(top + 2, 2) + radius(power) / lower(power);

  std::array<T, 2> factors{argument.value, T()};
  for (long i = top, own = 0; i >= 0; --i, own = 1 - own) {
    const T& current = waves.at(own);  // G at n + i
    T& other = waves.at(1 - own);      // at one above, and then at one below
    const bool is_wanted = i % 2 == 0 && i <= last;
    if (is_wanted && !gluons.empty()) T::multiply(gluons[i / 2], gluon_[i / 2], other);
    factors[1] = i + 1 < count_of(lowering_) ? lowering_[i + 1] : lowering(i + 1);
    T below;
    T::add_dot(below, factors.data(), 1, &current, 1 - 2 * own, 2);
    other = std::move(below);
    sharpen(other);
    if (!is_wanted) continue;
    widen(quarks[i / 2] = current, upper(current) * relative_error);
    if (!gluons.empty()) widen(gluons[i / 2] += other, upper(other) * relative_error);
  }
}

template struct KernelArgument<Complex>;
template struct KernelArgument<WideComplex>;
template class PartialWaves<Complex>;
template class PartialWaves<WideComplex>;

}  // namespace gpdref::detail
