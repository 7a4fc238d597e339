#include "gpdref/model/flavours.hpp"

#include <fmt/format.h>

#include <numeric>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {

FlavourWeights::FlavourWeights(const Combination& flavour) {
  // Twice the weights of q⁺ and q⁻, by what follows the quark's letter.
  static const std::map<std::string, std::pair<int, int>> endings{
      {"", {1, 1}}, {"bar", {1, -1}}, {"+", {2, 0}}, {"-", {0, 2}}, {"_v", {0, 2}}};
  for (const auto& [name, weight] : flavour) {
    if (name == "singlet") {
      for (Rational& sum : plus) sum += weight;
      continue;
    }
    const auto quark = std::ranges::find(quark_names, name.substr(0, 1)) - quark_names.begin();
    if (quark == count_of(quark_names) || !endings.contains(name.substr(1))) {
      throw InputError(
          fmt::format("'{:.60}' is not a quark flavour; use u, ubar, u_v, u+, u-, the same for d, "
                      "s, c, b and t, or singlet. The gluon has its own column",
                      name));
    }
    plus.at(quark) += weight * endings.at(name.substr(1)).first / 2;
    minus.at(quark) += weight * endings.at(name.substr(1)).second / 2;
  }
}

Combination FlavourWeights::components(Sector sector) const {
  Combination combination;
  for (int quark = 0; quark < count_of(quark_names); ++quark) {
    const Rational& weight = of(sector).at(quark);
    combination[quark_names.at(quark) + "_v"] = weight;
    if (sector != Sector::ns_minus) combination[quark_names.at(quark) + "bar"] = 2 * weight;
  }
  return combination;
}

Rational FlavourWeights::singlet_share(int nf) const {
  return std::accumulate(plus.begin(), plus.begin() + nf, Rational()) / nf;
}

}  // namespace gpdref
