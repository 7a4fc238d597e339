#pragma once

// What the tabulations of all quantities share.

#include <string>
#include <vector>

#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tabulate/tabulate.hpp"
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
  /// The j that were asked for, which must be whole and at least `lowest`, or else `fallback`.
  [[nodiscard]] std::vector<int> whole_j(int lowest, const Indices& fallback) const;
  /// The same for a quantity that is made of anomalous dimensions.
  [[nodiscard]] std::vector<int> conformal_j() const;
  /// The same for Mellin moments, which have one parity.
  [[nodiscard]] std::vector<int> mellin_j() const;
  /// Takes the digits from each gluon that is no local moment.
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
  /// Throws InputError past the limit.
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

  /// Fills the rows with `compute.operator()<T>(goal_bits)`, a flat list of all their values: as
  /// fractions if those are wanted and `compute` has them, else in the arithmetic of the case.
  template <class Compute>
  void fill(Tabulation& table, long lost_bits, const Compute& compute) const {
    require_affordable_values(1.0 * count_of(table.rows) * count_of(table.value_names), 0, 0);
    if (what_->exact) {
      try {
        return store_exact(table, as_zeta_numbers(compute.template operator()<Rational>(0)));
      } catch (const NotRational&) {
        table.notes.emplace_back("Not all of these values are rational, so they are decimals.");
      }
    }
    store(table, raise_precision(request_->accuracy, lost_bits, [&](long goal_bits) {
                   return with_number_type(request_->accuracy.arithmetic, [&]<class T>() {
                     std::vector<Value> values;
                     for (const T& x : compute.template operator()<T>(goal_bits)) {
                       values.push_back(to_value(x));
                     }
                     return values;
                   });
                 }).values);
  }
  static std::vector<ZetaNumber> as_zeta_numbers(std::vector<ZetaNumber> numbers) {
    return numbers;
  }
  static std::vector<ZetaNumber> as_zeta_numbers(const std::vector<Rational>& fractions);
  void store(Tabulation& table, std::vector<Value> values) const;
  void store_exact(Tabulation& table, const std::vector<ZetaNumber>& numbers) const;

  const Case* request_;
  const TabulateRequest* what_;
};

/// For a quantity that has no fractions.
[[noreturn]] inline std::vector<Rational> not_rational() { throw NotRational("not rational"); }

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
