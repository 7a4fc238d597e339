#include "compare/our_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "case/sweep.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/series/cost.hpp"
#include "gpdref/tabulate/tabulate_options.hpp"
#include "solver/solve.hpp"
#include "tables/table_lines.hpp"

namespace gpdref::detail {
namespace {

using Keys = std::vector<Rational>;

/// Judges the values of one point against ours, which are named by `names`.
class PointJudge {
 public:
  PointJudge(const Comparison& comparison, const Options& options,
             const std::vector<std::string>& names)
      : comparison_(&comparison), tolerance_(Tolerance::from(options)) {
    for (const std::string& name : comparison.value_names) {
      const auto found = std::ranges::find(names, name);
      if (found == names.end())
        throw InputError(
            fmt::format("the reference has no column {}; skip it with --columns", name));
      columns_.emplace_back(found - names.begin(), factor_of_column(options, name));
    }
  }

  void operator()(ComparedPoint& point, const std::vector<Value>& ours) const {
    for (int i = 0; i < count_of(columns_); ++i) {
      tolerance_.judge(point.values[i], ours.at(columns_[i].first),
                       factor_at(columns_[i].second, *comparison_, point));
    }
  }

 private:
  const Comparison* comparison_;
  Tolerance tolerance_;
  std::vector<std::pair<long, ConventionFactor>> columns_;
};

/// Calls `visit` with a case for each run of points at one skewness and scale.
template <class Visitor>
void for_each_group(const Options& options, PointList points, std::optional<int> nmax,
                    const Visitor& visit) {
  std::map<Keys, std::vector<ComparedPoint*>> groups;
  for (ComparedPoint* point : points) groups[{point->keys[0], point->keys[1]}].push_back(point);
  Case request = comparison_case(options);
  request.sum = request.takes_limit() ? Sum::limit : Sum::partial;
  if (nmax) request.nmax = nmax;
  for (const auto& [keys, members] : groups) {
    request.skewness = {keys[0]};
    request.q2 = {keys[1]};
    for (PointList rest(members); !rest.empty(); rest = rest.subspan(request.x.size())) {
      request.x.clear();
      for (const ComparedPoint* point :
           rest.first(std::min<std::size_t>(rest.size(), limits::list_length)))
        request.x.push_back(point->keys[2]);
      visit(request, rest.first(request.x.size()));
    }
  }
}

/// Keys that a file has rounded still find their row.
std::vector<std::string> rounded_keys(const Keys& keys) {
  std::vector<std::string> rounded;
  for (const Rational& key : keys) rounded.push_back(Real(key).text(13));
  return rounded;
}

void judge_by_lookup(const Comparison& comparison, const Options& options, PointList points,
                     const Tabulation& ours) {
  std::map<std::vector<std::string>, const std::vector<Value>*> rows;
  for (const Tabulation::Entry& row : ours.rows) rows[rounded_keys(row.keys)] = &row.values;
  const PointJudge judge(comparison, options, ours.value_names);
  for (ComparedPoint* point : points) {
    const auto row = rows.find(rounded_keys(point->keys));
    if (row == rows.end())
      fail_at_line(
          comparison.source, point->line,
          "the reference has no such point; use the points in its file, or leave out --reference");
    judge(*point, *row->second);
  }
}

Tabulation tabulation_at(const Comparison& comparison, const Options& options, PointList points) {
  Case request = comparison_case(options);
  TabulateRequest what = tabulate_request_from_options(options);
  for (int key = 0; key < count_of(comparison.key_names); ++key) {
    std::set<Rational> distinct;
    for (const ComparedPoint* point : points) distinct.insert(point->keys[key]);
    const Keys list(distinct.begin(), distinct.end());
    const std::string& name = comparison.key_names[key];
    if (name == "k") {
      what.k = parse_integer_list(list_text(list));
    } else {
      (name == "j" ? what.j : name == "q2" ? request.q2 : request.skewness) = list;
    }
  }
  return tabulate(request, what);
}

}  // namespace

int tolerance_digits(const Options& options) {
  const Tolerance tolerance = Tolerance::from(options);
  const Rational widest =
      std::max({tolerance.relative, tolerance.absolute, tolerance.of_peak, tolerance.of_modulus});
  return widest == 0
             ? 34
             : static_cast<int>(std::clamp<double>(-upper(widest).log10(), 0, limits::digits - 12));
}

Case comparison_case(const Options& options) {
  Case request = case_from_options(options);
  if (!options.has("arithmetic")) request.accuracy.arithmetic = Arithmetic::mpfr;
  if (!request.accuracy.digits)
    request.accuracy.digits = std::max(tolerance_digits(options) + 6, 18);
  return request;
}

Cost cost_of_points(const Options& options, PointList points, int nmax) {
  Cost total;
  for_each_group(options, points, nmax, [&](const Case& request, PointList /*members*/) {
    validate(request);
    const Cost cost = estimated_cost(request, nmax);
    total = {total.seconds + cost.seconds, std::max(total.bytes, cost.bytes)};
  });
  return total;
}

Lengths judge_by_computing(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort) {
  Lengths lengths;
  if (points.empty()) return lengths;
  if (options.has("quantity")) {
    judge_by_lookup(comparison, options, points,
                    compares_form_factors(options)
                        ? form_factors_at(comparison, options, points, effort)
                        : tabulation_at(comparison, options, points));
    return lengths;
  }
  // The towers at one scale serve every skewness.
  std::map<Rational, std::pair<Case, std::vector<ComparedPoint*>>> by_scale;
  for_each_group(options, points, effort.nmax, [&](const Case& request, PointList members) {
    validate(request);
    std::vector<ComparedPoint*>& all =
        by_scale.try_emplace(request.q2[0], request, std::vector<ComparedPoint*>())
            .first->second.second;
    all.insert(all.end(), members.begin(), members.end());
  });
  const PointJudge judge(comparison, options, {"quark", "gluon"});
  for (auto& [q2, group] : by_scale) {
    auto& [request, members] = group;
    if (!effort.nmax) {
      request.accuracy.digits = effort.digits;
      request.accuracy.seconds = effort.seconds / count_of(by_scale);
      request.accuracy.plus_points = !options.has("work");
    }
    std::vector<Place> places;
    for (const ComparedPoint* point : members) places.push_back({point->keys[0], point->keys[2]});
    const MergedAnswer answer = solve(request, places);
    require_finite(request.accuracy, answer.values);
    const long partons = request.channel().partons();
    for (int i = 0; i < count_of(members); ++i)
      judge(*members[i],
            {answer.values[i * partons], partons == 2 ? answer.values[i * partons + 1] : Value()});
    lengths = {std::max(lengths.nmax, answer.nmax), std::max(lengths.mmax, answer.mmax)};
  }
  return lengths;
}

void judge_by_reference(const Comparison& comparison, const Options& options, PointList points,
                        const NumericTable& golden) {
  Tabulation ours{comparison.key_names, comparison.value_names, {}};
  const auto column = [&](const std::string& name) {
    if (const auto found = golden.column(name)) return *found;
    throw InputError(
        fmt::format("{} has no column {}; choose a reference in the same variables and sector",
                    golden.source, name));
  };
  for (const NumericTable::Row& row : golden.rows) {
    if (!is_of_compared_part(golden, row, golden.column("part"), options)) continue;
    Tabulation::Entry& entry = ours.rows.emplace_back();
    for (const std::string& name : ours.key_names)
      entry.keys.push_back(golden.number(row, column(name)));
    for (const std::string& name : ours.value_names) {
      const PrecisionScope scope(bits_for_digits(count_of(row.cells[column(name)])) + 32);
      const int error = column(name + "_error");
      Value& value =
          entry.values.emplace_back(to_value(Interval(golden.number(row, column(name)))));
      value.truncation =
          row.cells[error].empty() ? Magnitude::infinity() : upper(golden.number(row, error));
    }
  }
  judge_by_lookup(comparison, options, points, ours);
}

}  // namespace gpdref::detail
