#include "planning/tower_route.hpp"

#include <algorithm>

#include "case/sweep.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {
namespace {

constexpr int most_rounds = 6;

/// The transfers that share an evolution are as many as fit into this memory.
constexpr double bytes_for_transfers = 1e9;

/// For the transfers from the position `first` on. Keeps the better of each old and new value.
void carry_out_for(std::span<const Rational> transfers, int first, const TowerRun& run,
                   const Question& question, Answer& answer) {
  std::vector<Site> sites;
  sites.reserve(run.tasks.size());
  for (const Task& task : run.tasks) sites.push_back(task.site);
  const TowerValues towers(question.request, transfers, sites, run.bits, run.resolution);
  share_out("sums over the towers", count_of(run.tasks), [&](int i) {
    const Task& task = run.tasks[i];
    const PrecisionScope scope(task.bits);
    auto values = towers.at(question.observable, question.places[task.place], task.site);
    const int scales = answer.lengths.scale;
    for (int row = 0; row < count_of(values); ++row) {
      for (int part = 0; part < answer.lengths.part; ++part) {
        Value& value = values[row][part];
        Value& kept = answer[{task.place, row % scales, first + row / scales, part}];
        if (value.error() <= kept.error() && value.centre.is_finite() && value.rounding.is_finite())
          kept = std::move(value);
      }
    }
  });
}

void carry_out(const TowerRun& run, const Question& question, Answer& answer) {
  const int count = answer.lengths.transfer;
  const int at_once =
      static_cast<int>(std::clamp<double>(bytes_for_transfers / run.bytes_per_transfer, 1, count));
  for (int first = 0; first < count; first += at_once)
    carry_out_for(std::span(question.transfers).subspan(first, std::min(at_once, count - first)),
                  first, run, question, answer);
  answer.mmax = std::max(answer.mmax, run.tasks[0].site.mmax);
  answer.bits = std::max(answer.bits, run.bits);
}

}  // namespace

std::vector<double> TowerRoute::prospects(const Question& question) const {
  const Schedule schedule(question);
  std::vector<double> all(question.places.size());
  for (int i = 0; i < count_of(all); ++i) {
    report_progress("planning", 1.0 * i / count_of(all));
    // Another place must not take the work that this one would need, so each is judged alone.
    const std::vector<TowerRun> alone = schedule.first_runs(question.places.subspan(i, 1));
    if (!alone.empty() && schedule.allows(alone))
      all[i] =
          std::min<double>(alone[0].tasks[0].digits, question.request.accuracy.wanted_digits());
  }
  return all;
}

double TowerRoute::seconds(const Question& question) const {
  return cost_of(Schedule(question).first_runs(question.places)).seconds;
}

Answer TowerRoute::evaluate(const Question& question) const {
  Answer answer(question, unknown_value());
  std::ranges::fill(answer.methods, Method::towers);
  const Sites sites(question.request);
  for (int place = 0; place < answer.lengths.place; ++place) {
    if (!sites.at(question.places[place])) answer_without_site(question, place, answer);
  }

  const Question each = question.with_share_of_work(1.0 / answer.lengths.transfer);
  const Schedule schedule(each);
  std::vector<TowerRun> runs = schedule.first_runs(question.places);
  Spent spent;
  for (int round = 0; round < most_rounds && !runs.empty(); ++round) {
    require_affordable(cost_of(runs));
    for (const TowerRun& run : runs) carry_out(run, question, answer);
    spent = spent.plus(runs);
    runs = schedule.next_runs(runs, answer, spent);
  }
  answer.seconds = spent.total * answer.lengths.transfer;
  return answer;
}

}  // namespace gpdref::detail
