#pragma once

#include <complex>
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

/// The evolved towers of one signature at the nodes of a contour. They depend on neither ξ nor x,
/// so they serve all sites. Threads may share it.
class EvolvedContour {
 public:
  EvolvedContour(const Case& request, int sigma, const std::vector<Site>& sites,
                 const Resolution& resolution);

  /// By scale and parton, for one of the sites that it was made for.
  [[nodiscard]] std::vector<Doublet<Terms>> terms(const Site& site) const;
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

  [[nodiscard]] int nodes_needed(const Site& site) const;
  [[nodiscard]] std::vector<Tower> kernels(const Node& node, const Site& site) const;
  [[nodiscard]] Complex moment(const Node& node, const Site& site, int scale, int m,
                               int parton) const;

  int sigma_;
  int partons_;
  long tail_bits_;
  /// The ξ at which the towers hold. With two, they are linear in ξ.
  std::vector<Rational> normalisations_;
  std::vector<Node> nodes_;
  std::optional<Node> passed_pole_;
};

}  // namespace gpdref::detail
