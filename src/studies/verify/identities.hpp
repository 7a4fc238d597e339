#pragma once

#include <algorithm>
#include <array>
#include <complex>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "gpdref/verify/verify.hpp"

namespace gpdref::detail {

/// A boundary that keeps α_s at the input scale when the thresholds change.
inline ReferenceValue coupling_at_input(const Case& request) {
  return {centre(request.alphas<Interval>(request.q02)).to_rational(), request.q02};
}

/// The largest difference among pairs that should agree.
class Residual {
 public:
  /// Relative to the larger of the two, or to `scale` if that is larger still.
  template <class T>
  void compare(const T& a, const T& b, const Magnitude& scale = {}) {
    const Magnitude difference = upper(a - b);
    if (difference.is_zero()) return;
    largest_ = std::max(largest_, difference / std::max({upper(a), upper(b), scale}));
  }
  /// Entry by entry, relative to the largest entry.
  template <class T>
  void compare(const Block<T>& a, const Block<T>& b, Magnitude scale = {}) {
    for (int entry = 0; entry < 4; ++entry) scale = std::max(scale, upper(a[entry]));
    for (int entry = 0; entry < 4; ++entry) compare(a[entry], b[entry], scale);
  }
  template <class T>
  void compare(const ConformalMoments<T>& a, const ConformalMoments<T>& b) {
    for (int j = 0; j < count_of(a); ++j) {
      const Magnitude scale = upper(a[j].quark) + upper(a[j].gluon);
      for (int parton = 0; parton < 2; ++parton) compare(a[j][parton], b[j][parton], scale);
    }
  }
  [[nodiscard]] const Magnitude& value() const { return largest_; }

 private:
  Magnitude largest_;
};

/// The largest distance between values that should agree, in units of their errors. A value with
/// a huge error would agree with anything, so the errors have a limit too.
class Agreements {
 public:
  /// The errors of a pair may add up to this share of its scale.
  explicit Agreements(double widest_allowed) : widest_allowed_(widest_allowed) {}

  void add(const Value& a, const Value& b, const Magnitude& scale) {
    const Magnitude allowed = a.error() + b.error();
    if (!allowed.is_zero()) widest_ = std::max(widest_, allowed / scale);
    add_however_rough(a, b);
  }
  /// Sets no limit on the errors, for a point at which one value is known to be poor.
  void add_however_rough(const Value& a, const Value& b) {
    if (const Magnitude gap = distance(a.centre, b.centre); !gap.is_zero())
      worst_ = std::max(worst_, gap / (a.error() + b.error()));
  }

  /// The largest error over its scale.
  [[nodiscard]] const Magnitude& widest() const { return widest_; }
  /// Above 1 if a pair disagrees or is too rough.
  [[nodiscard]] Magnitude residual() const {
    return widest_ > Magnitude(widest_allowed_) ? std::max(worst_, widest_ * (1 / widest_allowed_))
                                                : worst_;
  }

 private:
  double widest_allowed_;
  Magnitude worst_;
  Magnitude widest_;
};

/// The largest size among those of `values` that have a digit.
inline Magnitude known_peak(const std::vector<Value>& values) {
  Magnitude peak;
  for (const Value& value : values) {
    if (value.digits(1) > 0) peak = std::max(peak, upper(value.centre));
  }
  return peak;
}

/// The case on the towers up to `mmax`, at x = ξ.
inline Case on_towers(Case request, const Rational& xi, int mmax) {
  request.variables = Variables::symmetric;
  request.skewness = request.x = {xi};
  request.method = Method::towers;
  request.mmax = mmax;
  request.nmax.reset();
  request.basis = {};
  request.sum = Sum::limit;
  request.accuracy = {Arithmetic::mpfr, 12, {}};
  return request;
}

/// The identities, and the ingredients that they share. It needs the precision of `verify`.
class Identities {
 public:
  /// `request` has one skewness, one scale other than the input's, a degree, no flavour and no
  /// thresholds.
  explicit Identities(Case request);

  // In exact arithmetic.
  [[nodiscard]] std::vector<Verdict> sum_rules() const;
  [[nodiscard]] Verdict appendix_b() const;
  // The evolution operators.
  [[nodiscard]] Verdict projectors() const;
  [[nodiscard]] std::vector<Verdict> differential_equations() const;
  [[nodiscard]] Verdict printed_b() const;
  [[nodiscard]] std::vector<Verdict> exact_solution() const;
  [[nodiscard]] std::vector<Verdict> perturbative_orders() const;
  // The moments and the series.
  [[nodiscard]] Verdict moments_by_quadrature() const;
  [[nodiscard]] std::vector<Verdict> e_forms() const;
  [[nodiscard]] Verdict symmetry() const;
  [[nodiscard]] Verdict polynomiality() const;
  [[nodiscard]] Verdict mellin_moments() const;
  [[nodiscard]] Verdict kernel_action() const;
  [[nodiscard]] Verdict other_arithmetic() const;
  // The limits.
  [[nodiscard]] Verdict forward_limit() const;
  [[nodiscard]] Verdict erbl_limit() const;
  [[nodiscard]] Verdict asymptotic_form() const;
  // The towers against the other ways to x.
  [[nodiscard]] std::vector<Verdict> routes() const;

  // The form factors. The list is empty for transversity, and for an input that has none.
  [[nodiscard]] std::vector<Verdict> compton_form_factors() const;

  // Flavours and sampled input. Without `thresholds` there is one between the scales.
  [[nodiscard]] Verdict flavour_sum(const std::vector<Rational>& thresholds) const;
  [[nodiscard]] std::vector<Verdict> at_thresholds(const std::vector<Rational>& thresholds) const;
  [[nodiscard]] std::vector<Verdict> sampled_inputs() const;

 private:
  [[nodiscard]] Verdict verdict(std::string identity, std::string scope,
                                const Residual& residual) const {
    return {std::move(identity), std::move(scope), residual.value(),
            Magnitude::power_of_ten(-digits_)};
  }
  [[nodiscard]] ConformalMoments<Interval> input_at(const Skewness& skewness) const;
  [[nodiscard]] ConformalMoments<Interval> input_at_every_spin() const;
  [[nodiscard]] ConformalMoments<Interval> evolved_at(const Skewness& skewness) const;
  [[nodiscard]] Case with_thresholds(const std::vector<Rational>& thresholds) const;
  [[nodiscard]] std::string every_j() const {
    return "every j to " + std::to_string(gamma_.indices().last);
  }
  /// The rows and columns at which checks of O(N²) or more entries sample a large matrix.
  [[nodiscard]] static std::vector<int> sample(const Indices& indices);
  /// A sample of the entries (j, k) below the diagonal.
  [[nodiscard]] std::vector<std::pair<int, int>> sample_below_diagonal() const;

  Case request_;
  int nmax_;
  int digits_;
  Skewness skewness_;
  AnomalousDimensions<Interval> gamma_;
  Interval a0_;
  Interval a_;
  ConformalMoments<Interval> input_;
};

/// Compares the two routes for densities that are functions or grids, which no identity can take.
std::vector<Verdict> fit_against_series(const Case& request);

// The form factors at the input scale from integrals in x, which share nothing with the towers.

struct Integral {
  std::complex<double> value;
  /// An estimate.
  double error = 0;
};

/// The tree, quark and gluon parts at μ = Q: the kernels, integrated over the double distribution.
/// `request` is in the symmetric variables, and has one skewness and no flavour.
std::array<Integral, 3> kernel_integrals(const Case& request, bool is_timelike = false);

/// The real part of the tree, from the dispersion integral over H(x, x).
Integral dispersion_integral(const Case& request);

}  // namespace gpdref::detail
