#pragma once

#include "case/route.hpp"

namespace gpdref::detail {

/// A contour integral over towers of moments, which is refined until the values have their digits.
class TowerRoute : public Route {
 public:
  [[nodiscard]] std::vector<Prospect> prospects(const Case& request, Places places) const override;
  [[nodiscard]] double seconds(const Case& request, Places places) const override;
  [[nodiscard]] Answer evaluate(const Case& request, Places places) const override;
};

}  // namespace gpdref::detail
