#include "case/observable.hpp"

#include "case/sweep.hpp"

namespace gpdref::detail {

Observable value_at_x(const Case& request) {
  const int partons = request.channel().partons();
  const auto as_they_are = [partons](const Case& /*request*/, const Rational& /*scale*/) {
    std::vector results(partons, Mixture(partons));
    for (int parton = 0; parton < partons; ++parton) results[parton][parton] = Float(1);
    return results;
  };
  Observable values{{{"quark", 0, Projection::value, 0}}, as_they_are, partons};
  if (partons > 1) values.parts.push_back({"gluon", 1, Projection::value, 1});
  return values;
}

std::vector<Summand> summands_of(const Case& request, const Observable& observable) {
  constexpr double share_of_corrections = 0.2;
  const std::vector<bool> all(observable.parts.size(), true);
  if (!observable.is_expanded || !request.scheme.needs_two_loops()) return {{request, 1, all}};

  std::vector<Summand> summands{{request, 1 - share_of_corrections, all},
                                {request, share_of_corrections, all}};
  for (int part = 0; part < count_of(all); ++part)
    summands[observable.parts[part].is_correction ? 0 : 1].gives[part] = false;
  Scheme& scheme = summands[1].request.scheme;
  scheme.order = Order::lo;
  scheme.two_loop_running = false;
  scheme.two_loop_coupling = true;
  return summands;
}

Value mixed(const Mixture& mixture, std::span<const Value> parts) {
  Value sum;
  for (int part = 0; part < count_of(parts); ++part)
    add_multiple(sum, parts[part], mixture.at(part));
  return sum;
}

}  // namespace gpdref::detail
