#include "solver/evolvers/point_sums.hpp"

#include <algorithm>

namespace gpdref::detail {
namespace {

class ExtrapolatedSums final : public PointSums {
 public:
  explicit ExtrapolatedSums(const SumsRequest& wanted)
      : towers_(*wanted.request, wanted.served->points, wanted.leeway),
        points_(wanted.points),
        mixtures_(wanted.mixtures),
        tower_points_(wanted.served->points),
        readouts_(tower_points_.size()) {
    require_affordable({1e-3 * count_of(readouts_), 3e5 * count_of(readouts_)});
    towers_.keep_operators();
    parallel_for("kernels", count_of(readouts_), [&](int i) {
      readouts_[i] = towers_.readouts(*wanted.request, *wanted.observable, wanted.served->places[i],
                                      wanted.served->points[i]);
    });
  }

  [[nodiscard]] bool passes(int sigma, double pole) const override {
    return towers_.passes(sigma, pole);
  }
  [[nodiscard]] long workspace_size() const override { return towers_.workspace_size(); }

  void add(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
           std::span<double> workspace) const override {
    for (const InputAtPoints& each : inputs) {
      // With several inputs, each is evolved only to the scales of its own points.
      std::vector<int> scales;
      for (int i = 0; inputs.size() > 1 && i < count_of(each.points); ++i)
        position_among(scales, points_[each.points[i]].scale);
      const auto form = [&](const Source& source, const ComplexLanes& n, int mmax) {
        return each.input->tower(source, n, mmax);
      };
      towers_.evolve(std::ref(form), each.input->power_at_crossing(), workspace, scales);
      for (const int point : each.points) add_point(point, *each.input, workspace, sums);
    }
  }

 private:
  void add_point(int point, const FitInput& input, std::span<const double> workspace,
                 const EvolverValues& sums) const {
    const auto [place, scale] = points_[point];
    if (place < 0) return;
    const Magnitude missed = input.missed_of_late_peaks(tower_points_[place]);
    for (const Readout& readout : readouts_[place]) {
      std::optional<Estimate> sum;
      for (long total = 0; total < count_of(mixtures_[scale]); ++total) {
        const double factor = mixtures_[scale][total][readout.kernel.part] * readout.factor;
        if (factor == 0) continue;
        if (!sum) sum = towers_.sum(readout, scale, workspace, missed);
        sums.add(total * count_of(points_) + point, *sum, factor);
      }
    }
  }

  FastTowers towers_;
  std::vector<PointIndex> points_;
  std::vector<std::vector<std::vector<double>>> mixtures_;
  /// By place.
  std::vector<TowerPoint> tower_points_;
  std::vector<std::vector<Readout>> readouts_;
};

class FoldedSums final : public PointSums {
 public:
  explicit FoldedSums(const SumsRequest& wanted)
      : towers_(*wanted.request, *wanted.observable, *wanted.served, wanted.leeway),
        points_(wanted.points) {
    for (const auto& mixtures : wanted.mixtures)
      readings_.push_back(FoldedTowers::readings_of(*wanted.observable, mixtures));
  }

  [[nodiscard]] bool passes(int /*sigma*/, double pole) const override {
    return towers_.passes(pole);
  }

  void add(std::span<const InputAtPoints> inputs, const EvolverValues& sums,
           std::span<double> /*workspace*/) const override {
    FoldedMoments moments_of(towers_);
    for (const InputAtPoints& each : inputs) {
      const FoldedTowers::Moments moments = moments_of(*each.input);
      for (const int point : each.points) {
        const auto [place, scale] = points_[point];
        if (place < 0) continue;
        towers_.read(moments, place, scale, readings_[scale], [&](long total, const Estimate& sum) {
          sums.add(total * count_of(points_) + point, sum);
        });
      }
    }
  }

 private:
  FoldedTowers towers_;
  std::vector<PointIndex> points_;
  /// By scale.
  std::vector<std::vector<FoldedTowers::Reading>> readings_;
};

}  // namespace

std::shared_ptr<const PointSums> extrapolated_sums(const SumsRequest& wanted) {
  return std::make_shared<ExtrapolatedSums>(wanted);
}

std::shared_ptr<const PointSums> folded_sums(const SumsRequest& wanted) {
  return std::make_shared<FoldedSums>(wanted);
}

}  // namespace gpdref::detail
