#include <fmt/format.h>

#include "case/sweep.hpp"
#include "series/cost.hpp"
#include "studies/precision/sampled_series.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

struct Precision {
  std::string name;
  long bits;
};

/// long double is the 64-bit significand of x86, which MPFR reproduces on any machine.
std::vector<Precision> precisions_of(const std::vector<int>& more_bits) {
  std::vector<Precision> precisions{
      {"double", DBL_MANT_DIG}, {"long_double", 64}, {"113_bits", 113}};
  for (const int bits : more_bits) {
    if (bits < limits::fewest_bits || bits > limits::most_bits) {
      throw InputError(fmt::format("--bits {} is out of range; use {} to {}", bits,
                                   limits::fewest_bits, limits::most_bits));
    }
    const std::string name = fmt::format("{}_bits", bits);
    if (std::ranges::count(precisions, name, &Precision::name) == 0)
      precisions.push_back({name, bits});
  }
  return precisions;
}

Samples sums_at(Case single, int nmax, const Precision& precision) {
  const PrecisionScope scope(precision.bits);
  single.nmax = nmax;
  if (precision.name == "double" && nmax <= limits::nmax_in_double)
    return partial_sums_from(single, nmax, study_moments<Double>(single, nmax));
  return partial_sums_from(single, nmax, study_moments<Float>(single, nmax));
}

/// For each degree, the largest rounding error of a partial sum over its parton's peak.
std::vector<Magnitude> rounding_seen(const Samples& exact, const Samples& rounded) {
  std::vector<Magnitude> worst(rounded[0][0].partial_sums.size());
  for (int parton = 0; parton < count_of(exact); ++parton) {
    const Magnitude peak(peak_of(exact[parton]));
    for (int point = 0; point < count_of(exact[parton]) && !peak.is_zero(); ++point) {
      for (int n = 0; n < count_of(worst); ++n)
        worst[n] = std::max(worst[n], distance(rounded[parton][point].partial_sums[n],
                                               exact[parton][point].partial_sums[n]) /
                                          peak);
    }
  }
  return worst;
}

/// By degree, the largest distance from the truth over that parton's peak.
std::vector<Measurement> distance_from_truth(const Samples& exact, const Samples& sums) {
  std::vector worst(sums[0][0].partial_sums.size(), Measurement{0});
  for (int parton = 0; parton < count_of(exact); ++parton) {
    const double peak = peak_of(exact[parton]);
    for (int point = 0; point < count_of(exact[parton]); ++point) {
      const SampledSeries series{sums[parton][point].partial_sums, exact[parton][point].truth};
      if (peak == 0 && series.truth.error().is_zero()) continue;
      for (int n = 0; n < count_of(worst); ++n)
        worst[n] = larger_of(worst[n], series.error_at(n).over(std::max(peak, DBL_MIN)));
    }
  }
  return worst;
}

/// The rounding error of one precision at each degree, and what follows from it.
struct Fate {
  std::vector<Magnitude> rounding;
  /// The first degree at which rounding reaches a tenth of the peak.
  std::optional<int> breakdown;
  /// The degree of the smallest total error, if rounding overtakes truncation within the range.
  std::optional<int> best;
};

Fate fate_of(const Samples& exact, const Samples& rounded,
             const std::vector<Measurement>& truncation) {
  Fate fate{rounding_seen(exact, rounded), {}, {}};
  const auto broken = std::ranges::find_if(
      fate.rounding, [](const Magnitude& error) { return error >= Magnitude(0.1); });
  if (broken != fate.rounding.end())
    fate.breakdown = static_cast<int>(broken - fate.rounding.begin());
  const std::vector<Measurement> total = distance_from_truth(exact, rounded);
  const auto least = std::ranges::min_element(total, {}, &Measurement::value);
  if (fate.rounding.back() > Magnitude(truncation.back().value) && least->digits() > 0)
    fate.best = static_cast<int>(least - total.begin());
  return fate;
}

/// Σ_n |term| against the peak of the quark, in digits.
double series_loss(const std::vector<SampledSeries>& quark, int degree) {
  Magnitude largest;
  for (const auto& [sums, truth] : quark) {
    Magnitude size = upper(sums[0]);
    for (int n = 1; n <= degree; ++n) size += distance(sums[n], sums[n - 1]);
    largest = std::max(largest, size);
  }
  return largest.is_zero() ? 0 : std::max(0.0, (largest / Magnitude(peak_of(quark))).log10());
}

/// The bits that each degree really loses: the precision of a run less the bits that it gets right.
std::vector<double> bits_lost(const Case& single, const Samples& exact,
                              const std::vector<int>& degrees) {
  std::vector<double> lost;
  for (const int degree : degrees) {
    const long bits = predicted_lost_bits(single, degree) + 24;
    const auto seen = rounding_seen(exact, sums_at(single, degree, {"", bits}));
    lost.push_back(std::max(0.0, static_cast<double>(bits) + seen[degree].log2()));
  }
  return lost;
}

void add_cancellation(Study& study, const Case& single, const std::vector<int>& degrees,
                      const std::vector<Precision>& precisions, int digits) {
  const int degree = reference_degree(single, *single.nmax);
  const PrecisionScope scope(study_bits(single, degree) +
                             std::ranges::max(precisions, {}, &Precision::bits).bits);
  const auto moments = study_moments<Float>(single, degree);
  const Samples exact = sample_series(single, *single.nmax, moments);
  const auto truncation = distance_from_truth(exact, exact);
  const auto losses = stage_losses(single, moments, degrees);
  const auto lost = bits_lost(single, exact, degrees);
  std::vector<Fate> fates;
  for (const Precision& precision : precisions) {
    const Fate& fate =
        fates.emplace_back(fate_of(exact, sums_at(single, *single.nmax, precision), truncation));
    std::string note = fmt::format("At {}, {} ", single_case_text(single), precision.name);
    note += fate.breakdown ? fmt::format("breaks down at nmax = {}", *fate.breakdown)
                           : "does not break down in this range";
    study.table.notes.push_back(note +
                                (fate.best ? fmt::format(" and is best at {}.", *fate.best) : "."));
  }

  const std::string where = single_case_label(single);
  Panel stages{"Digits lost, " + where,
               "N_max",
               "decimal digits",
               {{"sum over k"}, {"moments"}, {"inside E_jk"}, {"series"}}};
  for (int i = 0; i < count_of(degrees); ++i) {
    const int n = degrees[i];
    const std::array stage{losses[i].sum_over_k, losses[i].moments, losses[i].inside_e,
                           series_loss(exact[0], n)};
    Row row{Cell::exact(single.skewness[0]),
            Cell::exact(single.q2[0]),
            Cell::integer(n),
            {Real::from_magnitude(losses[i].largest_term).text(2), true}};
    for (int s = 0; s < count_of(stage); ++s) {
      row.push_back({fmt::format("{:.1f}", stage.at(s)), true});
      stages.curves[s].points.emplace_back(n, stage.at(s));
    }
    row.push_back(Cell::integer(std::lround(std::ceil(lost[i])) + bits_for_digits(digits)));
    row.push_back(truncation[n].digits() > 0 ? Cell::bound(Magnitude(truncation[n].value))
                                             : Cell());
    for (const Fate& fate : fates) {
      row.push_back(Cell::bound(fate.rounding[n]));
      for (const std::optional<int>& at : {fate.breakdown, fate.best})
        row.push_back(at ? Cell::integer(*at) : Cell{"", true});
    }
    study.table.rows.push_back(std::move(row));
  }
  for (Curve& curve : stages.curves) std::ranges::sort(curve.points);

  Curve of_truncation{"truncation", {}, Stroke::dashed};
  for (int n = 1; n < count_of(truncation); ++n)
    of_truncation.points.emplace_back(n, truncation[n].known());
  Panel errors{"Errors seen, " + where, "N_max", "error / peak", {of_truncation}, false, true};
  for (int p = 0; p < count_of(precisions); ++p) {
    const std::vector<Magnitude>& rounding = fates[p].rounding;
    Curve& curve = errors.curves.emplace_back(Curve{precisions[p].name});
    for (int n = 1; n < count_of(rounding) && rounding[n] < Magnitude(1e6); ++n)
      curve.points.emplace_back(n, rounding[n].to_double());
  }
  study.plot.panels.insert(study.plot.panels.end(), {stages, errors});
}

}  // namespace

Study study_cancellation(StudyOptions& options) {
  std::vector<int> degrees{10, 20, 30, 40, 50, 60, 80, 100, 125, 150, 175, 200};
  std::vector<int> more_bits;
  options.take("nmax", parse_integer_list, degrees);
  options.take("bits", parse_integer_list, more_bits);
  options.refuse_accuracy();
  const Case request = options.rest_as_case("0.025:0.975:20");
  const std::vector<Precision> precisions = precisions_of(more_bits);
  Case costed = request;
  costed.accuracy = {Arithmetic::mpfr, {}, std::ranges::max(precisions, {}, &Precision::bits).bits};
  const int nmax = highest_degree(degrees);
  const auto cases =
      single_cases(request, nmax, 2 + count_of(precisions) + count_of(degrees) / 3.0);
  require_affordable(estimated_cost(costed, reference_degree(costed, nmax)));
  require_x(request);
  Study study{study_table("cancellation", request, {"nmax", "bits"}),
              {"Cancellation: " + case_label(request)}};
  Table& table = study.table;
  record_list(table, "nmax", degrees);
  if (!more_bits.empty()) record_list(table, "bits", more_bits);
  table.notes.push_back(fmt::format(
      "digits_lost is that of the quark's sum over k, whose largest_term is shown. Errors are "
      "measured at the x of the case and divided by the peak. bits_needed gives {} digits of "
      "the peak.",
      request.accuracy.wanted_digits()));
  table.columns = {request.skewness_name(),
                   "q2",
                   "nmax",
                   "largest_term",
                   "digits_lost",
                   "lost_in_moments",
                   "lost_inside_e",
                   "lost_in_series",
                   "bits_needed",
                   "truncation_error"};
  for (const Precision& precision : precisions) {
    for (const char* figure : {"error_", "breakdown_", "best_"})
      table.columns.push_back(figure + precision.name);
  }
  for (const Case& single : cases)
    add_cancellation(study, single, degrees, precisions, request.accuracy.wanted_digits());
  return study;
}

}  // namespace gpdref::detail
