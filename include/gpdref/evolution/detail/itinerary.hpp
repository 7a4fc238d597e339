#pragma once

// The way from the input scale to every final one, across thresholds and for any flavour.

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "gpdref/evolution/colour_pieces.hpp"
#include "gpdref/evolution/scheme.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/model/moments.hpp"

namespace gpdref::detail {

/// What is to be evolved, and between which scales.
struct EvolutionPlan {
  /// Its sector and number of flavours are replaced on the way.
  Channel channel;
  Scheme scheme;
  Coupling coupling;
  FlavourScheme flavours;
  Rational q02;
  std::vector<Rational> q2;
  std::vector<Sector> sectors;
  /// Empty if the quark is that of the one sector.
  Combination flavour;
  /// See Case::kernel_piece.
  std::optional<Colour> kernel_piece{};
};

/// The moments of each evolved sector; empty for the others.
template <class T>
class SectorMoments {
 public:
  ConformalMoments<T>& operator[](Sector sector) { return moments_.at(static_cast<int>(sector)); }
  const ConformalMoments<T>& operator[](Sector sector) const {
    return moments_.at(static_cast<int>(sector));
  }

 private:
  std::array<ConformalMoments<T>, 3> moments_;
};

/// One evolution with a fixed number of flavours, from one of the scales to several others.
struct Stage {
  int nf;
  int origin;
  std::vector<int> ends{};
};

class Itinerary {
 public:
  explicit Itinerary(const EvolutionPlan& plan);

  /// The input's scale comes first; the thresholds that are crossed are among them.
  [[nodiscard]] const std::vector<Rational>& scales() const { return scales_; }
  [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }

  /// The moments at each final scale. `evolve(stage, sector, moments)` gives those at a stage's
  /// ends.
  template <class T, class Evolve>
  [[nodiscard]] std::vector<SectorMoments<T>> follow(SectorMoments<T> input,
                                                     const Evolve& evolve) const {
    std::vector<SectorMoments<T>> at(scales_.size());
    at[0] = std::move(input);
    for (const Stage& stage : stages_) {
      auto ends = advance(stage.nf, at[stage.origin],
                          [&](Sector sector, const ConformalMoments<T>& moments) {
                            return evolve(stage, sector, moments);
                          });
      for (int i = 0; i < count_of(ends); ++i) at[stage.ends[i]] = std::move(ends[i]);
    }
    std::vector<SectorMoments<T>> results;
    results.reserve(finals_.size());
    for (const int scale : finals_) results.push_back(at[scale]);
    return results;
  }

  /// One stage. A flavour evolves as a non-singlet, but for its share of the singlet.
  template <class T, class Evolve>
  [[nodiscard]] std::vector<SectorMoments<T>> advance(int nf, SectorMoments<T> start,
                                                      const Evolve& evolve) const {
    const Rational share = singlet_share(nf);
    add_singlet(start, -share);
    std::vector<SectorMoments<T>> ends;
    for (const Sector sector : evolved_) {
      std::vector<ConformalMoments<T>> evolved = evolve(sector, start[sector]);
      ends.resize(evolved.size());
      for (int i = 0; i < count_of(ends); ++i) ends[i][sector] = std::move(evolved[i]);
    }
    for (SectorMoments<T>& end : ends) add_singlet(end, share);
    return ends;
  }

  /// The moments of what the case asks for.
  template <class T>
  [[nodiscard]] ConformalMoments<T> result(SectorMoments<T> moments) const {
    if (evolved_.size() == 1) return std::move(moments[evolved_[0]]);
    ConformalMoments<T> sum = std::move(moments[Sector::singlet]);
    sum.resize(
        std::max({sum.size(), moments[Sector::ns_plus].size(), moments[Sector::ns_minus].size()}));
    for (Doublet<T>& moment : sum) moment.quark = T();
    for (const Sector sector : {Sector::ns_plus, Sector::ns_minus}) {
      for (int j = 0; j < count_of(moments[sector]); ++j)
        sum.at(j).quark += moments[sector][j].quark;
    }
    return sum;
  }

  /// How many times larger than the flavour the singlet in it is; at least 1. Errors that are not
  /// carried along grow by this, as they do for a heavy flavour just above its threshold.
  template <class T>
  [[nodiscard]] Magnitude cancellation(const SectorMoments<T>& moments) const {
    Magnitude flavour;
    Magnitude singlet;
    for (int j = 0; largest_share_ != 0 && j < count_of(moments[Sector::ns_plus]); ++j) {
      flavour += upper(moments[Sector::ns_plus][j].quark);
      singlet += upper(moments[Sector::singlet][j].quark);
    }
    return Magnitude(1) +
           (flavour.is_zero() ? Magnitude() : upper(largest_share_) * singlet / flavour);
  }
  [[nodiscard]] bool may_cancel() const { return largest_share_ != 0; }

 private:
  [[nodiscard]] Rational singlet_share(int nf) const {
    return kind_mixes_ ? weights_.singlet_share(nf) : 0;
  }

  template <class T>
  static void add_singlet(SectorMoments<T>& moments, const Rational& share) {
    for (int j = 0; share != 0 && j < count_of(moments[Sector::ns_plus]); ++j) {
      moments[Sector::ns_plus][j].quark += share * moments[Sector::singlet][j].quark;
    }
  }

  std::vector<Sector> evolved_;
  FlavourWeights weights_;
  bool kind_mixes_;
  Rational largest_share_;
  std::vector<Rational> scales_;
  std::vector<Stage> stages_;
  /// Where each scale of the case stands among `scales_`.
  std::vector<int> finals_;
};

}  // namespace gpdref::detail
