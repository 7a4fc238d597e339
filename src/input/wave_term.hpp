#pragma once

#include <span>

#include "input/input.hpp"

namespace gpdref::detail {

/// A term of an input with waves, in double; see waves_input.cpp.
struct WaveTermInDouble {
  double coefficient;
  double p;
  double q;
  double pole;
  std::span<const double> waves;

  /// h(n) (n − pole)/A. It is the costly part, and terms with the same p and q can share it.
  [[nodiscard]] ComplexLanes shape(const ComplexLanes& n) const {
    ComplexLanes values{};
    for (int lane = 0; lane < lane_count; ++lane) {
      const ComplexDouble a = n.at(lane) + (p + 1);
      values.set(lane, times(beta_at(a, q + 1), a + q));
    }
    return values;
  }

  /// Calls `add(m, W_m)` for each wave up to `mmax`.
  template <class Add>
  void for_each_wave(int parton, const ComplexLanes& n, const ComplexLanes& of_shape, int mmax,
                     const Add& add) const {
    const Lanes apart = n.real - pole;
    const Lanes factor = coefficient / (apart * apart + n.imaginary * n.imaginary);
    ComplexLanes h{};
    h.add_product(of_shape, {apart * factor, -n.imaginary * factor});
    // The gluon has no moment j = 0. A block at a whole spin has that in every lane.
    for (int m = parton == 1 && n.at(0) == 0.0 ? 1 : 0; m <= mmax && m < count_of(waves); ++m)
      add(m, ComplexLanes{waves[m] * h.real, waves[m] * h.imaginary});
  }

  void add_to(TowerInDouble& tower, int parton, const ComplexLanes& n, int mmax) const {
    for_each_wave(parton, n, shape(n), mmax, [&](int m, const ComplexLanes& moment) {
      tower.moments[m] += moment;
      tower.sizes[m] += moment.size() * noise_of_beta(p, q);
    });
  }
};

}  // namespace gpdref::detail
