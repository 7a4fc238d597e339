#pragma once

#include <vector>

#include "gpdref/case/tower.hpp"
#include "gpdref/evolution/detail/scale_evolution.hpp"

namespace gpdref::detail {

/// The sectors of a case that are evolved and have this signature.
std::vector<Sector> sectors_with(const Case& request, int sigma);

/// Evolves the part of a case that has one signature, at any n. Threads may share it.
class TowerEvolution {
 public:
  /// `request` must be valid, and outlive this object.
  TowerEvolution(const Case& request, int sigma);

  /// By entry of `xi`, which sets the normalisation of the input gluon, and by scale.
  /// `tolerance_bits` is that of `evolve_moments`.
  [[nodiscard]] std::vector<std::vector<Tower>> operator()(const Complex& n, int mmax,
                                                           const std::vector<Rational>& xi,
                                                           long tolerance_bits) const;

 private:
  const Case* request_;
  std::vector<Sector> sectors_;
  ScaleEvolution<Complex> evolution_;
};

}  // namespace gpdref::detail
