#pragma once

#include <functional>
#include <vector>

#include "gpdref/fast/layout.hpp"
#include "gpdref/numeric/matrix.hpp"

namespace gpdref::fast {

/// Carries operators on conformal moments over to Legendre moments.
class ChangeOfBasis {
 public:
  /// The precision that this object and the blocks given to it need.
  static long bits_for(const Layout& layout);

  ChangeOfBasis(const Layout& layout, const Skewness& skewness);

  /// E U E⁻¹, rounded. `block(j, k)` is U_jk; it is asked for k < j only if `mixes`.
  [[nodiscard]] Matrix rounded(const std::function<Block<Float>(int, int)>& block,
                               bool mixes) const;

 private:
  using Triangle = std::vector<std::vector<Real>>;

  Layout layout_;
  /// By parton: ℳ from 𝒪, and 𝒪 from ℳ, each by position in the layout.
  Doublet<Triangle> to_legendre_;
  Doublet<Triangle> to_conformal_;
};

}  // namespace gpdref::fast
