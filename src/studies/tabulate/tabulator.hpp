#pragma once

// What the tabulations of all quantities share.

#include <functional>
#include <string>
#include <vector>

#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tabulate/tabulate.hpp"
#include "series/cost.hpp"
#include "series/pipeline.hpp"

namespace gpdref::detail {

class Tabulator {
 public:
  Tabulator(const Case& request, const TabulateRequest& what) : request_(&request), what_(&what) {}

  [[nodiscard]] Tabulation alphas() const;
  [[nodiscard]] Tabulation diagonal_gamma(Order order) const;
  [[nodiscard]] Tabulation gamma_nd() const;
  [[nodiscard]] Tabulation eigenvalues() const;
  [[nodiscard]] Tabulation evolution() const;
  [[nodiscard]] Tabulation b_matrix() const;
  [[nodiscard]] Tabulation e_matrix() const;
  [[nodiscard]] Tabulation moments() const;
  [[nodiscard]] Tabulation mellin_moments() const;
  [[nodiscard]] Tabulation mellin_coefficients() const;
  [[nodiscard]] Tabulation kernel() const;

 private:
  using Keys = std::vector<std::vector<Rational>>;

  [[nodiscard]] int nmax() const { return request_->nmax.value_or(10); }
  /// The lowest j at which the anomalous dimensions are finite.
  [[nodiscard]] int first_j() const { return request_->channel().has_pole_at_zero() ? 1 : 0; }
  /// The j that were asked for, which must be whole and at least `lowest`, or else `fallback`.
  [[nodiscard]] std::vector<int> whole_j(int lowest, const Indices& fallback) const;
  /// The j of a quantity that is made of anomalous dimensions.
  [[nodiscard]] std::vector<int> conformal_j() const;
  /// The j of Mellin moments, which are all even or all odd.
  [[nodiscard]] std::vector<int> mellin_j() const;
  /// Marks the gluon as unknown at each j for which it has no local operator.
  void forget_gluons_without_moment(Tabulation& table) const;
  /// Indices that hold every j and k of a table with these rows.
  [[nodiscard]] Indices covering(const std::vector<int>& rows) const;
  /// Each j with the k asked for, or else with k = j − gap, j − gap − step, … down to `lowest`.
  [[nodiscard]] std::vector<std::pair<int, int>> index_pairs(const std::vector<int>& rows,
                                                             int lowest, int gap, int step) const;
  /// qq, qg, gq and gg, or qq alone, each after `prefix`.
  [[nodiscard]] std::vector<std::string> block_names(const std::string& prefix = "") const;
  [[nodiscard]] std::vector<std::string> parton_names() const;

  /// Throws InputError if this many values are past the limits. Each takes `products`
  /// multiplications, and as a fraction has about `exact_bits`.
  void require_affordable_values(double values, double products, double exact_bits) const;
  /// Throws InputError if a table would have too many rows.
  static void require_row_count(double rows);
  /// Adds a row for each combination of one entry of every factor, the last varying fastest.
  static void add_rows(Tabulation& table, const std::vector<Keys>& factors);
  static Keys keys_of(const std::vector<std::pair<int, int>>& pairs);
  template <class Key>
  static Keys keys_of(const std::vector<Key>& list) {
    Keys keys;
    for (const Key& key : list) keys.push_back({Rational(key)});
    return keys;
  }

  template <class T>
  void append(std::vector<T>& values, const Block<T>& block) const {
    const int entries = request_->channel().is_singlet() ? 4 : 1;
    for (int entry = 0; entry < entries; ++entry) values.push_back(block[entry]);
  }
  template <class T>
  [[nodiscard]] Block<T> in_normalisation(const Block<T>& conformal, int j) const {
    if (what_->normalisation == Normalisation::paper || j == 0) return conformal;
    return {conformal.qq, conformal.qg * j / 6, conformal.gq * 6 / j, conformal.gg};
  }

  /// Fills the rows with `compute.operator()<T>()`, a flat list of all their values: as fractions
  /// if those are wanted and `compute` has them, else in the arithmetic of the case.
  template <class Compute>
  void fill(Tabulation& table, long lost_bits, const Compute& compute) const {
    if (!what_->exact) return fill_with_decimals(table, lost_bits, compute);
    require_affordable_values(1.0 * count_of(table.rows) * count_of(table.value_names), 0, 0);
    try {
      store_exact(table, compute.template operator()<Rational>());
    } catch (const NotRational&) {
      fill_with_decimals(table, lost_bits, compute);
    }
  }
  /// Does the same for a quantity that never has fractions.
  template <class Compute>
  void fill_with_decimals(Tabulation& table, long lost_bits, const Compute& compute) const {
    store(table, lost_bits, [&] {
      return with_number_type(request_->accuracy.arithmetic, [&]<class T>() {
        std::vector<Value> values;
        for (const T& x : compute.template operator()<T>()) values.push_back(to_value(x));
        return values;
      });
    });
  }
  /// Runs `compute` at rising precision until its values have their digits, and stores them.
  void store(Tabulation& table, long lost_bits,
             const std::function<std::vector<Value>()>& compute) const;
  void store_exact(Tabulation& table, const std::vector<Rational>& fractions) const;
  void store_exact(Tabulation& table, const std::vector<ZetaNumber>& numbers) const;

  const Case* request_;
  const TabulateRequest* what_;
};

/// Abandons an attempt in fractions, so that `fill` falls back on decimals.
[[noreturn]] inline void not_rational() { throw NotRational("not rational"); }

/// Throws InputError if the moments up to `last` cost too much in certified arithmetic.
inline void require_affordable_moments(Case request, int last) {
  request.accuracy.arithmetic = Arithmetic::certified;
  require_affordable(estimated_cost(request, last));
}

template <class T>
std::vector<ConformalMoments<T>> moments_at_scales(const Case& request, const Skewness& skewness,
                                                   int last) {
  if constexpr (std::same_as<T, Rational>) {
    if (request.evolves() || request.flavour || request.is_sampled()) not_rational();
    return {request.q2.size(), request.input_moments<T>(skewness, last)};
  } else {
    // The integration runs to the full precision, so that no error is left out of the moments.
    return Pipeline<T>(request, last, precision_of<T>()).moments(skewness);
  }
}

}  // namespace gpdref::detail
