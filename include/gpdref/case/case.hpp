#pragma once

#include <optional>
#include <vector>

#include "gpdref/case/basis.hpp"
#include "gpdref/evolution/colour_pieces.hpp"
#include "gpdref/evolution/scheme.hpp"
#include "gpdref/model/model.hpp"
#include "gpdref/model/moments.hpp"
#include "gpdref/model/sampled_input.hpp"
#include "gpdref/numeric/precision_loop.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {

/// Whether a result is a truncated sum or its limit.
enum class Sum {
  partial,  ///< the terms up to N_max, or up to `mmax` of the towers
  limit,    ///< N_max → ∞, estimated from those terms
};

/// The route from the evolved moments back to x.
enum class Method {
  automatic,  ///< at each point, the cheaper of those that reach the digits
  series,     ///< the paper's series of orthogonal polynomials
  towers,     ///< a contour integral over towers of moments
};

/// An input that is one conformal partial wave, with 𝒪_j = 1.
struct Probe {
  /// 0 is the quark and 1 the gluon.
  int parton = 0;
  int j = 1;  ///< The conformal index, which must be one that the sector and the support have.
};

struct Case;

namespace detail {

/// The conformal moments of what is exact in an input, for Rational and our inexact real types.
template <class T>
ConformalMoments<T> exact_moments(const Case& request, Sector sector, const Skewness& at,
                                  const Indices& indices);

/// The same for any other type, which does its own arithmetic only on double distributions.
template <class T>
ConformalMoments<T> converted_moments(const Case& request, Sector sector, const Skewness& at,
                                      const Indices& indices) {
  ConformalMoments<T> moments;
  if constexpr (Fraction<T>) {
    for (const auto& [quark, gluon] : exact_moments<Rational>(request, sector, at, indices))
      moments.push_back({T(quark), T(gluon)});
  } else {
    const PrecisionScope scope(precision_of<T>() + 2L * indices.last + 64);
    for (const auto& [quark, gluon] : exact_moments<Interval>(request, sector, at, indices))
      moments.push_back(
          {from_ball<T>(centre(quark), radius(quark)), from_ball<T>(centre(gluon), radius(gluon))});
  }
  return moments;
}

}  // namespace detail

/// One computation, in exact numbers. It covers every combination of `skewness`, `q2` and `x`.
struct Case {
  /// Takes the input scale, N_f, the thresholds, the coupling and the polarisation from the model.
  explicit Case(Model input);

  Model model;  ///< The input. The members below override its scale and other settings.
  Sector sector = Sector::singlet;  ///< Only the singlet gives a gluon.
  /// The input of the non-singlet sectors.
  Combination non_singlet_input{{"u_v", 1}};

  /// The convention of `skewness`, `x` and the values.
  Variables variables = Variables::paper;
  /// ζ or ξ, from 0 to 1.
  std::vector<Rational> skewness{Rational(1, 2)};
  /// The final scales, in GeV².
  std::vector<Rational> q2{10};
  /// The momentum fractions: the paper's x or the symmetric one, as `variables` says.
  std::vector<Rational> x;

  Rational q02;       ///< The input scale, in GeV².
  int nf;             ///< The number of flavours, from 2 to 6; see also `thresholds`.
  Coupling coupling;  ///< It runs at the order Scheme::running.
  Scheme scheme;      ///< The order, and which of the NLO solutions is taken.
  /// See Channel::misprinted_sign.
  bool misprinted_sign = false;

  /// The highest polynomial degree kept, in both components. Unset, the accuracy chooses it.
  std::optional<int> nmax;
  Doublet<Basis> basis;             ///< The polynomials of the quark's series and of the gluon's.
  Support support = Support::full;  ///< The towers need the full one.
  Accuracy accuracy;                ///< The digits wanted, the arithmetic and the work allowed.
  /// Unset, it is the partial sum if `nmax` is set, and else the limit.
  std::optional<Sum> sum;
  /// Also estimates how far a partial sum is from the limit; see Result::limit_distances.
  bool estimate_limit = false;
  /// Replaces the distributions of the model, but not its scales and coupling.
  std::optional<Probe> probe;

  /// The kind of distribution, which selects the anomalous dimensions and the parity of j.
  Polarisation polarisation;
  /// See FlavourScheme. With any, `nf` only says which number of flavours Λ belongs to.
  std::vector<Rational> thresholds;
  /// The flavours that fill the quark's place, such as {{"b+", 1}}; see FlavourWeights. The sector
  /// singlet takes any, and gives the gluon too; ns+ takes sums of q+, and ns- sums of q-. For
  /// transversity those two take any.
  std::optional<Combination> flavour;
  /// Functions or a table to replace the model's distributions, and the error of such input.
  SampledInput sampled;

  /// With `automatic`, `nmax` means the series and `mmax` the towers.
  Method method = Method::automatic;
  /// The last term of the towers, from which their limit is estimated. Unset, the accuracy chooses
  /// it.
  std::optional<int> mmax;
  /// How its files were understood. Outputs repeat them.
  std::vector<std::string> notes{};
  /// k in μ_R² = kμ², for a fixed number of flavours.
  Rational scale_ratio = 1;
  /// Whether the D-term of the model, if it has one, is part of the input.
  bool with_d_term = true;
  /// In place of `x`: the points x = ratio · ξ at each ξ, or ratio · ζ in the paper's variables.
  std::vector<Rational> ratio{};
  /// The options that have changed `model` or `sampled` since they were read. Outputs repeat them.
  std::vector<std::pair<std::string, std::string>> input_options{};
  /// How `tabulate` asks the routes for a kernel's action; leave it unset. The kernel of
  /// `scheme.order` then stands for the evolution, and the entries of `q2` for the input's partons.
  std::optional<Colour> kernel_piece{};

  /// What selects the anomalous dimensions of `sector`, with `nf` flavours.
  [[nodiscard]] Channel channel() const { return channel_of(sector); }
  /// The number of active flavours at each scale, from `nf` and `thresholds`.
  [[nodiscard]] FlavourScheme flavour_scheme() const { return {nf, thresholds}; }
  /// Whether any of the input is a function or a table.
  [[nodiscard]] bool is_sampled() const;
  /// Whether `input()` is all of the input: no waves, D-term, pole, probe, function or table.
  [[nodiscard]] bool is_double_distribution() const;
  /// α_s for the distributions at a scale in GeV²: it is taken at `scale_ratio` times that.
  template <class T>
  [[nodiscard]] T alphas(const Rational& scale) const {
    return alpha_s<T>(coupling, scheme.running(), flavour_scheme(), scale * scale_ratio);
  }
  /// a = α_s/2π at `scale_ratio` times the scale, which is in GeV².
  template <class T>
  [[nodiscard]] T a(const Rational& scale) const {
    return alphas<T>(scale) / (2 * pi<T>());
  }
  /// "zeta" or "xi".
  [[nodiscard]] const char* skewness_name() const {
    return variables == Variables::paper ? "zeta" : "xi";
  }
  /// Whether the limit is estimated in place of a partial sum; see `sum`.
  [[nodiscard]] bool takes_limit() const { return sum ? *sum == Sum::limit : !nmax; }
  /// The route that the settings ask for, or leave as the only one; else `automatic`.
  [[nodiscard]] Method required_method() const;
  /// What keeps the towers from this case, in words; empty if nothing does.
  [[nodiscard]] std::string obstacle_to_towers() const;
  /// The most digits to print. A limit shows a few beyond the default, where it reaches them.
  [[nodiscard]] int shown_digits() const {
    return accuracy.digits.value_or(takes_limit() ? 20 : 16);
  }
  /// The conformal indices that enter a series of degree `degree`.
  [[nodiscard]] Indices indices(int degree) const { return indices_of(sector, degree); }
  /// The momentum fractions at one entry of `skewness`: `x`, or those that `ratio` gives.
  [[nodiscard]] std::vector<Rational> x_at(const Rational& value) const;
  /// How many of those there are.
  [[nodiscard]] int x_count() const { return count_of(x) + count_of(ratio); }
  /// Whether some scale differs from the input's.
  [[nodiscard]] bool evolves() const;
  /// One entry of `skewness`, in both conventions.
  [[nodiscard]] Skewness skewness_of(const Rational& value) const;
  /// The symmetric variable at one entry of `x`.
  [[nodiscard]] Rational t_of(const Skewness& at, const Rational& value) const;
  /// What takes the paper's 𝒬 (parton 0) or 𝒢 (parton 1) to the variables of this case.
  [[nodiscard]] Rational value_factor(const Skewness& at, int parton) const;
  /// The conformal moments of the input, for a series of degree `degree`.
  template <class T>
  [[nodiscard]] ConformalMoments<T> input_moments(const Skewness& at, int degree) const {
    return input_moments_of<T>(sector, at, degree);
  }
  /// The double distributions that enter this sector; see `is_double_distribution`.
  [[nodiscard]] Doublet<DoubleDistribution> input(const Skewness& at) const {
    return input_of(sector, at);
  }

  /// The sectors that are evolved. Only a flavour needs any but `sector`.
  [[nodiscard]] std::vector<Sector> evolved_sectors() const;
  /// The sectors whose quarks add up to the result: `sector`, or a flavour's parts in ns+ and ns-.
  [[nodiscard]] std::vector<Sector> quark_sectors() const;
  /// `channel()` for the sector `part`.
  [[nodiscard]] Channel channel_of(Sector part) const {
    return {part, nf, misprinted_sign, polarisation, scale_ratio};
  }
  /// `indices()` for the sector `part`; the singlet's reach degree + 1, for the gluon.
  [[nodiscard]] Indices indices_of(Sector part, int degree) const;
  /// The components of the model that make up its quark.
  [[nodiscard]] Combination components_of(Sector part) const;
  /// `input()` for the sector `part`; empty if a probe or sampled input replaces the model.
  [[nodiscard]] Doublet<DoubleDistribution> input_of(Sector part, const Skewness& at) const;
  /// `input_moments()` for the sector `part`.
  template <class T>
  [[nodiscard]] ConformalMoments<T> input_moments_of(Sector part, const Skewness& at,
                                                     int degree) const {
    const Indices spins = indices_of(part, degree);
    if constexpr (!detail::Foreign<T> && !detail::AnyComplex<T>) {
      return detail::exact_moments<T>(*this, part, at, spins);
    } else if (is_double_distribution()) {
      return conformal_moments<T>(input_of(part, at), at, spins);
    } else {
      return detail::converted_moments<T>(*this, part, at, spins);
    }
  }
};

}  // namespace gpdref
