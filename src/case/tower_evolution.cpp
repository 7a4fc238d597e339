#include "case/tower_evolution.hpp"

#include <map>

namespace gpdref {
namespace detail {

std::vector<Sector> sectors_with(const Case& request, int sigma) {
  std::vector<Sector> sectors = request.evolved_sectors();
  std::erase_if(sectors,
                [&](Sector sector) { return request.channel_of(sector).sigma() != sigma; });
  return sectors;
}

std::vector<int> signatures_of(const Case& request) {
  std::vector<int> signatures{1, -1};
  std::erase_if(signatures, [&](int sigma) { return sectors_with(request, sigma).empty(); });
  return signatures;
}

Rational gluon_normalisation_at(const Model& model, const Rational& xi) {
  return gluon_weight(model, Skewness::from_xi(xi)) * (1 + xi);
}

std::vector<std::vector<Tower>> towers_of_model(const Case& request,
                                                const TowerEvolution<Complex>& evolution,
                                                const Complex& n, int mmax,
                                                const std::vector<Rational>& xi,
                                                long tolerance_bits) {
  std::map<Sector, Doublet<std::vector<Complex>>> input;
  for (const Sector sector : evolution.sectors()) {
    const Doublet<InputPointer> inputs = inputs_of(request, sector);
    for (int parton = 0; parton < 2; ++parton) {
      input[sector][parton].resize(mmax + 1);
      inputs[parton]->add_tower(n, input[sector][parton]);
    }
  }
  const auto spins = evolution.spins(n, mmax);
  std::vector<std::vector<Tower>> results;
  for (const Rational& value : xi) {
    const Rational weight = gluon_normalisation_at(request.model, value);
    const auto moment = [&](Sector sector, int parton, int m) {
      return parton == 0 ? input[sector].quark[m] : input[sector].gluon[m] * weight;
    };
    results.push_back(evolution(spins, moment, tolerance_bits));
  }
  return results;
}

}  // namespace detail

std::vector<Tower> evolved_tower(const Case& request, int sigma, const Complex& n, int mmax,
                                 const Rational& xi) {
  detail::require_moments(request, 2 * mmax);
  if (request.probe || request.support != Support::full ||
      detail::sectors_with(request, sigma).empty()) {
    throw InputError(
        "this case has no such tower; use the signature of its sector, the full support and no "
        "probe");
  }
  return detail::towers_of_model(request, {request, sigma}, n, mmax, {xi}, 0)[0];
}

}  // namespace gpdref
