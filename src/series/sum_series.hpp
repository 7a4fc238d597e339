#pragma once

#include <span>
#include <vector>

#include "case/sweep.hpp"
#include "case/tower_evolution.hpp"
#include "gpdref/numeric/execution.hpp"
#include "series/pipeline.hpp"
#include "series/tapered_limit.hpp"

namespace gpdref::detail {

/// How many times the effect of a sampled input's deviation counts as its error.
inline constexpr double input_safety = 8;

/// The points at which the series of a sampled input's deviation is read, to bound the error at t.
inline std::vector<Rational> points_of_doubt(const Case& request, const Rational& t, int nmax) {
  std::vector points{t};
  // Samples cannot rule out a jump at t = 0 as large as their noise, which an odd series does not
  // show within its resolution.
  const Rational resolved(2, std::max(nmax, 8));
  if (request.takes_limit() && request.sampled.replaces_model() && t != 0 && abs(t) < resolved)
    points.push_back(t.sign() * resolved);
  // The deviations of an even and an odd part cancel on one side.
  if (signatures_of(request).size() > 1) points.push_back(-points.back());
  return points;
}

/// What the error of a sampled input does to each value, from the series of its deviation.
template <class Series>
void add_input_errors(const Series& deviation, const Case& request, int position, int nmax,
                      std::span<const Regularity> regularity, std::vector<Value>& values) {
  const ValueLayout layout(request);
  const Skewness skewness = request.skewness_of(request.skewness[position]);
  const Sum sum = request.takes_limit() ? Sum::limit : Sum::partial;
  parallel_for("error of the input", count_of(request.x), [&](int point) {
    for (const Rational& t :
         points_of_doubt(request, request.t_of(skewness, request.x[point]), nmax)) {
      const auto terms = deviation.terms(t);
      for (int scale = 0; scale < count_of(terms); ++scale) {
        for (int parton = 0; parton < request.channel().partons(); ++parton) {
          Magnitude& error = values[layout(position, scale, point, parton)].input;
          error = std::max(
              error, envelope_of(regularity[parton], t, terms[scale][parton], sum) * input_safety);
        }
      }
    }
  });
}

/// One run at the working precision, summed up to `nmax`. `distances` is filled unless it is empty;
/// see Result::limit_distances.
template <class T, class Stages>
std::vector<Value> sum_series(const Stages& pipeline, const Case& request, int nmax,
                              std::vector<Magnitude>& distances) {
  const int partons = request.channel().partons();
  const ValueLayout layout(request);
  const bool is_exact = input_traits(request).is_exact;
  std::vector<Value> values(layout.size());
  share_out("evolution", count_of(request.skewness), [&](int position) {
    const Skewness skewness = request.skewness_of(request.skewness[position]);
    const auto series = pipeline.series(skewness);
    const std::array regularity{Regularity(request, skewness, 0), Regularity(request, skewness, 1)};
    parallel_for("series", count_of(request.x), [&](int point) {
      const Rational t = request.t_of(skewness, request.x[point]);
      auto all_terms = series.terms(t);
      const PrecisionScope scope(series.bits);
      for (int item = 0; item < count_of(all_terms) * partons; ++item) {
        const int parton = item % partons;
        const int at = layout(position, item / partons, point, parton);
        std::vector<T>& terms = all_terms[item / partons][parton];
        if (!distances.empty())
          distances[at] = distance_to_limit(regularity[parton], t, terms, nmax);
        terms.resize(nmax + 1);
        values[at] = request.takes_limit()
                         ? limit_of(regularity[parton], t, terms, request.shown_digits())
                         : sum_of(terms);
        if (request.takes_limit() && request.sampled.replaces_model())
          allow_for_roughness(values[at], regularity[parton], t, terms);
        if (regularity[parton].extrapolates_at(t))
          improve_at_crossing(values[at], regularity[parton], t, terms);
        if (upper(values[at].centre).is_zero() && values[at].rounding.is_zero()) continue;
        values[at].rounding += pipeline.untracked_error(series, t, item / partons, parton, terms);
      }
    });
    if (!is_exact)
      add_input_errors(pipeline.series(skewness, InputKind::deviation), request, position, nmax,
                       regularity, values);
  });
  return values;
}

}  // namespace gpdref::detail
