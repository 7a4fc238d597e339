#pragma once

#include <memory>
#include <variant>
#include <vector>

#include <limits>
#include "gpdref/model/direct_input.hpp"
#include "gpdref/model/moments.hpp"
#include "numeric/lanes.hpp"
#include "numeric/wide_complex.hpp"

namespace gpdref::detail {

/// A power so high that it never is the lowest; it stands for no singularity.
inline constexpr double no_power = 1000;

/// The value of `last_term` for a tower with infinitely many terms.
inline constexpr int endless = std::numeric_limits<int>::max();

/// The lowest powers with which an input behaves at its singular points.
struct InputPowers {
  double at_zero = no_power;      ///< of the forward density as y → 0
  double at_crossing = no_power;  ///< of the distribution at x = ξ
  double at_one = no_power;       ///< at the end of the support
  double profile = no_power;
};

/// A term x^p (1 − x)^q of x f(x), spread by the profile b.
struct TermShape {
  double p;
  double q;
  double b;
  /// The size of its coefficient; zero if its tower has finitely many terms.
  Magnitude size{};
};

/// What a route can know of an input before it computes. The defaults describe a vanishing input.
struct InputTraits {
  InputPowers powers{};
  /// The rightmost pole of its tower; those of the anomalous dimensions start at −1.
  Rational pole = -1;
  /// The cost of its closed-form part, as a number of Beta functions; 0 if it has none.
  int terms = 0;
  bool has_tower = true;
  /// Whether it has a tower, or consists of forward densities whose fit would have one.
  bool can_have_tower = true;
  bool has_values = true;
  /// A sampled input is not exact, and gives Legendre moments in a fine and a rough version.
  bool is_exact = true;
  /// The last W_m that is not zero.
  int last_term = 0;
  /// From this W_m on, the evolved tower is one smooth function of m.
  int first_smooth_term = 0;
  /// Its parts end at |x| = 1 + overhang · ξ², with overhangs in this range.
  Rational least_overhang = 1;
  Rational most_overhang = 0;
  /// The highest spin of the partial waves that are confined to |x| < ξ, as a D-term's are, or −1.
  /// The contour integral misses those waves.
  int inner_spin = -1;
  std::vector<TermShape> shapes{};
  /// Whether x = 0 is a singular point at every ξ, as it mostly is with no profile. The W_m then
  /// alternate in sign.
  bool is_singular_at_zero = false;

  [[nodiscard]] Rational first_end(const Rational& xi) const {
    return 1 + std::min(least_overhang, most_overhang) * square(xi);
  }
  [[nodiscard]] Rational last_end(const Rational& xi) const {
    return 1 + most_overhang * square(xi);
  }

  /// The number of zeros inside |x| < ξ of the highest partial wave that is given explicitly.
  [[nodiscard]] int inner_nodes() const {
    return std::max({inner_spin, 2 * (first_smooth_term - 1), 0});
  }

  /// The highest power of 1 − x.
  [[nodiscard]] double steepest() const;
  /// Turns these into the traits of the sum of both inputs.
  void include(const InputTraits& other);
  /// Whether the other input is in no way harder, so that a set-up for this one serves it too.
  [[nodiscard]] bool covers(const InputTraits& other) const;
};

/// A tower at eight nodes in double, with the size of each W_m before anything in it cancels.
struct TowerInDouble {
  LaneTower moments{};
  std::array<double, most_terms_in_double> sizes{};

  /// The factor by which its rounding error exceeds that of a single term with no cancellation.
  [[nodiscard]] double noise() const;
};

/// A virtual function cannot be a template, so it takes one of these, and visits it.
using AnyValue = std::variant<Interval*, Float*, Double*>;
using AnyMoments = std::variant<std::vector<Rational>*, std::vector<Interval>*, std::vector<Float>*,
                                std::vector<Double>*>;

/// What one parton of one sector starts from, at one skewness and in the paper's normalisation.
/// Each function adds to what it is given, so inputs can be summed. Threads may share it.
class Input {
 public:
  virtual ~Input() = default;

  [[nodiscard]] virtual InputTraits traits() const = 0;
  /// Throws InputError if the moment of this degree diverges.
  virtual void require_moment(int /*degree*/) const {}

  /// Adds the conformal moments of the closed-form part, indexed by degree.
  virtual void add_moments(const Indices& degrees, AnyMoments moments) const = 0;
  /// Adds the Legendre moments of the sampled part. The `rough` ones come from a coarser rule, and
  /// differ from the fine ones by about the error.
  virtual void add_legendre_moments(const Indices& /*degrees*/, bool /*rough*/,
                                    std::vector<double>& /*moments*/) const {}

  // The towers and values below throw std::logic_error unless the traits promise them.

  /// W_0(n), W_1(n), … for the skewness 0.
  virtual void add_tower(const Complex& n, std::vector<Complex>& tower) const;
  /// The tower in WideComplex, and in double. By default both are `add_tower`, rounded.
  virtual void add_wide_tower(const Complex& n, std::vector<WideComplex>& tower) const;
  virtual void add_tower_in_double(const ComplexLanes& n, int mmax, TowerInDouble& tower) const;
  /// The distribution at the symmetric point t.
  virtual void add_value(Symmetry symmetry, const Rational& t, AnyValue value) const;
  /// The predicted time of `add_value`, given that of one term of a double distribution.
  [[nodiscard]] virtual double seconds_for_value(const Rational& /*t*/, double of_term) const {
    return of_term * traits().terms;
  }
};

/// Adds `more` to `sums`. An entry that is still zero is replaced, which keeps any extra precision.
template <class T>
void add_entries(std::vector<T>& sums, std::vector<T> more) {
  for (int i = 0; i < count_of(more); ++i)
    sums.at(i) = upper(sums[i]).is_zero() ? std::move(more[i]) : sums[i] + more[i];
}

using InputPointer = std::shared_ptr<const Input>;

InputPointer sum_of_inputs(std::vector<InputPointer> parts);
InputPointer double_distribution_input(DoubleDistribution terms, int parton, Symmetry symmetry,
                                       Skewness skewness);
/// The components with waves among `combination`, which is of quarks or of the gluon.
InputPointer waves_input(const Model& model, const Combination& combination, int parton,
                         Skewness skewness);
/// The D-term with these Gegenbauer coefficients.
InputPointer d_term_input(const std::vector<Rational>& coefficients, int parton,
                          const Skewness& skewness);

/// A meson's pole with these Gegenbauer coefficients.
InputPointer pole_input(const std::vector<Rational>& coefficients, int parton,
                        const Skewness& skewness);

/// One conformal partial wave, with 𝒪_j = 1.
InputPointer probe_input(int parton, int j, Skewness skewness);

}  // namespace gpdref::detail
