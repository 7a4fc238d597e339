#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "gpdref/series/e_forms.hpp"

namespace gpdref {

/// The intermediate quantities of the method, in the order in which it needs them.
enum class Quantity {
  alphas,
  gamma0,
  gamma1,
  gamma_nd,
  eigenvalues,
  evolution,
  b_matrix,
  e_matrix,
  conformal_moments,
  polynomial_moments,
  mellin_moments,
  mellin_coefficients,
  kernel,
};

/// The convention in which the anomalous dimensions are given.
enum class Normalisation {
  paper,    ///< with 6/j and j/6, as coefficients of −½ (α_s/2π)ⁿ
  forward,  ///< without them, as coefficients of −(α_s/4π)ⁿ at the Mellin moment N = j + 1
};

/// A deliberate change of one channel of a kernel, such as another code may have.
struct KernelChange {
  int entry = 0;  ///< 0 to 3 for qq, qg, gq and gg.
  int loops = 1;  ///< The order that is changed.
  /// The piece that `number` multiplies. Unset, `number` times the input is added to qq or gg.
  std::optional<Colour> piece{};
  Rational number{};  ///< The factor, or the constant.
};

/// What a tabulation needs beside its case.
struct TabulateRequest {
  /// What is tabulated. It decides which of the other members apply.
  Quantity quantity = Quantity::gamma0;
  /// Empty means all that the case's N_max needs. gamma0 and gamma1 also take real j.
  std::vector<Rational> j{};
  /// Empty means all below or at each j.
  std::vector<int> k{};
  /// Fractions, where all the values have them.
  bool exact = false;
  /// The convention for the anomalous dimensions.
  Normalisation normalisation = Normalisation::paper;
  /// How gamma1 takes the dilogarithm integral: exactly, or with the paper's fit.
  Dilogarithm dilogarithm = Dilogarithm::exact;
  /// A printed form of E_jk, instead of the recurrence.
  std::optional<EForm> form{};
  /// The orders of a kernel. Empty means those of the case, or the one that has `colour`.
  std::vector<int> loops{};
  Colour colour = Colour::all;          ///< The piece of a kernel.
  std::vector<KernelChange> changes{};  ///< For a kernel.
};

/// The values of one quantity with their errors, before they are rounded for printing.
struct Tabulation {
  /// One row: the values at one set of keys.
  struct Entry {
    /// In the order of `key_names`.
    std::vector<Rational> keys;
    /// In the order of `value_names`.
    std::vector<Value> values{};
    /// The values as fractions, if those were asked for and exist.
    std::vector<std::string> exact{};
    /// Rough figures about the computation, such as its largest term.
    std::vector<Magnitude> figures{};
  };

  /// What tells the rows apart, such as "j" and "k".
  std::vector<std::string> key_names;
  /// The headings of the values, without those of their errors.
  std::vector<std::string> value_names;
  /// One for each combination of the keys that is tabulated.
  std::vector<Entry> rows;
  /// The headings of the `figures` of each row.
  std::vector<std::string> figure_names{};
  /// What a reader should know about the numbers, such as their convention.
  std::vector<std::string> notes{};
  /// Whether the values are sums over all moments, whose errors are estimates in any arithmetic.
  bool is_summed = false;

  /// All the values that exist in one list, row after row.
  [[nodiscard]] std::vector<Value> values() const;
};

/// One quantity for `request`, in its arithmetic. Without `nmax` the tables end at degree 10.
Tabulation tabulate(const Case& request, const TabulateRequest& what);

}  // namespace gpdref
