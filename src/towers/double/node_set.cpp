#include "towers/double/node_set.hpp"

#include <algorithm>
#include <numbers>

#include "case/work.hpp"
#include "towers/evolved_contour.hpp"
#include "towers/rules.hpp"

namespace gpdref::detail {
namespace {

Rational step_for(const Case& request, std::span<const TowerPoint> points, double growth) {
  // Beyond this the error shows what is missing. No model that is valid comes near it.
  constexpr double most_density = 600;
  const double xi = to_double(std::ranges::max(points, {}, &TowerPoint::xi).xi);
  const double density = rules::in_double.density +
                         rules::density.per_span * coupling_span(request) +
                         rules::in_double.density_per_skewness * xi;
  const double for_strip = (DBL_MANT_DIG + growth) / Contour::bits_per_density();
  return {1, std::lround(std::max(
                 (has_steep_poles(request) ? rules::in_double.for_steep_poles : 1) * density,
                 std::min(for_strip, most_density)))};
}

}  // namespace

NodeSet::NodeSet(const Case& request, int sigma, const Gap& gap, std::span<const TowerPoint> points,
                 const Leeway& leeway)
    : evolution_(request, sigma),
      sigma_(sigma),
      partons_(partons_with(request, sigma)),
      scales_(count_of(request.q2)),
      mmax_(longest_mmax(points)),
      band_(feeds_higher_waves(request) ? mmax_ : 0),
      steepest_(steepest_power(request) + leeway.steeper),
      growth_(growth_across_strip(steepest_,
                                  std::ranges::max(points, {}, &TowerPoint::log_reach).log_reach)),
      step_(step_for(request, points, growth_)),
      contour_(gap, step_, greatest_depth(points)),
      pole_blocks_(gap.passed_pole ? 1 : 0) {
  for (const Rational& xi : normalisations_for(request, sigma, points))
    gluon_weights_.push_back(to_double(gluon_normalisation_at(request.model, xi)));
  for (const Rational& q2 : request.q2) mixes_.push_back(partons_ == 2 && q2 != request.q02);
  int most = 0;
  for (const TowerPoint& point : points) most = std::max(most, blocks_for(point));
  spins_.resize(most);
  shares_.resize(most);
  for (int source = 0; source < count_of(sources()); ++source) {
    if (request.flavour && sources()[source].second == 0)
      cancelled_.push_back(source * tower_size());
  }

  const PrecisionScope scope(64);
  for (int k = 0; k < (most - pole_blocks_) * lane_count; ++k) {
    const Contour::Node node = contour_.node(k);
    const ComplexDouble n = rounded(node.n);
    const ComplexDouble turn = std::polar(std::exp(-std::numbers::pi * n.imag()),
                                          std::numbers::pi * std::remainder(n.real(), 2.0)) *
                               (1.0 * sigma_);
    const int block = pole_blocks_ + k / lane_count;
    spins_[block].set(k % lane_count, n);
    shares_[block][k % lane_count] = {FastComplex(rounded(node.weight)), FastComplex(turn), false};
  }
  if (!gap.passed_pole) return;
  spins_[0].real += *gap.passed_pole;
  shares_[0][0] = {FastComplex(ComplexDouble(0, -1 / std::numbers::pi)), FastComplex(), true};
}

int NodeSet::blocks_for(const TowerPoint& point) const {
  const double bits = rules::in_double.tail_bits + rules::in_double.tail_bits_per_term * point.mmax;
  // The moments of (1 − x)^q grow until |n| nears qX.
  const double nodes =
      contour_.nodes_to(bits / -point.log_reach + steepest_ * std::exp2(point.log_reach));
  return pole_blocks_ + static_cast<int>(nodes) / lane_count + 1;
}

void NodeSet::for_each_node(int mmax,
                            const std::function<void(int, int, const Spins&)>& visit) const {
  const PrecisionScope scope(DBL_MANT_DIG);
  parallel_for("towers", blocks() * lane_count, [&](int node) {
    // Neighbours in time get different blocks, since the lanes of one share their cache lines.
    const int block = node % blocks();
    const int lane = node / blocks();
    if (block >= pole_blocks_ || lane == 0)
      visit(block, lane, evolution_.spins(FastComplex(spins_[block].at(lane)), mmax));
  });
}

long NodeSet::operator_position(int block, int scale, int source, int parton) const {
  const long entries = band_ == 0 ? mmax_ + 1 : (mmax_ + 1) * (mmax_ + 2) / 2;
  return entries *
         (((static_cast<long>(block) * scales_ + scale) * count_of(sources()) + source) * 2 +
          parton);
}

void NodeSet::keep_operators() {
  const long size = operator_position(blocks(), 0, 0, 0);
  require_affordable(
      {1e-6 * static_cast<double>(size), 1.0 * sizeof(ComplexLanes) * static_cast<double>(size)});
  std::vector<ComplexLanes> entries(size);
  for_each_node(mmax_, [&](int block, int lane, const Spins& spins) {
    for (int column = 0; column < count_of(sources()) * (band_ + 1); ++column) {
      const int source = column / (band_ + 1);
      const int k = column % (band_ + 1);
      const auto towers = evolution_.of_unit(
          spins, source, band_ == 0 ? std::nullopt : std::optional(k), integration_bits);
      for (int item = 0; item < 2 * scales_; ++item) {
        ComplexLanes* const matrix = &entries[operator_position(block, item / 2, source, item % 2)];
        for (int m = k; m <= mmax_; ++m)
          matrix[band_ == 0 ? m : m * (m + 1) / 2 + k].set(lane,
                                                           towers[item / 2][m][item % 2].value);
      }
    }
  });
  operators_ = std::move(entries);
}

void NodeSet::evolve(const Former& form, ComplexLanes* workspace,
                     std::span<const int> scales) const {
  const auto form_input = [&](int block) {
    double noise = 1;
    for (int source = 0; source < count_of(sources()); ++source) {
      const TowerInDouble tower = form(sources()[source], spins_[block], mmax_);
      noise = std::max(noise, tower.noise());
      for (long m = 0; m <= mmax_; ++m)
        workspace[source * tower_size() + m * blocks() + block] = tower.moments[m];
    }
    workspace[noise_position() + block].real = noise;
  };
  if (operators_.empty()) {
    std::fill_n(workspace, workspace_size(), ComplexLanes{});
    parallel_for("input", blocks(), form_input);
    evolve_node_by_node(workspace);
  } else {
    for (int block = 0; block < blocks(); ++block) form_input(block);
    for (int scale = 0; scale < scales_; ++scale) {
      if (scales.empty() || std::ranges::count(scales, scale) > 0)
        with_widest_vectors([&] { apply_operators(workspace, scale); });
    }
  }
}

void NodeSet::evolve_node_by_node(ComplexLanes* workspace) const {
  for_each_node(mmax_, [&](int block, int lane, const Spins& spins) {
    for (int variant = 0; variant < count_of(gluon_weights_); ++variant) {
      const auto input = [&](int source, int m) {
        const ComplexDouble moment =
            workspace[source * tower_size() + static_cast<long>(m) * blocks() + block].at(lane);
        return FastComplex(moment * (sources()[source].second == 1 ? gluon_weights_[variant] : 1));
      };
      const auto towers = evolution_(spins, input, integration_bits);
      for (int item = 0; item < 2 * scales_; ++item) {
        for (long m = 0; m <= mmax_; ++m)
          workspace[position(variant, item / 2, item % 2) + m * blocks() + block].set(
              lane, towers[item / 2][m][item % 2].value);
      }
    }
  });
}

void NodeSet::apply_operators(ComplexLanes* workspace, int scale) const {
  for (int variant = 0; variant < count_of(gluon_weights_); ++variant)
    std::fill_n(workspace + position(variant, scale, 0), 2 * tower_size(), ComplexLanes{});
  const auto apply = [&](int block, int source, int parton) {
    const ComplexLanes* entry = &operators_[operator_position(block, scale, source, parton)];
    const ComplexLanes* const input = workspace + source * tower_size() + block;
    for (long m = 0; m <= mmax_; ++m) {
      ComplexLanes sum{};
      for (long k = band_ == 0 ? m : 0; k <= m; ++k) sum.add_product(*entry++, input[k * blocks()]);
      for (int variant = 0; variant < count_of(gluon_weights_); ++variant) {
        const double weight = sources()[source].second == 1 ? gluon_weights_[variant] : 1;
        ComplexLanes& evolved = workspace[position(variant, scale, parton) + m * blocks() + block];
        evolved.real += weight * sum.real;
        evolved.imaginary += weight * sum.imaginary;
      }
    }
  };
  for (int block = 0; block < blocks(); ++block) {
    for (int source = 0; source < count_of(sources()); ++source) {
      for (int parton = 0; parton < partons_; ++parton) apply(block, source, parton);
    }
  }
}

auto NodeSet::evolved(const ComplexLanes* workspace, int scale, int parton) const -> Evolved {
  const long other =
      std::ranges::find(sources(), Source(Sector::singlet, 1 - parton)) - sources().begin();
  return {workspace + position(0, scale, parton),
          gluon_weights_.size() > 1 ? workspace + position(1, scale, parton) : nullptr,
          blocks(),
          parton == 0 ? cancelled_ : std::span<const long>(),
          mixes(scale) ? std::optional(other * tower_size()) : std::nullopt,
          spins_.data(),
          workspace,
          workspace + noise_position()};
}

}  // namespace gpdref::detail
