#include "gpdref/compton/evolver.hpp"

#include "compton/compton_case.hpp"
#include "compton/compton_parts.hpp"
#include "evolvers/model_route.hpp"
#include "evolvers/tower_evolver.hpp"
#include "fast_towers/folded_towers.hpp"

namespace gpdref::detail {
namespace {

/// The skewness and the scale of each point.
using PointIndices = std::vector<std::pair<int, int>>;
/// By scale, the weights of the parts in the total.
using PartWeights = std::vector<std::array<double, 3>>;

PartWeights weights_in_total(const Case& distributions) {
  const PrecisionScope scope(64);
  PartWeights weights;
  for (const Rational& scale : distributions.q2) {
    const std::array<Float, 3> total = part_weights(distributions, scale).back();
    weights.push_back({to_double(total[0]), to_double(total[1]), to_double(total[2])});
  }
  return weights;
}

Recipe compton_recipe(const FastTowers& towers, const Case& distributions,
                      const Rational& factorisation_ratio, const PointIndices& indices,
                      const PartWeights& totals) {
  const auto parts = compton_parts_for<RoughComplex>(distributions, factorisation_ratio);
  Recipe recipe;
  for (const Site& site : fast_crossings(distributions))
    std::ranges::move(towers.amplitudes(site, parts), std::back_inserter(recipe.readouts));
  for (int side = 0; side < 2; ++side) {
    for (const auto& [site, scale] : indices) {
      auto& shares = recipe.shares.emplace_back();
      for (int part = 0; part < 3; ++part) {
        if (const double weight = totals[scale].at(part); weight != 0)
          shares.push_back({2 * (3 * site + part) + side, scale, weight});
      }
    }
  }
  return recipe;
}

class FoldedSums final : public PointSums {
 public:
  FoldedSums(FoldedTowers towers, PointIndices indices, PartWeights weights)
      : towers_(std::move(towers)), indices_(std::move(indices)), weights_(std::move(weights)) {}

  [[nodiscard]] bool passes(int /*sigma*/, double pole) const override {
    return towers_.passes(pole);
  }

  void add(std::span<const Transfer> transfers, bool with_errors,
           std::span<Estimate> values) const override {
    Shapes shapes;
    for (const Transfer& transfer : transfers) {
      const FoldedTowers::Moments moments = moments_of(transfer.input, shapes, with_errors);
      for (const int point : transfer.points) {
        const auto [site, scale] = indices_[point];
        const auto sides = towers_.sum(moments, site, scale, weights_[scale], with_errors);
        for (int side = 0; side < 2; ++side)
          values[side * indices_.size() + point].add(sides.at(side), 1);
      }
    }
  }

 private:
  /// By p and q, and then by block. Where t moves only the pole, every t shares them.
  using Shapes = std::map<std::pair<double, double>, std::vector<ComplexLanes>>;

  [[nodiscard]] FoldedTowers::Moments moments_of(const RoughInput& input, Shapes& shapes,
                                                 bool with_noise) const {
    const NodeSet& nodes = towers_.nodes();
    FoldedTowers::Moments moments = towers_.zero_moments();
    std::vector<double> sizes(with_noise ? moments.values.size() : 0);
    for (const RoughInput::Term& term : input.terms) {
      std::vector<ComplexLanes>& shape = shapes[{term.p, term.q}];
      while (count_of(shape) < nodes.blocks())
        shape.push_back(term.shape(nodes.spins(count_of(shape))));
      const auto source = static_cast<int>(std::ranges::find(nodes.sources(), term.source) -
                                           nodes.sources().begin());
      const double noise = with_noise ? noise_of_beta(term.p, term.q) : 0;
      with_widest_vectors([&] {
        for (int block = 0; block < nodes.blocks(); ++block) {
          term.for_each_wave(term.source.second, nodes.spins(block), shape[block],
                             towers_.waves() - 1, [&](int m, const ComplexLanes& moment) {
                               moments.values[towers_.position(source, m, block)] += moment;
                               if (with_noise)
                                 sizes[towers_.position(source, m, block)] += moment.size() * noise;
                             });
        }
      });
    }
    for (int i = 0; i < count_of(sizes); ++i) {
      if (sizes[i] > 0)
        moments.noise = std::max(moments.noise, sizes[i] / moments.values[i].size());
    }
    return moments;
  }

  FoldedTowers towers_;
  PointIndices indices_;
  PartWeights weights_;
};

std::shared_ptr<const PointSums> amplitude_sums(const Case& distributions, const Rational& ratio,
                                                const PointIndices& indices,
                                                const PartWeights& weights, const Leeway& leeway) {
  const std::vector<Site> sites = fast_crossings(distributions);
  if (FoldedTowers::serves(distributions)) {
    return std::make_shared<FoldedSums>(
        FoldedTowers(distributions, sites, compton_parts_for<RoughComplex>(distributions, ratio),
                     leeway),
        indices, weights);
  }
  const auto cook = [&](const FastTowers& towers) {
    return compton_recipe(towers, distributions, ratio, indices, weights);
  };
  return recipe_sums(distributions, sites, leeway, cook, count_of(indices));
}

AllPointSums total_sums(const Case& distributions, const ComptonSettings& settings,
                        const PointIndices& indices, const Leeway& leeway) {
  const Rational& ratio = settings.factorisation_ratio;
  PartWeights weights = weights_in_total(distributions);
  if (!settings.expanded_total || distributions.scheme.loops() == 1)
    return {amplitude_sums(distributions, ratio, indices, weights, leeway)};
  PartWeights of_tree(weights.size());
  for (int scale = 0; scale < count_of(weights); ++scale)
    std::swap(of_tree[scale][0], weights[scale][0]);
  return {amplitude_sums(distributions, ratio, indices, of_tree, leeway),
          amplitude_sums(at_leading_order(distributions), ratio, indices, weights, leeway)};
}

/// The real part at every point, and then the imaginary part.
std::vector<Value> totals_at(const Case& distributions, ComptonSettings settings,
                             const PointIndices& indices) {
  Case request = distributions;
  for (Rational& q2 : request.q2) q2 /= settings.factorisation_ratio;
  settings.physical_charges = false;  // they are its flavour by now
  settings.t.clear();
  const ComptonResult result = compton(request, settings);
  std::vector<Value> values;
  for (const auto side : {&ComplexValue::real, &ComplexValue::imaginary}) {
    for (const auto& [site, scale] : indices)
      values.push_back(result.points[site * request.q2.size() + scale][ComptonPart::total].*side);
  }
  return values;
}

}  // namespace
}  // namespace gpdref::detail

namespace gpdref::fast {

Evolver compton_evolver(const Case& request, const ComptonSettings& settings) {
  std::vector<Point> points;
  for (const Rational& skewness : request.skewness) {
    for (const Rational& q2 : request.q2) points.push_back({0, skewness, q2});
  }
  return compton_evolver(request, settings, points);
}

Evolver compton_evolver(const Case& request, const ComptonSettings& settings,
                        std::span<const Point> points) {
  using namespace gpdref::detail;
  if (points.empty()) throw InputError("an Evolver has no points; give at least one");
  if (settings.t.size() > 1)
    throw InputError("an Evolver has one t; give one, or use a ModelEvolver");
  if (settings.expanded_total && request.scheme.loops() > 1)
    throw InputError(
        "an Evolver gives the full total; leave out --total expanded, or use a ModelEvolver");
  Case given = request;
  given.accuracy = {Arithmetic::fast, {}, {}};
  given.skewness.clear();
  given.q2.clear();
  std::vector<std::pair<int, int>> indices;
  for (const Point& point : points)
    indices.emplace_back(position_among(given.skewness, point.skewness),
                         position_among(given.q2, point.q2));
  const Case distributions =
      distributions_for(given, settings, settings.t.empty() ? request.model.t : settings.t[0]);
  return Evolver(std::make_shared<TowerEvolver>(
      distributions, TermList(distributions), fast_crossings(distributions),
      [distributions, ratio = settings.factorisation_ratio, indices](const FastTowers& towers) {
        return compton_recipe(towers, distributions, ratio, indices,
                              weights_in_total(distributions));
      }));
}

ModelEvolver compton_model_evolver(const Case& request, const ComptonSettings& settings,
                                   std::span<const ModelPoint> points) {
  using namespace gpdref::detail;
  Case given = case_for_points(request, points);
  PointIndices indices;
  for (const ModelPoint& point : points)
    indices.emplace_back(position_among(given.skewness, point.skewness),
                         position_among(given.q2, point.q2));
  return ModelEvolver(std::make_shared<ModelRoute>(
      distributions_for(given, settings, given.model.t), points, 2,
      [=](const Case& distributions, const Leeway& leeway) {
        return total_sums(distributions, settings, indices, leeway);
      },
      [&](const Case& d_term) { return totals_at(d_term, settings, indices); }));
}

}  // namespace gpdref::fast
