#include "gpdref/series/e_forms.hpp"

#include "gpdref/series/e_matrix.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("every printed form equals the recurrence in fractions", "[series]") {
  Random random(10);
  for (int i = 0; i < 24; ++i) {
    const Rational alpha = random.between(Rational(-9, 10), Rational(-1, 10)) + 3 * (i % 2);
    const std::array bases{
        Basis::jacobi(alpha, random.between(0, 3)), Basis::gegenbauer(alpha + 1),
        i % 2 == 0 ? Basis::jacobi(alpha, -1 - alpha) : Basis::jacobi(alpha, alpha)};
    const Basis& basis = bases[i % 3];
    const Skewness skewness = Skewness::from_zeta(i < 6 ? Rational(i % 2) : random.between(0, 1));
    const int parton = random.integer(0, 1);
    for (const auto& [form, support] : {std::pair(EForm::integral, Support::full),
                                        {EForm::integral, Support::positive},
                                        {EForm::jacobi, Support::full},
                                        {EForm::gegenbauer, Support::full},
                                        {EForm::appendix_c, Support::positive}}) {
      if (form == EForm::gegenbauer && basis.alpha != basis.beta) continue;
      const auto expected = e_matrix<Rational>({basis, support, skewness}, parton, 7);
      const PrintedForm<Rational> printed(form, basis, support, skewness, parton, 7);
      for (int j = 0; j <= 7; ++j) {
        for (int k = 0; k <= j; ++k) CHECK(printed(j, k).value == expected[j][k]);
      }
    }
  }
}

TEST_CASE("the printed forms hold beyond j = 200 and report their cancellation", "[series]") {
  const EForm form = GENERATE(EForm::integral, EForm::jacobi, EForm::gegenbauer, EForm::appendix_c);
  const Support support = form == EForm::appendix_c ? Support::positive : Support::full;
  const Skewness skewness = Skewness::from_zeta(Rational(1, 2));
  const PrecisionScope scope(1200);
  const Interval expected = e_matrix<Interval>({Basis(), support, skewness}, 1, 210)[210][40];
  const auto enclosed = PrintedForm<Interval>(form, Basis(), support, skewness, 1, 210)(210, 40);
  CHECK(upper(enclosed.value - expected) < upper(expected) * ten_to(-100));
  CHECK(enclosed.digits_lost() > 5);

  // The digits reported as lost are those that a shorter precision really loses.
  const PrecisionScope shorter(800);
  const Value rounded =
      to_value(PrintedForm<Float>(form, Basis(), support, skewness, 1, 210)(210, 40).value);
  const double seen =
      800 * std::log10(2.0) + (gap(rounded, to_value(expected)) / upper(expected)).log10();
  CHECK(std::abs(seen - enclosed.digits_lost()) < 3);
}

}  // namespace gpdref::test
