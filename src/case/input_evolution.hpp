#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "case/tower_evolution.hpp"
#include "case/work.hpp"

namespace gpdref::detail {

/// The evolved towers of the input of a case, at some momentum transfers. Threads may share it.
template <Multiprecision T>
class EvolvedInput {
 public:
  /// By transfer and scale as one index, and then by m.
  using Towers = std::vector<std::vector<Doublet<T>>>;

  /// The input of `request` must be at least as singular as the input at each of `transfers`. Each
  /// of `xi` sets a normalisation of the input gluon. `tolerance_bits` is that of `evolve_moments`.
  EvolvedInput(Case request, int sigma, std::span<const Rational> transfers,
               const std::vector<Rational>& xi, long tolerance_bits)
      : evolution_(request, sigma),
        tolerance_bits_(tolerance_bits),
        scales_(count_of(request.q2)),
        last_term_(input_traits(request).last_term),
        mixes_(feeds_higher_waves(request)),
        is_dense_(has_dense_evolution(request)) {
    for (const Rational& t : transfers) {
      request.model.t = t;
      std::vector<InputPointer>& by_source = inputs_.emplace_back();
      for (const auto& [sector, parton] : evolution_.sources())
        by_source.push_back(inputs_of(request, sector)[parton]);
    }
    for (const Rational& value : xi)
      gluon_weights_.emplace_back(gluon_normalisation_at(request.model, value));
  }

  /// The towers that start at n, for each normalisation of the gluon.
  [[nodiscard]] std::vector<Towers> operator()(const Complex& n, int mmax) const {
    // The columns of a solution in closed form are so short that all cost as much as this many
    // inputs.
    constexpr int cost_of_sparse_columns = 12;

    std::vector<Start> starts;
    for (const std::vector<InputPointer>& by_source : inputs_)
      starts.push_back(start_of(by_source, n, mmax));
    const Spins spins = evolution_.spins(T(n), mmax);
    const int waves = mixes_ ? std::min(mmax, last_term_) + 1 : 1;
    const int columns = waves * count_of(evolution_.sources());
    const int cost_of_columns = is_dense_ ? columns : std::min(columns, cost_of_sparse_columns);
    return count_of(starts) > cost_of_columns ? by_columns(spins, starts, waves)
                                              : one_by_one(spins, starts);
  }

 private:
  using Spins = typename TowerOperator<T>::Spins;
  /// By source and m.
  using Start = std::vector<std::vector<T>>;

  static Start start_of(const std::vector<InputPointer>& by_source, const Complex& n, int mmax) {
    Start start(by_source.size(), std::vector<T>(mmax + 1));
    for (int source = 0; source < count_of(start); ++source) {
      if constexpr (std::same_as<T, Complex>) {
        by_source[source]->add_tower(n, start[source]);
      } else {
        by_source[source]->add_wide_tower(n, start[source]);
      }
    }
    return start;
  }

  [[nodiscard]] T moment(const Start& start, int source, int m, const T& gluon_weight) const {
    return evolution_.sources()[source].second == 0 ? start[source][m]
                                                    : start[source][m] * gluon_weight;
  }

  [[nodiscard]] std::vector<Towers> one_by_one(const Spins& spins,
                                               const std::vector<Start>& starts) const {
    std::vector<Towers> results;
    for (const T& weight : gluon_weights_) {
      Towers& towers = results.emplace_back();
      for (const Start& start : starts) {
        const auto input = [&](int source, int m) { return moment(start, source, m, weight); };
        std::ranges::move(evolution_(spins, input, tolerance_bits_), std::back_inserter(towers));
      }
    }
    return results;
  }

  [[nodiscard]] std::vector<Towers> by_columns(const Spins& spins, const std::vector<Start>& starts,
                                               int waves) const {
    std::vector results(
        gluon_weights_.size(),
        Towers(starts.size() * scales_, std::vector<Doublet<T>>(spins.factors.size())));
    for (int column = 0; column < waves * count_of(evolution_.sources()); ++column) {
      const int source = column / waves;
      const std::optional<int> k = mixes_ ? std::optional(column % waves) : std::nullopt;
      const Towers unit = evolution_.of_unit(spins, source, k, tolerance_bits_);
      for (int variant = 0; variant < count_of(results); ++variant) {
        for (int i = 0; i < count_of(results[variant]); ++i) {
          add_column(results[variant][i], unit[i % scales_], k, [&](int m) {
            return moment(starts[i / scales_], source, m, gluon_weights_[variant]);
          });
        }
      }
    }
    return results;
  }

  template <class Input>
  static void add_column(std::vector<Doublet<T>>& tower, const std::vector<Doublet<T>>& unit,
                         std::optional<int> k, const Input& input) {
    T factor = input(k.value_or(0));
    for (int m = k.value_or(0); m < count_of(tower); ++m) {
      if (!k) factor = input(m);
      T::add_product(tower[m].quark, unit[m].quark, factor);
      T::add_product(tower[m].gluon, unit[m].gluon, factor);
    }
  }

  TowerOperator<T> evolution_;
  long tolerance_bits_;
  int scales_;
  int last_term_;
  /// Whether a moment feeds the later ones, and whether those then feed further ones.
  bool mixes_;
  bool is_dense_;
  /// By transfer and source.
  std::vector<std::vector<InputPointer>> inputs_;
  std::vector<T> gluon_weights_;
};

}  // namespace gpdref::detail
