#pragma once

#include "series/series_route.hpp"

namespace gpdref::detail {

/// The series in double, with its moments evolved in the Legendre basis.
class FastSeriesRoute : public SeriesRoute {
  [[nodiscard]] std::vector<Value> sum(const Run& run) const override;
};

/// The towers in double, which take so little that they need no plan.
Answer fast_tower_values(const Case& request, Places places);

}  // namespace gpdref::detail
