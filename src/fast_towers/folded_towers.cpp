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

FoldedTowers::FoldedTowers(const Case& request, std::vector<Site> sites,
                           const AmplitudeParts<RoughComplex>& parts, const Rational& least_pole,
                           const Rational& margin)
    : waves_(input_traits(request).last_term + 1),
      last_term_(folded_length(request)),
      gap_(gap_beyond(
          std::max(rightmost_pole(request, signatures_of(request).at(0)), least_pole) + margin,
          signatures_of(request).at(0))),
      nodes_(request, signatures_of(request).at(0), gap_,
             sites = ending_at(std::move(sites), waves_ + 3)) {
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
  for (const Site& site : sites) {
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

std::array<Estimate, 2> FoldedTowers::sum(const Moments& moments, int site, int scale,
                                          const std::array<double, 3>& weights,
                                          bool with_errors) const {
  // In units of the last place, the rounding of a product; the exponent of ξ adds to it.
  constexpr double units = 256;
  const int blocks = count_of(kernels_[site][0]);
  // By side: the contour, the pole, the last block, and the other rule.
  std::array<std::array<ComplexLanes, 4>, 2> sums{};
  Lanes size{};
  const auto add_block = [&](int block, int rule) {
    ComplexLanes folded{};
    for (int item = 0; item < 3 * columns(); ++item) {
      const int column = item % columns();
      const double weight =
          weights.at(item / columns()) *
          (nodes_.sources()[column / waves_].second == 1 ? gluon_weights_[site] : 1);
      if (weight == 0) continue;
      const long at = 1L * column * nodes_.blocks() + block;
      ComplexLanes term{};
      term.add_product(folds_[first_fold(scale, item / columns(), rule) + at],
                       {moments.values[at].real * weight, moments.values[at].imaginary * weight});
      folded += term;
      for (int side = 0; side < 2 && rule == 1; ++side) {
        ComplexLanes product{};
        product.add_product(term, kernels_[site].at(side)[block]);
        product.add_size_to(size);
      }
    }
    for (int side = 0; side < 2; ++side) {
      sums.at(side)
          .at(rule == 1                      ? 3
              : block < nodes_.pole_blocks() ? 1
                                             : 0)
          .add_product(folded, kernels_[site].at(side)[block]);
      if (rule == 0 && block + 1 == blocks)
        sums.at(side)[2].add_product(folded, kernels_[site].at(side)[block]);
    }
  };
  with_widest_vectors([&] {
    for (int block = 0; block < blocks; ++block) {
      for (int rule = 0; rule < (with_errors ? 2 : 1); ++rule) add_block(block, rule);
    }
  });
  std::array<Estimate, 2> sides;
  std::array<double, 2> gaps{};
  for (int side = 0; side < 2; ++side) {
    const auto& [contour, pole, last, other] = sums.at(side);
    std::array<double, 4> by_node{};  // k modulo 4
    double all_sizes = 0;
    for (int lane = 0; lane < lane_count; ++lane) {
      by_node.at(lane % 4) += contour.real[lane];
      gaps.at(side) += contour.real[lane] + pole.real[lane] - other.real[lane];
      all_sizes += size[lane];
    }
    sides.at(side).value = by_node[0] + by_node[1] + by_node[2] + by_node[3] + pole.real[0];
    if (!with_errors) continue;
    sides.at(side).rounding = all_sizes * moments.noise * units * DBL_EPSILON;
    const RuleChanges changes{Magnitude(by_node[0] + by_node[2] - by_node[1] - by_node[3]),
                              Magnitude(2 * (by_node[0] - by_node[2])),
                              Magnitude(std::abs(last.at(lane_count - 1))), Magnitude(all_sizes)};
    sides.at(side).quadrature = quadrature_error(changes, nodes_.step()).to_double();
  }
  // The gap on one side may vanish by chance.
  for (Estimate& side : sides)
    side.truncation =
        with_errors && safeties_[scale] > 0 ? safeties_[scale] * std::hypot(gaps[0], gaps[1]) : 0;
  return sides;
}

}  // namespace gpdref::detail
