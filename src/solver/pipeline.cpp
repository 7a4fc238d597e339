#include "solver/pipeline.hpp"

#include <algorithm>

#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/expansion/e_matrix.hpp"
#include "gpdref/numeric/execution.hpp"

#include "numeric/instantiate.hpp"

namespace gpdref::detail {
namespace {

/// The integration aims this much below the error that is claimed for it.
constexpr long integration_margin_bits = 12;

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
Pipeline<T>::Pipeline(const Case& request, int nmax, long goal_bits)
    : request_(&request), nmax_(nmax), goal_bits_(goal_bits) {
  if (!request.evolves()) return;
  gamma_.emplace(request.channel(), request.indices(nmax), request.scheme.order);

  a0_ = request.a<T>(request.q02);
  for (const Rational& q2 : request.q2) {
    report_progress("coupling", static_cast<double>(targets_.size()) / count_of(request.q2));
    if (q2 != request.q02) targets_.push_back(request.a<T>(q2));
  }
}

template <class T>
ConformalMoments<T> Pipeline<T>::input_moments(const Skewness& skewness) const {
  return request_->input_moments<T>(skewness, nmax_);
}

template <class T>
std::vector<ConformalMoments<T>> Pipeline<T>::evolved(const Skewness& skewness,
                                                      const ConformalMoments<T>& input) const {
  std::vector<ConformalMoments<T>> moments;
  if (gamma_) {
    moments = evolve_moments(*gamma_, request_->scheme, skewness.zeta, input, a0_, targets_,
                             goal_bits_ + integration_margin_bits);
  }
  for (int scale = 0; scale < count_of(request_->q2); ++scale) {
    if (request_->q2[scale] == request_->q02) moments.insert(moments.begin() + scale, input);
  }
  return moments;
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
    result.bases.emplace_back(Polynomials(request_->basis[parton], request_->support, skewness),
                              nmax_);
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
Magnitude Pipeline<T>::untracked_error(const Series<T>& /*series*/, const Rational& /*t*/,
                                       int /*scale*/, int /*parton*/,
                                       const std::vector<T>& terms) const {
  if (std::same_as<T, Interval> || !gamma_ || !request_->scheme.is_integrated()) return {};
  Magnitude size;
  for (const T& term : terms) size += upper(term);
  return size * Magnitude::power_of_two(-goal_bits_) * static_cast<double>(targets_.size());
}

#define INSTANTIATE(T)       \
  template struct Series<T>; \
  template class Pipeline<T>;
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref::detail
