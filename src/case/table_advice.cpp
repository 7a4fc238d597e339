#include "case/inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace gpdref::detail {
namespace {

/// The gaps that hold most of the error, joined where they touch, as "0.2 to 0.4".
std::vector<std::string> worst_ranges(std::vector<GapError> gaps, double total) {
  constexpr std::size_t most_ranges = 3;
  std::ranges::sort(gaps, std::greater(), &GapError::of_spacing);
  std::vector<std::pair<double, double>> ranges;
  double covered = 0;
  for (const GapError& gap : gaps) {
    if (covered > 0.9 * total) break;
    covered += gap.of_spacing;
    std::pair range(gap.from, gap.to);
    std::erase_if(ranges, [&](const std::pair<double, double>& other) {
      if (other.second < gap.from || gap.to < other.first) return false;
      range = {std::min(range.first, other.first), std::max(range.second, other.second)};
      return true;
    });
    if (ranges.size() < most_ranges) ranges.push_back(range);
  }
  std::ranges::sort(ranges);
  std::vector<std::string> texts;
  texts.reserve(ranges.size());
  for (const auto& [from, to] : ranges)
    texts.push_back(fmt::format("x = {:.3g} to {:.3g}", from, to));
  return texts;
}

}  // namespace

std::string advice_on_table(const Case& request) {
  const InputTable& table = request.sampled.table.value();
  std::vector<GapError> gaps;
  double of_spacing = 0;
  double of_values = 0;
  for (const auto& [name, points] : table.columns) {
    const int parton = name == "gluon" ? 1 : 0;
    const Sector sector = parton == 1 ? Sector::singlet : request.sector;
    if (parton == 1 && std::ranges::count(request.evolved_sectors(), sector) == 0) continue;
    const SampledParton input =
        sampled_parton(request, sector, parton, request.skewness_of(table.skewness));
    const Indices degrees = degrees_of(request.indices_of(sector, 2), parton);
    double size = 0;
    for (const InputTable::Row& point : points) size += std::abs(point.value) / count_of(points);
    if (size == 0) continue;
    of_values += request.sampled.relative_error;
    for (GapError& gap : table_gap_errors(input, degrees, name)) {
      gap.of_spacing /= size;
      of_spacing += gap.of_spacing;
      of_values += gap.of_values / size;
      gaps.push_back(gap);
    }
  }
  // The noise of the values shows several times over when one is left out.
  if (!(of_spacing > 5 * of_values)) return "its values need more digits, or smaller errors";
  return fmt::format("its grid is too coarse, and needs more points from {}",
                     fmt::join(worst_ranges(gaps, of_spacing), " and from "));
}

}  // namespace gpdref::detail
