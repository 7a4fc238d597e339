#include "towers/double/folded_towers.hpp"

#include <Eigen/LU>
#include <numeric>

#include "case/work.hpp"
#include "towers/tower_values.hpp"

namespace gpdref::detail {
namespace {

/// The last term of an endless sum. It is lower where the evolution is dense, and so costs more.
constexpr int folded_terms = 128;
constexpr int folded_terms_if_dense = 80;

/// The weights of the terms that take their sum to its limit. With J = j + 5/2, the rest of the sum
/// is J⁻², J⁻⁴, … times functions of ln J, which are close to polynomials with these numbers of
/// coefficients. A combination of partial sums, from m = `first` on, removes all of those.
std::vector<ComplexDouble> weights_to_limit(const ComplexDouble& n, int terms, double first,
                                            std::initializer_list<int> lengths) {
  const int count = std::accumulate(lengths.begin(), lengths.end(), 1);
  const auto end_of = [&](int i) {
    return std::lround(first * std::pow(terms / first, i / (count - 1.0)));
  };
  const ComplexDouble middle = n + (2 * std::sqrt(first * terms) + 2.5);
  Eigen::MatrixXcd forms = Eigen::MatrixXcd::Ones(count, count);
  for (int i = 0; i < count; ++i) {
    const ComplexDouble ratio = middle / (n + (2.0 * static_cast<double>(end_of(i)) + 2.5));
    const ComplexDouble logarithm = std::log(ratio);
    ComplexDouble power = 1;
    int row = 1;
    for (const int length : lengths) {
      ComplexDouble form = power *= ratio * ratio;
      for (int k = 0; k < length; ++k, form *= logarithm) forms(row++, i) = form;
    }
  }
  const Eigen::VectorXcd of_sums = forms.partialPivLu().solve(Eigen::VectorXcd::Unit(count, 0));
  std::vector<ComplexDouble> weights(terms + 1);
  for (int i = 0; i < count; ++i) weights[end_of(i)] += of_sums(i);
  std::partial_sum(weights.rbegin(), weights.rend(), weights.rbegin());
  const ComplexDouble all = weights[0];
  for (ComplexDouble& weight : weights) weight /= all;
  return weights;
}

int folded_length(const Case& request) {
  return last_term_of_towers(request).value_or(has_dense_evolution(request) ? folded_terms_if_dense
                                                                            : folded_terms);
}

std::vector<TowerPoint> ending_at(std::vector<TowerPoint> points, int mmax) {
  for (TowerPoint& point : points) point.mmax = mmax;
  return points;
}

}  // namespace

bool FoldedTowers::serves(const Case& request) {
  return input_traits(request).last_term != endless && request.takes_limit() && !request.mmax &&
         signatures_of(request).size() == 1;
}

FoldedTowers::FoldedTowers(const Case& request, const Observable& observable,
                           const ServedPoints& served, const Leeway& leeway)
    : lists_(observable.lists()),
      waves_(input_traits(request).last_term + 1),
      last_term_(folded_length(request)),
      gap_(gap_with(leeway, request, signatures_of(request).at(0))),
      nodes_(request, signatures_of(request).at(0), gap_, ending_at(served.points, waves_ + 3),
             leeway) {
  for (const Rational& q2 : request.q2)
    safeties_.push_back(last_term_ < waves_ ? 0
                                            : extrapolation_safety(power_at_crossing(request, q2)));
  const long size = first_fold(count_of(request.q2), 0, 0);
  require_affordable({1e-6 * static_cast<double>(size) * last_term_,
                      1.0 * sizeof(ComplexLanes) * static_cast<double>(size)});
  folds_.resize(size);
  const PrecisionScope scope(DBL_MANT_DIG);
  nodes_.for_each_node(last_term_, [&](int block, int lane, const NodeSet::Spins& spins) {
    fold_node(block, lane, spins, observable);
  });
  for (const TowerPoint& point : ending_at(served.points, waves_ + 3)) {
    const KinematicPoint& place = served.places[kernels_.size()];
    gluon_weights_.push_back(to_double(gluon_normalisation_at(request.model, point.xi)));
    Factors& factors = point_factors_.emplace_back(lists_);
    for (const ObservablePart& part : observable.parts) {
      const bool has_gluon_wave = observable.is_value() && part.parton == 1;
      factors[part.list] = to_double(factor_of_sum(request, place, nodes_.sigma(), part.parton) *
                                     (has_gluon_wave ? point.xi / 2 : 1));
    }
    auto& sides = kernels_.emplace_back();
    sides.fill(std::vector<ComplexLanes>(nodes_.blocks_for(point)));
    nodes_.for_each_node_of(count_of(sides[0]), [&](int block, int lane, const ComplexDouble& n,
                                                    const NodeShares<FastComplex>& shares) {
      const ComplexDouble power = std::exp(-(n + 1.0) * (point.log_reach * std::numbers::ln2));
      sides[0][block].set(lane, times(power, shares.of(Projection::dispersive).value));
      sides[1][block].set(lane, times(power, shares.of(Projection::absorptive).value));
    });
  }
}

auto FoldedTowers::readings_of(const Observable& observable,
                               const std::vector<std::vector<double>>& mixtures)
    -> std::vector<Reading> {
  std::vector<Reading> readings;
  for (int result = 0; result < count_of(mixtures); ++result) {
    std::array<Factors, 2> by_side;
    by_side.fill(Factors(observable.lists()));
    // A value at x = ξ has the absorptive kernel.
    for (int i = 0; i < count_of(observable.parts); ++i) {
      const ObservablePart& part = observable.parts[i];
      by_side.at(part.projection == Projection::dispersive ? 0 : 1)[part.list] +=
          mixtures[result][i];
    }
    for (int side = 0; side < 2; ++side) {
      if (std::ranges::count(by_side.at(side), 0.0) == observable.lists()) continue;
      auto reading = std::ranges::find(readings, by_side.at(side), &Reading::factors);
      if (reading == readings.end()) reading = readings.insert(reading, {by_side.at(side)});
      reading->results.at(side).push_back(result);
    }
  }
  return readings;
}

void FoldedTowers::fold_node(int block, int lane, const NodeSet::Spins& spins,
                             const Observable& observable) {
  const ComplexDouble n = nodes_.spins(block).at(lane);
  // The second rule is the poorer, so that its distance covers the error of the first. Longer rules
  // would amplify the rounding by more than they gain.
  const double first = std::max(last_term_ / 5.0, waves_ + 8.0);
  std::array<std::vector<ComplexDouble>, 2> rules;
  if (last_term_ < waves_) {
    rules.fill(std::vector<ComplexDouble>(waves_, 1));
  } else {
    rules = {weights_to_limit(n, last_term_, first, {6, 4, 1}),
             weights_to_limit(n, last_term_, first, {5, 3})};
  }
  std::vector waves(2, std::vector<FastComplex>(last_term_ + 1));
  waves_at_crossing(n, 1, waves[0], observable.is_value() ? waves[1] : std::span<FastComplex>());
  const std::vector<std::vector<FastComplex>> lists =
      observable.is_value() ? waves : weighted_waves(observable, FastComplex(n), waves[0]);

  for (int column = 0; column < columns(); ++column) {
    const auto towers =
        nodes_.evolution().of_unit(spins, column / waves_, column % waves_, integration_bits);
    for (int scale = 0; scale < count_of(towers); ++scale) {
      for (int list = 0; list < lists_; ++list) {
        const int parton = std::ranges::find(observable.parts, list, &ObservablePart::list)->parton;
        std::array<ComplexDouble, 2> sums{};
        for (int m = last_term_; m >= 0; --m) {
          const ComplexDouble term = times(lists[list][m].value, towers[scale][m][parton].value);
          sums = {sums[0] + times(rules[0][m], term), sums[1] + times(rules[1][m], term)};
        }
        for (int rule = 0; rule < 2; ++rule)
          folds_[first_fold(scale, list, rule) + 1L * column * nodes_.blocks() + block].set(
              lane, sums.at(rule));
      }
    }
  }
}

auto FoldedTowers::moments_of(const Case& request) const -> Moments {
  const NodeSet::Former form = former_of(request);
  Moments moments = zero_moments();
  for (int source = 0; source < count_of(nodes_.sources()); ++source) {
    for (int block = 0; block < nodes_.blocks(); ++block) {
      const TowerInDouble tower = form(nodes_.sources()[source], nodes_.spins(block), waves_ - 1);
      moments.noise = std::max(moments.noise, tower.noise());
      for (int wave = 0; wave < waves_; ++wave)
        moments.values[position(source, wave, block)] = tower.moments[wave];
    }
  }
  return moments;
}

auto FoldedTowers::by_rule(const Moments& moments, int point, long first,
                           const Factors& weights) const -> std::array<ContourSum, 2> {
  std::array<ContourSum, 2> sides{};
  with_widest_vectors([&] {
    for (int block = 0; block < count_of(kernels_[point][0]); ++block) {
      ComplexLanes folded{};
      for (int list = 0; list < lists_; ++list) {
        const ComplexLanes* const folds = &folds_[first + first_fold(0, list, 0)];
        for (int source = 0; source < count_of(nodes_.sources()) && weights[list] != 0; ++source) {
          ComplexLanes of_source{};
          for (int wave = 0; wave < waves_; ++wave) {
            const long at = position(source, wave, block);
            of_source.add_product(folds[at], moments.values[at]);
          }
          const double weight =
              weights[list] * (nodes_.sources()[source].second == 1 ? gluon_weights_[point] : 1);
          folded += {of_source.real * weight, of_source.imaginary * weight};
        }
      }
      for (int side = 0; side < 2; ++side) {
        ContourSum& sum = sides.at(side);
        sum.last = ComplexLanes{};
        sum.last.add_product(folded, kernels_[point].at(side)[block]);
        sum.add_last(block < nodes_.pole_blocks());
      }
    }
  });
  return sides;
}

// The mirror image of a node doubles its share. Most of that is covered by taking |Re| + |Im| for
// the modulus of each of the three factors.
auto FoldedTowers::sizes_of_lists(const Moments& moments, int point, long first) const -> Factors {
  boost::container::small_vector<ComplexLanes, 8> sums(lists_);
  with_widest_vectors([&] {
    for (int block = 0; block < count_of(kernels_[point][0]); ++block) {
      Lanes of_kernel{};
      kernels_[point][0][block].add_size_to(of_kernel);
      for (int column = 0; column < columns(); ++column) {
        const long at = 1L * column * nodes_.blocks() + block;
        Lanes of_moment{};
        moments.values[at].add_size_to(of_moment);
        const bool is_gluon = nodes_.sources()[column / waves_].second == 1;
        of_moment = of_moment * of_kernel * (is_gluon ? gluon_weights_[point] : 1);
        for (int list = 0; list < lists_; ++list) {
          Lanes of_fold{};
          folds_[first + first_fold(0, list, 0) + at].add_size_to(of_fold);
          sums[list].real += of_fold * of_moment;
        }
      }
    }
  });
  Factors sizes;
  for (const ComplexLanes& sum : sums) sizes.push_back(1.25 * sum.size());
  return sizes;
}

std::array<Estimate, 2> FoldedTowers::sum(const Moments& moments, int point, int scale,
                                          Factors weights) const {
  // In units of the last place, the rounding of a product; the exponent of ξ adds to it.
  constexpr double units = 512;
  constexpr double share_mixed_in = 1.0 / 32;

  double all_weights = 0;
  for (int list = 0; list < lists_; ++list)
    all_weights += std::abs(weights[list] *= point_factors_[point][list]);
  const long first = first_fold(scale, 0, 0);
  const auto sums = by_rule(moments, point, first, weights);
  std::array<Estimate, 2> sides{{{sums[0].total().real()}, {sums[1].total().real()}}};
  const auto poorer = by_rule(moments, point, first_fold(scale, 0, 1), weights);
  const Factors sizes = sizes_of_lists(moments, point, first);
  double size = 0;
  double mixed_in = 0;
  for (int list = 0; list < lists_; ++list) {
    size += std::abs(weights[list]) * sizes[list];
    mixed_in += nodes_.mixes(scale) ? share_mixed_in * all_weights * sizes[list] : 0;
  }
  // The gap on one side may vanish by chance.
  const double gap = std::hypot(sides[0].value - poorer[0].total().real(),
                                sides[1].value - poorer[1].total().real());
  for (int side = 0; side < 2; ++side) {
    RuleChanges changes;
    sums.at(side).add_to(changes, size);
    sides.at(side).rounding = (size + mixed_in) * moments.noise * units * DBL_EPSILON;
    sides.at(side).truncation = safeties_[scale] > 0 ? safeties_[scale] * gap : 0;
    sides.at(side).quadrature = nodes_.quadrature_error(changes);
  }
  return sides;
}

}  // namespace gpdref::detail
