#include <algorithm>
#include <numbers>

#include "gpdref/evolution/detail/taylor_step.hpp"
#include "gpdref/evolution/detail/zeta_powers.hpp"
#include "gpdref/fast/evolution.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "series/double/change_of_basis.hpp"

namespace gpdref::fast {
namespace {

/// The exponent that one step may span. A longer one would let its Taylor series cancel.
constexpr double longest_step = 3;
constexpr int most_taylor_terms = 200;

double largest_of(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

bool is_negligible(std::span<const double> term, std::span<const double> sum) {
  return largest_of(term) <= 0x1p-62 * largest_of(sum);
}

int steps_for(double exponent) {
  return std::max(1, static_cast<int>(std::ceil(std::abs(exponent) / longest_step)));
}

}  // namespace

Generators::Generators(const Layout& layout, const Skewness& skewness, const Scheme& scheme)
    : scheme_(scheme) {
  const ColourFactors<Rational> colour(layout.channel.nf);
  beta0_ = to_double(colour.beta0);
  b_ = to_double(colour.b());
  const PrecisionScope scope(ChangeOfBasis::bits_for(layout));
  const Indices indices = layout.indices();
  const AnomalousDimensions<Float> gamma(layout.channel, indices, scheme.order);
  const ChangeOfBasis change(layout, skewness);
  const auto top_size = [&](const auto& block_at) {
    if (indices.count() == 0) return 0.0;
    const Block<Float>& top = block_at(indices[indices.count() - 1]);
    return std::max({to_double(top.qq), to_double(top.gg), 10.0});
  };
  one_loop_ = change.rounded([&](int j, int /*k*/) { return gamma.one_loop(j); }, false);
  one_loop_size_ = top_size([&](int j) { return gamma.one_loop(j); });
  if (!scheme.needs_two_loops()) return;
  const auto powers = gpdref::detail::zeta_powers<Float>(skewness.zeta, indices.last);
  two_loop_ = change.rounded(
      [&](int j, int k) {
        return j == k ? gamma.two_loop(j) : gamma.non_diagonal(j, k, powers[j - k]);
      },
      scheme.mixes_spins() && skewness.zeta != 0);
  two_loop_size_ = top_size([&](int j) { return gamma.two_loop(j); });
}

void Generators::evolve(Solution solution, double from, double to, std::span<double> moments,
                        std::span<double> scratch) const {
  if (!(from > 1e-30 && to > 1e-30 && from < 1e30 && to < 1e30))
    throw InputError("α_s is out of range; use a positive, finite value");
  if (scratch.size() < 8 * moments.size())
    throw std::invalid_argument("the scratch space is too small");
  const double a0 = from / (2 * std::numbers::pi);
  const double a = to / (2 * std::numbers::pi);
  if (scheme_.needs_two_loops() && solution == Solution::product) {
    throw InputError("generators cannot give the product solution; use an evolution operator");
  }
  if (from == to) return;
  if (!scheme_.needs_two_loops()) {
    const double b = scheme_.two_loop_running ? b_ : 0;
    exponentiate(a0 / (1 + b * a0), a / (1 + b * a), false, moments, scratch);
  } else if (solution == Solution::truncated) {
    exponentiate(a0, a, true, moments, scratch);
  } else {
    integrate(a0, a, moments, scratch);
  }
}

// In the time τ = −ln(a/a0)/β0 the leading order is O′ = γ⁽⁰⁾O. Its first correction is aY, with
// Y′ = (γ⁽⁰⁾ + β0)Y + (γ⁽¹⁾ − bγ⁽⁰⁾)O. The coefficients are constant, so this is an exponential.
void Generators::exponentiate(double a0, double a, bool first_order, std::span<double> moments,
                              std::span<double> scratch) const {
  const std::size_t size = moments.size();
  const auto part = [&](int i) { return scratch.subspan(i * size, size); };
  const auto [term, product, y, y_term, y_product, source] =
      std::array{part(0), part(1), part(2), part(3), part(4), part(5)};
  const double time = -std::log(a / a0) / beta0_;
  const int steps = steps_for(time * one_loop_size_);
  std::ranges::fill(y, 0.0);
  for (int step = 0; step < steps; ++step) {
    std::ranges::copy(moments, term.begin());
    std::ranges::copy(y, y_term.begin());
    for (int n = 1; n < most_taylor_terms; ++n) {
      const double factor = time / (steps * n);
      one_loop_.apply(term, product);
      if (first_order) {
        one_loop_.apply(y_term, y_product);
        two_loop_.apply(term, source);
        for (std::size_t i = 0; i < size; ++i) {
          y[i] += y_term[i] =
              factor * (y_product[i] + beta0_ * y_term[i] + source[i] - b_ * product[i]);
        }
      }
      for (std::size_t i = 0; i < size; ++i) moments[i] += term[i] = factor * product[i];
      if (is_negligible(term, moments) && (!first_order || is_negligible(y_term, moments))) break;
    }
  }
  for (std::size_t i = 0; i < size; ++i) moments[i] += a * y[i];
}

// The recurrence of ExactSolution, on whole vectors.
void Generators::integrate(double a0, double a, std::span<double> moments,
                           std::span<double> scratch) const {
  constexpr int pending = gpdref::detail::path_degree + 1;
  const std::size_t size = moments.size();
  const auto part = [&](int i) { return scratch.subspan(i * size, size); };
  const auto [term, one_loop, two_loop] =
      std::array{part(pending), part(pending + 1), part(pending + 2)};
  const double log_ratio = std::log(a / a0);
  const double largest_a = std::max(a0, a);
  const int steps =
      std::max(gpdref::detail::taylor_step_count(log_ratio, b_ * largest_a),
               steps_for(log_ratio / beta0_ * (one_loop_size_ + largest_a * two_loop_size_) /
                         (1 + b_ * largest_a)));
  const double eta = std::expm1(log_ratio / (gpdref::detail::path_degree * steps));
  for (int s = 0; s < steps; ++s) {
    const gpdref::detail::TaylorStep<double> step(a0 * std::exp(log_ratio * s / steps), eta, beta0_,
                                                  b_);
    std::fill_n(scratch.begin(), pending * size, 0.0);
    std::ranges::copy(moments, term.begin());
    for (int n = 0, quiet = 0; n < most_taylor_terms && quiet < 2; ++n) {
      one_loop_.apply(term, one_loop);
      two_loop_.apply(term, two_loop);
      for (int ahead = 0; ahead < pending; ++ahead) {
        const std::span<double> forcing = part((n + ahead) % pending);
        for (std::size_t i = 0; i < size; ++i)
          forcing[i] += step.kappa_a[ahead] * two_loop[i] - step.d[ahead + 1] * n * term[i];
      }
      const std::span<double> forcing = part(n % pending);
      const double scale = 1 / (step.d[0] * (n + 1));
      for (std::size_t i = 0; i < size; ++i) {
        moments[i] += term[i] = scale * (std::exchange(forcing[i], 0) + step.kappa * one_loop[i]);
      }
      quiet = is_negligible(term, moments) ? quiet + 1 : 0;
    }
  }
}

}  // namespace gpdref::fast
