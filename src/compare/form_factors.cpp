#include "compare/our_values.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "gpdref/options/compton_options.hpp"
#include "options/names.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {

bool is_of_compared_part(const NumericTable& table, const NumericTable::Row& row,
                         std::optional<int> column, const Options& options) {
  return !column || lower_case(table.text(row, *column)) == options.text("part").value_or("total");
}

Tabulation form_factors_at(const Comparison& comparison, const Options& options, PointList points,
                           const Effort& effort) {
  const ComptonPart part = options.choice("part", names::compton_part).value_or(ComptonPart::total);
  // Where no two points share a skewness or a t, their combinations grow like the square.
  constexpr int most_points_to_combine = 200;
  auto [request, settings] = compton_from_options(options);
  // The towers at one scale serve every skewness, and in double every t.
  const bool has_t = comparison.key_names.back() == "t";
  const bool shares_t =
      !request.accuracy.is_adaptive() && count_of(points) <= most_points_to_combine;
  std::map<std::vector<Rational>, std::pair<std::set<Rational>, std::set<Rational>>> groups;
  for (const ComparedPoint* point : points) {
    auto& [skewnesses, transfers] =
        groups[{point->keys.begin() + 1, shares_t ? point->keys.begin() + 2 : point->keys.end()}];
    skewnesses.insert(point->keys[0]);
    if (has_t) transfers.insert(point->keys[2]);
  }
  request.accuracy.digits = effort.digits;
  request.accuracy.seconds = effort.seconds / std::min(count_of(groups), 4);
  request.accuracy.plus_points = !options.has("work");
  require_affordable({*request.accuracy.seconds * count_of(groups)});
  Tabulation ours{comparison.key_names, {"real", "imaginary"}, {}};
  for (const auto& [others, lists] : groups) {
    request.skewness = {lists.first.begin(), lists.first.end()};
    request.q2 = {others[0]};
    if (has_t) settings.t = {lists.second.begin(), lists.second.end()};
    const ComptonResult result = compton(request, settings);
    for (std::size_t i = 0; i < result.points.size(); ++i) {
      const ComptonPoint& point = result.points[i];
      std::vector<Rational> keys{
          request.skewness[i * request.skewness.size() / result.points.size()], point.q2};
      if (has_t) keys.push_back(point.t);
      ours.rows.push_back({keys, {point[part].real, point[part].imaginary}});
    }
  }
  return ours;
}

}  // namespace gpdref::detail
