#include "gpdref/multiprecision.hpp"

#include "support/support.hpp"

namespace gpdref::test {
namespace {

namespace mp = boost::multiprecision;

static_assert(InexactNumber<mp::mpfr_float_100> && InexactNumber<mp::cpp_bin_float_50>);
static_assert(Number<mp::mpq_rational> && !InexactNumber<mp::mpq_rational>);
static_assert(Number<Rational> && InexactNumber<Interval> && !Number<double>);

template <class T>
void append(std::vector<T>& values, const Block<T>& block) {
  for (int entry = 0; entry < 4; ++entry) values.push_back(block[entry]);
}

template <class T>
std::vector<T> rational_formulas() {
  std::vector<T> values;
  for (const Polarisation kind : {Polarisation::unpolarised, Polarisation::helicity}) {
    const Channel channel{Sector::singlet, 5, false, kind};
    const AnomalousDimensions<T> gamma(channel, {channel.lowest_j(), 2, 9});
    append(values, gamma.two_loop(channel.lowest_j() + 4));
    append(values, gamma.non_diagonal(channel.lowest_j() + 6, channel.lowest_j()));
  }
  values.push_back(eigenmodes(AnomalousDimensions<T>({}, {1, 2, 1}), 1)[0].eigenvalue);
  const Skewness skewness = Skewness::from_zeta({2, 7});
  const Basis basis = Basis::jacobi({3, 2}, {3, 2});
  for (const EForm form : {EForm::integral, EForm::jacobi, EForm::gegenbauer, EForm::appendix_c}) {
    const Support support = form == EForm::appendix_c ? Support::positive : Support::full;
    values.push_back(PrintedForm<T>(form, basis, support, skewness, 1, 9)(9, 3).value);
    values.push_back(e_matrix<T>({basis, support, skewness}, 1, 9)[9][3]);
  }
  const auto moments = conformal_moments<T>({{{2, {-1, 5}, 3, 1, ""}}, {{1, {1, 3}, 5, 2, ""}}},
                                            skewness, {1, 2, 9});
  values.push_back(polynomial_moments<T>({basis, Support::full, skewness}, 1, 8, {moments})[0][8]);
  values.push_back(conformal_from_legendre<T>({1, 0, 0.5}, 0, skewness)[2]);
  values.push_back(asymptotic_moment(Channel(), moments[1]).gluon);
  return values;
}

template <class T>
std::vector<T> all_formulas() {
  std::vector<T> values = rational_formulas<T>();
  const Skewness skewness = Skewness::from_xi({1, 5});
  for (const char* line : {"--solution truncated --coupling exact", "--order lo --two-loop-running",
                           "--model les-houches --solution exact --thresholds 2,5 --flavour b",
                           "--model les-houches-helicity --coupling expanded --q2 1"}) {
    const Case request = case_of(line);
    const auto moments = evolved_moments<T>(request, skewness, 8);
    const SeriesBasis<T> basis({Basis::jacobi({1, 3}, 2), Support::full, skewness}, 8);
    const auto coefficients =
        basis.coefficients(polynomial_moments(basis.polynomials(), 0, 8, moments)[0]);
    values.push_back(series_terms(coefficients, basis.functions({3, 7}))[8]);
    values.push_back(request.alphas<T>(50));
  }
  const AnomalousDimensions<T> gamma({Sector::singlet}, {1, 1, 6});
  const CouplingStep<T> step(T(1) / 20, T(1) / 30);
  append(values, gamma.two_loop(2));
  append(values, PerturbativeOperators<T>(gamma).b_matrix_of(step)(5, 1, T(1)));
  append(values, printed_b_matrix(gamma, 6, 2, step));
  values.push_back(
      direct_input<T>(case_of("").input(skewness).gluon, Symmetry::even, skewness, {1, 7}));
  values.push_back(continued_harmonic_sums<T>({3, 2}, -1).s_tilde);
  values.push_back(asymptotic_moment<T>({Sector::singlet, 4, false, Polarisation::helicity},
                                        {T(1), T()}, {Order::nlo, Solution::exact}, step.a)
                       .quark);
  return values;
}

template <class T>
void check_against_enclosures(int digits) {
  const std::vector<T> values = all_formulas<T>();
  const PrecisionScope scope(600);
  const std::vector<Interval> truths = all_formulas<Interval>();
  for (int i = 0; i < count_of(truths); ++i) {
    CAPTURE(i);
    CHECK(upper(truths[i] - Interval(centre(values[i]))) <= upper(truths[i]) * ten_to(-digits));
  }
}

}  // namespace

TEST_CASE("the formulas take Boost's fractions", "[case]") {
  const auto values = rational_formulas<mp::mpq_rational>();
  const auto truths = rational_formulas<Rational>();
  for (int i = 0; i < count_of(truths); ++i) CHECK(from_boost(values[i]) == truths[i]);
  CHECK(AnomalousDimensions<mp::mpq_rational>({}, {1, 2, 3}).non_diagonal(3, 1).gg ==
        mp::mpq_rational(2321, 54));
  CHECK_THROWS_AS(AnomalousDimensions<mp::mpq_rational>({}, {2, 2, 2}), NotRational);
}

TEST_CASE("the formulas take Boost's floats, with and without expression templates", "[case]") {
  check_against_enclosures<mp::mpfr_float_100>(92);
  check_against_enclosures<mp::cpp_bin_float_50>(42);
}

}  // namespace gpdref::test
