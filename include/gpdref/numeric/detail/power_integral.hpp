#pragma once

// The interval is halved until each piece lies within half the radius of convergence of a series,
// about its middle or about an end at which a factor vanishes.

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/power_integral.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {
namespace detail {

inline Rational base_at(const LinearPower& factor, const Rational& y) {
  return factor.constant + factor.slope * y;
}

inline bool vanishes_at(const std::vector<LinearPower>& factors, const Rational& y) {
  return std::ranges::any_of(factors, [&](const auto& factor) { return base_at(factor, y) == 0; });
}

/// The integrand at y = anchor + step · s, as scale · s^order · Π (1 + rate · s)^exponent.
struct Piece {
  Rational anchor;
  Rational step;
  /// On a centred piece s runs from −1 to 1, and otherwise from 0 to 1.
  bool centred = false;

  [[nodiscard]] Rational largest_rate(const std::vector<LinearPower>& factors) const {
    Rational largest;
    for (const LinearPower& factor : factors) {
      const Rational base = base_at(factor, anchor);
      if (base != 0) largest = std::max(largest, abs(factor.slope * step / base));
    }
    return largest;
  }
};

/// The Taylor coefficients of f = Π (1 + rate · s)^exponent, from f′ = Σ exponent · rate · g with
/// g = f/(1 + rate · s).
template <class T>
class PowerSeries {
 public:
  void add_factor(const Rational& rate, const Rational& exponent) {
    factors_.push_back({T(-rate), T(rate * exponent), T()});
  }
  [[nodiscard]] const T& coefficient() const { return coefficient_; }
  void advance() {
    ProductSum<T> derivative;
    for (auto& [minus_rate, weight, g] : factors_) {
      g *= minus_rate;
      g += coefficient_;
      derivative.add(weight, g);
    }
    detail::divide(coefficient_, derivative.value(), ++n_);
  }

 private:
  struct Factor {
    T minus_rate;
    T weight;
    T g;
  };
  std::vector<Factor> factors_;
  T coefficient_ = T(1);
  long n_ = 0;
};

template <class T>
T integrate_piece(const std::vector<LinearPower>& factors, const Piece& piece) {
  T scale(abs(piece.step));
  Rational order;
  Rational total_exponent;
  PowerSeries<T> series;
  for (const LinearPower& factor : factors) {
    const Rational base = base_at(factor, piece.anchor);
    scale *= exact_power<T>(base == 0 ? factor.slope * piece.step : base, factor.exponent);
    if (base == 0) {
      order += factor.exponent;
    } else {
      series.add_factor(factor.slope * piece.step / base, factor.exponent);
      total_exponent += abs(factor.exponent);
    }
  }

  // The coefficients of (1 − rate · s)^−growth bound those of the series.
  const double rate = to_double(piece.largest_rate(factors)) * (1 + 1e-9) + 1e-300;
  const double growth = to_double(total_exponent) + 1;
  const Magnitude tolerance = Magnitude::power_of_two(-precision_of<T>());
  Magnitude majorant(1);
  T power(order + 1);
  const T one(1);
  T sum;
  for (int n = 0;; ++n) {
    if (n == 0 && order == -1) {
      sum += log(T(abs(piece.step)));
    } else if (!piece.centred || n % 2 == 0) {
      sum += series.coefficient() / power;
    }
    const double ratio = rate * (growth + n) / (n + 1);
    majorant = majorant * ratio;
    if (n > 1 && ratio < 0.75 && majorant < tolerance) break;
    series.advance();
    power += one;
  }
  widen(sum, majorant * 4.0);
  return scale * sum * (piece.centred ? 2 : 1);
}

}  // namespace detail

template <InexactNumber T>
T integrate_powers(const std::vector<LinearPower>& factors, const Rational& from,
                   const Rational& to) {
  T total;
  std::vector<std::pair<Rational, Rational>> pending{{from, to}};
  while (!pending.empty()) {
    const auto [low, high] = std::move(pending.back());
    pending.pop_back();
    detail::report_progress("integration", 0);
    const Rational middle = (low + high) / 2;
    detail::Piece piece{middle, high - middle, true};
    if (detail::vanishes_at(factors, high)) piece = {high, low - high};
    if (detail::vanishes_at(factors, low)) piece = {low, high - low};
    if (piece.largest_rate(factors) <= Rational(1, 2)) {
      total += detail::integrate_piece<T>(factors, piece);
    } else {
      pending.emplace_back(low, middle);
      pending.emplace_back(middle, high);
    }
  }
  return total;
}

}  // namespace gpdref
