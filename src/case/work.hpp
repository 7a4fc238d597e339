#pragma once

// What the predictions of work have in common.

#include "gpdref/case/limits.hpp"
#include "numeric/fraction_cost.hpp"

namespace gpdref::detail {

/// The precision at which a computation that loses `lost_bits` is expected to run.
double expected_bits(const Accuracy& accuracy, long lost_bits);

/// The memory that a value takes on its way into a printed table.
double bytes_per_printed_value(const Accuracy& accuracy);

double floats_per_number(const Accuracy& accuracy);

/// How far the scales reach from the input's, in ln α_s.
double coupling_span(const Case& request);

/// The thresholds on the way, each of which starts another evolution.
double crossings(const Case& request);

/// Whether the waves that the evolution feeds go on to feed further ones, which costs far more.
inline bool has_dense_evolution(const Case& request) {
  return request.scheme.is_integrated() || crossings(request) > 0;
}

}  // namespace gpdref::detail
