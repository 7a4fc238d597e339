#include "studies/precision/sampled_series.hpp"

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_forms.hpp"
#include "gpdref/series/e_matrix.hpp"

namespace gpdref::detail {
namespace {

/// The most digits that a moment up to each degree loses. The terms of a Gegenbauer moment
/// alternate, so flipping the sign of every other power moment gives the sum of their sizes.
std::vector<double> moment_losses(const Case& single, const Skewness& skewness, int nmax) {
  const Indices degrees = single.indices(nmax);
  const auto powers = power_moments<Float>(single.input(skewness).quark, skewness.xi, degrees);
  std::vector<Float> alternated;
  alternated.reserve(powers.size());
  for (int n = 0; n < count_of(powers); ++n) alternated.push_back(powers[n] * (n % 4 < 2 ? 1 : -1));
  const auto moments = gegenbauer_moments(powers, 0, skewness, degrees);
  const auto sizes = gegenbauer_moments(alternated, 0, skewness, degrees);
  std::vector<double> losses;
  double worst = 0;
  for (int n = 0; n <= nmax; ++n) {
    if (!lower(moments[n]).is_zero())
      worst = std::max(worst, (upper(sizes[n]) / upper(moments[n])).log10());
    losses.push_back(worst);
  }
  return losses;
}

double loss_inside_e(const Case& single, const Skewness& skewness, int j) {
  const Basis& basis = single.basis.quark;
  const bool symmetric = basis.alpha == basis.beta && basis.alpha != Rational(-1, 2);
  const EForm form = single.support == Support::positive ? EForm::appendix_c
                     : symmetric                         ? EForm::gegenbauer
                                                         : EForm::jacobi;
  const PrecisionScope scope(4L * j + 128);
  const PrintedForm<Float> printed(form, basis, single.support, skewness, 0, j);
  double worst = 0;
  for (int k = j - 2; k >= 0; k -= 2 * (j / 24 + 1)) {
    report_progress("printed form", 1 - static_cast<double>(k) / j);
    const TermSum<Float> entry = printed(j, k);
    if (!lower(entry.value).is_zero()) worst = std::max(worst, entry.digits_lost());
  }
  return worst;
}

}  // namespace

std::vector<StageLosses> stage_losses(const Case& single, const ConformalMoments<Float>& moments,
                                      const std::vector<int>& degrees) {
  const int nmax = std::ranges::max(degrees);
  const Skewness skewness = single.skewness_of(single.skewness.at(0));
  const Polynomials polynomials(single.basis.quark, single.support, skewness);
  const std::vector<Float> normalisations = polynomials.normalisations<Float>(nmax);
  const std::vector<double> in_moments = moment_losses(single, skewness, nmax);
  ExpansionRows<Float> rows(polynomials, 0, nmax);
  std::vector<StageLosses> by_degree;
  Magnitude largest_term;
  Magnitude largest_size;
  Magnitude largest_moment;
  for (int j = 0; j <= nmax; ++j) {
    report_progress("terms", static_cast<double>(j) / nmax);
    if (j > 0) rows.advance();
    Float moment;
    Magnitude size;
    for (int k = 0; k <= j; ++k) {
      const Float term =
          normalisations[j] * rows.row()[k] * moments[k].quark / rows.conformal_normalisation()[k];
      moment += term;
      size += upper(term);
      largest_term = std::max(largest_term, upper(term));
    }
    largest_size = std::max(largest_size, size);
    largest_moment = std::max(largest_moment, upper(moment));
    by_degree.push_back({largest_term, in_moments[j], 0,
                         largest_size.is_zero() ? 0 : (largest_size / largest_moment).log10()});
  }
  std::vector<StageLosses> losses;
  for (const int degree : degrees) {
    losses.push_back(by_degree[degree]);
    losses.back().inside_e = loss_inside_e(single, skewness, degree);
  }
  return losses;
}

}  // namespace gpdref::detail
