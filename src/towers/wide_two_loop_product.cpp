#include "towers/wide_two_loop_product.hpp"

namespace gpdref::detail {
namespace {

/// The size that each moment has on its way: its own at the start, or that of what flows into it.
std::vector<Magnitude> scales_on_the_way(const TwoLoopProduct<WideComplex>::Mixing& mixing,
                                         const ConformalMoments<WideComplex>& start, int partons) {
  std::vector<Magnitude> scales;
  for (int j = 0; j < count_of(start); j += 2) {
    Magnitude inflow;
    for (int entry = 0; entry < count_of(mixing[j]); ++entry) {
      const long from = j / 2 - 1 - entry / (partons * partons);
      inflow = std::max(inflow, upper(mixing[j][entry]) * scales[from * partons]);
    }
    scales.insert(scales.end(), partons,
                  std::max(maximum_norm(start[j]), inflow / Magnitude(mixing_norm)));
  }
  return scales;
}

SlicedMatrix two_loop_matrix(const AnomalousDimensions<WideComplex>& gamma,
                             const TwoLoopProduct<WideComplex>::Mixing& mixing,
                             const ConformalMoments<WideComplex>& start) {
  static const WideComplex zero;
  const int partons = gamma.channel().partons();
  std::vector<int> lengths;
  for (int m = 0; 2 * m < count_of(start); ++m)
    lengths.insert(lengths.end(), partons, (m + 1) * partons);
  const auto entry = [&](int row, int column) -> const WideComplex& {
    const int j = 2 * (row / partons);
    const int below = row / partons - column / partons;
    const int in_block = row % partons * partons + column % partons;
    if (below == 0) return gamma.two_loop(j)[in_block];
    return mixing[j].empty() ? zero : mixing[j][(below - 1) * partons * partons + in_block];
  };
  return {lengths, entry, scales_on_the_way(mixing, start, partons)};
}

}  // namespace

TwoLoopProduct<WideComplex>::TwoLoopProduct(const AnomalousDimensions<WideComplex>& gamma,
                                            const Mixing& mixing,
                                            const ConformalMoments<WideComplex>& start)
    : partons_(gamma.channel().partons()), matrix_(two_loop_matrix(gamma, mixing, start)) {}

void TwoLoopProduct<WideComplex>::apply_to(const ConformalMoments<WideComplex>& term) {
  product_.clear();
  for (int j = 0; j < count_of(term); j += 2) {
    for (int parton = 0; parton < partons_; ++parton) product_.push_back(term[j][parton]);
  }
  product_ = matrix_ * product_;
}

Doublet<WideComplex> TwoLoopProduct<WideComplex>::row(int j) const {
  const long first = 1L * partons_ * (j / 2);
  return {product_[first], partons_ == 1 ? WideComplex() : product_[first + 1]};
}

}  // namespace gpdref::detail
