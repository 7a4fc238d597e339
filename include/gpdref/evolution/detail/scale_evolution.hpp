#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "gpdref/evolution/detail/itinerary.hpp"
#include "gpdref/evolution/equation.hpp"
#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref::detail {

/// Carries towers of moments from the input scale to the final ones, across the thresholds.
template <class T>
class ScaleEvolution {
 public:
  /// By sector and number of flavours, or for a kernel by sector and ColourTerm.
  using Gammas = std::map<std::pair<Sector, int>, AnomalousDimensions<T>>;

  explicit ScaleEvolution(EvolutionPlan plan) : plan_(std::move(plan)), itinerary_(plan_) {
    if (itinerary_.stages().empty()) return;
    for (const Rational& q2 : itinerary_.scales()) {
      report_progress("coupling", 1.0 * count_of(couplings_) / count_of(itinerary_.scales()));
      couplings_.push_back(alpha_s<RealOf<T>>(plan_.coupling, plan_.scheme.running(),
                                              plan_.flavours, q2 * plan_.channel.scale_ratio) /
                           (2 * pi<RealOf<T>>()));
    }
  }

  [[nodiscard]] const Itinerary& itinerary() const { return itinerary_; }

  /// `make(channel)` for each channel on the way. It chooses the spins of the towers.
  template <class Make>
  [[nodiscard]] Gammas gammas(const Make& make) const {
    Gammas all;
    Channel channel = plan_.channel;
    if (plan_.kernel_piece) {
      channel.nf = plan_.flavours.at(plan_.q02);
      const std::vector<ColourTerm> terms = terms_of(*plan_.kernel_piece);
      for (int term = 0; term < count_of(terms); ++term) {
        for (const Sector sector : plan_.sectors) {
          channel.sector = sector;
          channel.colour = terms[term].multiples;
          all.emplace(std::pair(sector, term), make(channel));
        }
      }
    }
    for (const Stage& stage : itinerary_.stages()) {
      for (const Sector sector : plan_.sectors) {
        channel.sector = sector;
        channel.nf = stage.nf;
        all.emplace(std::pair(sector, stage.nf), make(channel));
      }
    }
    return all;
  }

  /// The moments at each final scale. The last two arguments are those of `evolve_moments`.
  [[nodiscard]] std::vector<SectorMoments<T>> operator()(const Gammas& gammas,
                                                         SectorMoments<T> input,
                                                         const Rational& zeta,
                                                         long tolerance_bits) const {
    if (plan_.kernel_piece) return kernel_actions(gammas, input, zeta, *plan_.kernel_piece);
    const auto on_stage = [&](const Stage& stage, Sector sector, const ConformalMoments<T>& start) {
      std::vector<RealOf<T>> targets;
      targets.reserve(stage.ends.size());
      for (const int end : stage.ends) targets.push_back(couplings_[end]);
      return evolve_moments(gammas.at({sector, stage.nf}), plan_.scheme, zeta, start,
                            couplings_[stage.origin], targets, tolerance_bits);
    };
    return itinerary_.follow(std::move(input), on_stage);
  }

 private:
  /// The kernel's action on each parton of the input in turn.
  [[nodiscard]] std::vector<SectorMoments<T>> kernel_actions(const Gammas& gammas,
                                                             const SectorMoments<T>& input,
                                                             const Rational& zeta,
                                                             Colour piece) const {
    std::map<typename Gammas::key_type, EvolutionEquation<T>> equations;
    for (const auto& [key, gamma] : gammas)
      equations.try_emplace(key, gamma, plan_.scheme.mixes_spins() ? zeta : 0);
    const std::vector<ColourTerm> terms = terms_of(piece);
    std::vector<SectorMoments<T>> actions;
    for (int source = 0; source < count_of(plan_.q2); ++source) {
      SectorMoments<T> alone = input;
      for (const Sector sector : plan_.sectors) {
        for (Doublet<T>& moment : alone[sector]) moment[1 - source] = T();
      }
      const auto act = [&](Sector sector, const ConformalMoments<T>& moments) {
        ConformalMoments<T> sum(moments.size());
        if (std::ranges::all_of(moments, [](const Doublet<T>& moment) {
              return (upper(moment.quark) + upper(moment.gluon)).is_zero();
            }))
          return std::vector(1, sum);
        for (int term = 0; term < count_of(terms); ++term)
          add_channels(sum, T(terms[term].weight),
                       equations.at({sector, term}).kernel(plan_.scheme.order, moments), source,
                       piece);
        return std::vector(1, sum);
      };
      actions.push_back(
          itinerary_.advance(plan_.flavours.at(plan_.q02), std::move(alone), act).at(0));
    }
    return actions;
  }

  /// A channel that lacks the piece stays at zero, and so gets none of the others' rounding.
  void add_channels(ConformalMoments<T>& sum, const T& weight, const ConformalMoments<T>& action,
                    int source, Colour piece) const {
    for (int parton = 0; parton < 2; ++parton) {
      if (!has_piece(plan_.scheme.order, 2 * parton + source, piece)) continue;
      for (int j = 0; j < count_of(sum); ++j) sum[j][parton] += weight * action[j][parton];
    }
  }

  EvolutionPlan plan_;
  Itinerary itinerary_;
  /// a = α_s/2π at each scale of the itinerary.
  std::vector<RealOf<T>> couplings_;
};

}  // namespace gpdref::detail
