#include "planning/tower_route.hpp"

#include <algorithm>

#include "case/sweep.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {
namespace {

constexpr int most_rounds = 6;

/// Keeps the better of each old and new value.
void carry_out(const TowerRun& run, const Case& request, const ValuesOfTask& values_of,
               Answer& answer) {
  std::vector<Site> sites;
  sites.reserve(run.tasks.size());
  for (const Task& task : run.tasks) sites.push_back(task.site);
  const TowerValues towers(request, sites, run.bits, run.resolution);
  share_out("sums over the towers", count_of(run.tasks), [&](int i) {
    const PrecisionScope scope(run.tasks[i].bits);
    std::vector<Value> values = values_of(towers, run.tasks[i]);
    auto kept = answer.values.begin() + static_cast<long>(run.tasks[i].place) * count_of(values);
    for (Value& value : values) {
      if (value.error() <= kept->error() && value.centre.is_finite() && value.rounding.is_finite())
        *kept = std::move(value);
      ++kept;
    }
  });
  answer.last_term = std::max(answer.last_term, run.tasks[0].site.mmax);
  answer.bits = std::max(answer.bits, run.bits);
}

}  // namespace

std::vector<Prospect> TowerRoute::prospects(const Case& request, Places places) const {
  const Schedule schedule(request);
  std::vector<Prospect> all(places.size());
  for (int i = 0; i < count_of(places); ++i) {
    report_progress("planning", 1.0 * i / count_of(places));
    // Another place must not take the work that this one would need, so each is judged alone.
    const std::vector<TowerRun> alone = schedule.first_runs(places.subspan(i, 1));
    if (!alone.empty() && schedule.allows(alone))
      all[i] = {std::min<double>(alone[0].tasks[0].digits, request.accuracy.wanted_digits()),
                cost_of(alone).seconds};
  }
  return all;
}

double TowerRoute::seconds(const Case& request, Places places) const {
  return cost_of(Schedule(request).first_runs(places)).seconds;
}

Answer TowerRoute::evaluate(const Case& request, Places places) const {
  Answer answer;
  const Sites sites(request);
  const std::vector unknown(values_per_place(request), Value{{}, {}, Magnitude::infinity()});
  for (const Place& place : places)
    std::ranges::copy(sites.at(place) ? unknown : values_without_site(request, place),
                      std::back_inserter(answer.values));
  run_towers(request, Schedule(request), places, answer,
             [&](const TowerValues& towers, const Task& task) {
               return towers.at(places[task.place], task.site);
             });
  return answer;
}

void run_towers(const Case& request, const Schedule& schedule, Places places, Answer& answer,
                const ValuesOfTask& values_of) {
  std::vector<TowerRun> runs = schedule.first_runs(places);
  Spent spent;
  for (int round = 0; round < most_rounds && !runs.empty(); ++round) {
    require_affordable(cost_of(runs));
    for (const TowerRun& run : runs) carry_out(run, request, values_of, answer);
    spent = spent.plus(runs);
    answer.seconds = spent.total;
    runs = schedule.next_runs(runs, answer.values, spent);
  }
}

}  // namespace gpdref::detail
