#pragma once

#include <vector>

#include "case/route.hpp"
#include "case/sampled_case.hpp"

namespace gpdref::detail {

/// The paper's route: a series of orthogonal polynomials, whose degree rises with the digits.
class SeriesRoute : public Route {
 public:
  [[nodiscard]] std::vector<Prospect> prospects(const Case& request, Places places) const override;
  [[nodiscard]] double seconds(const Case& request, Places places) const override;
  [[nodiscard]] Answer evaluate(const Case& request, Places places) const override;

 protected:
  /// One run at the working precision, of a series with terms up to `degree`, summed up to `nmax`.
  struct Run {
    const Case* request;
    const SampledMoments* sampled;
    int degree;
    int nmax;
    long goal_bits;
    /// Filled unless it is empty; see Result::limit_distances.
    std::vector<Magnitude>* distances;
  };

  [[nodiscard]] virtual std::vector<Value> sum(const Run& run) const;

 private:
  /// At every skewness and x of the case, laid out as ValueLayout says.
  [[nodiscard]] Answer on_grid(const Case& request) const;
};

}  // namespace gpdref::detail
