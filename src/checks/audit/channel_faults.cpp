#include "checks/audit/channel_faults.hpp"

#include <algorithm>

#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

/// The least size of a fault: if it stands out from the twin channel by this factor, and if not.
/// A numerical error has no colour, and is often alike in the twins qq and gg, or qg and gq.
struct Evidence {
  double over_twin;
  double least_size;
  double least_size_alone;
};
constexpr Evidence of_a_piece{2, 1e-4, 2e-3};
constexpr Evidence of_any_shape{6, 1e-3, 8e-3};
/// A piece that leaves more than this share is no evidence by itself.
constexpr double most_remainder_of_a_piece = 0.1;
/// By how much the numerical error of a channel may exceed the middle one of the other channels,
/// and the worst one of the order below. Codes on 10 to 24 points reach 40 and 7.
constexpr double spread_of_channels = 100;
constexpr double spread_of_orders = 20;

/// The most that the code's own numerical error may be here.
double numerical_bound(const ChannelStep& step, const std::vector<ChannelStep>& all) {
  std::vector<double> others;
  double below = NAN;
  for (const ChannelStep& other : all) {
    if (other.entry != step.entry) others.push_back(other.size());
    below = std::fmax(below, other.size_below);
  }
  const double shown =
      std::isnan(below) ? spread_of_channels * median_of(others) : spread_of_orders * below;
  return std::fmin(shown, step.resolution);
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
  std::vector<KinematicPoint> places;
  places.reserve(step.reading.points.points.size());
  for (const std::vector<Rational>& keys : step.reading.points.points)
    places.push_back({keys[0], keys[2]});
  Case request = case_from_options(step.options);
  request.x.clear();
  return fit_piece(step.reading.within(step.difference / step.unit),
                   kernel_shapes(request, step.reading.trial.order, step.entry, places), places);
}

}  // namespace

double ChannelStep::size(const std::string& region) const {
  if (!region.empty())
    return median_of(Numbers(std::abs(reading.within(difference, region)))) / peak;
  double largest = 0;
  for (const std::string& name : reading.region_names())
    largest = name == region_near ? largest : std::fmax(largest, size(name));
  return largest;
}

std::optional<ChannelFault> fault_in(const ChannelStep& step, const std::vector<ChannelStep>& all) {
  const double size = step.size();
  const double twin = size_of_twin(step, all);
  const auto suffices = [&](const Evidence& evidence, double remainder) {
    return size > (size > evidence.over_twin * twin ? evidence.least_size
                                                    : evidence.least_size_alone) &&
           size > step.noise / step.peak &&
           size > numerical_bound(step, all) * std::min(1.0, 2 * remainder);
  };
  if (!suffices(of_a_piece, 0)) return std::nullopt;
  ChannelFault fault{{}, piece_in(step)};
  const double remainder = fault.piece ? fault.piece->remainder : 1;
  if (!suffices(remainder < most_remainder_of_a_piece ? of_a_piece : of_any_shape, remainder))
    return std::nullopt;
  constexpr double share_of_worst_region = 0.05;
  for (const std::string& region : step.reading.region_names()) {
    if (region != region_near && step.size(region) > share_of_worst_region * size)
      fault.regions.insert(region);
  }
  return fault;
}

}  // namespace gpdref::detail
