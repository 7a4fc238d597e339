#pragma once

#include "series/series_route.hpp"

namespace gpdref::detail {

/// The series in double, with its moments evolved in the Legendre basis.
class FastSeriesRoute : public SeriesRoute {
  [[nodiscard]] std::vector<Value> sum(const Run& run) const override;
};

}  // namespace gpdref::detail
