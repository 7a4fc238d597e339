#pragma once

#include <vector>

#include "case/route.hpp"
#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// The paper's route: a series of orthogonal polynomials, whose degree rises with the digits.
class SeriesRoute final : public Route {
 public:
  [[nodiscard]] std::vector<double> prospects(const Question& question) const override;
  [[nodiscard]] double seconds(const Question& question) const override;
  [[nodiscard]] Answer evaluate(const Question& question) const override;
};

// The choice of N_max for a limit. It depends on the case alone, never on the clock.

/// The taper's rate is exact, but its factor and the size of the value take a few digits.
inline constexpr int spare_digits = 8;

/// The highest degree that the work allowed would reach.
int degree_in_reach(const Case& request);

/// The degree that the digits are expected to need, if a few seconds reach it.
int first_degree(const Case& request);

/// The degree to try after `nmax` gave `values`; `nmax` itself when nothing is to be gained.
int next_degree(const Case& request, int nmax, const std::vector<Value>& values);

}  // namespace gpdref::detail
