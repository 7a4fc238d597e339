#include "fast_towers/fast_towers.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {

Answer fast_tower_values(const Case& request, Places places) {
  const int width = values_per_place(request);
  require_affordable({count_of(places) * (3e-4 + 1e-4 * width) + 0.1 * count_of(request.q2)});
  Answer answer{std::vector<Value>(places.size() * width), {}, 0, DBL_MANT_DIG};
  const Sites all_sites(request);
  std::vector<int> served;
  std::vector<Site> sites;
  for (int i = 0; i < count_of(places); ++i) {
    report_progress("planning", 1.0 * i / count_of(places));
    if (std::optional<Site> site = fast_site(request, all_sites.at(places[i]))) {
      answer.last_term = std::max(answer.last_term, site->mmax);
      served.push_back(i);
      sites.push_back(std::move(*site));
    } else {
      std::ranges::move(values_without_site(request, places[i]),
                        answer.values.begin() + static_cast<long>(i) * width);
    }
  }
  const FastTowers towers(request, sites);
  const std::vector<double> workspace = towers.evolved_input(request);
  parallel_for("sums over the towers", count_of(sites), [&](int i) {
    towers.values(towers.distributions(request, places[served[i]], sites[i]), workspace,
                  std::span(answer.values).subspan(static_cast<long>(served[i]) * width, width));
  });
  return answer;
}

}  // namespace gpdref::detail
