#pragma once

#include <optional>

#include "gpdref/evolution/detail/two_loop_product.hpp"
#include "gpdref/evolution/detail/zeta_powers.hpp"
#include "gpdref/evolution/equation.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref {
namespace detail {

/// The anomalous dimensions of each order, applied to one set of moments after another.
template <class T>
class GammaProducts {
 public:
  /// The later moments are about as large as `first`.
  GammaProducts(const EvolutionEquation<T>& equation, const ConformalMoments<T>& first)
      : gamma_(&equation.gamma()) {
    if (needs_two_loops(gamma_->order())) two_loop_.emplace(*gamma_, equation.mixing(), first);
  }

  /// `moments` must outlive the calls of `row`.
  void apply_to(const ConformalMoments<T>& moments) {
    moments_ = &moments;
    if (two_loop_) two_loop_->apply_to(moments);
  }

  [[nodiscard]] Doublet<T> row(Order order, int j) const {
    if (needs_two_loops(order)) return two_loop_.value().row(j);
    const int partons = gamma_->channel().partons();
    Doublet<T> product;
    for (int parton = 0; parton < partons; ++parton)
      product[parton] = row_times(gamma_->diagonal(order, j), parton, (*moments_)[j], partons);
    return product;
  }

 private:
  const AnomalousDimensions<T>* gamma_;
  std::optional<TwoLoopProduct<T>> two_loop_;
  const ConformalMoments<T>* moments_ = nullptr;
};

}  // namespace detail

template <InexactNumber T>
EvolutionEquation<T>::EvolutionEquation(const AnomalousDimensions<T>& gamma, const Rational& zeta)
    : gamma_(&gamma), mixing_(gamma.indices().last + 1) {
  if (zeta == 0 || !needs_two_loops(gamma.order())) return;
  const Indices& indices = gamma.indices();
  const std::vector<T> powers = detail::zeta_powers<T>(zeta, indices.last);
  const int entries = gamma.channel().is_singlet() ? 4 : 1;
  detail::parallel_for("non-diagonal mixing", indices.count(), [&](int position) {
    const int j = indices[position];
    mixing_[j].reserve(static_cast<std::size_t>(j / 2) * entries);
    for (int k = j - 2; k >= indices.first; k -= 2) {
      const Block<T> block = gamma.non_diagonal(j, k, powers[j - k]);
      for (int entry = 0; entry < entries; ++entry) mixing_[j].push_back(block[entry]);
    }
  });
}

template <InexactNumber T>
ConformalMoments<T> EvolutionEquation<T>::kernel(Order order,
                                                 const ConformalMoments<T>& moments) const {
  detail::GammaProducts<T> products(*this, moments);
  products.apply_to(moments);
  const Indices& indices = gamma_->indices();
  ConformalMoments<T> action(moments.size());
  detail::parallel_for("kernel", indices.count(), [&](int position) {
    action[indices[position]] = (T(-1) / 2) * products.row(order, indices[position]);
  });
  return action;
}

template <InexactNumber T>
ConformalMoments<T> EvolutionEquation<T>::derivative(const T& a,
                                                     const ConformalMoments<T>& moments) const {
  ConformalMoments<T> sum(moments.size());
  T power(1);
  for (int i = 0; i < loops_of(gamma_->order()); ++i) {
    power *= a;
    const ConformalMoments<T> action = kernel(all_orders.at(i), moments);
    for (int j = 0; j < count_of(sum); ++j) sum[j] = sum[j] + power * action[j];
  }
  return sum;
}

}  // namespace gpdref
