#pragma once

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

/// Evolves the part of a case that has one signature, at any n. Threads may share it.
template <class T>
class TowerEvolution {
 public:
  using Moments = std::vector<Doublet<T>>;

  /// What one n needs, whatever the input.
  struct Spins {
    typename ScaleEvolution<T>::Gammas gammas;
    /// What takes each W_m to the paper's 𝒪_j, but for a factor that the whole tower shares.
    Moments factors{};
  };

  /// `request` must be valid.
  TowerEvolution(const Case& request, int sigma)
      : sectors_(sectors_with(request, sigma)),
        quark_sectors_(request.quark_sectors()),
        order_(request.scheme.order),
        evolution_(plan_within(request, sectors_)) {
    std::erase_if(quark_sectors_,
                  [&](Sector sector) { return request.channel_of(sector).sigma() != sigma; });
  }

  [[nodiscard]] const std::vector<Sector>& sectors() const { return sectors_; }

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

  /// The towers by scale, from W_m = `input(sector, parton, m)`. `tolerance_bits` is that of
  /// `evolve_moments`.
  template <class Input>
  [[nodiscard]] std::vector<Moments> operator()(const Spins& spins, const Input& input,
                                                long tolerance_bits) const {
    const int size = count_of(spins.factors);
    SectorMoments<T> start;
    for (const Sector sector : sectors_) {
      start[sector].resize(2 * size - 1);
      for (int m = 0; m < size; ++m) {
        for (int parton = 0; parton < (sector == Sector::singlet ? 2 : 1); ++parton)
          start[sector][2 * m][parton] = input(sector, parton, m) * spins.factors[m][parton];
      }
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

 private:
  static EvolutionPlan plan_within(const Case& request, const std::vector<Sector>& sectors) {
    EvolutionPlan plan = plan_of(request);
    plan.sectors = sectors;
    return plan;
  }

  std::vector<Sector> sectors_;
  std::vector<Sector> quark_sectors_;
  Order order_;
  ScaleEvolution<T> evolution_;
};

/// The evolved towers of the input of a case, which must outlive this object.
template <Ball T>
class InputEvolution {
 public:
  /// Each of `xi` sets a normalisation of the input gluon. `tolerance_bits` is that of
  /// `evolve_moments`.
  InputEvolution(const Case& request, int sigma, const std::vector<Rational>& xi,
                 long tolerance_bits)
      : evolution_(request, sigma), tolerance_bits_(tolerance_bits) {
    for (const Sector sector : evolution_.sectors()) inputs_[sector] = inputs_of(request, sector);
    for (const Rational& value : xi)
      gluon_weights_.emplace_back(gluon_normalisation_at(request.model, value));
  }

  /// By normalisation and scale.
  [[nodiscard]] auto operator()(const Complex& n, int mmax) const {
    std::map<Sector, Doublet<std::vector<T>>> towers;
    for (const auto& [sector, inputs] : inputs_) {
      for (int parton = 0; parton < 2; ++parton) {
        std::vector<T>& tower = towers[sector][parton];
        tower.resize(mmax + 1);
        if constexpr (std::same_as<T, Complex>) {
          inputs[parton]->add_tower(n, tower);
        } else {
          inputs[parton]->add_wide_tower(n, tower);
        }
      }
    }
    const auto spins = evolution_.spins(T(n), mmax);
    std::vector<std::vector<std::vector<Doublet<T>>>> results;
    for (const T& weight : gluon_weights_) {
      const auto moment = [&](Sector sector, int parton, int m) {
        return parton == 0 ? towers[sector].quark[m] : towers[sector].gluon[m] * weight;
      };
      results.push_back(evolution_(spins, moment, tolerance_bits_));
    }
    return results;
  }

 private:
  TowerEvolution<T> evolution_;
  long tolerance_bits_;
  std::map<Sector, Doublet<InputPointer>> inputs_;
  std::vector<T> gluon_weights_;
};

}  // namespace gpdref::detail
