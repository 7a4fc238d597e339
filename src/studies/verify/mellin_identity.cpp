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

}  // namespace gpdref::detail
