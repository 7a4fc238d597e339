#include "solver/densities/power_fit.hpp"

#include <array>
#include <cfloat>

namespace gpdref::detail {
namespace {

/// The terms x^p (1 − x)^q that an envelope is made of, with p in tenths. Powers above 5 leave the
/// towers in double few digits, and serve only to keep the doubt of a grid's last gap in its place.
constexpr std::array envelope_tenths{-7, -4, -2, 0, 1, 3, 6, 10, 20, 30, 50, 120, 300};
constexpr std::array envelope_end_powers{0, 1, 2, 3, 4, 6, 8, 11, 15, 20};

/// One term that an envelope may use.
struct Cover {
  int tenths;
  int end_power;
  /// By sample.
  std::vector<double> values{};
  /// How far it would exceed the doubts where they count, for a coefficient of 1.
  double overshoot = 0;
  double coefficient = 0;
};

/// Each doubt becomes the largest nearby, since a residual may pass through zero at a sample.
std::vector<double> widened(const DensityFamily& family, const std::vector<double>& doubts) {
  constexpr double nearby = 0.1;
  std::vector<double> largest = doubts;
  for (int i = 0; i < count_of(doubts); ++i) {
    for (const int step : {-1, 1}) {
      for (int k = i + step; k >= 0 && k < count_of(doubts); k += step) {
        largest[i] = std::max(largest[i], doubts[k]);
        if (std::abs(family.samples[k].logit - family.samples[i].logit) > nearby) break;
      }
    }
  }
  return largest;
}

/// The terms that may cover the doubts from the sample `first` on.
std::vector<Cover> shapes_for(const DensityFamily& family, const RelevantRange& relevant,
                              const std::vector<double>& doubts, int first) {
  // A residual that is small by chance must not steer the choice.
  constexpr double least_share = 0.2;
  double typical = 0;
  int count = 0;
  double at_highest = 0;
  for (int i = first;
       i < count_of(doubts) && (count == 0 || family.samples[i].x <= relevant.highest);
       ++i, ++count) {
    if (family.samples[i].size > 0) typical += doubts[i] / family.samples[i].size;
    at_highest = doubts[i];
  }
  std::vector<Cover> shapes;
  for (const int tenths : envelope_tenths) {
    if (tenths <= -8 * std::min<double>(family.moment, family.outer_importance)) continue;
    for (const int end_power : envelope_end_powers) {
      if (tenths > 50 && (end_power > 1 || family.samples.back().is_given)) continue;
      Cover& shape =
          shapes.emplace_back(Cover{tenths, end_power, std::vector<double>(doubts.size())});
      for (int i = first; i < count_of(doubts); ++i) {
        const DensityFamily::Sample& sample = family.samples[i];
        shape.values[i] =
            std::exp(tenths / 10.0 * std::log(sample.x) + end_power * std::log1p(-sample.x));
        const double allowed = doubts[i] + least_share * typical / count * sample.size +
                               (sample.x > relevant.highest ? at_highest : 0);
        shape.overshoot += sample.width * shape.values[i] / (allowed + DBL_MIN / DBL_EPSILON);
      }
    }
  }
  return shapes;
}

}  // namespace

std::vector<PowerTerm> envelope_of(const DensityFamily& family, const RelevantRange& relevant,
                                   std::vector<double> doubts) {
  // The points feel only an integral of what lies this far below them.
  constexpr double below = 4;
  // Each step overshoots a little, or the neighbours would each need their own.
  constexpr double overshoot = 1.2;
  const double start = relevant.lowest / below;
  int first = 0;
  double integral = 0;
  double number = 0;
  for (; family.samples[first + 1].x < start; ++first) {
    const DensityFamily::Sample& sample = family.samples[first];
    integral += sample.width * doubts[first] * std::pow(sample.x / start, family.outer_importance);
    number += sample.width * doubts[first];
  }
  doubts = widened(family, doubts);
  auto shapes = shapes_for(family, relevant, doubts, first);
  std::vector<double> covered(doubts.size());
  const auto add = [&](Cover& shape, double coefficient) {
    shape.coefficient += coefficient;
    for (int i = first; i < count_of(doubts); ++i) covered[i] += coefficient * shape.values[i];
  };
  Cover& steepest = shapes.at(envelope_end_powers.size() - 1);
  const double power = steepest.tenths / 10.0;
  add(steepest, integral * (power + family.outer_importance) / std::pow(start, power) /
                    std::pow(1 - start, steepest.end_power));

  // Each step takes the sample that is dearest to cover, and covers it in the cheapest way.
  std::vector<std::pair<double, int>> cheapest(doubts.size(), {INFINITY, 0});
  for (int i = first; i < count_of(doubts); ++i) {
    for (int k = 0; k < count_of(shapes); ++k)
      cheapest[i] = std::min(cheapest[i], {shapes[k].overshoot / shapes[k].values[i], k});
  }
  for (int step = first; step < count_of(doubts); ++step) {
    const auto price = [&](int i) {
      return doubts[i] > covered[i] ? (doubts[i] - covered[i]) * cheapest[i].first : -1;
    };
    int dearest = first;
    for (int i = first; i < count_of(doubts); ++i)
      dearest = price(i) > price(dearest) ? i : dearest;
    if (price(dearest) < 0) break;
    Cover& shape = shapes[cheapest[dearest].second];
    add(shape, (overshoot * doubts[dearest] - covered[dearest]) / shape.values[dearest]);
  }
  std::vector<PowerTerm> terms;
  // Inside |x| < ξ the whole number of partons counts. This term has them all at x = 0.
  const Rational tiny_power(1, 100000);
  if (family.moment == 0 && number > 0)
    terms.push_back({Rational::from_double(std::min(number, 1e100)) * tiny_power, tiny_power, 4});
  for (const Cover& shape : shapes) {
    if (shape.coefficient > 0)
      terms.push_back({Rational::from_double(std::min(shape.coefficient, 1e100)),
                       Rational(shape.tenths, 10), shape.end_power});
  }
  return terms;
}

}  // namespace gpdref::detail
