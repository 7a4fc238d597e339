#include "checks/audit/channel_faults.hpp"

#include <algorithm>

#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

double size_in_region(const Reading& reading, const Numbers& difference,
                      const std::string& region) {
  return median_of(Numbers(std::abs(reading.within(difference, region))));
}

double size_of_twin(const ChannelStep& step, const std::vector<ChannelStep>& all) {
  std::vector<double> sizes;
  for (const ChannelStep& other : all) {
    const bool is_twin =
        step.reading.is_complex() ? other.entry != step.entry : other.entry == 3 - step.entry;
    if (is_twin) sizes.push_back(other.size());
  }
  return sizes.empty() ? INFINITY : std::ranges::max(sizes);
}

std::optional<PieceFit> piece_in(const ChannelStep& step) {
  if (step.reading.is_complex()) return std::nullopt;
  std::vector<KinematicPoint> points;
  points.reserve(step.reading.points.points.size());
  for (const std::vector<Rational>& keys : step.reading.points.points)
    points.push_back({keys[0], keys[2]});
  Case request = case_from_options(step.options);
  request.x.clear();
  return fit_piece(step.reading.within(step.difference / step.unit),
                   kernel_shapes(request, step.reading.trial.order, step.entry, points), points);
}

}  // namespace

double relative_size(const Reading& reading, const Numbers& difference, double peak) {
  double largest = 0;
  for (const std::string& region : reading.region_names()) {
    if (region != region_near)
      largest = std::fmax(largest, size_in_region(reading, difference, region) / peak);
  }
  return largest;
}

std::optional<ChannelFault> fault_in(const ChannelStep& step, const std::vector<ChannelStep>& all) {
  std::vector<double> others;
  double below = NAN;
  for (const ChannelStep& other : all) {
    if (other.entry != step.entry) others.push_back(other.size());
    below = std::fmax(below, other.size_below);
  }
  const bool has_below = !std::isnan(below);
  const Noise noise{step.rounding / step.peak, has_below ? below : median_of(others),
                    step.resolution};
  const double size = step.size();
  const double twin = size_of_twin(step, all);
  // The fit is costly, so it is skipped if even a perfect one would show no fault.
  if (!noise.stands_out_in_channel(size, twin, 0, has_below)) return std::nullopt;
  ChannelFault fault{{}, piece_in(step)};
  if (!noise.stands_out_in_channel(size, twin, fault.piece ? fault.piece->remainder : 1, has_below))
    return std::nullopt;
  constexpr double share_of_worst_region = 0.05;
  for (const std::string& region : step.reading.region_names()) {
    if (region != region_near && size_in_region(step.reading, step.difference, region) / step.peak >
                                     share_of_worst_region * size)
      fault.regions.insert(region);
  }
  return fault;
}

}  // namespace gpdref::detail
