#include "towers/double/folded_towers.hpp"
#include "towers/late_peak.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

void answer_by_extrapolation(const Question& question, const ServedPoints& served, Answer& answer) {
  // The kernels of the points and the towers of the inputs are large, so only some are held at
  // once.
  constexpr int inputs_at_once = 32;
  // Forming the operators takes as long as evolving this many inputs.
  const int cost_of_operators = question.request.scheme.mixes_spins() ? 12 : 2;

  if (served.points.empty()) return;
  FastTowers towers(question.request, served.points);
  if (answer.lengths.transfer > cost_of_operators) towers.keep_operators();
  for (int first = 0; first < answer.lengths.transfer; first += inputs_at_once) {
    std::vector<std::vector<double>> evolved(
        std::min(inputs_at_once, answer.lengths.transfer - first));
    std::vector<std::vector<TermShape>> shapes(evolved.size());
    share_out("towers", count_of(evolved), [&](int i) {
      const Case request = question.case_at(first + i);
      evolved[i] = towers.evolved_input(request);
      shapes[i] = input_traits(request).shapes;
    });
    share_out("sums over the towers", count_of(served.points), [&](int point) {
      const std::vector<Readout> readouts = towers.readouts(
          question.request, question.observable, served.places[point], served.points[point]);
      parallel_for("sums over the towers", count_of(evolved), [&](int i) {
        const Magnitude missed = missed_of_late_peaks(shapes[i], served.points[point]);
        for (int scale = 0; scale < answer.lengths.scale; ++scale) {
          std::vector<Estimate> parts(answer.lengths.part);
          for (const Readout& readout : readouts)
            parts[readout.kernel.part].add(towers.sum(readout, scale, evolved[i], missed),
                                           readout.factor);
          for (int part = 0; part < count_of(parts); ++part)
            answer[{served.positions[point], scale, first + i, part}] = parts[part].as_value();
        }
      });
    });
  }
  answer.mmax = longest_mmax(served.points);
}

void answer_by_folding(const Question& question, const ServedPoints& served, Answer& answer) {
  if (served.points.empty()) return;
  const FoldedTowers towers(question.request, question.observable, served);
  std::vector each_part(answer.lengths.part, std::vector<double>(answer.lengths.part));
  for (int part = 0; part < count_of(each_part); ++part) each_part[part][part] = 1;
  const auto readings = FoldedTowers::readings_of(question.observable, each_part);
  parallel_for("sums over the towers", answer.lengths.transfer, [&](int transfer) {
    const FoldedTowers::Moments moments = towers.moments_of(question.case_at(transfer));
    for (int point = 0; point < count_of(served.points); ++point) {
      for (int scale = 0; scale < answer.lengths.scale; ++scale) {
        towers.read(moments, point, scale, readings, [&](int part, const Estimate& sum) {
          answer[{served.positions[point], scale, transfer, part}] = sum.as_value();
        });
      }
    }
  });
  answer.mmax = std::max(answer.mmax, towers.last_term());
}

/// Widens the errors by what a double may have lost below its range.
void allow_for_underflow(const Question& question, const ServedPoints& served, Answer& answer) {
  for (int i = 0; i < count_of(served.points); ++i) {
    const TowerPoint& point = served.points[i];
    // A kernel grows at most like the cube of 1/x.
    const Magnitude lost =
        Magnitude::power_of_two(DBL_MIN_EXP + 20 - 3 * std::lround(point.log_reach));
    std::vector<std::optional<bool>> doubts_zeros(answer.lengths.transfer);
    answer.for_each_at(served.positions[i], [&](const Index& at) {
      const bool is_zero = (upper(answer[at].centre) + answer[at].error()).is_zero();
      std::optional<bool>& doubts = doubts_zeros[at.transfer];
      if (is_zero && !doubts)
        doubts =
            may_underflow(question.request, question.transfers[at.transfer], point.end - point.x);
      if (!is_zero || *doubts) answer[at].rounding += lost;
    });
  }
}

}  // namespace

Answer fast_tower_values(const Question& question) {
  const double scales = count_of(question.request.q2);
  const double width = scales * count_of(question.transfers) * count_of(question.observable.parts);
  require_affordable({count_of(question.places) * (3e-4 + 1e-4 * width) + 0.1 * scales});

  const SortedPlaces sorted(question.request, question.places);
  Answer answer = answer_before_sums(question, sorted.beyond_towers);
  answer.bits = DBL_MANT_DIG;
  answer_by_extrapolation(question, sorted.extrapolated, answer);
  answer_by_folding(question, sorted.folded, answer);
  allow_for_underflow(question, sorted.extrapolated, answer);
  allow_for_underflow(question, sorted.folded, answer);
  return answer;
}

}  // namespace gpdref::detail
