// The Mellin moments of the distributions, and their coefficients as polynomials in ξ.

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/model/moments.hpp"
#include "studies/tabulate/tabulator.hpp"

namespace gpdref::detail {
namespace {

constexpr const char* mellin_note =
    "quark is the integral of x^j H_quark, and gluon that of x^(j-1) H_gluon, over x > 0 in the "
    "symmetric variables.";

/// With the monic Gegenbauer polynomials c of x/ξ, x^n = Σ_l n!/(4^l l! (n − 2l)! (ν + n − 2l +
/// 1)_l) ξ^2l c_(n−2l).
template <class T>
T mellin_moment(const ConformalMoments<T>& conformal, const Skewness& skewness, int j, int parton) {
  const int n = j - parton;
  const Rational nu = gegenbauer_index(parton);
  // It starts as the inverse of the leading coefficient that a conformal moment has.
  T factor(parton == 0 ? Rational(1) : 1 + skewness.xi);
  for (int i = 0; i < n; ++i) factor *= (i + 1) / (2 * (2 - skewness.zeta) * (nu + i));
  const Rational width = square(skewness.zeta);
  T sum{};
  for (int l = 0, k = n; k >= 0; ++l, k -= 2) {
    sum += factor * conformal[k + parton][parton];
    if (k >= 2) factor *= width * (nu + k + l) * (nu + k - 2) / ((nu + k) * (l + 1));
  }
  return sum;
}

/// The coefficients of the polynomial through these points, by divided differences.
template <class T>
std::vector<T> interpolating_polynomial(const std::vector<Rational>& nodes, std::vector<T> values) {
  const int count = count_of(values);
  for (int order = 1; order < count; ++order) {
    for (int i = count - 1; i >= order; --i)
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  for (int node = count - 2; node >= 0; --node) {
    for (int i = node; i + 1 < count; ++i) values[i] -= values[i + 1] * nodes[node];
  }
  return values;
}

}  // namespace

std::vector<int> Tabulator::mellin_j() const {
  const std::vector<Sector> sectors = request_->quark_sectors();
  if (request_->support != Support::full || sectors.size() != 1) {
    throw InputError(
        "only a distribution that is even or odd on the full support has such moments; use "
        "--support full, and flavours such as u+ or u-");
  }
  const int lowest = request_->channel_of(sectors[0]).lowest_j();
  std::vector<int> rows = whole_j(0, {lowest, 2, nmax()});
  for (const int j : rows) {
    if (j % 2 == lowest) continue;
    throw InputError(
        fmt::format("j = {} is no moment of this sector: that integral is no polynomial in xi, and "
                    "may diverge; use {} j, or the other sector",
                    j, lowest == 0 ? "an even" : "an odd"));
  }
  return rows;
}

void Tabulator::forget_gluons_without_moment(Tabulation& table) const {
  const Channel channel = request_->channel();
  const auto key = std::ranges::find(table.key_names, "j") - table.key_names.begin();
  bool is_noted = false;
  for (Tabulation::Entry& row : table.rows) {
    const Indices local{channel.lowest_gluon_j(), 2, limits::nmax + 1};
    if (!channel.is_singlet() || local.contains(static_cast<int>(row.keys[key].floor()))) continue;
    row.values[1] = {{}, {}, Magnitude::infinity()};
    if (!row.exact.empty()) row.exact[1] = "";
    if (!std::exchange(is_noted, true))
      table.notes.push_back(fmt::format(
          "The gluon has moments at j = {}, {}, and so on, and is not known at any other j.",
          local[0], local[1]));
  }
}

Tabulation Tabulator::mellin_moments() const {
  const std::vector<int> rows = mellin_j();
  const int last = std::ranges::max(rows);
  Tabulation table{{request_->skewness_name(), "q2", "j"}, parton_names(), {}};
  add_rows(table, {keys_of(request_->skewness), keys_of(request_->q2), keys_of(rows)});
  table.notes.emplace_back(mellin_note);
  require_affordable_moments(*request_, last);
  require_affordable_values(count_of(table.rows), 10.0 * last * (what_->exact ? last : 1),
                            20.0 * last);
  fill(table, predicted_lost_bits(*request_, last), [&]<class T>() {
    std::vector<T> values;
    for (const Rational& value : request_->skewness) {
      const Skewness skewness = request_->skewness_of(value);
      for (const ConformalMoments<T>& conformal : moments_at_scales<T>(*request_, skewness, last)) {
        for (const int j : rows) {
          for (int parton = 0; parton < request_->channel().partons(); ++parton)
            values.push_back(mellin_moment(conformal, skewness, j, parton));
        }
      }
    }
    return values;
  });
  forget_gluons_without_moment(table);
  return table;
}

// The moment j has a degree of at most j + 1, so its values at some skewnesses determine it.
Tabulation Tabulator::mellin_coefficients() const {
  if (request_->probe)
    throw InputError("the moments of a probe are no polynomials in xi; use mellin-moments");
  const std::vector<int> rows = mellin_j();
  const int last = std::ranges::max(rows);
  // The paper's gluon has a factor 1 + ξ, and all else is even.
  const bool is_even = request_->model.gluon_normalisation != GluonNormalisation::paper ||
                       std::ranges::count(request_->evolved_sectors(), Sector::singlet) == 0;
  const int step = is_even ? 2 : 1;
  std::vector<std::pair<int, int>> pairs;
  for (const int j : rows) {
    for (int k = 0; what_->k.empty() && k <= j + 1; k += step) pairs.emplace_back(j, k);
    require_row_count(count_of(pairs));
  }
  if (!what_->k.empty()) pairs = index_pairs(rows, 0, 0, 1);
  require_row_count(1.0 * count_of(pairs) * count_of(request_->q2));
  Tabulation table{{"q2", "j", "k"}, parton_names(), {}};
  add_rows(table, {keys_of(request_->q2), keys_of(pairs)});
  table.notes = {
      mellin_note,
      "These are their coefficients of xi^k, which are 2^k times the generalised form factors."};
  Case at_nodes = *request_;
  at_nodes.skewness.clear();
  std::vector<Rational> nodes;
  for (int count = (last + 1) / step + 1, i = 1; i <= count; ++i) {
    at_nodes.skewness.emplace_back(i, count);
    nodes.push_back(integer_power(at_nodes.skewness.back(), step));
  }
  require_affordable_moments(at_nodes, last);
  require_affordable_values(count_of(table.rows), 10.0 * last * last * (what_->exact ? last : 1),
                            20.0 * last);
  fill(table, predicted_lost_bits(*request_, last) + 8L * count_of(nodes), [&]<class T>() {
    std::vector<std::vector<ConformalMoments<T>>> by_node;
    by_node.reserve(nodes.size());
    for (const Rational& xi : at_nodes.skewness)
      by_node.push_back(moments_at_scales<T>(*request_, Skewness::from_xi(xi), last));
    const auto coefficient = [&](int scale, int j, int k, int parton) {
      if (k > j + 1 || k % step != 0) return T();
      std::vector<T> moments((j + 1) / step + 1);
      for (int i = 0; i < count_of(moments); ++i)
        moments[i] =
            mellin_moment(by_node[i][scale], Skewness::from_xi(at_nodes.skewness[i]), j, parton);
      return interpolating_polynomial(nodes, std::move(moments))[k / step];
    };
    std::vector<T> values;
    for (int scale = 0; scale < count_of(request_->q2); ++scale) {
      for (const auto& [j, k] : pairs) {
        for (int parton = 0; parton < request_->channel().partons(); ++parton)
          values.push_back(coefficient(scale, j, k, parton));
      }
    }
    return values;
  });
  forget_gluons_without_moment(table);
  return table;
}

}  // namespace gpdref::detail
