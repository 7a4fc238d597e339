// With y = −4π/(β0 α_s), c = −β1/β0² and L = ln(Q²/Λ²), the paper's couplings are
//   one loop  y = L,    expanded  1/y = (1 − c ln L / L)/L,    exact  L = y − c ln(y + c).

#include "gpdref/qcd/coupling.hpp"

#include <fmt/core.h>

#include <functional>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {
namespace {

using IntervalFunction = std::function<Interval(const Interval&)>;

/// Encloses the x > 0 at which the increasing function `f` equals `target`. Boost's root finders
/// give no enclosure, so this bisects on ln x, polishes by Newton and verifies the result.
Interval invert_increasing(const IntervalFunction& f, const IntervalFunction& slope,
                           const Interval& target) {
  const auto point = [](double log_x) {
    return sharpened(exp(Interval(Real::from_double(log_x))));
  };
  double low = -2e4;
  double high = 2e4;
  while (high - low > 1e-2) {
    const double middle = (low + high) / 2;
    ((f(point(middle)) - target).is_positive() ? high : low) = middle;
  }
  Interval x = point(high);
  for (long bits = 1; bits < 4 * working_precision(); bits *= 2) {
    x = sharpened(x - (f(x) - target) / slope(x));
  }
  const Interval mismatch = f(x) - target;
  Interval box = x;
  widen(box, upper(mismatch / slope(x)) * 4.0 + detail::rounding_error(centre(x)) * 8.0);
  Interval root = x - mismatch / slope(box);
  if (!box.contains(root)) widen(root, Magnitude::infinity());
  return root;
}

class RunningCoupling {
 public:
  RunningCoupling(CouplingForm form, Order running, int nf) : form_(form) {
    const ColourFactors<Rational> colour(nf);
    c_ = running == Order::lo ? Rational() : -colour.beta1 / square(colour.beta0);
    unit_ = -4 * pi<Interval>() / colour.beta0;
  }

  /// L at the Landau pole, where y = 0.
  [[nodiscard]] Interval pole() const {
    return c_ == 0 || form_ == CouplingForm::expanded ? Interval() : exact_log(Interval());
  }

  [[nodiscard]] Interval alphas_at(const Interval& log_scale) const {
    if (c_ == 0) return unit_ / log_scale;
    if (form_ == CouplingForm::expanded) return unit_ * expanded_inverse_y(log_scale);
    return unit_ / invert_increasing([&](const Interval& y) { return exact_log(y); },
                                     [&](const Interval& y) { return y / (y + c_); }, log_scale);
  }

  [[nodiscard]] Interval log_scale_at(const Interval& alphas) const {
    if (c_ == 0) return unit_ / alphas;
    if (form_ == CouplingForm::exact) return exact_log(unit_ / alphas);
    return invert_increasing(
        [&](const Interval& l) { return -expanded_inverse_y(l); },
        [&](const Interval& l) { return (l + c_ - 2 * c_ * log(l)) / cube(l); }, -alphas / unit_);
  }

 private:
  [[nodiscard]] Interval exact_log(const Interval& y) const { return y - c_ * log(y + c_); }
  [[nodiscard]] Interval expanded_inverse_y(const Interval& l) const {
    return (1 - c_ * log(l) / l) / l;
  }

  CouplingForm form_;
  Rational c_;
  Interval unit_;  // α_s y
};

/// α_s at `q2`, given L at the scale `anchor`.
Interval run_to(const RunningCoupling& coupling, const Rational& anchor,
                const Interval& log_at_anchor, const Rational& q2) {
  const Interval log_scale = log(Interval(q2 / anchor)) + log_at_anchor;
  const Interval above_pole = log_scale - coupling.pole();
  if (!(above_pole - integer_power(Rational(10), -30)).is_positive()) {
    throw InputError(fmt::format(
        "the scale {} GeV² is at or below the Landau pole, which lies at {:.6g} GeV²; choose a "
        "higher scale or a weaker coupling",
        q2.text(), to_double(q2 * exp(-above_pole))));
  }
  return coupling.alphas_at(log_scale);
}

/// Of the scales at which the flavours of Λ are active, the nearest to `q2`.
Rational nearest_scale_of_lambda(const FlavourScheme& flavours, const Rational& q2) {
  if (flavours.nf < flavours.fewest() || flavours.nf > flavours.most()) {
    throw InputError(fmt::format(
        "Λ belongs to {} flavours, which these thresholds never give; add a threshold, or set "
        "--lambda-nf",
        flavours.nf));
  }
  if (flavours.at(q2) == flavours.nf) return q2;
  return flavours.thresholds.at(flavours.nf - (flavours.at(q2) < flavours.nf ? 4 : 3));
}

Interval enclose_alphas(const Coupling& coupling, Order running, const FlavourScheme& flavours,
                        const Rational& q2) {
  const auto* reference = std::get_if<ReferenceValue>(&coupling.boundary);
  const Rational anchor =
      reference != nullptr ? reference->q2 : square(std::get<Lambda>(coupling.boundary).value);
  if (q2 <= 0 || anchor <= 0 || (reference != nullptr && reference->alphas <= 0)) {
    throw InputError("scales, Λ and α_s must be positive; give values above zero");
  }
  validate(flavours);
  if (reference != nullptr && q2 == anchor) return Interval(reference->alphas);

  // The spare bits keep the verdict on the pole the same in every arithmetic.
  const PrecisionScope scope(working_precision() + 192);
  const Rational start = reference != nullptr ? anchor : nearest_scale_of_lambda(flavours, q2);
  Interval alphas = reference != nullptr
                        ? Interval(reference->alphas)
                        : run_to({coupling.form, running, flavours.nf}, anchor, Interval(), start);
  for (const Leg& leg : flavours.legs(start, q2)) {
    const RunningCoupling on_leg(coupling.form, running, leg.nf);
    alphas = run_to(on_leg, leg.from, on_leg.log_scale_at(alphas), leg.to);
  }
  return alphas;
}

}  // namespace

template <class T>
T alpha_s(const Coupling& coupling, Order running, const FlavourScheme& flavours,
          const Rational& q2) {
  return rounded_from_interval<T>([&] { return enclose_alphas(coupling, running, flavours, q2); });
}

template <class T>
T alpha_s(const Coupling& coupling, Order running, int nf, const Rational& q2) {
  return alpha_s<T>(coupling, running, FlavourScheme{nf}, q2);
}

#define INSTANTIATE(T)                                                 \
  template T alpha_s<T>(const Coupling&, Order, int, const Rational&); \
  template T alpha_s<T>(const Coupling&, Order, const FlavourScheme&, const Rational&);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
