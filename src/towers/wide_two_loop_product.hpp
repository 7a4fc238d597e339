#pragma once

#include "gpdref/evolution/detail/exact.hpp"
#include "numeric/sliced_matrix.hpp"

namespace gpdref::detail {

/// The rows and columns of its matrix go by m and parton.
template <>
class TwoLoopProduct<WideComplex> {
 public:
  using Mixing = std::vector<std::vector<WideComplex>>;

  TwoLoopProduct(const AnomalousDimensions<WideComplex>& gamma, const Mixing& mixing,
                 const ConformalMoments<WideComplex>& start);

  void apply_to(const ConformalMoments<WideComplex>& term);
  [[nodiscard]] Doublet<WideComplex> row(int j) const;

 private:
  int partons_;
  SlicedMatrix matrix_;
  std::vector<WideComplex> product_;
};

}  // namespace gpdref::detail
