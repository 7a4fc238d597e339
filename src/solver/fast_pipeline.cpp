// Worst cases would overstate the error a hundredfold, so it is measured instead: the moments are
// computed twice, on other nodes and with another scale, which changes every rounding.

#include "solver/fast_pipeline.hpp"

#include <algorithm>
#include <optional>

#include "gpdref/fast/evolution.hpp"
#include "gpdref/fast/input_moments.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {
namespace {

constexpr double twin_scale = 1.375;

/// The Beta functions are off by a few units, and by more where a power is rounded near a pole or
/// where terms cancel.
double common_error_of(const Doublet<DoubleDistribution>& input, const fast::Layout& layout) {
  double worst = 0;
  for (int parton = 0; parton < layout.channel.partons(); ++parton) {
    double sum = 0;
    double size = 0;
    for (const DoubleDistributionTerm& term : input[parton]) {
      const Rational p = term.p + layout.degrees(parton).first + 1;
      const double moment = to_double(term.coefficient * beta_function<Double>(p, term.q + 1));
      sum += moment;
      size += std::abs(moment) * (4 + to_double(1 / p + 1 / (term.q + 1) + (p + term.q) / 4));
    }
    if (size > 0) worst = std::max(worst, std::min(size / std::abs(sum), 1e4));
  }
  return worst * DBL_EPSILON;
}

}  // namespace

std::vector<double> legendre_factors(const Case& request, const Skewness& skewness, int parton,
                                     const Rational& t, int nmax) {
  // Double would lose n² units near the ends.
  const PrecisionScope scope(127);
  const double factor = to_double(request.value_factor(skewness, parton) * (1 + skewness.xi) / 2);
  const Real z(t);
  Real previous;
  Real current(1);
  std::vector<double> factors;
  for (int n = 0; n <= nmax; ++n) {
    factors.push_back(to_double(current) * (2 * n + 1) * factor);
    previous = std::exchange(current, (z * current * (2 * n + 1) - previous * n) / (n + 1));
  }
  return factors;
}

SeriesTerms<Double> FastSeries::terms(const Rational& t) const {
  SeriesTerms<Double> result(moments.size());
  for (int parton = 0; parton < request->channel().partons(); ++parton) {
    const auto factors =
        legendre_factors(*request, skewness, parton, t, count_of(moments[0][parton]) - 1);
    for (int scale = 0; scale < count_of(moments); ++scale) {
      for (int n = 0; n < count_of(factors); ++n) {
        const double term = factors[n] * moments[scale][parton][n];
        result[scale][parton].emplace_back(Binary64(term), Magnitude(term * DBL_EPSILON));
      }
    }
  }
  return result;
}

FastSeries FastPipeline::series(const Skewness& skewness) const {
  const Case& request = *request_;
  const std::size_t size = layout_.size();
  const auto input = request.input(skewness);
  std::vector<double> twins(2 * size);
  for (int twin = 0; twin < 2; ++twin) {
    const fast::InputMoments route(layout_, skewness, input, 3 * twin);
    std::array terms{route.terms()};
    for (fast::Term& term : terms[0]) term.coefficient *= twin == 0 ? 1 : twin_scale;
    std::vector<double> scratch(route.scratch_size());
    route.apply(terms, std::span(twins).subspan(twin * size, size), scratch);
  }

  const bool by_operator =
      request.scheme.order == Order::nlo && request.scheme.solution == Solution::product;
  std::optional<fast::Generators> generators;
  if (!by_operator && request.evolves()) generators.emplace(layout_, skewness, request.scheme);
  const double from = to_double(request.alphas<Double>(request.q02));
  FastSeries result{request_, skewness, SeriesTerms<double>(request.q2.size()),
                    SeriesTerms<double>(request.q2.size()), common_error_of(input, layout_)};
  for (int scale = 0; scale < count_of(request.q2); ++scale) {
    report_progress("evolution", static_cast<double>(scale) / count_of(request.q2));
    const double to = to_double(request.alphas<Double>(request.q2[scale]));
    std::vector<double> evolved = twins;
    if (generators) {
      std::vector<double> scratch(2L * generators->scratch_size());
      generators->evolve(request.scheme.solution, from, to, evolved, scratch);
    } else {
      fast::evolution_operator(layout_, skewness, request.scheme, from, to).apply(twins, evolved);
    }
    for (int parton = 0; parton < request.channel().partons(); ++parton) {
      const Indices degrees{layout_.degrees(parton).first, 2, layout_.nmax};
      result.moments[scale][parton].resize(layout_.nmax + 1);
      result.noise[scale][parton].resize(layout_.nmax + 1);
      for (int i = 0; i < degrees.count(); ++i) {
        const std::size_t at = layout_.offset(parton) + i;
        result.moments[scale][parton][degrees[i]] = evolved[at];
        result.noise[scale][parton][degrees[i]] = evolved[at] - evolved[size + at] / twin_scale;
      }
    }
  }
  return result;
}

Magnitude FastPipeline::untracked_error(const FastSeries& series, const Rational& t, int scale,
                                        int parton, const std::vector<Double>& terms) const {
  const int last = count_of(terms) - 1;
  const auto factors = legendre_factors(*request_, series.skewness, parton, t, last);
  const std::vector<double>& noise = series.noise[scale][parton];
  const Indices degrees{layout_.degrees(parton).first, 2, last};
  double coherent = 0;
  double variance = 0;
  double size = 0;
  for (int i = 0; i < degrees.count(); ++i) {
    const int n = degrees[i];
    // One difference may vanish by chance; the largest of its neighbours does not.
    double level = 0;
    for (int m = std::max(0, n - 16); m <= std::min(last, n + 16); ++m)
      level = std::max(level, std::abs(noise[m]));
    coherent += factors[n] * noise[n];
    variance += std::pow(factors[n] * level, 2);
    size += std::abs(to_double(terms[n]));
  }
  // The rounded couplings enter to the power γ/β0, which reaches about 10.
  const double common = series.common_error + (request_->evolves() ? 12 * DBL_EPSILON : 0);
  return Magnitude(3 * (std::abs(coherent) + std::sqrt(variance)) + size * common);
}

}  // namespace gpdref::detail
