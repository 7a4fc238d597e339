#pragma once

#include <map>
#include <utility>
#include <vector>

#include "gpdref/evolution/detail/itinerary.hpp"
#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref::detail {

/// Carries towers of moments from the input scale to the final ones, across the thresholds.
template <class T>
class ScaleEvolution {
 public:
  /// By sector and number of flavours.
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
  EvolutionPlan plan_;
  Itinerary itinerary_;
  /// a = α_s/2π at each scale of the itinerary.
  std::vector<RealOf<T>> couplings_;
};

}  // namespace gpdref::detail
