#pragma once

// Requests from everything that gpdref accepts, up to the limits in input/ranges.hpp.

#include <string>
#include <utility>
#include <vector>

#include "gpdref/options/options.hpp"
#include "trials/genes.hpp"

namespace gpdref::test {

/// A route in one arithmetic, or another way to get values that has an error estimate of its own.
enum class Target {
  towers_in_double,
  any_route_in_double,
  towers,
  any_route,
  series,
  series_in_double,
  form_factors_in_double,
  form_factors,
  evolvers,
  form_factor_evolvers,
  densities,
  tables,
  kernels,
};

const Choices<Target>& target_names();

inline bool is_form_factor(Target target) {
  return target == Target::form_factors || target == Target::form_factors_in_double ||
         target == Target::form_factor_evolvers;
}

/// The text of a model file, and the options of `evolve` or `compton` that go with it.
struct Request {
  std::string model;
  Options options;
};

/// It may still be refused, as a coupling beyond its Landau pole is.
Request any_request(Genes& genes, Target target);

}  // namespace gpdref::test
