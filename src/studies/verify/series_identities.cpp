#include <fmt/format.h>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_forms.hpp"
#include "gpdref/series/e_matrix.hpp"
#include "series/pipeline.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

struct FormCheck {
  const char* name;
  EForm form;
  Basis basis;
  Support support;
};

/// Row j of a printed form against the recurrence, at the given columns.
void compare_row(Residual& residual, const FormCheck& check, const Skewness& skewness, int parton,
                 int j, const std::vector<int>& columns) {
  const Polynomials polynomials(check.basis, check.support, skewness);
  ExpansionRows<Interval> rows(polynomials, parton, j);
  for (int i = 0; i < j; ++i) rows.advance();
  const Interval normalisation = polynomials.normalisations<Interval>(j).back();
  const PrintedForm<Interval> form(check.form, check.basis, check.support, skewness, parton, j);
  std::vector<Interval> printed(columns.size());
  parallel_for("forms of E", count_of(columns),
               [&](int i) { printed[i] = form(j, columns[i]).value; });
  for (int i = 0; i < count_of(columns); ++i) {
    const int k = columns[i];
    const Interval scale = normalisation / rows.conformal_normalisation()[k];
    // An entry may vanish, by parity or at ζ = 1; the diagonal one, which is 1, then sets the
    // scale.
    residual.compare(printed[i], scale * rows.row()[k], upper(scale));
  }
}

}  // namespace

std::vector<Verdict> Identities::e_forms() const {
  const PrecisionScope scope(bits_for_digits(digits_) + 5L * nmax_ + 128);
  const Basis skew = request_.basis.quark.family == Family::legendre
                         ? Basis::jacobi(Rational(5, 4), Rational(1, 2))
                         : request_.basis.quark;
  const Basis even = skew.alpha == skew.beta && skew.alpha != Rational(-1, 2) ? skew : Basis();
  std::vector<Verdict> verdicts;
  for (const FormCheck& check :
       {FormCheck{"integral", EForm::integral, skew, Support::full},
        FormCheck{"Jacobi form", EForm::jacobi, skew, Support::full},
        FormCheck{"Gegenbauer form", EForm::gegenbauer, even, Support::full},
        FormCheck{"appendix C form", EForm::appendix_c, skew, Support::positive}}) {
    Residual residual;
    for (int parton = 0; parton < 2; ++parton) {
      for (const int j : {nmax_ - 1, nmax_})
        compare_row(residual, check, skewness_, parton, j, sample({0, 1, j}));
    }
    verdicts.push_back(
        verdict(fmt::format("E_jk {} against the recurrence", check.name),
                fmt::format("a sample of k at j = {} and {} with alpha = {} and beta = {}",
                            nmax_ - 1, nmax_, check.basis.alpha.text(), check.basis.beta.text()),
                residual));
  }
  return verdicts;
}

// A symmetric basis has the symmetry term by term. Mirrored Jacobi bases have it only if the
// moments, E_jk and the polynomials all treat it rightly.
Verdict Identities::symmetry() const {
  const auto moments = evolved_at(skewness_);
  const auto sums = [&](const Basis& basis, const Rational& t) {
    Case in_basis = request_;
    in_basis.basis = {basis, basis};
    in_basis.q2 = {in_basis.q02};
    const auto terms =
        Pipeline<Interval>(in_basis, nmax_, 0).series(skewness_, {moments}).terms(t)[0];
    Doublet<Interval> total;
    for (int parton = 0; parton < 2; ++parton) {
      for (const Interval& term : terms[parton]) total[parton] += term;
    }
    return total;
  };
  const Rational t(3, 7);
  const auto here = sums(Basis::jacobi(1, Rational(1, 2)), t);
  const auto mirrored = sums(Basis::jacobi(Rational(1, 2), 1), -t);
  const int sign = request_.channel().lowest_j() == 0 ? 1 : -1;
  Residual residual;
  residual.compare(here.quark, sign * mirrored.quark);
  residual.compare(here.gluon, -sign * mirrored.gluon);
  return verdict("symmetry about x = zeta/2",
                 fmt::format("partial sums to degree {} in mirrored bases", nmax_), residual);
}

// ∫ P_n(t) H dt is a polynomial of degree n/2 in ξ², so its next divided difference vanishes.
Verdict Identities::polynomiality() const {
  const int degree = std::min(nmax_, 31);
  Case symmetric = request_;
  symmetric.variables = Variables::symmetric;
  symmetric.model.gluon_normalisation = GluonNormalisation::symmetric;
  const Pipeline<Interval> pipeline(symmetric, degree, 0);
  // Where j is even, the gluon of degree n mixes with the quark of degree n + 1.
  const int last =
      (degree + (1 - request_.channel().lowest_j()) * (request_.channel().partons() - 1)) / 2 + 1;
  Doublet<TermSum<Interval>> differences;
  for (int i = 0; i <= last; ++i) {
    const Skewness skewness = Skewness::from_xi(Rational(i, last));
    Rational weight = 1 + skewness.xi;  // dt/dx
    for (int m = 0; m <= last; ++m) weight /= m == i ? 1 : i * i - m * m;
    const auto moments = pipeline.moments(skewness);
    for (int parton = 0; parton < request_.channel().partons(); ++parton) {
      const auto legendre =
          polynomial_moments({Basis(), Support::full, skewness}, parton, degree, moments)[0];
      differences[parton].add((legendre[degree] + legendre[degree - 1]) * weight *
                              symmetric.value_factor(skewness, parton));
    }
  }
  Residual residual;
  for (int parton = 0; parton < 2; ++parton) {
    residual.compare(differences[parton].value, Interval(), differences[parton].largest_term);
  }
  return verdict("polynomiality",
                 fmt::format("evolved moments of degree {} at {} values of xi", degree, last + 1),
                 residual);
}

}  // namespace gpdref::detail
