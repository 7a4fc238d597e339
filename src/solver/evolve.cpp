#include "gpdref/solver/evolve.hpp"

#include "fast/fast_route.hpp"
#include "gpdref/case/limits.hpp"
#include "series/series_route.hpp"

namespace gpdref {

Result evolve(const Case& request) {
  validate(request);
  if (request.x.empty()) throw InputError("the case has no x; give at least one");
  if (request.accuracy.arithmetic == Arithmetic::fast)
    return detail::FastSeriesRoute().evaluate(request);
  return detail::SeriesRoute().evaluate(request);
}

}  // namespace gpdref
