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
  auto [request, settings] = compton_from_options(options);
  // The towers at one scale and one t serve every skewness.
  std::map<std::vector<Rational>, std::set<Rational>> groups;
  for (const ComparedPoint* point : points)
    groups[{point->keys.begin() + 1, point->keys.end()}].insert(point->keys[0]);
  request.accuracy.digits = effort.digits;
  request.accuracy.seconds = effort.seconds / std::min(count_of(groups), 4);
  require_affordable({*request.accuracy.seconds * count_of(groups)});
  Tabulation ours{comparison.key_names, {"real", "imaginary"}, {}};
  for (const auto& [others, skewnesses] : groups) {
    request.skewness = {skewnesses.begin(), skewnesses.end()};
    request.q2 = {others[0]};
    if (others.size() > 1) settings.t = {others[1]};
    const ComptonResult result = compton(request, settings);
    for (int i = 0; i < count_of(result.points); ++i) {
      std::vector<Rational> keys = others;
      keys.insert(keys.begin(), request.skewness[i]);
      ours.rows.push_back({keys, {result.points[i][part].real, result.points[i][part].imaginary}});
    }
  }
  return ours;
}

}  // namespace gpdref::detail
