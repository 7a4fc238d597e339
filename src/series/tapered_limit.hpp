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

/// A size that the sum of `terms`, or its limit, does not fall below by chance: the largest of its
/// partial sums, or of its tapered sums of several lengths.
template <class T>
Magnitude envelope_of(const Regularity& regularity, const Rational& t, const std::vector<T>& terms,
                      Sum sum);

}  // namespace gpdref::detail
