#include <fmt/format.h>

#include "case/inputs.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/quadrature.hpp"
#include "gpdref/solver/evolve.hpp"
#include "gpdref/tabulate/tabulate.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {

// A partial sum of Legendre polynomials has the moments of its limit, and a rule integrates it
// exactly.
Verdict Identities::mellin_moments() const {
  constexpr int degree = 7;
  Case request = request_;
  request.variables = Variables::symmetric;
  request.skewness = {skewness_.xi};
  request.nmax = degree;
  request.basis = {};
  request.sum = Sum::partial;
  request.accuracy.digits = std::min(digits_ + 10, limits::digits);
  const Tabulation moments = tabulate(request, {Quantity::mellin_moments});
  const Rational end = input_traits(request).last_end(skewness_.xi);
  const QuadratureRule<Rational> rule = polynomial_rule<Rational>(2 * degree);
  for (const Rational& node : rule.nodes) request.x.push_back(node * end);
  const std::vector<Value> values = evolve(request).values();
  const int partons = request.channel().partons();
  Residual residual;
  for (const Tabulation::Entry& row : moments.rows) {
    for (int parton = 0; parton < partons && parton <= row.keys.back(); ++parton) {
      Rational integral;
      Magnitude size;
      for (int i = 0; i < count_of(request.x); ++i) {
        const Rational term = rule.weights[i] * end / 2 *
                              integer_power(request.x[i], row.keys.back().floor() - parton) *
                              values[i * partons + parton].centre.to_rational();
        integral += term;
        size += upper(term);
      }
      residual.compare(integral, row.values[parton].centre.to_rational(), size);
    }
  }
  return verdict("Mellin moments against the integral of the values",
                 fmt::format("every j to {}", degree), residual);
}

// This holds for each partial sum. The error of a central difference is the square of its step.
Verdict Identities::kernel_action() const {
  constexpr int degree = 9;
  const int digits = std::min(digits_, 40);
  const Rational step = integer_power(Rational(10), -digits / 2 - 6);
  Case request = request_;
  request.coupling = {CouplingForm::exact, ReferenceValue{coupling_at_input(request_).alphas,
                                                          request.q02 * request.scale_ratio}};
  request.scheme.solution = Solution::exact;
  request.nmax = degree;
  request.sum = Sum::partial;
  request.accuracy.digits = 2 * digits + 14;
  request.x = {Rational(1, 7), Rational(5, 7)};
  request.q2 = {request.q02 * (1 - step), request.q02 * (1 + step)};
  const std::vector<Value> values = evolve(request).values();
  const Tabulation kernels = tabulate(request, {Quantity::kernel});
  const Rational a = centre(request.a<Interval>(request.q02)).to_rational();
  const int partons = request.channel().partons();
  const int per_scale = count_of(values) / 2;
  Residual residual;
  for (int i = 0; i < per_scale; ++i) {
    Rational derivative;
    Magnitude size;
    for (const Tabulation::Entry& row : kernels.rows) {
      for (int source = 0; row.keys[1] == request.x[i / partons] && source < partons; ++source) {
        const Rational term = integer_power(a, row.keys[2].floor()) *
                              row.values[i % partons * partons + source].centre.to_rational();
        derivative += term;
        size += upper(term);
      }
    }
    residual.compare(
        (values[per_scale + i].centre.to_rational() - values[i].centre.to_rational()) / (2 * step),
        derivative, size + upper(values[i].centre));
  }
  return {"kernels against the derivative of the exact solution",
          fmt::format("the partial sum to degree {} and at most {} digits", degree, digits),
          residual.value(), Magnitude::power_of_ten(-digits)};
}

}  // namespace gpdref::detail
