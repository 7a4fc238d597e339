#pragma once

// Studies of truncation and rounding. Their figures are measurements, printed to a few digits.

#include <optional>
#include <vector>

#include "files/records/plot.hpp"
#include "gpdref/case/case.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// The measurements of a study, as numbers and as a figure.
struct Study {
  Table table;  ///< The numbers, with the settings that reproduce them.
  Plot plot;    ///< Nothing is drawn until it is given to `write_plot`.
};

/// What `study_convergence` scans, and the error at which it aims.
struct ConvergenceSettings {
  /// The values of N_max at which the error is reported.
  std::vector<int> degrees{10, 15, 25, 35, 50, 70, 100, 140, 200};
  /// The error, relative to the peak, for which the N_max needed is found.
  Rational tolerance{1, 1000};
  /// The norms are taken over this many equal steps of 0 ≤ x ≤ 1, and x = ζ.
  int grid = 200;
};

/// The error of the partial sums against N_max: in norms, by region, and at each x of the case.
Study study_convergence(const Case& request, const ConvergenceSettings& settings = {});

/// The degrees and precisions that `study_cancellation` scans.
struct CancellationSettings {
  /// The values of N_max at which the loss of digits is measured.
  std::vector<int> degrees{10, 20, 30, 40, 50, 60, 80, 100, 125, 150, 175, 200};
  /// Precisions to try beside double, long double and 113 bits.
  std::vector<int> bits{};
};

/// The digits that each stage loses, and the rounding error that fixed precisions really have.
Study study_cancellation(const Case& request, const CancellationSettings& settings = {});

/// The Jacobi weights (1 − z)^α (1 + z)^β that `study_basis` scans.
struct BasisSettings {
  /// The values of α, each above −1.
  std::vector<Rational> alphas{{-1, 2}, 0, {1, 2}, 1, {3, 2}, 2, 3, 4, 6};
  /// Empty means β = α on the full support, and the values of α on the positive one.
  std::vector<Rational> betas{};
  /// The norms take this many equal steps in x, from 10 to 10000, and finer ones about x = ζ.
  int grid = 100;
};

/// The error of the partial sum at the case's N_max (default 100) against the Jacobi indices.
Study study_basis(const Case& request, const BasisSettings& settings = {});

/// The case beside its variants: LO, the other solutions, the other coupling, no non-diagonal part.
Study study_solutions(const Case& request);

/// How `study_paper` sums the curves, and what goes into its table.
struct PaperSettings {
  /// The degree of the partial sums in the figures; unset, they show the limit.
  std::optional<int> nmax{};
  /// Tabulates the curves of the figures instead of the claims.
  bool curves = false;
};

/// The paper's figures 2 and 3, and its numerical claims beside what they measure to.
Study study_paper(const PaperSettings& settings = {});

/// The lengths and points at which `study_towers` tries the two routes.
struct TowerSettings {
  /// The values of m at which the towers are cut off; at least one.
  std::vector<int> last_terms{10, 14, 20, 28, 40};
  /// The points, as x/ξ. Those at or beyond x = 1 are left out.
  std::vector<Rational> ratios{{1, 10}, {1, 2}, {99, 100}, 1, {101, 100}, {3, 2}, 10, 100};
  /// The degree of the series that the towers are set beside.
  int nmax = 400;
};

/// The error of the towers against their last term, and the digits of both routes over (x/ξ, ξ).
Study study_towers(const Case& request, const TowerSettings& settings = {});

/// What `study_fast_path` scans: the combinations of a degree, a sector and a scheme.
struct FastPathSettings {
  /// The values of N_max of the partial sums.
  std::vector<int> degrees{10, 20, 30, 50, 100, 200};
  /// Each in turn takes the place of the case's sector.
  std::vector<Sector> sectors{Sector::singlet, Sector::ns_plus, Sector::ns_minus};
  /// The orders and solutions to try; by default LO and three NLO solutions.
  std::vector<Scheme> schemes{{Order::lo},
                              {Order::nlo, Solution::product},
                              {Order::nlo, Solution::truncated},
                              {Order::nlo, Solution::exact}};
};

/// The true rounding errors of `fast` and `double`, against certified partial sums.
Study study_fast_path(const Case& request, const FastPathSettings& settings = {});

/// What `study_fast_towers` scans at each skewness of the case.
struct FastTowerSettings {
  /// The points, as x/ξ. Those at or beyond x = 1 are left out.
  std::vector<Rational> ratios{{1, 100},   {3, 10},  {7, 10}, {9, 10}, {99, 100}, 1,
                               {101, 100}, {11, 10}, 2,       10,      1000,      50000};
  /// Each in turn takes the place of the case's sector.
  std::vector<Sector> sectors{Sector::singlet, Sector::ns_minus};
  /// The orders and solutions to try in each sector.
  std::vector<Scheme> schemes = FastPathSettings().schemes;
};

/// The true errors of the towers in double over (x/ξ, ξ), against limits in multiprecision.
Study study_fast_towers(const Case& request, const FastTowerSettings& settings = {});

}  // namespace gpdref
