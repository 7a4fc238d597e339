#include "gpdref/case/case.hpp"

#include <algorithm>

#include <fmt/format.h>
#include "case/inputs.hpp"
#include "gpdref/case/basis.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {

Case::Case(Model input)
    : model(std::move(input)),
      q02(model.q02),
      nf(model.nf),
      coupling(model.coupling),
      polarisation(model.polarisation),
      thresholds(model.thresholds) {}

bool Case::is_sampled() const {
  return sampled.replaces_model() ||
         (!probe && std::ranges::any_of(model.components, [](const auto& entry) {
           return static_cast<bool>(entry.second.density);
         }));
}

bool Case::is_double_distribution() const {
  return !probe && !is_sampled() && !detail::has_d_term(*this) && !detail::has_pole(*this) &&
         std::ranges::all_of(model.components,
                             [](const auto& entry) { return entry.second.waves.empty(); });
}

std::vector<Sector> Case::quark_sectors() const {
  if (!flavour) return {sector};
  std::vector<Sector> parts{Sector::ns_plus, Sector::ns_minus};
  const FlavourWeights weights(*flavour);
  std::erase_if(parts, [&](Sector part) { return !weights.has(part); });
  return parts;
}

std::vector<Sector> Case::evolved_sectors() const {
  std::vector<Sector> parts = quark_sectors();
  if (!flavour) return parts;
  const FlavourWeights weights(*flavour);
  bool needs_singlet = sector == Sector::singlet;
  for (int active = flavour_scheme().fewest(); active <= flavour_scheme().most(); ++active) {
    needs_singlet = needs_singlet || (channel().kind_mixes() && weights.singlet_share(active) != 0);
  }
  if (needs_singlet) parts.push_back(Sector::singlet);
  return parts;
}

Indices Case::indices_of(Sector part, int degree) const {
  const int last = degree + channel_of(part).partons() - 1;  // the gluon's degree is j − 1
  return support == Support::full ? Indices{channel_of(part).lowest_j(), 2, last}
                                  : Indices{0, 1, last};
}

Method Case::required_method() const {
  if (method != Method::automatic) return method;
  if (mmax) return Method::towers;
  return obstacle_to_towers().empty() && !accuracy.bits ? Method::automatic : Method::series;
}

std::string Case::obstacle_to_towers() const {
  if (nmax) return "--nmax is the degree of the series, while their last term is --mmax";
  if (!detail::input_traits(*this, {sector}).can_have_tower)
    return "they need a model or forward densities, as from --lhapdf, and not the distribution at "
           "one skewness";
  if (support != Support::full || basis.quark != Basis() || basis.gluon != Basis())
    return "they have no polynomial basis, and work on the full support";
  if (accuracy.arithmetic == Arithmetic::plain_double)
    return "they work in multiprecision, or with --arithmetic fast";
  return "";
}

std::vector<Rational> Case::x_at(const Rational& value) const {
  std::vector<Rational> points = x;
  points.reserve(x_count());
  for (const Rational& factor : ratio) points.push_back(factor * value);
  return points;
}

bool Case::evolves() const {
  return kernel_piece ||
         std::ranges::any_of(q2, [&](const Rational& scale) { return scale != q02; });
}

Skewness Case::skewness_of(const Rational& value) const {
  return variables == Variables::paper ? Skewness::from_zeta(value) : Skewness::from_xi(value);
}

Rational Case::t_of(const Skewness& at, const Rational& value) const {
  return variables == Variables::paper ? at.t_of_x(value) : value;
}

Rational Case::value_factor(const Skewness& at, int parton) const {
  return gpdref::value_factor(variables, at, parton);
}

Combination Case::components_of(Sector part) const {
  if (part == Sector::singlet) return singlet_combination(model);
  return in_components(model,
                       flavour ? FlavourWeights(*flavour).components(part) : non_singlet_input);
}

Doublet<DoubleDistribution> Case::input_of(Sector part, const Skewness& at) const {
  if (probe || sampled.replaces_model()) return {};
  return {quark_distribution(model, components_of(part)),
          part == Sector::singlet ? gluon_distribution(model, at) : DoubleDistribution()};
}

std::vector<Value> Result::values() const {
  std::vector<Value> all;
  for (const Point& point : points) {
    all.push_back(point.quark);
    if (point.gluon) all.push_back(*point.gluon);
  }
  return all;
}

void validate(const Basis& basis) {
  for (const Rational& index : {basis.alpha, basis.beta}) {
    if (index <= -1) {
      throw InputError(fmt::format("the basis index {} is out of range; use α, β > -1, or μ > -1/2",
                                   index.text()));
    }
  }
  if (basis.family == Family::legendre && (basis.alpha != 0 || basis.beta != 0)) {
    throw InputError("the Legendre basis has α = β = 0; use --basis jacobi for other indices");
  }
  if (basis.family == Family::gegenbauer && basis.alpha != basis.beta) {
    throw InputError("the Gegenbauer basis has α = β; use --basis jacobi for unequal indices");
  }
}

}  // namespace gpdref
