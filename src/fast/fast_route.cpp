#include "fast/fast_route.hpp"

#include "fast/fast_towers.hpp"
#include "fast/pipeline.hpp"
#include "series/sum_series.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

std::vector<Value> FastSeriesRoute::sum(const Run& run) const {
  return sum_series<Double>(FastPipeline(*run.request, run.degree, *run.sampled), *run.request,
                            run.nmax, *run.distances);
}

Answer fast_tower_values(const Case& request, Places places) {
  const int partons = request.channel().partons();
  const int width = values_per_place(request);
  require_affordable({count_of(places) * (3e-4 + 1e-4 * width) + 0.1 * count_of(request.q2)});
  Answer answer{std::vector<Value>(places.size() * width), {}, 0, DBL_MANT_DIG};
  std::vector<int> served;
  std::vector<Site> sites;
  for (int i = 0; i < count_of(places); ++i) {
    report_progress("planning", 1.0 * i / count_of(places));
    if (std::optional<Site> site = fast_site(request, site_of(request, places[i]))) {
      answer.last_term = std::max(answer.last_term, site->mmax);
      served.push_back(i);
      sites.push_back(std::move(*site));
    } else {
      std::ranges::move(values_known_beforehand(request, places[i]),
                        answer.values.begin() + static_cast<long>(i) * width);
    }
  }
  const FastTowers towers(request, TermList(request), sites);
  const std::vector<double> workspace = towers.evolved_input();
  parallel_for("sums over the towers", count_of(sites), [&](int i) {
    std::vector<Estimate> values(width);
    for (const Readout& readout : towers.distributions(request, places[served[i]], sites[i])) {
      for (int scale = 0; scale < count_of(request.q2); ++scale)
        values[scale * partons + readout.kernel.parton].add(
            towers.sum(readout, scale, workspace, true), readout.factor);
    }
    std::ranges::transform(values, answer.values.begin() + static_cast<long>(served[i]) * width,
                           &Estimate::as_value);
  });
  return answer;
}

}  // namespace gpdref::detail
