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

/// A power that never is the lowest.
inline constexpr double no_power = 1000;

/// The last term of a tower that has none.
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
  /// Its coefficient, if its tower is endless.
  Magnitude size{};
};

/// What is known of an input beforehand. The defaults are those of zero.
struct InputTraits {
  InputPowers powers{};
  /// The rightmost pole of its tower; those of the anomalous dimensions start at −1.
  Rational pole = -1;
  /// The cost of what is exact in it, as a number of Beta functions; 0 if nothing is.
  int terms = 0;
  bool has_tower = true;
  /// Whether it has one, or else is densities that a fit can give one.
  bool can_have_tower = true;
  bool has_values = true;
  /// If not, it has Legendre moments in a fine and a rough version.
  bool is_exact = true;
  /// The last W_m that is not zero.
  int last_term = 0;
  /// From this W_m on, the evolved tower is one smooth function of m.
  int first_smooth_term = 0;
  /// Its parts end at |x| = 1 + overhang · ξ², with overhangs in this range.
  Rational least_overhang = 1;
  Rational most_overhang = 0;
  /// The highest spin of a part that is whole partial waves inside |x| < ξ. No contour sees those.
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

  /// The nodes inside |x| < ξ of the highest partial wave that is given on its own.
  [[nodiscard]] int inner_nodes() const {
    return std::max({inner_spin, 2 * (first_smooth_term - 1), 0});
  }

  /// The highest power of 1 − x.
  [[nodiscard]] double steepest() const;
  /// Makes these the traits of a sum.
  void include(const InputTraits& other);
  /// Whether all that serves an input with these traits serves one with the others too.
  [[nodiscard]] bool covers(const InputTraits& other) const;
};

/// A tower at eight nodes in double, with the size of each W_m before anything in it cancels.
struct TowerInDouble {
  LaneTower moments{};
  std::array<double, most_terms_in_double> sizes{};

  /// How many times noisier it is than the tower of one plain term.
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

  /// The conformal moments of what is exact, by degree.
  virtual void add_moments(const Indices& degrees, AnyMoments moments) const = 0;
  /// The Legendre moments of what is not. The `rough` ones differ by about their error.
  virtual void add_legendre_moments(const Indices& /*degrees*/, bool /*rough*/,
                                    std::vector<double>& /*moments*/) const {}

  // The rest throw std::logic_error, unless an input says that it has them and overrides them.

  /// W_0(n), W_1(n), … for the skewness 0.
  virtual void add_tower(const Complex& n, std::vector<Complex>& tower) const;
  /// The same in a fixed width, and then in double. Without a kernel of its own, an input has the
  /// above rounded.
  virtual void add_wide_tower(const Complex& n, std::vector<WideComplex>& tower) const;
  virtual void add_tower_in_double(const ComplexLanes& n, int mmax, TowerInDouble& tower) const;
  /// The distribution at the symmetric point t.
  virtual void add_value(Symmetry symmetry, const Rational& t, AnyValue value) const;
  /// The work of that, given the time that one term of a double distribution takes.
  [[nodiscard]] virtual double seconds_for_value(const Rational& /*t*/, double of_term) const {
    return of_term * traits().terms;
  }
};

/// An entry that is still zero takes the other as it is, with any more bits that it has.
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

/// The same for a meson's pole.
InputPointer pole_input(const std::vector<Rational>& coefficients, int parton,
                        const Skewness& skewness);

/// One conformal partial wave, with 𝒪_j = 1.
InputPointer probe_input(int parton, int j, Skewness skewness);

}  // namespace gpdref::detail
