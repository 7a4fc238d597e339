#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "case/inputs.hpp"
#include "gpdref/case/detail/moments.hpp"
#include "gpdref/case/tower.hpp"

namespace gpdref::detail {

/// The sectors of a case that are evolved and have this signature.
std::vector<Sector> sectors_with(const Case& request, int sigma);

/// The signatures of the parts of a case, each of which has its own contour.
std::vector<int> signatures_of(const Case& request);

/// Two if the result has a gluon of this signature, or else one.
inline int partons_with(const Case& request, int sigma) {
  return request.channel().is_singlet() && request.channel().sigma() == sigma ? 2 : 1;
}

/// What takes the input gluon at ξ = 0 to that of the towers at `xi`.
Rational gluon_normalisation_at(const Model& model, const Rational& xi);

/// A parton of a sector, as the input has it.
using Source = std::pair<Sector, int>;

/// Evolves the part of a case that has one signature, at any n. Threads may share it.
template <class T>
class TowerOperator {
 public:
  using Moments = std::vector<Doublet<T>>;

  /// What one n needs, whatever the input.
  struct Spins {
    typename ScaleEvolution<T>::Gammas gammas;
    /// What takes each W_m to the paper's 𝒪_j, but for a factor that the whole tower shares.
    Moments factors{};
  };

  /// `request` must be valid.
  TowerOperator(const Case& request, int sigma)
      : sectors_(sectors_with(request, sigma)),
        quark_sectors_(request.quark_sectors()),
        order_(request.scheme.order),
        evolution_(plan_within(request, sectors_)) {
    std::erase_if(quark_sectors_,
                  [&](Sector sector) { return request.channel_of(sector).sigma() != sigma; });
    for (const Sector sector : sectors_) {
      for (int parton = 0; parton < request.channel_of(sector).partons(); ++parton)
        sources_.emplace_back(sector, parton);
    }
  }

  [[nodiscard]] const std::vector<Source>& sources() const { return sources_; }

  [[nodiscard]] Spins spins(const T& n, int mmax) const {
    Spins made{evolution_.gammas(
        [&](const Channel& channel) { return AnomalousDimensions<T>(channel, n, mmax, order_); })};
    T leading(1);
    for (int m = 0; m <= mmax; ++m) {
      const T j = n + 2 * m;
      made.factors.push_back({leading, upper(j).is_zero() ? leading : leading * j / 6});
      leading *= (2 * j + 3) * (2 * j + 5) / ((j + 1) * (j + 2));
    }
    return made;
  }

  /// The towers by scale, from W_m = `input(source, m)` for each position in `sources`.
  /// `tolerance_bits` is that of `evolve_moments`.
  template <class Input>
  [[nodiscard]] std::vector<Moments> operator()(const Spins& spins, const Input& input,
                                                long tolerance_bits) const {
    const int size = count_of(spins.factors);
    SectorMoments<T> start;
    for (int source = 0; source < count_of(sources_); ++source) {
      const auto [sector, parton] = sources_[source];
      start[sector].resize(2 * size - 1);
      for (int m = 0; m < size; ++m)
        start[sector][2 * m][parton] = input(source, m) * spins.factors[m][parton];
    }
    std::vector<Moments> by_scale;
    for (const SectorMoments<T>& evolved :
         evolution_(spins.gammas, std::move(start), 1, tolerance_bits)) {
      Moments& tower = by_scale.emplace_back(size);
      for (int m = 0; m < size; ++m) {
        for (const Sector sector : quark_sectors_)
          tower[m].quark += evolved[sector][2 * m].quark / spins.factors[m].quark;
        if (!evolved[Sector::singlet].empty())
          tower[m].gluon = evolved[Sector::singlet][2 * m].gluon / spins.factors[m].gluon;
      }
    }
    return by_scale;
  }

  /// A column of the evolution: the towers from W_k = 1 in one source. With no k all its W_m are 1,
  /// which gives the whole diagonal of an evolution that does not mix them.
  [[nodiscard]] std::vector<Moments> of_unit(const Spins& spins, int source, std::optional<int> k,
                                             long tolerance_bits) const {
    const auto unit = [&](int other, int m) {
      return T(other == source && m == k.value_or(m) ? 1 : 0);
    };
    return (*this)(spins, unit, tolerance_bits);
  }

 private:
  static EvolutionPlan plan_within(const Case& request, const std::vector<Sector>& sectors) {
    EvolutionPlan plan = plan_of(request);
    plan.sectors = sectors;
    return plan;
  }

  std::vector<Sector> sectors_;
  std::vector<Source> sources_;
  std::vector<Sector> quark_sectors_;
  Order order_;
  ScaleEvolution<T> evolution_;
};

}  // namespace gpdref::detail
