#pragma once

#include <complex>
#include <functional>
#include <span>
#include <vector>

#include "gpdref/case/case.hpp"
#include "towers/contour.hpp"
#include "towers/partial_waves.hpp"
#include "towers/site.hpp"

namespace gpdref::detail {

/// How finely one run resolves the contour. It runs at the working precision.
struct Resolution {
  Rational step;
  /// The contour ends where its nodes have fallen by this many bits.
  long tail_bits = 0;
  /// See `evolve_moments`.
  long tolerance_bits = 0;
};

/// The terms T_m of one value. Below ξ they are complex, and the value is the real part of their
/// sum.
struct Terms {
  std::vector<Complex> values;
  /// How much they change in the rule that has every second node, and from there to every fourth.
  std::vector<Complex> every_second;
  std::vector<Complex> every_fourth;
  /// The size of what the last node adds, and of all that the nodes add.
  std::vector<Magnitude> last_node;
  Magnitude size;
};

/// One part of an amplitude: the moments of one parton, each times a coefficient.
template <class T>
struct AmplitudePart {
  int parton;
  /// By m.
  std::vector<T> coefficients;
};
/// The parts for the tower that starts at n, up to a last term.
template <class T>
using AmplitudeParts = std::function<std::vector<AmplitudePart<T>>(const T& n, int mmax)>;

/// The ξ at which towers are evolved for these sites: theirs, or 0 and 1 if the gluon differs.
std::vector<Rational> normalisations_for(const Case& request, int sigma,
                                         std::span<const Site> sites);

/// The evolved towers of one signature at the nodes of a contour. They depend on neither ξ nor x,
/// so they serve all sites. Threads may share it.
class EvolvedContour {
 public:
  EvolvedContour(const Case& request, int sigma, const std::vector<Site>& sites,
                 const Resolution& resolution);

  /// By scale and parton, for one of the sites that it was made for.
  [[nodiscard]] std::vector<std::vector<Terms>> terms(const Site& site) const;
  /// By scale and part, the real and then the imaginary part over π, for a site at x = ξ:
  ///   T_m = ∫ dn/2πi · ξ^(−n−1) (i − π_n) G_(n+2m)(1) c_m(n) W_m(n).
  [[nodiscard]] std::vector<std::vector<Terms>> amplitude_terms(
      const Site& site, const AmplitudeParts<Complex>& parts) const;
  [[nodiscard]] int node_count() const { return count_of(nodes_); }

 private:
  struct Node : Contour::Node {
    /// By normalisation of the gluon, and by scale.
    std::vector<std::vector<Tower>> towers;
    PartialWaves waves;
    /// log₂ of the largest W_m, by m.
    std::vector<double> sizes;
    std::complex<double> place{to_double(n.real()), to_double(n.imaginary())};
  };

  /// What the moments of one parton are multiplied with at a node, by m. Below ξ the conjugate of
  /// the products with `minus` adds to those with `plus`.
  struct Kernel {
    int parton;
    std::vector<Complex> plus;
    std::vector<Complex> minus{};
  };
  using KernelsAt = std::function<std::vector<Kernel>(const Node&, bool is_pole)>;

  [[nodiscard]] int nodes_needed(const Site& site) const;
  [[nodiscard]] std::vector<Kernel> waves_at(const Node& node, const Site& site,
                                             bool is_pole) const;
  /// σ exp(iπn)
  [[nodiscard]] Complex turned(const Node& node) const;
  /// By scale and kernel.
  [[nodiscard]] std::vector<std::vector<Terms>> sums(const Site& site, bool needs_pole,
                                                     const KernelsAt& kernels_at) const;

  int sigma_;
  int partons_;
  long tail_bits_;
  /// The ξ at which the towers hold. With two, they are linear in ξ.
  std::vector<Rational> normalisations_;
  std::vector<Node> nodes_;
  std::optional<Node> passed_pole_;
};

}  // namespace gpdref::detail
