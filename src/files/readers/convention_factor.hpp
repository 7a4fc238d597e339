#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail {

/// The factor between two conventions: theirs = constant · x^x_power · (1 + ξ)^xi_power · ours
struct ConventionFactor {
  Rational constant = 1;
  int x_power = 0;
  int xi_power = 0;

  /// Reads a product such as "2*x" or "1/(1+xi)".
  static ConventionFactor parse(std::string_view text);
  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool is_constant() const { return x_power == 0 && xi_power == 0; }
  /// Infinite factors, as 1/x at x = 0, give nothing.
  [[nodiscard]] std::optional<Rational> at(const Rational& x, const Rational& xi) const;

  friend ConventionFactor operator*(const ConventionFactor& a, const ConventionFactor& b) {
    return {a.constant * b.constant, a.x_power + b.x_power, a.xi_power + b.xi_power};
  }
};

}  // namespace gpdref::detail
