#pragma once

// With y = −4π/(β0 α_s), c = −β1/β0² and L = ln(Q²/Λ²), the paper's couplings are
//   one loop  y = L,    expanded  1/y = (1 − c ln L / L)/L,    exact  L = y − c ln(y + c).

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/coupling.hpp"

namespace gpdref {
namespace detail {

/// Of the scales at which the flavours of Λ are active, the nearest to `q2`.
Rational nearest_scale_of_lambda(const FlavourScheme& flavours, const Rational& q2);

[[noreturn]] void fail_at_landau_pole(const Rational& q2, double pole);

inline bool is_positive(const Interval& x) { return x.is_positive(); }
bool is_positive(const Foreign auto& x) { return x > 0; }

/// The x > 0 at which the increasing function `f` equals `target`. Boost's root finders give no
/// enclosure, so this bisects on ln x, polishes by Newton and, for intervals, verifies the result.
template <class T, class Function, class Slope>
T invert_increasing(const Function& f, const Slope& slope, const T& target) {
  const auto point = [](double log_x) {
    return sharpened<T>(exp(T(Rational::from_double(log_x))));
  };
  double low = -2e4;
  double high = 2e4;
  while (high - low > 1e-2) {
    const double middle = (low + high) / 2;
    (is_positive(f(point(middle)) - target) ? high : low) = middle;
  }
  T x = point(high);
  for (long bits = 1; bits < 4 * precision_of<T>(); bits *= 2) {
    x = sharpened<T>(x - (f(x) - target) / slope(x));
  }
  if constexpr (std::same_as<T, Interval>) {
    const Interval mismatch = f(x) - target;
    Interval box = x;
    widen(box, upper(mismatch / slope(x)) * 4.0 + rounding_error(centre(x)) * 8.0);
    x = x - mismatch / slope(box);
    if (!box.contains(x)) widen(x, Magnitude::infinity());
  }
  return x;
}

template <class T>
class RunningCoupling {
 public:
  RunningCoupling(CouplingForm form, Order running, int nf) : form_(form) {
    const ColourFactors<Rational> colour(nf);
    if (needs_two_loops(running)) c_ = -colour.beta1 / square(colour.beta0);
    unit_ = -4 * pi<T>() / colour.beta0;
  }

  /// L at the Landau pole, where y = 0.
  [[nodiscard]] T pole() const {
    return c_ == 0 || form_ == CouplingForm::expanded ? T() : exact_log(T());
  }

  [[nodiscard]] T alphas_at(const T& log_scale) const {
    if (c_ == 0) return unit_ / log_scale;
    if (form_ == CouplingForm::expanded) return unit_ * expanded_inverse_y(log_scale);
    return unit_ / invert_increasing<T>([&](const T& y) -> T { return exact_log(y); },
                                        [&](const T& y) -> T { return y / (y + c_); }, log_scale);
  }

  [[nodiscard]] T log_scale_at(const T& alphas) const {
    if (c_ == 0) return unit_ / alphas;
    if (form_ == CouplingForm::exact) return exact_log(unit_ / alphas);
    return invert_increasing<T>(
        [&](const T& l) -> T { return -expanded_inverse_y(l); },
        [&](const T& l) -> T { return (l + c_ - 2 * c_ * log(l)) / cube(l); }, -alphas / unit_);
  }

 private:
  [[nodiscard]] T exact_log(const T& y) const { return y - c_ * log(y + c_); }
  [[nodiscard]] T expanded_inverse_y(const T& l) const { return (1 - c_ * log(l) / l) / l; }

  CouplingForm form_;
  Rational c_;
  T unit_;  // α_s y
};

/// α_s at `q2`, given L at the scale `anchor`.
template <class T>
T run_to(const RunningCoupling<T>& coupling, const Rational& anchor, const T& log_at_anchor,
         const Rational& q2) {
  const T log_scale = log(T(q2 / anchor)) + log_at_anchor;
  const T above_pole = log_scale - coupling.pole();
  if (!is_positive(above_pole - integer_power(Rational(10), -30)))
    fail_at_landau_pole(q2, to_double(q2 * exp(-above_pole)));
  return coupling.alphas_at(log_scale);
}

template <class T>
T alphas_in(const Coupling& coupling, Order running, const FlavourScheme& flavours,
            const Rational& q2) {
  const auto* reference = std::get_if<ReferenceValue>(&coupling.boundary);
  const Rational anchor =
      reference != nullptr ? reference->q2 : square(std::get<Lambda>(coupling.boundary).value);
  if (q2 <= 0 || anchor <= 0 || (reference != nullptr && reference->alphas <= 0)) {
    throw InputError("scales, Λ and α_s must be positive; give values above zero");
  }
  validate(flavours);
  if (reference != nullptr && q2 == anchor) return T(reference->alphas);

  // The spare bits keep the verdict on the pole the same in every arithmetic.
  const PrecisionScope scope(working_precision() + 192);
  const Rational start = reference != nullptr ? anchor : nearest_scale_of_lambda(flavours, q2);
  T alphas = reference != nullptr
                 ? T(reference->alphas)
                 : run_to<T>({coupling.form, running, flavours.nf}, anchor, T(), start);
  for (const Leg& leg : flavours.legs(start, q2)) {
    const RunningCoupling<T> on_leg(coupling.form, running, leg.nf);
    alphas = run_to(on_leg, leg.from, on_leg.log_scale_at(alphas), leg.to);
  }
  return alphas;
}

}  // namespace detail

template <InexactNumber T>
T alpha_s(const Coupling& coupling, Order running, const FlavourScheme& flavours,
          const Rational& q2) {
  return detail::carefully<T>(
      [&]<class U>() { return detail::alphas_in<U>(coupling, running, flavours, q2); });
}

template <InexactNumber T>
T alpha_s(const Coupling& coupling, Order running, int nf, const Rational& q2) {
  return alpha_s<T>(coupling, running, FlavourScheme{nf}, q2);
}

}  // namespace gpdref
