#include "model/interpolation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

constexpr int stencil = 6;
/// A point this close to a kink, relative to the stretch, belongs to both sides.
constexpr double on_the_break = 1e-9;

}  // namespace

Interpolation::Interpolation(std::vector<InputTable::Point> points, std::vector<double> breaks,
                             const std::string& what)
    : breaks_(std::move(breaks)) {
  breaks_.erase(std::unique(breaks_.begin(), breaks_.end()), breaks_.end());
  std::ranges::sort(points, {}, &InputTable::Point::x);
  const auto twice = std::ranges::adjacent_find(points, {}, &InputTable::Point::x);
  if (twice != points.end()) {
    throw InputError(fmt::format("{} has x = {} twice; give each x once, at one skewness and scale",
                                 what, twice->x));
  }
  for (int i = 1; i < count_of(breaks_); ++i) {
    const double from = breaks_[i - 1];
    const double width = breaks_[i] - from;
    std::vector<InputTable::Point>& stretch = stretches_.emplace_back();
    std::ranges::copy_if(points, std::back_inserter(stretch), [&](const InputTable::Point& point) {
      return std::abs((point.x - from) / width - 0.5) <= 0.5 + on_the_break;
    });
    if (count_of(stretch) < stencil || stretch.front().x - from > width / 4 ||
        breaks_[i] - stretch.back().x > width / 4) {
      throw InputError(fmt::format(
          "{} does not cover x from {:.6g} to {:.6g}; give at least {} points there, which reach "
          "close to both ends",
          what, from, breaks_[i], stencil));
    }
  }
}

Interpolation Interpolation::coarsened() const {
  Interpolation coarse = *this;
  for (int i = 0; i < count_of(stretches_); ++i) {
    const std::vector<InputTable::Point>& all = stretches_[i];
    // The gaps at the ends grow too, or the error of the extrapolation would go unseen.
    int first = 0;
    int last = count_of(all) - 1;
    while (first < last / 3 && all[first].x - breaks_[i] < 3 * (all.front().x - breaks_[i]))
      ++first;
    while (last > first + count_of(all) / 3 &&
           breaks_[i + 1] - all[last].x < 3 * (breaks_[i + 1] - all.back().x))
      --last;
    std::vector<InputTable::Point>& kept = coarse.stretches_[i] = {};
    for (int k = first; k < last - 1; k += 2) kept.push_back(all[k]);
    kept.push_back(all[last]);
    for (InputTable::Point& point : kept) point.value += point.error;
  }
  return coarse;
}

double Interpolation::operator()(double x) const {
  const auto& points = stretches_.at(std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, x) -
                                     breaks_.begin() - 1);
  const int size = std::min(stencil, count_of(points));
  const auto above = static_cast<int>(
      std::ranges::upper_bound(points, x, {}, &InputTable::Point::x) - points.begin());
  const int first = std::clamp(above - size / 2, 0, count_of(points) - size);
  double sum = 0;
  for (int i = first; i < first + size; ++i) {
    double term = points[i].value;
    for (int k = first; k < first + size; ++k) {
      if (k != i) term *= (x - points[k].x) / (points[i].x - points[k].x);
    }
    sum += term;
  }
  return sum;
}

}  // namespace gpdref::detail
