#include "fast/fast_route.hpp"

#include "fast/pipeline.hpp"
#include "series/sum_series.hpp"

namespace gpdref::detail {

std::vector<Value> FastSeriesRoute::sum(const Run& run) const {
  return sum_series<Double>(FastPipeline(*run.request, run.degree, *run.sampled), *run.request,
                            run.nmax, *run.distances);
}

}  // namespace gpdref::detail
