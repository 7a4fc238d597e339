#include <fmt/format.h>

#include <cmath>

#include "gpdref/solver/evolve.hpp"
#include "solver/closed_forms.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

constexpr int highest_sampled_degree = 60;
constexpr int points_per_stretch = 40;

/// The same densities, as functions in double.
Case with_functions(Case request) {
  for (auto& entry : request.model.components) {
    Component& component = entry.second;
    Model alone = request.model;
    alone.components = {{"u_v", component}};
    component.density = [terms = quark_distribution(alone, {{"u_v", 1}})](double x) {
      double sum = 0;
      for (const DoubleDistributionTerm& term : terms) {
        sum += to_double(term.coefficient) * std::pow(x, to_double(term.p + 1)) *
               std::pow(1 - x, to_double(term.q));
      }
      return sum;
    };
    component.terms.clear();
  }
  return request;
}

/// The same distributions as a table, whose points gather towards x = ξ and x = 1.
Case with_table(Case request) {
  Case tabulated = request;
  tabulated.accuracy.digits = 10;
  tabulated.x.clear();
  const Rational xi = request.skewness[0];
  for (int i = 0; i < points_per_stretch; ++i) {
    const Rational s(2 * i + 1, 2 * points_per_stretch);
    const Rational share = square(s) * (3 - 2 * s);
    if (xi > 0) tabulated.x.push_back(xi * share);
    if (xi < 1) tabulated.x.push_back(xi + (1 - xi) * share);
  }
  InputTable& table = request.sampled.table.emplace(InputTable{"the input", xi, {}});
  for (const Point& point : input_distribution(tabulated).points) {
    table.columns["quark"].push_back({to_double(point.x), to_double(point.quark)});
    if (point.gluon)
      table.columns["gluon"].push_back({to_double(point.x), to_double(*point.gluon)});
  }
  return request;
}

}  // namespace

std::vector<Verdict> Identities::sampled_inputs() const {
  Case request = request_;
  request.variables = Variables::symmetric;
  request.skewness = {skewness_.xi};
  request.x = {Rational(1, 7), Rational(3, 7), Rational(6, 7)};
  request.nmax = std::min(nmax_, highest_sampled_degree);
  request.sum = Sum::partial;
  request.accuracy.digits = 20;
  const std::vector<Value> exact = evolve(request).values();
  const auto against_formula = [&](const std::string& name, const Case& sampled, double widest) {
    const std::vector<Value> values = evolve(sampled).values();
    Agreements found(widest);
    for (int i = 0; i < count_of(values); ++i)
      found.add(values[i], {exact[i].centre, {}, {}}, known_peak(exact));
    return Verdict{
        name + " against the formula",
        fmt::format("partial sums to degree {} over their estimated error (at most {} of the peak)",
                    *request.nmax, print_bound(found.widest())),
        found.residual(), Magnitude(1)};
  };
  return {against_formula("functions as input", with_functions(request), 1e-3),
          against_formula("a table as input", with_table(request), 1)};
}

}  // namespace gpdref::detail
