#pragma once

#include <vector>

#include "gpdref/numeric/value.hpp"
#include "series/regularity.hpp"

namespace gpdref::detail {

/// The limit of a series at t, from its terms. The truncation error is an estimate; the search for
/// the best window ends once that leaves `digits`.
template <class T>
Value limit_of(const Regularity& regularity, const Rational& t, const std::vector<T>& terms,
               int digits);

/// A rough distance, good to double precision, from the sum up to `nmax` to the limit, with the
/// error of that limit added. There may be more terms than that.
template <class T>
Magnitude distance_to_limit(const Regularity& regularity, const Rational& t,
                            const std::vector<T>& terms, int nmax);

/// Samples may have a kink or a narrow peak anywhere, and their sums then converge only like a
/// power. This widens the error where sums of other lengths move by more than a smooth input
/// allows.
template <class T>
void allow_for_roughness(Value& limit, const Regularity& regularity, const Rational& t,
                         const std::vector<T>& terms);

/// A size that the sum of `terms`, or its limit, does not fall below by chance: the largest of its
/// partial sums, or of its tapered sums of several lengths.
template <class T>
Magnitude envelope_of(const Regularity& regularity, const Rational& t, const std::vector<T>& terms,
                      Sum sum);

// At x = ξ a tapered sum of degree N misses the limit by powers of N, with logarithms. Sums of one
// shape and many lengths are extrapolated.

/// The limit at a point at which `regularity` extrapolates, from the partial sums of its terms.
Value crossing_limit(const Regularity& regularity, const Rational& t,
                     const std::vector<Real>& partial_sums);

/// Replaces a tapered limit by the extrapolated one, if that is better and the two agree. Otherwise
/// their distance may widen the error of the tapered one.
template <class T>
void improve_at_crossing(Value& tapered, const Regularity& regularity, const Rational& t,
                         const std::vector<T>& terms) {
  const PrecisionScope scope(std::max(working_precision(), 192L));
  std::vector<Real> sums;
  Real sum;
  for (int n = regularity.degrees().first; n < count_of(terms); n += regularity.degrees().step)
    sums.push_back(sum += centre(terms[n]));
  Value limit = crossing_limit(regularity, t, sums);
  limit.rounding = tapered.rounding;
  const Magnitude gap = distance(limit.centre, tapered.centre);
  if (limit.error() < tapered.error() && gap <= tapered.error()) {
    tapered = std::move(limit);
    return;
  }
  // Until the extrapolation works, the sums are not yet falling as the taper's estimate assumes.
  constexpr double unconfirmed_safety = 3;
  Magnitude needed = tapered.truncation * unconfirmed_safety;
  if (limit.error().is_finite()) {
    needed = std::max(std::min(needed, gap + limit.error()),
                      gap > tapered.error() ? gap * 2.0 : std::min(gap * 2.0, limit.error()));
  }
  tapered.truncation = std::max(tapered.truncation, needed);
}

}  // namespace gpdref::detail
