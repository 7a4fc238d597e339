#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "gpdref/case/case.hpp"
#include "numeric/fast_complex.hpp"
#include "numeric/wide_complex.hpp"

namespace gpdref::detail {

/// What a part makes of a partial wave.
enum class Projection {
  value,       ///< its value at x, which for the gluon is that of the gluon's own wave
  dispersive,  ///< at x = ξ, the real part of its amplitude over π
  absorptive,  ///< and the imaginary part over π
};

/// One real number that is linear in the evolved moments of one parton.
struct ObservablePart {
  std::string name;
  int parton;
  Projection projection;
  /// Which list of the observable's weights it has. A value has none, and puts its parton here.
  int list;
  /// Whether it comes with a power of α_s.
  bool is_correction = false;
};

/// By list, the weight of each W_m in the tower that starts at n.
template <class T>
using WaveWeights = std::function<std::vector<std::vector<T>>(const T& n, int mmax)>;

/// The factor of each part in one result.
using Mixture = std::vector<Float>;

/// A linear functional of the evolved moments. Its parts are all values, or else all amplitudes.
struct Observable {
  std::vector<ObservablePart> parts;
  /// Its results at a scale, at the working precision.
  std::function<std::vector<Mixture>(const Case&, const Rational& scale)> results;
  /// How many of the last results are the observable itself. Those before are its terms.
  int totals;
  /// One formula, compiled for each complex type.
  std::tuple<WaveWeights<Complex>, WaveWeights<WideComplex>, WaveWeights<FastComplex>> weights{};
  /// Whether the corrections take the evolution at LO, so that no product of two is left.
  bool is_expanded = false;
  /// How it is planned at x = ξ. A sum gives it `share_of_digits` times the digits that it gives a
  /// value. By default it aims at `least_digits`, and may spend `budgets` times the usual work.
  struct {
    double share_of_digits = 1;
    double least_digits = 14;
    double budgets = 1;
  } at_crossing{};
  /// The digits that it aims at by default far from ξ.
  double least_far_digits = 12;

  /// Only values can come from the series, or be asked for away from x = ξ.
  [[nodiscard]] bool is_value() const { return parts.at(0).projection == Projection::value; }
  [[nodiscard]] int lists() const {
    return std::ranges::max(parts, {}, &ObservablePart::list).list + 1;
  }

  template <class T>
  [[nodiscard]] std::vector<std::vector<T>> weights_at(const T& n, int mmax) const {
    return std::get<WaveWeights<T>>(weights)(n, mmax);
  }
};

/// The quark of a case at x, and the gluon if it has one.
Observable value_at_x(const Case& request);

/// Parts that come from one evolution.
struct Summand {
  Case request;
  double share_of_work;
  /// By part.
  std::vector<bool> gives;
};

/// One summand gives all parts, except that an expanded observable needs a second one at LO.
std::vector<Summand> summands_of(const Case& request, const Observable& observable);

/// The result that `mixture` makes of the parts.
Value mixed(const Mixture& mixture, std::span<const Value> parts);

}  // namespace gpdref::detail
