#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "case/route.hpp"
#include "fast/rough_limit.hpp"
#include "fast/tower_kernel.hpp"

namespace gpdref::detail {

/// A double with the parts of its error, as in Value.
struct Estimate {
  double value = 0;
  double rounding = 0;
  double truncation = 0;
  double quadrature = 0;

  [[nodiscard]] double error() const { return rounding + truncation + quadrature; }
  [[nodiscard]] Value as_value() const;
  void add(const Estimate& other, double factor);
};

/// The terms of the input of a case. A symmetric gluon has its normalisation at the skewness `at`.
struct TermList {
  explicit TermList(const Case& request, const Skewness& at = Skewness::from_xi(0));

  std::vector<fast::Term> terms;
  std::vector<TermChannel> channels;
  /// By term: the component of the model from which it came.
  std::vector<std::string> components;
  /// The terms before they were rounded.
  std::map<Source, DoubleDistribution> exact;
};

/// One sum over a contour and over m, at any scale.
struct Readout {
  int node_set = 0;
  TowerKernel kernel{};
  int mmax = 0;
  double xi = 0;
  /// The share of ξ by which the site was moved to x = ξ.
  double moved = 0;
  Convergence convergence{};
  /// The rounding of the kernel, in units of the last place. Near ξ its recurrence is long.
  double noise = 0;
  /// Takes the sum to what it is a part of.
  double factor = 1;
};

/// A site that the towers can serve in double, with its last term.
std::optional<Site> fast_site(const Case& request, std::optional<Site> site);

/// The towers of a case in double, on the contours that some sites need. Threads may share it.
class FastTowers {
 public:
  /// The contours pass to the right of `least_pole` too. `request` must be valid.
  FastTowers(const Case& request, TermList input, std::span<const Site> sites,
             const Rational& least_pole = -1, const Rational& margin = 0);

  void keep_operators();
  [[nodiscard]] const TermList& input() const { return input_; }
  /// The rightmost pole of these terms, if the contours do not pass it. Throws InputError if their
  /// moments diverge.
  [[nodiscard]] std::optional<double> pole_out_of_reach(std::span<const fast::Term> terms) const;

  /// In doubles.
  [[nodiscard]] long workspace_size() const { return starts_.back() * doubles_in_lanes; }
  /// With operators it allocates nothing.
  void evolve(std::span<const fast::Term> terms, std::span<double> workspace,
              bool with_errors) const;
  /// A workspace that has been evolved for `input()`.
  [[nodiscard]] std::vector<double> evolved_input() const;

  /// The sums that make up the distributions at a place, whose site is one of those given.
  [[nodiscard]] std::vector<Readout> distributions(const Case& request, const Place& place,
                                                   const Site& site) const;
  /// Those of `amplitude_kernels`, for a case of one signature.
  [[nodiscard]] std::vector<Readout> amplitudes(const Site& site,
                                                const AmplitudeParts<RoughComplex>& parts) const;

  /// Of the input that `workspace` has been evolved for. It leaves out the readout's factor.
  [[nodiscard]] Estimate sum(const Readout& readout, int scale, std::span<const double> workspace,
                             bool with_errors) const;

 private:
  void evolve(std::span<const fast::Term> terms, std::span<double> workspace,
              const NodeSet::Former& form) const;
  void require_finite_moments(std::span<const fast::Term> terms) const;
  [[nodiscard]] double pole_of(const fast::Term& term) const;
  [[nodiscard]] Readout readout_of(int node_set, const Site& site, TowerKernel kernel) const;

  TermList input_;
  bool takes_limit_;
  /// See `power_at_crossing`; by scale.
  std::vector<double> powers_;
  double power_of_input_;
  /// By signature: the left end of the gap.
  std::map<int, double> gaps_;
  std::map<Sector, int> signatures_;
  /// By signature and class of sites.
  std::map<std::pair<int, int>, int> positions_;
  std::vector<NodeSet> node_sets_;
  /// Of each in the workspace, in ComplexLanes. The first holds the input's own power at x = ξ.
  std::vector<long> starts_{1};
};

}  // namespace gpdref::detail
