#include "case/tower_evolution.hpp"

#include "case/input_evolution.hpp"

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
  return detail::EvolvedInput<Complex>(request, sigma, {&request.model.t, 1}, {xi}, 0)(n, mmax)[0];
}

}  // namespace gpdref
