// Times our handles on GMP, MPFR and MPFI against Boost's backends, in the same formulas.
// On the main case of the series, Boost 1.74 takes this many times as long, on one and two threads:
//   Float     1.0 and 1.25. Ours tracks its error in that time. Its precision belongs to one
//             thread, while Boost's changes for all of them.
//   Interval  1.2 and 1.25, with the same difference in the precision.
//   Rational  1.0 and 1.0. Ours refuses a double, which Boost's takes silently. Every header needs
//             it, and gpdref.hpp compiles in 0.8 s, against 2.8 s with Boost's.

#include <fmt/format.h>

#include <boost/multiprecision/mpfi.hpp>
#include <future>

#include "gpdref/multiprecision.hpp"
#include "timing.hpp"

namespace mp = boost::multiprecision;

namespace boost::multiprecision {

// What Boost's intervals lack of InexactNumber. Their own `upper` and `lower` are their ends.
gpdref::Magnitude upper(const mpfi_float& x) {
  return gpdref::detail::upper_magnitude(&x.backend().data()->right);
}
gpdref::Magnitude lower(const mpfi_float& x) { return upper(x); }
mpfi_float expm1(const mpfi_float& x) { return exp(x) - 1; }

}  // namespace boost::multiprecision

namespace gpdref {
namespace {

constexpr int digits = 115;  // what the main case needs for 30 of them
constexpr int degree = 200;

/// The main case of docs/performance.md, from the model to 200 partial sums of each parton.
template <class T>
void evolve_main_case() {
  const Skewness skewness = Skewness::from_zeta({1, 10});
  const auto moments = evolved_moments<T>(Case(load_model("cteq4lq")), skewness, degree);
  const SeriesBasis<T> basis({Basis(), Support::full, skewness}, degree);
  Doublet<std::vector<T>> coefficients;
  detail::parallel_for("", 2, [&](int parton) {
    coefficients[parton] =
        basis.coefficients(polynomial_moments(basis.polynomials(), parton, degree, moments)[0]);
  });
  detail::parallel_for("", 200, [&](int point) {
    const std::vector<T> functions = basis.functions({point, 200});
    for (int parton = 0; parton < 2; ++parton) {
      T sum;
      for (const T& term : series_terms(coefficients[parton], functions)) sum += term;
      benchmark::DoNotOptimize(sum);
    }
  });
}

/// What the main case has in fractions: its anomalous dimensions and E_jk.
template <class T>
void tabulate_main_case() {
  const AnomalousDimensions<T> gamma(Channel(), {1, 2, degree + 1});
  detail::parallel_for("", degree / 2, [&](int row) {
    for (int k = 1; k < 2 * row; k += 2)
      benchmark::DoNotOptimize(gamma.non_diagonal(2 * row + 1, k));
  });
  benchmark::DoNotOptimize(
      e_matrix<T>({Basis(), Support::full, Skewness::from_zeta({1, 10})}, 0, degree));
}

void compare(const std::string& name, void (*ours)(), void (*boosts)()) {
  for (const int threads : {1, 2}) {
    const double own = timed(fmt::format("{} on {}", name, threads), ours, 5, threads);
    report("Boost's time over ours", timed("the same with Boost's type", boosts, 5, threads) / own);
  }
}

/// Whether one thread's choice of precision reaches another thread.
bool precision_leaks_between_threads() {
  std::async(std::launch::async, [] { mp::mpfr_float::default_precision(digits / 2); }).get();
  return mp::mpfr_float::default_precision() != digits;
}

}  // namespace
}  // namespace gpdref

int gpdref::benchmarks::number_types(const Arguments& /*arguments*/) {
  const PrecisionScope scope(bits_for_digits(digits));
  mp::mpfr_float::default_precision(digits);
  mp::mpfi_float::default_precision(digits);
  compare("Float", evolve_main_case<Float>, evolve_main_case<mp::mpfr_float>);
  compare("Interval", evolve_main_case<Interval>, evolve_main_case<mp::mpfi_float>);
  compare("Rational", tabulate_main_case<Rational>, tabulate_main_case<mp::mpq_rational>);
  fmt::print("Boost's precision leaks between threads: {}\n", precision_leaks_between_threads());
  return 0;
}
