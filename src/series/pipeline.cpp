#include "series/pipeline.hpp"

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_matrix.hpp"

#include "numeric/instantiate.hpp"
#include "series/regularity.hpp"

namespace gpdref::detail {
namespace {

/// The integration aims this much below the error that is claimed for it.
constexpr long integration_margin_bits = 12;
/// A heavy flavour is the small difference of two integrations.
constexpr long cancellation_margin_bits = 40;

}  // namespace

template <class T>
SeriesTerms<T> Series<T>::terms(const Rational& t) const {
  const PrecisionScope scope(bits);
  SeriesTerms<T> result(coefficients.size());
  std::vector<T> functions;
  for (int parton = 0; parton < 2; ++parton) {
    if (parton < count_of(bases)) functions = bases[parton].functions(t);
    for (int scale = 0; scale < count_of(coefficients); ++scale) {
      result[scale][parton] = series_terms(coefficients[scale][parton], functions);
    }
  }
  return result;
}

template <class T>
Pipeline<T>::Pipeline(const Case& request, int nmax, long goal_bits, SampledMoments sampled)
    : request_(&request),
      nmax_(nmax),
      goal_bits_(goal_bits),
      sampled_(std::move(sampled)),
      evolution_(plan_of(request)),
      gammas_(whole_gammas(evolution_, request, nmax)) {}

template <class T>
ConformalMoments<T> Pipeline<T>::input_moments(const Skewness& skewness, Sector sector,
                                               InputKind kind) const {
  ConformalMoments<T> moments =
      kind == InputKind::value ? request_->input_moments_of<T>(sector, skewness, nmax_)
                               : ConformalMoments<T>(request_->indices_of(sector, nmax_).last + 1);
  const LegendreMoments sampled = sampled_.at(skewness, sector, kind);
  for (int parton = 0; parton < 2; ++parton) {
    if (sampled[parton].empty()) continue;
    const std::vector<T> converted = conformal_from_legendre<T>(sampled[parton], parton, skewness);
    for (int n = 0; n < count_of(converted); ++n) moments[n + parton][parton] += converted[n];
  }
  return moments;
}

template <class T>
long Pipeline<T>::integration_bits() const {
  return goal_bits_ + (evolution_.itinerary().may_cancel() ? cancellation_margin_bits : 0);
}

template <class T>
std::vector<SectorMoments<T>> Pipeline<T>::sector_moments(const Skewness& skewness,
                                                          InputKind kind) const {
  SectorMoments<T> input;
  for (const Sector sector : request_->evolved_sectors())
    input[sector] = input_moments(skewness, sector, kind);
  return evolution_(gammas_, std::move(input), skewness.zeta,
                    integration_bits() + integration_margin_bits);
}

template <class T>
std::vector<ConformalMoments<T>> Pipeline<T>::moments(const Skewness& skewness) const {
  require_formula(*request_, "this");
  std::vector<ConformalMoments<T>> results;
  for (SectorMoments<T>& at_scale : sector_moments(skewness, InputKind::value))
    results.push_back(evolution_.itinerary().result(std::move(at_scale)));
  return results;
}

template <class T>
Series<T> Pipeline<T>::series(const Skewness& skewness, InputKind kind) const {
  std::vector<ConformalMoments<T>> results;
  std::vector<Magnitude> cancellation;
  for (SectorMoments<T>& at_scale : sector_moments(skewness, kind)) {
    cancellation.push_back(evolution_.itinerary().cancellation(at_scale));
    results.push_back(evolution_.itinerary().result(std::move(at_scale)));
  }
  Series<T> result = series(skewness, results);
  result.cancellation = std::move(cancellation);
  return result;
}

template <class T>
Series<T> Pipeline<T>::series(const Skewness& skewness,
                              const std::vector<ConformalMoments<T>>& moments) const {
  const int partons = request_->channel().partons();
  // The series does not cancel, so floats can drop the bits that the change of basis has used up.
  // Intervals cannot: they grow in the recurrence of the polynomials.
  const bool shortened =
      std::same_as<T, Float> && request_->accuracy.is_adaptive() && goal_bits_ > 0;
  Series<T> result{{},
                   SeriesTerms<T>(moments.size()),
                   shortened ? std::min(working_precision(), (goal_bits_ + 24) / 64 * 64 + 63)
                             : working_precision()};
  for (int parton = 0; parton < partons; ++parton) {
    const PrecisionScope scope(result.bits);
    if (parton == 1 && request_->basis.gluon == request_->basis.quark) break;
    result.bases.emplace_back(polynomials_of(*request_, skewness, parton), nmax_);
  }
  parallel_for("change of basis", partons, [&](int parton) {
    const SeriesBasis<T>& basis = parton == 0 ? result.bases.front() : result.bases.back();
    const T factor(request_->value_factor(skewness, parton));
    auto by_scale = polynomial_moments(basis.polynomials(), parton, nmax_, moments);
    for (int scale = 0; scale < count_of(moments); ++scale) {
      const PrecisionScope scope(result.bits);
      for (T& moment : by_scale[scale]) moment = moment * factor;
      result.coefficients[scale][parton] = basis.coefficients(std::move(by_scale[scale]));
    }
  });
  return result;
}

template <class T>
Magnitude Pipeline<T>::untracked_error(const Series<T>& series, const Rational& /*t*/, int scale,
                                       int /*parton*/, const std::vector<T>& terms) const {
  if (std::same_as<T, Interval> || gammas_.empty() || !request_->scheme.is_integrated()) return {};
  Magnitude size;
  for (const T& term : terms) size += upper(term);
  const Magnitude relative =
      std::max(Magnitude::power_of_two(-goal_bits_),
               series.cancellation.at(scale) * Magnitude::power_of_two(-integration_bits()));
  return size * relative * static_cast<double>(evolution_.itinerary().scales().size() - 1);
}

#define INSTANTIATE(T)       \
  template struct Series<T>; \
  template class Pipeline<T>;
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref::detail
