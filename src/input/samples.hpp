#pragma once

#include <vector>

#include "gpdref/model/double_distribution.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/model/sampled_input.hpp"
#include "input/input.hpp"
#include "input/interpolation.hpp"

namespace gpdref::detail {

/// One parton of one sector at one skewness, as far as it is known only by its values.
struct SampledParton {
  const Model* model;
  const SampledInput* sampled;
  Variables variables;
  Skewness skewness;
  int parton;
  /// What the quark is made of: the model's components, or else the input's flavours.
  Combination components;
  QuarkWeights flavours;
};

InputPointer sampled_input(SampledParton parton);

/// Whether the values of a table or a function show it to be smooth well inside |x| < ξ.
bool is_smooth_at_centre(const SampledParton& input, int lowest_degree);

/// Where the error of one column of its table lies, for the moments of these degrees.
std::vector<GapError> table_gap_errors(const SampledParton& input, const Indices& degrees,
                                       const std::string& column);

}  // namespace gpdref::detail
