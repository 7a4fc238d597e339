// The matrices of the series in double, for the settings of a case.

#include "gpdref/fast/evolver.hpp"
#include "gpdref/numeric/execution.hpp"
#include "series/cost.hpp"
#include "series/double/pipeline.hpp"
#include "series/regularity.hpp"

namespace gpdref::fast {
namespace {

Skewness skewness_in(const Case& request) { return request.skewness_of(request.skewness.at(0)); }

/// The weight of each term under the window that is expected to be best.
std::vector<double> taper_at(const gpdref::detail::Regularity& regularity, const Rational& t,
                             int count) {
  std::vector<double> taper(count, regularity.vanishes_at(t) ? 0 : 1);
  const auto ladders = ladders_for(regularity.singularities(t), count, 2, DBL_MANT_DIG + 16);
  if (ladders.empty() || regularity.vanishes_at(t)) return taper;
  const Window& window = ladders.front().window;
  const std::vector<double> weights = window_weights<double>(window);
  double tail = 0;
  for (int i = count - 1; i > window.first; --i) {
    if (i < window.last) tail += weights[i - window.first];
    taper[i] = tail;
  }
  return taper;
}

}  // namespace

Layout layout_of(const Case& request) {
  if (!request.nmax || request.skewness.size() != 1 || request.q2.size() != 1) {
    throw InputError(
        "an operator belongs to one degree, skewness and scale; give --nmax, and no lists of "
        "those");
  }
  Case checked = request;
  checked.accuracy = {Arithmetic::fast, {}, {}};
  validate(checked);
  if (request.evolved_sectors().size() > 1) {
    throw InputError(
        "an operator acts within one sector, and this flavour needs several; leave out --flavour, "
        "and use --sector");
  }
  if (request.evolved_sectors() != std::vector{request.sector})
    throw InputError("this flavour lies in another sector than the one given; leave out --sector");
  require_affordable(estimated_cost(checked, *request.nmax));
  return {request.channel(), *request.nmax};
}

Matrix evolution_operator(const Case& request) {
  Layout layout = layout_of(request);
  const auto across = [&](const Leg& leg) {
    layout.channel.nf = leg.nf;
    return evolution_operator(layout, skewness_in(request), request.scheme,
                              to_double(request.alphas<Double>(leg.from)),
                              to_double(request.alphas<Double>(leg.to)));
  };
  const std::vector<Leg> legs = request.flavour_scheme().legs(request.q02, request.q2[0]);
  Matrix whole = across(legs.empty() ? Leg{request.q02, request.q02, request.nf} : legs[0]);
  for (std::size_t i = 1; i < legs.size(); ++i) whole = across(legs[i]) * whole;
  return whole;
}

Matrix summation(const Case& request) {
  const Layout layout = layout_of(request);
  const Skewness skewness = skewness_in(request);
  if (gpdref::detail::input_traits(request).last_end(skewness.xi) > 1)
    throw InputError("waves reach beyond |x| = 1, where this summation ends; use evolve for them");
  const int points = count_of(request.x);
  const int rows = points * layout.channel.partons();
  std::vector<double> entries(static_cast<std::size_t>(rows) * layout.size());
  for (int parton = 0; parton < layout.channel.partons(); ++parton) {
    const gpdref::detail::Regularity regularity(request, skewness, parton);
    const Indices degrees{layout.degrees(parton).first, 2, layout.nmax};
    gpdref::detail::parallel_for("series", points, [&](long point) {
      const Rational t = request.t_of(skewness, request.x[point]);
      const auto factors =
          gpdref::detail::legendre_factors(request, skewness, parton, t, layout.nmax);
      const auto taper = request.takes_limit() ? taper_at(regularity, t, degrees.count())
                                               : std::vector<double>(degrees.count(), 1);
      const auto row =
          entries.begin() + (parton * points + point) * layout.size() + layout.offset(parton);
      for (int i = 0; i < degrees.count(); ++i) row[i] = factors[degrees[i]] * taper[i];
    });
  }
  return {rows, layout.size(), entries};
}

}  // namespace gpdref::fast
