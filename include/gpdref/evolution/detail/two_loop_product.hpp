#pragma once

#include <array>

#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"

namespace gpdref::detail {

/// A row of a block times a doublet.
template <class T>
T row_times(const Block<T>& block, int row, const Doublet<T>& v, int partons) {
  if constexpr (HasDot<T>) {
    T sum;
    T::add_dot(sum, &block[2 * row], 1, &v.quark, 1, partons);
    return sum;
  } else {
    return partons == 1 ? T(block.qq * v.quark)
                        : T(block[2 * row] * v.quark + block[2 * row + 1] * v.gluon);
  }
}

/// γ⁽¹⁾ with its non-diagonal part, applied to one term of a Taylor series after another. The
/// towers' type of a fixed width has its own, which forms all rows at once.
template <class T>
class TwoLoopProduct {
 public:
  /// `mixing` is that of ExactSolution, and the series starts from the last argument.
  TwoLoopProduct(const AnomalousDimensions<T>& gamma, const std::vector<std::vector<T>>& mixing,
                 const ConformalMoments<T>& /*start*/)
      : gamma_(&gamma), mixing_(&mixing) {}

  /// `term` must outlive the calls of `row`.
  void apply_to(const ConformalMoments<T>& term) { term_ = &term; }

  [[nodiscard]] Doublet<T> row(int j) const {
    const int partons = gamma_->channel().partons();
    const std::vector<T>& mixing = (*mixing_)[j];
    const ConformalMoments<T>& term = *term_;
    if constexpr (HasDot<T>) {
      Doublet<T> sum;
      for (int to = 0; to < partons; ++to)
        sum[to] = row_times(gamma_->two_loop(j), to, term[j], partons);
      const int entries = partons * partons;
      for (int entry = 0; entry < entries && !mixing.empty(); ++entry) {
        T::add_dot(sum[entry / partons], &mixing[entry], entries, &term[j - 2][entry % partons], -4,
                   count_of(mixing) / entries);
      }
      return sum;
    }
    std::array<ProductSum<T>, 2> sums;
    auto entry = mixing.begin();
    for (int k = j - 2; entry != mixing.end(); k -= 2) {
      for (int to = 0; to < partons; ++to) {
        for (int from = 0; from < partons; ++from) sums[to].add(*entry++, term[k][from]);
      }
    }
    return gamma_->two_loop(j) * term[j] + Doublet<T>{sums[0].value(), sums[1].value()};
  }

 private:
  const AnomalousDimensions<T>* gamma_;
  const std::vector<std::vector<T>>* mixing_;
  const ConformalMoments<T>* term_ = nullptr;
};

}  // namespace gpdref::detail
