#pragma once

#include <algorithm>

#include "gpdref/evolution/detail/zeta_powers.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {
namespace detail {

/// Whether γ_j − γ_k + β0 is so small that its removable singularity needs care.
template <class T>
bool is_resonant(const T& denominator) {
  return lower(denominator) < Magnitude::power_of_two(-8);
}

/// Shorter numbers gain nothing from a change of precision.
inline constexpr long fewest_bits_to_shorten = 700;

/// The precision that a term of this size needs in a sum that already has the error `noise`. Far
/// from the diagonal ζ^(j−k) makes terms tiny.
inline long precision_for_term(const Magnitude& size, const Magnitude& noise) {
  const long full = working_precision();
  if (noise.is_zero() || size.is_zero() || !size.is_finite()) return full;
  return std::clamp((size.exponent() - noise.exponent() + 64) / 256 * 256 + 255, 255L, full);
}

/// The same for the mixing of the moment k into j, at the step that needs the most.
template <class T, class Amplitudes>
long precision_for_pair(const T& zeta_power, const std::vector<Amplitudes>& of_j,
                        const std::vector<Amplitudes>& of_k) {
  if (working_precision() < fewest_bits_to_shorten) return working_precision();
  long bits = 0;
  for (int s = 0; s < count_of(of_k); ++s) {
    const Magnitude size = upper(zeta_power) * (upper(of_k[s].plain[0]) + upper(of_k[s].plain[1]));
    bits = std::max(bits, precision_for_term(size, of_j[s].noise));
  }
  return bits;
}

}  // namespace detail

/// The components of one moment along the modes, as they are and divided by their scaling.
template <InexactNumber T>
struct PerturbativeOperators<T>::Amplitudes {
  std::array<T, 2> scaling;
  std::array<T, 2> plain;
  std::array<T, 2> unscaled;
  /// The error of the moment.
  Magnitude noise;
};

template <InexactNumber T>
PerturbativeOperators<T>::PerturbativeOperators(const AnomalousDimensions<T>& gamma)
    : gamma_(&gamma), modes_(gamma.indices().last + 1) {
  detail::parallel_for("eigenmodes", gamma.indices().count(), [&](int position) {
    const int j = gamma.indices()[position];
    for (const Eigenmode<T>& mode : eigenmodes(gamma, j)) {
      const Block<T>& p = mode.projector;
      const T pivot = gamma.channel().kind_mixes() ? p.qq : T(1);
      modes_[j].push_back(
          {mode, p.qg / pivot, p.gq / pivot, gamma.colour().beta0 - mode.eigenvalue});
    }
  });
}

/// (a0/a)^(γ/β0)
template <InexactNumber T>
T PerturbativeOperators<T>::scaling(const Mode& mode, const CouplingStep<T>& step) const {
  return exp(step.log_ratio * mode.eigenvalue / gamma_->colour().beta0);
}

/// −a (1 − (a0/a)^(D/β0))/D, written so that it holds at D = 0 too.
template <InexactNumber T>
T PerturbativeOperators<T>::resonance_factor(const T& denominator,
                                             const CouplingStep<T>& step) const {
  const T time = step.log_ratio / gamma_->colour().beta0;
  return step.a * time * exprel<T>(denominator * time);
}

template <InexactNumber T>
DiagonalOperator<T> PerturbativeOperators<T>::diagonal(int j, const CouplingStep<T>& step,
                                                       Order order) const {
  const ColourFactors<T>& colour = gamma_->colour();
  DiagonalOperator<T> result;
  for (const Mode& from : modes_.at(j)) {
    const Block<T> scaled = scaling(from, step) * from.projector;
    result.leading = result.leading + scaled;
    if (!needs_two_loops(order)) continue;
    const Block<T> r = gamma_->two_loop(j) - colour.b() * gamma_->one_loop(j);
    Block<T> weighted_projectors;
    for (const Mode& to : modes_[j]) {
      const T factor = &to == &from
                           ? T((step.a0 - step.a) / colour.beta0)
                           : resonance_factor(to.eigenvalue + from.beta0_minus_eigenvalue, step);
      weighted_projectors = weighted_projectors + factor * to.projector;
    }
    result.correction = result.correction + weighted_projectors * r * scaled;
  }
  return result;
}

// γ^ND = γ_j X − X γ_k with X = d (β0 − γ_k) + g, so P_j γ^ND P_k = (γ_j − γ_k) P_j X P_k.
// This is (1, left_j) X (1, right_k)ᵀ.
template <InexactNumber T>
auto PerturbativeOperators<T>::anomaly_between_modes(int j, int k, const T& scale) const
    -> ModeMatrix {
  const auto [d, g_qq, g_gq, g_gg] = gamma_->anomaly(j, k, scale);
  ModeMatrix result;
  if (!gamma_->channel().is_singlet()) {
    result[0][0] = d * modes_[k][0].beta0_minus_eigenvalue + g_qq;
    return result;
  }
  for (int b = 0; b < count_of(modes_[k]); ++b) {
    const Mode& from = modes_[k][b];
    const T diagonal = d * from.beta0_minus_eigenvalue;
    const T quark = diagonal + g_qq;
    const T gluon = (diagonal + g_gg) * from.right + g_gq;
    for (int a = 0; a < 2; ++a) {
      detail::multiply(result[a][b], modes_[j][a].left, gluon);
      result[a][b] += quark;
    }
  }
  return result;
}

/// `factor(a, b, D)` is the resonance factor between mode a of j and mode b of k.
template <InexactNumber T>
template <class Factor>
Block<T> PerturbativeOperators<T>::b_block(int j, int k, const T& scale,
                                           const Factor& factor) const {
  Block<T> result;
  const ModeMatrix anomaly = anomaly_between_modes(j, k, scale);
  for (int b = 0; b < count_of(modes_[k]); ++b) {
    const Mode& from = modes_[k][b];
    Doublet<T> column;
    for (int a = 0; a < count_of(modes_.at(j)); ++a) {
      const Mode& to = modes_[j][a];
      const T weight = (to.eigenvalue - from.eigenvalue) * anomaly[a][b] *
                       factor(a, b, to.eigenvalue + from.beta0_minus_eigenvalue);
      column = column + weight * Doublet<T>{to.projector.qq, to.projector.gq};
    }
    const Block<T>& p = from.projector;
    result = result + Block<T>{column.quark * p.qq, column.quark * p.qg, column.gluon * p.qq,
                               column.gluon * p.qg};
  }
  return result;
}

template <InexactNumber T>
Block<T> PerturbativeOperators<T>::b_matrix(int j, int k, const CouplingStep<T>& step,
                                            const T& scale) const {
  if (j <= k || (j - k) % 2 != 0) return {};
  return b_block(j, k, scale, [&](int, int, const T& denominator) {
    return resonance_factor(denominator, step);
  });
}

template <InexactNumber T>
std::function<Block<T>(int, int, const T&)> PerturbativeOperators<T>::b_matrix_of(
    const CouplingStep<T>& step) const {
  std::vector<std::vector<T>> scalings(modes_.size());
  for (int j = 0; j < count_of(modes_); ++j) {
    for (const Mode& mode : modes_[j]) scalings[j].push_back(scaling(mode, step));
  }
  return [this, step, scalings](int j, int k, const T& scale) {
    return b_block(j, k, scale, [&](int a, int b, const T& denominator) -> T {
      if (detail::is_resonant(denominator)) return resonance_factor(denominator, step);
      return (step.a0 * scalings[j][a] / scalings[k][b] - step.a) / denominator;
    });
  };
}

template <InexactNumber T>
Block<T> printed_b_matrix(const AnomalousDimensions<T>& gamma, int j, int k,
                          const CouplingStep<T>& step) {
  const T& beta0 = gamma.colour().beta0;
  const Block<T> gamma_nd = gamma.non_diagonal(j, k);
  Block<T> sum;
  for (const auto& [gamma_j, p_j] : eigenmodes(gamma, j)) {
    for (const auto& [gamma_k, p_k] : eigenmodes(gamma, k)) {
      const T denominator = gamma_j - gamma_k + beta0;
      const T power = exp(denominator / beta0 * log(step.a0 / step.a));
      sum = sum + T((1 - power) / denominator) * (p_j * gamma_nd * p_k);
    }
  }
  return T(-step.a) * sum;
}

template <InexactNumber T>
auto PerturbativeOperators<T>::amplitudes(int k, const CouplingStep<T>& step,
                                          const Doublet<T>& moment) const -> Amplitudes {
  Amplitudes result;
  result.noise = std::max(radius(moment.quark), radius(moment.gluon));
  for (int b = 0; b < count_of(modes_[k]); ++b) {
    const Mode& mode = modes_[k][b];
    result.scaling[b] = scaling(mode, step);
    result.plain[b] = mode.projector.qq * moment.quark + mode.projector.qg * moment.gluon;
    result.unscaled[b] = result.plain[b] / result.scaling[b];
  }
  return result;
}

// Away from a resonance the factor is (a0 scaling_j/scaling_k − a)/D: two sums over k, whose
// coefficients serve every step.
template <InexactNumber T>
std::vector<Doublet<T>> PerturbativeOperators<T>::b_matrix_row(
    int j, const std::vector<int>& filled, const std::vector<T>& zeta_powers,
    const std::vector<CouplingStep<T>>& steps,
    const std::vector<std::vector<Amplitudes>>& columns) const {
  struct Sums {
    ProductSum<T> plain;
    ProductSum<T> unscaled;
    ProductSum<T> resonant;
  };
  std::vector<std::array<Sums, 2>> sums(steps.size());
  T difference;
  T denominator;
  const auto add_pair = [&](int k, int a, int b, T& coefficient) {
    detail::subtract(difference, modes_[j][a].eigenvalue, modes_[k][b].eigenvalue);
    detail::add(denominator, difference, gamma_->colour().beta0);
    coefficient *= difference;
    const bool resonant = detail::is_resonant(denominator);
    if (!resonant) coefficient /= denominator;
    for (int s = 0; s < count_of(steps); ++s) {
      const Amplitudes& column = columns[k][s];
      if (resonant) {
        sums[s][a].resonant.add(coefficient * resonance_factor(denominator, steps[s]),
                                column.plain[b]);
      } else {
        sums[s][a].plain.add(coefficient, column.plain[b]);
        sums[s][a].unscaled.add(coefficient, column.unscaled[b]);
      }
    }
  };
  long previous_bits = working_precision();
  for (const int k : filled) {
    if (k >= j || (j - k) % 2 != 0) continue;
    const long bits = detail::precision_for_pair(zeta_powers[j - k], columns[j], columns[k]);
    const PrecisionScope scope(bits);
    if (std::exchange(previous_bits, bits) != bits) {
      difference = denominator = T();
      for (auto& of_step : sums) {
        for (Sums& of_mode : of_step) {
          of_mode.plain.shorten_products();
          of_mode.unscaled.shorten_products();
        }
      }
    }
    ModeMatrix anomaly = anomaly_between_modes(j, k, zeta_powers[j - k]);
    for (int a = 0; a < count_of(modes_[j]); ++a) {
      for (int b = 0; b < count_of(modes_[k]); ++b) add_pair(k, a, b, anomaly[a][b]);
    }
  }

  std::vector<Doublet<T>> row(steps.size());
  for (int s = 0; s < count_of(steps); ++s) {
    for (int a = 0; a < count_of(modes_[j]); ++a) {
      const auto& [plain, unscaled, resonant] = sums[s][a];
      const T amplitude = steps[s].a0 * columns[j][s].scaling[a] * unscaled.value() -
                          steps[s].a * plain.value() + resonant.value();
      row[s].quark += amplitude * modes_[j][a].projector.qq;
      row[s].gluon += amplitude * modes_[j][a].projector.gq;
    }
  }
  return row;
}

template <InexactNumber T>
std::vector<ConformalMoments<T>> PerturbativeOperators<T>::apply_b_matrix(
    const Rational& zeta, const std::vector<CouplingStep<T>>& steps,
    const std::vector<ConformalMoments<T>>& moments) const {
  const Indices& indices = gamma_->indices();
  std::vector<std::vector<Amplitudes>> columns(indices.last + 1);
  detail::parallel_for("non-diagonal mixing", indices.count(), [&](int position) {
    const int k = indices[position];
    for (int s = 0; s < count_of(steps); ++s) {
      columns[k].push_back(amplitudes(k, steps[s], moments.at(s).at(k)));
    }
  });
  // An input of a few waves, or a unit moment, fills only a few columns.
  const auto is_empty = [](const Amplitudes& of) {
    return (upper(of.plain[0]) + upper(of.plain[1])).is_zero();
  };
  std::vector<int> filled;
  for (int position = indices.count() - 1; position >= 0; --position) {
    if (!std::ranges::all_of(columns[indices[position]], is_empty))
      filled.push_back(indices[position]);
  }
  const std::vector<T> powers = detail::zeta_powers<T>(zeta, indices.last);
  std::vector<ConformalMoments<T>> mixed(steps.size(), ConformalMoments<T>(indices.last + 1));
  detail::parallel_for("non-diagonal mixing", indices.count(), [&](int position) {
    const int j = indices[position];
    std::vector<Doublet<T>> row = b_matrix_row(j, filled, powers, steps, columns);
    for (int s = 0; s < count_of(steps); ++s) mixed[s][j] = std::move(row[s]);
  });
  return mixed;
}

}  // namespace gpdref
