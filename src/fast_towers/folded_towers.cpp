#include "fast_towers/folded_towers.hpp"

#include <Eigen/LU>
#include <numeric>

#include "case/work.hpp"

namespace gpdref::detail {
namespace {

/// An endless sum ends here, or at the second where each of its terms feeds all the later ones.
constexpr int folded_terms = 128;
constexpr int folded_terms_if_dense = 80;

/// The weights of the terms that take their sum to its limit. With J = j + 5/2, the rest of the sum
/// is J⁻², J⁻⁴, … times functions of ln J, which are close to polynomials with these numbers of
/// coefficients. A combination of partial sums, from m = `first` on, removes all of those.
std::vector<Plain> weights_to_limit(const Plain& n, int terms, double first,
                                    std::initializer_list<int> lengths) {
  const int count = std::accumulate(lengths.begin(), lengths.end(), 1);
  const auto end_of = [&](int i) {
    return std::lround(first * std::pow(terms / first, i / (count - 1.0)));
  };
  const Plain middle = n + (2 * std::sqrt(first * terms) + 2.5);
  Eigen::MatrixXcd forms = Eigen::MatrixXcd::Ones(count, count);
  for (int i = 0; i < count; ++i) {
    const Plain ratio = middle / (n + (2.0 * static_cast<double>(end_of(i)) + 2.5));
    const Plain logarithm = std::log(ratio);
    Plain power = 1;
    int row = 1;
    for (const int length : lengths) {
      Plain form = power *= ratio * ratio;
      for (int k = 0; k < length; ++k, form *= logarithm) forms(row++, i) = form;
    }
  }
  const Eigen::VectorXcd of_sums = forms.partialPivLu().solve(Eigen::VectorXcd::Unit(count, 0));
  std::vector<Plain> weights(terms + 1);
  for (int i = 0; i < count; ++i) weights[end_of(i)] += of_sums(i);
  std::partial_sum(weights.rbegin(), weights.rend(), weights.rbegin());
  const Plain all = weights[0];
  for (Plain& weight : weights) weight /= all;
  return weights;
}

int folded_length(const Case& request) {
  const bool is_dense = request.scheme.is_integrated() || crossings(request) > 0;
  return last_term_of_towers(request).value_or(is_dense ? folded_terms_if_dense : folded_terms);
}

std::vector<Site> ending_at(std::vector<Site> sites, int mmax) {
  for (Site& site : sites) site.mmax = mmax;
  return sites;
}

}  // namespace

bool FoldedTowers::serves(const Case& request) {
  return input_traits(request).last_term != endless && request.takes_limit() && !request.mmax &&
         signatures_of(request).size() == 1;
}

FoldedTowers::FoldedTowers(const Case& request, const std::vector<Site>& sites,
                           const AmplitudeParts<RoughComplex>& parts, const Leeway& leeway)
    : waves_(input_traits(request).last_term + 1),
      last_term_(folded_length(request)),
      gap_(gap_beyond(std::max(rightmost_pole(request, signatures_of(request).at(0)), leeway.pole) +
                          leeway.margin,
                      signatures_of(request).at(0))),
      nodes_(request, signatures_of(request).at(0), gap_, ending_at(sites, waves_ + 3), leeway) {
  for (const Rational& q2 : request.q2)
    safeties_.push_back(last_term_ < waves_ ? 0
                                            : extrapolation_safety(power_at_crossing(request, q2)));
  const long size = first_fold(count_of(request.q2), 0, 0);
  require_affordable({1e-6 * static_cast<double>(size) * last_term_,
                      1.0 * sizeof(ComplexLanes) * static_cast<double>(size)});
  folds_.resize(size);
  const PrecisionScope scope(DBL_MANT_DIG);
  const int blocks = nodes_.blocks();
  parallel_for("towers", blocks * lane_count, [&](int node) {
    if (node % blocks >= nodes_.pole_blocks() || node < blocks)
      fold_node(node % blocks, node / blocks, parts);
  });
  for (const Site& site : ending_at(sites, waves_ + 3)) {
    gluon_weights_.push_back(to_double(gluon_normalisation_at(request.model, site.xi)));
    auto& [real, imaginary] = kernels_.emplace_back();
    real.resize(nodes_.blocks_for(site));
    imaginary.resize(real.size());
    for (int node = 0; node < count_of(real) * lane_count; ++node) {
      const int block = node / lane_count;
      const Plain n = nodes_.spins(block).at(node % lane_count);
      const Plain power = 2.0 * nodes_.weights(block).at(node % lane_count) *
                          std::exp(-(n + 1.0) * (site.log_reach * std::numbers::ln2));
      const bool is_pole = block < nodes_.pole_blocks();
      const Plain turn = is_pole ? Plain() : nodes_.turned(n);
      real[block].set(node % lane_count, power * Plain(0, 1) * (1.0 - turn) / (1.0 + turn));
      imaginary[block].set(node % lane_count, is_pole ? 0 : power);
    }
  }
}

void FoldedTowers::fold_node(int block, int lane, const AmplitudeParts<RoughComplex>& parts) {
  const Plain n = nodes_.spins(block).at(lane);
  // The second rule is the poorer, so that its distance covers the error of the first. Longer rules
  // would amplify the rounding by more than they gain.
  const double first = std::max(last_term_ / 5.0, waves_ + 8.0);
  std::array<std::vector<Plain>, 2> rules;
  if (last_term_ < waves_) {
    rules.fill(std::vector<Plain>(waves_, 1));
  } else {
    rules = {weights_to_limit(n, last_term_, first, {6, 4, 1}),
             weights_to_limit(n, last_term_, first, {5, 3})};
  }
  // 4^m g_j, as in tower_kernel.cpp.
  Plain wave = beta_at(n + 2.5, 0.5) * (2 / std::numbers::pi);
  for (int m = 0; m <= last_term_; ++m) {
    for (std::vector<Plain>& rule : rules) rule[m] = times(rule[m], wave);
    const Plain j = n + 2.0 * m;
    wave = times(wave, over(4.0 * times(j + 2.5, j + 3.5), times(j + 3.0, j + 4.0)));
  }
  const auto all_parts = parts(RoughComplex(n), last_term_);
  const auto spins = nodes_.evolution().spins(RoughComplex(n), last_term_);
  for (int column = 0; column < columns(); ++column) {
    const auto unit = [&](Sector sector, int parton, int m) {
      return RoughComplex(
          Source(sector, parton) == nodes_.sources()[column / waves_] && m == column % waves_ ? 1
                                                                                              : 0);
    };
    const auto towers = nodes_.evolution()(spins, unit, integration_bits);
    for (int item = 0; item < count_of(towers) * 6; ++item) {
      const auto& [parton, coefficients] = all_parts[item / 2 % 3];
      Plain sum;
      for (int m = last_term_; m >= 0; --m)
        sum += times(times(rules.at(item % 2)[m], coefficients[m].value),
                     towers[item / 6][m][parton].value);
      folds_[first_fold(item / 6, item / 2 % 3, item % 2) + 1L * column * nodes_.blocks() + block]
          .set(lane, sum);
    }
  }
}

auto FoldedTowers::moments_of(const Case& request) const -> Moments {
  const NodeSet::Former form = former_of(request);
  Moments moments = zero_moments();
  for (int source = 0; source < count_of(nodes_.sources()); ++source) {
    for (int block = 0; block < nodes_.blocks(); ++block) {
      const RoughTower tower = form(nodes_.sources()[source], nodes_.spins(block), waves_ - 1);
      moments.noise = std::max(moments.noise, tower.noise());
      for (int wave = 0; wave < waves_; ++wave)
        moments.values[position(source, wave, block)] = tower.moments[wave];
    }
  }
  return moments;
}

template <class Visitor>
void FoldedTowers::for_each_product(const Moments& moments, int site, long first,
                                    const std::array<double, 3>& weights, int block,
                                    const Visitor& visit) const {
  for (int part = 0; part < 3; ++part) {
    const ComplexLanes* const folds = &folds_[first + first_fold(0, part, 0)];
    for (int source = 0; source < count_of(nodes_.sources()) && weights.at(part) != 0; ++source) {
      const double weight =
          weights.at(part) * (nodes_.sources()[source].second == 1 ? gluon_weights_[site] : 1);
      for (int wave = 0; wave < waves_; ++wave) {
        const long at = position(source, wave, block);
        ComplexLanes product{};
        product.add_product(
            folds[at], {moments.values[at].real * weight, moments.values[at].imaginary * weight});
        visit(product);
      }
    }
  }
}

auto FoldedTowers::by_rule(const Moments& moments, int site, long first,
                           const std::array<double, 3>& weights) const -> std::array<SideSums, 2> {
  std::array<SideSums, 2> sides{};
  with_widest_vectors([&] {
    for (int block = 0; block < count_of(kernels_[site][0]); ++block) {
      ComplexLanes folded{};
      for_each_product(moments, site, first, weights, block,
                       [&](const ComplexLanes& product) { folded += product; });
      for (int side = 0; side < 2; ++side) {
        auto& [contour, pole, last] = sides.at(side);
        last = ComplexLanes{};
        last.add_product(folded, kernels_[site].at(side)[block]);
        (block < nodes_.pole_blocks() ? pole : contour) += last;
      }
    }
  });
  return sides;
}

double FoldedTowers::size_of_sum(const Moments& moments, int site, long first,
                                 const std::array<double, 3>& weights) const {
  double size = 0;
  for (int block = 0; block < count_of(kernels_[site][0]); ++block) {
    for_each_product(moments, site, first, weights, block, [&](const ComplexLanes& product) {
      ComplexLanes term{};
      term.add_product(product, kernels_[site][0][block]);
      size += 2 * term.size();
    });
  }
  return size;
}

std::array<Estimate, 2> FoldedTowers::sum(const Moments& moments, int site, int scale,
                                          const std::array<double, 3>& weights,
                                          bool with_errors) const {
  // In units of the last place, the rounding of a product; the exponent of ξ adds to it.
  constexpr double units = 256;
  const auto total = [](const SideSums& sums) {
    double sum = sums.pole.real[0];
    for (int lane = 0; lane < lane_count; ++lane) sum += sums.contour.real[lane];
    return sum;
  };
  const auto sums = by_rule(moments, site, first_fold(scale, 0, 0), weights);
  std::array<Estimate, 2> sides{{{total(sums[0])}, {total(sums[1])}}};
  if (!with_errors) return sides;
  const auto poorer = by_rule(moments, site, first_fold(scale, 0, 1), weights);
  const double size = size_of_sum(moments, site, first_fold(scale, 0, 0), weights);
  constexpr double share_mixed_in = 1.0 / 32;
  const double mixed_in =
      nodes_.mixes(scale)
          ? share_mixed_in * (std::abs(weights[0]) + std::abs(weights[1]) + std::abs(weights[2])) *
                size_of_sum(moments, site, first_fold(scale, 0, 0), {1, 1, 1})
          : 0;
  // The gap on one side may vanish by chance.
  const double gap =
      std::hypot(sides[0].value - total(poorer[0]), sides[1].value - total(poorer[1]));
  for (int side = 0; side < 2; ++side) {
    std::array<double, 4> by_node{};  // k modulo 4
    for (int lane = 0; lane < lane_count; ++lane)
      by_node.at(lane % 4) += sums.at(side).contour.real[lane];
    const RuleChanges changes{Magnitude(by_node[0] + by_node[2] - by_node[1] - by_node[3]),
                              Magnitude(2 * (by_node[0] - by_node[2])),
                              Magnitude(std::abs(sums.at(side).last.at(lane_count - 1))),
                              Magnitude(size)};
    sides.at(side).rounding = (size + mixed_in) * moments.noise * units * DBL_EPSILON;
    sides.at(side).truncation = safeties_[scale] > 0 ? safeties_[scale] * gap : 0;
    sides.at(side).quadrature = nodes_.quadrature_error(changes);
  }
  return sides;
}

}  // namespace gpdref::detail
