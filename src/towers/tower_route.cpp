#include "towers/tower_route.hpp"

#include <algorithm>

#include "case/sweep.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {
namespace {

constexpr int most_rounds = 6;

/// The transfers that share an evolution are as many as fit into this memory.
constexpr double bytes_for_transfers = 1e9;

/// Carries out a run for the transfers from the position `first` on. It keeps the better of each
/// old and new value, and returns the number of nodes.
int carry_out_for(std::span<const Rational> transfers, int first, const TowerRun& run,
                  const Question& question, Answer& answer) {
  std::vector<TowerPoint> points;
  points.reserve(run.tasks.size());
  for (const Task& task : run.tasks) points.push_back(task.point);
  const TowerValues towers(question.request, transfers, points, run.bits, run.resolution);
  share_out("sums over the towers", count_of(run.tasks), [&](int i) {
    const Task& task = run.tasks[i];
    const PrecisionScope scope(task.bits);
    auto values = towers.at(question.observable, question.places[task.place], task.point);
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
  return towers.node_count();
}

int carry_out(const TowerRun& run, const Question& question, Answer& answer) {
  const int count = answer.lengths.transfer;
  const int at_once =
      static_cast<int>(std::clamp<double>(bytes_for_transfers / run.bytes_per_transfer, 1, count));
  int nodes = 0;
  for (int first = 0; first < count; first += at_once)
    nodes = carry_out_for(
        std::span(question.transfers).subspan(first, std::min(at_once, count - first)), first, run,
        question, answer);
  answer.mmax = std::max(answer.mmax, run.tasks[0].point.mmax);
  answer.bits = std::max(answer.bits, run.bits);
  return nodes;
}

}  // namespace

std::vector<double> TowerRoute::prospects(const Question& question) const {
  const Refinement refinement(question);
  std::vector<double> all(question.places.size());
  for (int i = 0; i < count_of(all); ++i) {
    report_progress("planning", 1.0 * i / count_of(all));
    // Each point is judged alone, so that the others do not use up its budget.
    all[i] = refinement.prospect(question.places[i]);
  }
  return all;
}

double TowerRoute::seconds(const Question& question) const {
  return cost_of(Refinement(question).first_runs(question.places)).seconds;
}

Answer TowerRoute::evaluate(const Question& question) const {
  const TowerPoints points(question.request);
  Positions beyond_towers;
  for (int place = 0; place < count_of(question.places); ++place) {
    if (!points.at(question.places[place])) beyond_towers.push_back(place);
  }
  Answer answer = answer_before_sums(question, beyond_towers);

  const Question each = question.with_share_of_work(1.0 / answer.lengths.transfer);
  Refinement refinement(each);
  std::vector<TowerRun> runs = refinement.first_runs(question.places);
  for (int round = 0; round < most_rounds && !runs.empty(); ++round) {
    require_affordable(cost_of(runs));
    for (const TowerRun& run : runs) refinement.count(run, carry_out(run, question, answer));
    runs = refinement.next_runs(runs, answer);
  }
  answer.seconds = refinement.spent().total * answer.lengths.transfer;
  return answer;
}

}  // namespace gpdref::detail
