#include <fmt/format.h>

#include <algorithm>

#include "gpdref/evolution/eigenmodes.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "studies/tabulate/tabulator.hpp"

namespace gpdref::detail {
namespace {

/// The factors that take each entry of appendix A's forward matrix to the normalisation asked for.
Block<Rational> normalisation_factors(Normalisation normalisation, Order order, const Rational& j) {
  const Rational factor =
      normalisation == Normalisation::forward ? integer_power(Rational(2), loops_of(order) - 1) : 1;
  Block<Rational> uniform{factor, factor, factor, factor};
  if (normalisation == Normalisation::forward) return uniform;
  return j == 0 ? Block<Rational>{1, 0, 0, 0} : to_conformal_normalisation(uniform, j);
}

/// The forward matrices at each j: by recurrence at whole j, else by continuation.
template <class T>
std::vector<Block<T>> forward_matrices(const Channel& channel, Order order,
                                       const std::vector<Rational>& indices,
                                       Dilogarithm dilogarithm) {
  const auto by_recurrence = [&](const Rational& j) {
    return j.is_integer() && dilogarithm == Dilogarithm::exact;
  };
  ZetaValues<T> zeta;
  if constexpr (!std::same_as<T, Rational>) zeta = {riemann_zeta<T>(2), riemann_zeta<T>(3)};
  const auto table =
      harmonic_sums(static_cast<int>(std::ranges::max(indices).floor()), channel.sigma(), zeta);
  std::vector<Block<T>> matrices(indices.size());
  parallel_for("anomalous dimensions", count_of(indices), [&](int i) {
    const Rational& j = indices[i];
    HarmonicSums<T> sums;
    if (by_recurrence(j)) {
      sums = table[j.floor()];
    } else if constexpr (std::same_as<T, Rational>) {
      not_rational();
    } else {
      sums = continued_harmonic_sums<T>(j, channel.sigma(), dilogarithm);
    }
    matrices[i] = forward_coefficient(order, channel, T(j), sums);
  });
  return matrices;
}

std::vector<Block<ZetaNumber>> exact_matrices(const Channel& channel, Order order,
                                              const std::vector<Rational>& indices,
                                              Dilogarithm dilogarithm) {
  std::vector<int> whole;
  for (const Rational& j : indices) {
    if (!j.is_integer() || dilogarithm == Dilogarithm::fit) not_rational();
    whole.push_back(static_cast<int>(j.floor()));
  }
  if (loops_of(order) > 1) return exact_forward_two_loop(channel, whole);
  std::vector<Block<ZetaNumber>> matrices;
  for (const auto& m : forward_matrices<Rational>(channel, order, indices, dilogarithm)) {
    matrices.push_back({{m.qq, 0, 0}, {m.qg, 0, 0}, {m.gq, 0, 0}, {m.gg, 0, 0}});
  }
  return matrices;
}

ZetaNumber operator*(const ZetaNumber& x, const Rational& factor) {
  return {x.rational * factor, x.zeta2 * factor, x.zeta3 * factor};
}

}  // namespace

Tabulation Tabulator::alphas() const {
  require_affordable_values(count_of(request_->q2), 1500.0 * (1 + count_of(request_->thresholds)),
                            0);
  Tabulation table{{"q2"}, {"alphas"}, {}};
  if (request_->scale_ratio != 1)
    table.notes.emplace_back("This is alpha_s at scale-ratio times q2.");
  add_rows(table, {keys_of(request_->q2)});
  fill(table, 8, [&]<class T>() {
    std::vector<T> values(request_->q2.size());
    parallel_for("coupling", count_of(values), [&](int i) {
      if constexpr (std::same_as<T, Rational>) {
        const auto* reference = std::get_if<ReferenceValue>(&request_->coupling.boundary);
        if (reference == nullptr || reference->q2 != request_->q2[i] * request_->scale_ratio)
          not_rational();
        values[i] = reference->alphas;
      } else {
        values[i] = request_->alphas<T>(request_->q2[i]);
      }
    });
    return values;
  });
  return table;
}

Tabulation Tabulator::diagonal_gamma(Order order) const {
  const Channel channel = request_->channel();
  std::vector<Rational> indices = what_->j;
  if (indices.empty()) std::ranges::copy(conformal_j(), std::back_inserter(indices));
  for (const Rational& j : indices) {
    if (j <= -1 || j > limits::nmax + 1 || (j == 0 && channel.has_pole_at_zero())) {
      throw InputError(fmt::format("j = {} is a pole or out of range; use another j in -1 < j ≤ {}",
                                   j.text(), limits::nmax + 1));
    }
  }
  const double continued = count_of(indices) * 400.0 * (request_->accuracy.wanted_digits() + 20);
  require_affordable({continued * seconds_per_product(request_->accuracy, 0)});
  Tabulation table{{"j"}, block_names(), {}};
  if (loops_of(order) > 1 && request_->scale_ratio != 1)
    table.notes.emplace_back("This includes the term -beta0 ln(scale-ratio) gamma0/2.");
  add_rows(table, {keys_of(indices)});
  const auto normalised = [&](const auto& matrices) {
    std::vector<Bare<decltype(matrices[0].qq)>> values;
    for (int i = 0; i < count_of(indices); ++i) {
      const auto factors = normalisation_factors(what_->normalisation, order, indices[i]);
      for (int entry = 0; entry < count_of(table.value_names); ++entry) {
        values.push_back(matrices[i][entry] * factors[entry]);
      }
    }
    return values;
  };
  fill(table, 16, [&]<class T>() {
    if constexpr (std::same_as<T, Rational>) {
      return normalised(exact_matrices(channel, order, indices, what_->dilogarithm));
    } else {
      return normalised(forward_matrices<T>(channel, order, indices, what_->dilogarithm));
    }
  });
  return table;
}

Tabulation Tabulator::gamma_nd() const {
  const std::vector<int> rows = conformal_j();
  const auto pairs = index_pairs(rows, first_j(), 2, 2);
  require_affordable_values(1.0 * count_of(pairs) * count_of(block_names()), 15,
                            4.0 * std::ranges::max(rows));
  Tabulation table{{"j", "k"}, block_names(), {}};
  add_rows(table, {keys_of(pairs)});
  table.notes.emplace_back("On the moments this acts with a factor zeta^(j-k).");
  fill(table, 32, [&]<class T>() {
    const AnomalousDimensions<T> gamma(request_->channel(), covering(rows), Order::lo);
    std::vector<T> values;
    for (const auto& [j, k] : pairs) {
      report_progress("non-diagonal mixing", static_cast<double>(j) / (gamma.indices().last + 1));
      append(values, gamma.non_diagonal(j, k));
    }
    return values;
  });
  return table;
}

Tabulation Tabulator::eigenvalues() const {
  const std::vector<int> rows = conformal_j();
  const bool singlet = request_->channel().is_singlet();
  Tabulation table{{"j"}, {singlet ? "gamma_plus" : "gamma"}, {}};
  if (singlet) {
    std::ranges::copy(block_names("p_plus_"), std::back_inserter(table.value_names));
    table.value_names.emplace_back("gamma_minus");
    std::ranges::copy(block_names("p_minus_"), std::back_inserter(table.value_names));
  }
  add_rows(table, {keys_of(rows)});
  fill(table, 32, [&]<class T>() {
    const AnomalousDimensions<T> gamma(request_->channel(), covering(rows), Order::lo);
    std::vector<T> values;
    for (const int j : rows) {
      std::vector<Eigenmode<T>> modes = eigenmodes(gamma, j);
      modes.resize(gamma.channel().partons());
      for (const Eigenmode<T>& mode : modes) {
        values.push_back(mode.eigenvalue);
        if (singlet) append(values, in_normalisation(mode.projector, j));
      }
    }
    return values;
  });
  return table;
}

}  // namespace gpdref::detail
