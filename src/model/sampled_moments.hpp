#pragma once

#include <vector>

#include "gpdref/model/double_distribution.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/model/sampled_input.hpp"
#include "model/interpolation.hpp"

namespace gpdref::detail {

/// One parton of one sector at one skewness, as far as it is known only by its values.
struct SampledParton {
  const Model* model;
  const SampledInput* sampled;
  Variables variables;
  Skewness skewness;
  int parton;
  Indices degrees;
  /// What the quark is made of: the model's components, or else the input's flavours.
  Combination components;
  QuarkWeights flavours;
};

/// Its Legendre moments by degree. The `rough` ones differ from the others by about their error.
std::vector<double> sampled_moments(const SampledParton& input, bool rough);

/// Where the error of one column of its table lies.
std::vector<GapError> table_gap_errors(const SampledParton& input, const std::string& column);

}  // namespace gpdref::detail
