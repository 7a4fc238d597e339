#include "input/interpolation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

constexpr int stencil = 6;
/// A point this close to a kink, relative to the stretch, belongs to both sides.
constexpr double on_the_break = 1e-9;

int position_above(const std::vector<InputTable::Row>& points, double x) {
  return static_cast<int>(std::ranges::upper_bound(points, x, {}, &InputTable::Row::x) -
                          points.begin());
}

/// Thins out points that run outward from the centre, to about the distance of the first from
/// there. A cluster would predict its own members well, and say nothing of the gap beside it.
template <class Iterator>
std::vector<InputTable::Row> spaced_out(Iterator first, Iterator last, double centre) {
  std::vector<InputTable::Row> kept{*first};
  for (Iterator point = first; point != last; ++point) {
    if (std::abs(point->x - kept.back().x) >= 0.9 * std::abs(first->x - centre))
      kept.push_back(*point);
  }
  return kept;
}

}  // namespace

Interpolation::Interpolation(std::vector<InputTable::Row> points, std::vector<double> breaks,
                             const std::string& what, double lowest_power)
    : breaks_(std::move(breaks)), lowest_power_(lowest_power) {
  marks_ = breaks_.size() == 2 ? Landmarks{breaks_[0], breaks_[0], breaks_[1]}
                               : Landmarks{(breaks_[1] + breaks_[2]) / 2, breaks_[2], breaks_[3]};
  breaks_.erase(std::unique(breaks_.begin(), breaks_.end()), breaks_.end());
  std::ranges::sort(points, {}, &InputTable::Row::x);
  const auto twice = std::ranges::adjacent_find(points, {}, &InputTable::Row::x);
  if (twice != points.end()) {
    throw InputError(fmt::format("{} has x = {} twice; give each x once, at one skewness and scale",
                                 what, twice->x));
  }
  for (int i = 1; i < count_of(breaks_); ++i) {
    const double from = breaks_[i - 1];
    const double width = breaks_[i] - from;
    std::vector<InputTable::Row>& stretch = stretches_.emplace_back();
    std::ranges::copy_if(points, std::back_inserter(stretch), [&](const InputTable::Row& point) {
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
  if (marks_.kink != marks_.centre) split_at_singular_centre();
}

void Interpolation::split_at_singular_centre() {
  const int middle = stretch_of(marks_.centre);
  const Points all = stretches_[middle];
  const auto first_upper = all.begin() + position_above(all, marks_.centre);
  if (first_upper == all.begin() || first_upper == all.end() ||
      marks_.distance((first_upper - 1)->x) <= on_the_break * marks_.distance(marks_.kink))
    return;
  const Points upper = spaced_out(first_upper, all.end(), marks_.centre);
  Points lower = spaced_out(std::make_reverse_iterator(first_upper), all.rend(), marks_.centre);
  if (count_of(lower) < 4 || count_of(upper) < 4) return;
  std::ranges::reverse(lower);
  Points points = lower;
  points.insert(points.end(), upper.begin(), upper.end());
  // Which predicts the two innermost points: a curve across the centre, or a power on each side?
  const int above = count_of(lower);
  double across = 0;
  double apart = 0;
  for (const auto& [side, inner] :
       {std::pair<const Points*, int>(&lower, above - 1), {&upper, 0}}) {
    const InputTable::Row& point = (*side)[inner];
    const double by_power = fit({Shape::power_law, 4}, *side, inner, inner, inner + 1, point.x);
    across += std::abs(fit({}, points, above, above - 1, above + 1, point.x) - point.value);
    apart += std::abs(by_power - point.value) + point.error;
  }
  if (!(10 * apart < across)) return;
  breaks_.insert(breaks_.begin() + middle + 1, marks_.centre);
  stretches_[middle].assign(first_upper, all.end());
  stretches_.emplace(stretches_.begin() + middle, all.begin(), first_upper);
}

int Interpolation::stretch_of(double x) const {
  return static_cast<int>(std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, x) -
                          breaks_.begin() - 1);
}

double Interpolation::fit(Rule rule, const Points& points, int above, int first_out, int last_out,
                          double x) const {
  const Shape shape = rule.shape;
  const auto is_usable = [&](int i) {
    const double t = marks_.distance(points[i].x);
    const bool is_singular = shape != Shape::polynomial && shape != Shape::kinked && t == 0;
    // A formula that is written out at x = 1 often leaves a trace of rounding.
    const bool is_last_zero =
        shape == Shape::power_law && t >= 1 &&
        std::abs(points[i].value) <= 1e-9 * std::abs(points[i > 0 ? i - 1 : 1].value);
    return (i < first_out || i >= last_out) && !is_singular && !is_last_zero;
  };
  Points chosen;
  int below = above - 1;
  if (first_out < last_out && first_out <= above && above <= last_out) {
    below = first_out - 1;
    above = last_out;
  }
  for (; count_of(chosen) < rule.points && (below >= 0 || above < count_of(points));
       --below, ++above) {
    if (below >= 0 && is_usable(below)) chosen.insert(chosen.begin(), points[below]);
    if (above < count_of(points) && is_usable(above) && count_of(chosen) < rule.points)
      chosen.push_back(points[above]);
  }
  if (chosen.size() < 3) return NAN;
  const bool rises = x >= marks_.centre;
  const auto& inner = rises ? chosen.front() : chosen.back();
  const double innermost = marks_.distance((rises ? points.front() : points.back()).x);
  if (shape == Shape::polynomial || shape == Shape::kinked ||
      breaks_[stretch_of(x) + (rises ? 0 : 1)] != marks_.centre ||
      marks_.distance(x) >= (innermost > 0 ? innermost : marks_.distance(inner.x)))
    return local_fit(shape, marks_, chosen, x);
  // Towards t = 0 a polynomial in ln t would grow without bound, so one power goes on.
  const auto& next = rises ? chosen[1] : chosen[chosen.size() - 2];
  const double power = std::log(next.value / inner.value) /
                       std::log(marks_.distance(next.x) / marks_.distance(inner.x));
  const double lowest = lowest_power_ - (rule.is_rough ? 0.05 : 0);
  return inner.value *
         std::pow(marks_.distance(x) / marks_.distance(inner.x), std::max(power, lowest));
}

Interpolation::Rule Interpolation::rule_at(double x) const {
  const int stretch = stretch_of(x);
  const Points& points = stretches_[stretch];
  const int above = position_above(points, x);
  const bool holds_centre =
      breaks_[stretch] < marks_.centre && marks_.centre < breaks_[stretch + 1];
  // The two points on either side, but not those at the ends, which would be extrapolated to.
  const int first = std::clamp(above - 2, 1, count_of(points) - 3);
  const int last = std::clamp(above + 1, 2, count_of(points) - 2);
  Rule best;
  double least = INFINITY;
  for (const int size : {stencil, 4}) {
    for (const Shape shape : all_shapes) {
      if (holds_centre && shape != Shape::polynomial && shape != Shape::kinked) continue;
      double miss = 0;
      for (int i = first; i <= last; ++i)
        miss += std::abs(fit({shape, size}, points, i, i, i + 1, points[i].x) - points[i].value);
      // A rule must do clearly better than those before it.
      if (!(2 * miss < least)) continue;
      best = {shape, size};
      least = miss;
    }
  }
  return best;
}

// The range left out grows with the gap at x, or the error of a wide gap would go unseen.
std::pair<int, int> Interpolation::left_out_at(double x) const {
  const int stretch = stretch_of(x);
  const Points& points = stretches_[stretch];
  const int size = count_of(points);
  const int above = position_above(points, x);
  if (above == 0) {
    const double reach = 3 * points.front().x - 2 * breaks_[stretch];
    return {0, std::clamp(position_above(points, reach * (1 - 1e-9)), 1, size / 3)};
  }
  if (above == size) {
    const double reach = 3 * points.back().x - 2 * breaks_[stretch + 1];
    return {std::clamp(position_above(points, reach), size - size / 3, size - 1), size};
  }
  const double from = points[above - 1].x;
  const double to = points[above].x;
  const double more = 0.45 * (to - from);
  if (above == size - 1 || (above > 1 && x - from < to - x))
    return {
        std::clamp(position_above(points, from - more), std::max(above - size / 3, 1), above - 1),
        above};
  return {above, std::clamp(position_above(points, to + more), above + 1,
                            std::min(above + size / 3, size - 1))};
}

double Interpolation::at(double x, Rule rule) const {
  const Points& points = stretches_[stretch_of(x)];
  const int above = position_above(points, x);
  const auto [first_out, last_out] = rule.is_rough ? left_out_at(x) : std::pair(0, 0);
  const double value = fit(rule, points, above, first_out, last_out, x);
  return std::isfinite(value) ? value : fit({}, points, above, first_out, last_out, x);
}

double Interpolation::rough(double x) const {
  const Rule rule = rule_at(x);
  return at(x, {rule.shape, rule.points, true}) + error_near(x);
}

// Where all rough curves come from the same few points, as in a short stretch or at an end,
// symmetry or chance may make them agree with the fine one. There a curve of lower order is
// compared too.
double Interpolation::error_of_spacing(double x) const {
  const Rule rule = rule_at(x);
  const double value = at(x, rule);
  const double of_wider_gap = std::abs(at(x, {rule.shape, rule.points, true}) - value);
  const Points& points = stretches_[stretch_of(x)];
  const int above = position_above(points, x);
  if (count_of(points) >= stencil + 3 && above > 1 && above < count_of(points) - 1)
    return of_wider_gap;
  return std::max(of_wider_gap,
                  std::abs(at(x, {rule.shape, rule.points == stencil ? 4 : 3}) - value));
}

double Interpolation::error_near(double x) const {
  const Points& points = stretches_[stretch_of(x)];
  const int above = std::clamp(position_above(points, x), 1, count_of(points) - 1);
  return (points[above - 1].error + points[above].error) / 2;
}

std::vector<GapError> Interpolation::gap_errors() const {
  constexpr int most_gaps = 2000;
  std::vector<GapError> gaps;
  for (int stretch = 0; stretch < count_of(stretches_); ++stretch) {
    const Points& points = stretches_[stretch];
    std::vector<double> edges{breaks_[stretch]};
    for (int i = 0; i < count_of(points); i += count_of(points) / most_gaps + 1)
      edges.push_back(points[i].x);
    edges.push_back(breaks_[stretch + 1]);
    for (int i = 1; i < count_of(edges); ++i) {
      const double width = edges[i] - edges[i - 1];
      const double x = edges[i - 1] + 0.45 * width;
      if (width > 0)
        gaps.push_back(
            {edges[i - 1], edges[i], width * error_of_spacing(x), width * error_near(x)});
    }
  }
  return gaps;
}

}  // namespace gpdref::detail
