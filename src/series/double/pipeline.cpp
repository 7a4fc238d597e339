// Worst cases would overstate the error a hundredfold, so it is measured instead: the moments are
// computed twice, the second time with another scale, which changes every rounding.

#include "series/double/pipeline.hpp"

#include <algorithm>
#include <optional>

#include "gpdref/fast/evolution.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_matrix.hpp"
#include "series/double/change_of_basis.hpp"

namespace gpdref::detail {
namespace {

constexpr double twin_scale = 1.375;
/// The difference of the two runs is one random sample of the error, and three times that covers
/// it.
constexpr double twin_safety = 3;
/// One difference may vanish by chance; the largest of this many on either side does not.
constexpr int twin_neighbours = 16;
/// In units of the last place: the rounded couplings enter to the power γ/β0, which reaches about
/// 10, and the input and the factors of the sum are rounded too.
constexpr double units_per_stage = 12;
constexpr double units_of_input = 4;
constexpr double units_of_step = 2;

/// The Legendre moments of what is exact in an input. This is far less work than the operator.
Doublet<std::vector<Float>> exact_legendre_moments(const Case& request, const fast::Layout& layout,
                                                   const Skewness& skewness) {
  constexpr long bits_for_cancelling_terms = 128;
  const PrecisionScope scope(fast::ChangeOfBasis::bits_for(layout) + bits_for_cancelling_terms);
  const std::vector<ConformalMoments<Float>> conformal{
      request.input_moments_of<Float>(layout.channel.sector, skewness, layout.nmax)};
  const Polynomials legendre(Basis(), Support::full, skewness);
  const std::vector<Float> norms = legendre.normalisations<Float>(layout.indices().last);
  Doublet<std::vector<Float>> moments;
  parallel_for("input moments", layout.channel.partons(), [&](int parton) {
    moments[parton] = series_terms(
        polynomial_moments(legendre, parton, layout.degrees(parton).last, conformal)[0], norms);
  });
  return moments;
}

/// Calls `visit` for each moment in a batch of two vectors, with its position in the batch, its
/// index in the Twins, and its parton.
template <class Visitor>
void for_each_twin(const fast::Layout& layout, const Visitor& visit) {
  std::size_t position = 0;
  for (int twin = 0; twin < 2; ++twin) {
    for (int parton = 0; parton < 2; ++parton) {
      const Indices degrees = layout.degrees(parton);
      for (int i = 0; i < degrees.count(); ++i) visit(position++, 2 * degrees[i] + twin, parton);
    }
  }
}

ConformalMoments<Double> twins_of(const fast::Layout& layout, const std::vector<double>& batch) {
  ConformalMoments<Double> twins(2L * (layout.indices().last + 1));
  for_each_twin(layout, [&](std::size_t position, int at, int parton) {
    twins[at][parton] = {Binary64(batch[position]), {}};
  });
  return twins;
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
        const Double& moment = moments[scale][parton][n];
        const double term = factors[n] * to_double(moment);
        result[scale][parton].emplace_back(
            Binary64(term), Magnitude(term * DBL_EPSILON) + moment.error() * factors[n]);
      }
    }
  }
  return result;
}

auto FastPipeline::input_twins(FastSeries& series, Sector sector, InputKind kind) const -> Twins {
  const fast::Layout layout{request_->channel_of(sector), nmax_};
  Doublet<std::vector<Float>> exact;
  if (kind == InputKind::value && input_traits(*request_, {sector}).terms > 0)
    exact = exact_legendre_moments(*request_, layout, series.skewness);
  const LegendreMoments sampled = sampled_.at(series.skewness, sector, kind);
  std::vector<double> batch(2L * layout.size());
  Magnitude size;
  Magnitude error;
  for_each_twin(layout, [&](std::size_t position, int at, int parton) {
    const Float moment = exact[parton].empty() ? Float() : exact[parton][at / 2];
    size += upper(moment);
    error += radius(moment);
    const double sample = sampled[parton].empty() ? 0 : sampled[parton][at / 2];
    batch[position] = (to_double(moment) + sample) * (at % 2 == 0 ? 1 : twin_scale);
  });
  if (!size.is_zero()) series.common_error += (error / size).to_double();
  return twins_of(layout, batch);
}

auto FastPipeline::evolve(const Skewness& skewness, const Stage& stage, Sector sector,
                          const Twins& start) const -> std::vector<Twins> {
  fast::Layout layout{request_->channel_of(sector), nmax_};
  layout.channel.nf = stage.nf;
  std::vector<double> batch(2L * layout.size());
  for_each_twin(layout, [&](std::size_t position, int at, int parton) {
    batch[position] = to_double(start[at][parton]);
  });

  const Scheme& scheme = request_->scheme;
  std::optional<fast::Generators> generators;
  if (!scheme.needs_two_loops() || scheme.solution != Solution::product)
    generators.emplace(layout, skewness, scheme);
  const auto alphas = [&](int scale) {
    return to_double(request_->alphas<Double>(itinerary_.scales()[scale]));
  };
  const double from = alphas(stage.origin);
  std::vector<Twins> ends;
  for (const int end : stage.ends) {
    report_progress("evolution", static_cast<double>(ends.size()) / count_of(stage.ends));
    std::vector<double> evolved = batch;
    if (generators) {
      std::vector<double> scratch(2L * generators->scratch_size());
      generators->evolve(scheme.solution, from, alphas(end), evolved, scratch);
    } else {
      fast::evolution_operator(layout, skewness, scheme, from, alphas(end)).apply(batch, evolved);
    }
    // The rounding of the couplings moves the length of a short step by a large share of itself.
    const double stretch =
        std::min(1.0, units_of_step * DBL_EPSILON / std::abs(std::log(alphas(end) / from)));
    for (int i = layout.size(); i < count_of(batch); ++i)
      evolved[i] += stretch * (evolved[i] - batch[i]);
    ends.push_back(twins_of(layout, evolved));
  }
  return ends;
}

FastSeries FastPipeline::series(const Skewness& skewness, InputKind kind) const {
  FastSeries result{request_, skewness, {}, {}};
  SectorMoments<Double> input;
  for (const Sector sector : request_->evolved_sectors())
    input[sector] = input_twins(result, sector, kind);
  const auto on_stage = [&](const Stage& stage, Sector sector, const Twins& start) {
    return evolve(skewness, stage, sector, start);
  };
  for (SectorMoments<Double>& at_scale : itinerary_.follow(std::move(input), on_stage)) {
    result.cancellation.push_back(itinerary_.cancellation(at_scale));
    const Twins twins = itinerary_.result(std::move(at_scale));
    auto& moments = result.moments.emplace_back();
    auto& noise = result.noise.emplace_back();
    for (int parton = 0; parton < request_->channel().partons(); ++parton) {
      for (int n = 0; n <= nmax_; ++n) {
        moments[parton].push_back(twins[2 * n][parton]);
        noise[parton].push_back(to_double(moments[parton][n]) -
                                to_double(twins[2 * n + 1][parton]) / twin_scale);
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

  double coherent = 0;
  double variance = 0;
  double size = 0;
  for (int n = 0; n <= last; ++n) {
    if (upper(series.moments[scale][parton][n]).is_zero() && noise[n] == 0) continue;
    double level = 0;
    for (int m = std::max(0, n - twin_neighbours); m <= std::min(last, n + twin_neighbours); ++m)
      level = std::max(level, std::abs(noise[m]));
    coherent += factors[n] * noise[n];
    variance += std::pow(factors[n] * level, 2);
    size += upper(terms[n]).to_double();
  }
  const double common =
      series.common_error +
      DBL_EPSILON * (units_of_input + units_per_stage * count_of(itinerary_.stages()));
  return Magnitude(twin_safety * (std::abs(coherent) + std::sqrt(variance))) +
         (parton == 0 ? series.cancellation[scale] : Magnitude(1)) * (size * common);
}

}  // namespace gpdref::detail
