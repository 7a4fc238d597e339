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
};

enum class Normalisation {
  paper,    ///< with 6/j and j/6, as coefficients of −½ (α_s/2π)ⁿ
  forward,  ///< without them, as coefficients of −(α_s/4π)ⁿ at the Mellin moment N = j + 1
};

struct TabulateRequest {
  Quantity quantity = Quantity::gamma0;
  /// Empty means all that the case's N_max needs. gamma0 and gamma1 also take real j.
  std::vector<Rational> j{};
  /// Empty means all below or at each j.
  std::vector<int> k{};
  /// Fractions, where all the values have them.
  bool exact = false;
  Normalisation normalisation = Normalisation::paper;
  Dilogarithm dilogarithm = Dilogarithm::exact;
  /// A printed form of E_jk, instead of the recurrence.
  std::optional<EForm> form{};
};

struct Tabulation {
  struct Entry {
    std::vector<Rational> keys;
    std::vector<Value> values{};
    /// The values as fractions, if those were asked for and exist.
    std::vector<std::string> exact{};
    /// Rough figures about the computation, such as its largest term.
    std::vector<Magnitude> figures{};
  };

  std::vector<std::string> key_names;
  std::vector<std::string> value_names;
  std::vector<Entry> rows;
  std::vector<std::string> figure_names{};
  std::vector<std::string> notes{};

  [[nodiscard]] std::vector<Value> values() const;
};

/// One quantity for `request`, in its arithmetic. Without `nmax` the tables end at degree 10.
Tabulation tabulate(const Case& request, const TabulateRequest& what);

}  // namespace gpdref
