#pragma once

#include "case/route.hpp"
#include "towers/refinement.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

/// A contour integral over towers of moments, which is refined until the values have their digits.
class TowerRoute : public Route {
 public:
  [[nodiscard]] std::vector<double> prospects(const Question& question) const override;
  [[nodiscard]] double seconds(const Question& question) const override;
  [[nodiscard]] Answer evaluate(const Question& question) const override;
};

}  // namespace gpdref::detail
