#include "gpdref/fast/input_moments.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <numbers>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::fast {
namespace {

/// Adds factor · ∫ y^p (1 − y)^q T_m(2y − 1) dy to sums[m], by Piessens and Branders' recurrence.
void add_chebyshev_moments(double factor, double p, double q, std::span<double> sums) {
  double previous = factor * boost::math::beta(p + 1, q + 1);
  double current = previous * (p - q) / (p + q + 2);
  sums[0] += previous;
  for (int m = 1; m < count_of(sums); ++m) {
    sums[m] += current;
    const double scale = 1 / (p + q + m + 2);
    previous =
        std::exchange(current, 2 * (p - q) * scale * current + (m - 2 - p - q) * scale * previous);
  }
}

/// cos(π multiple/2n), from an angle of at most π/4, where it is exact to the last bit or so.
double chebyshev_cosine(long multiple, long n) {
  multiple = std::min(multiple % (4 * n), 4 * n - multiple % (4 * n));
  const double sign = multiple > n ? -1 : 1;
  multiple = std::min(multiple, 2 * n - multiple);
  const double unit = std::numbers::pi / static_cast<double>(2 * n);
  return sign * (2 * multiple < n ? std::cos(unit * static_cast<double>(multiple))
                                  : std::sin(unit * static_cast<double>(n - multiple)));
}

/// Row m gives the coefficient of T_m from the values at the n Chebyshev nodes.
std::vector<double> chebyshev_transform(int n) {
  std::vector<double> transform;
  for (long m = 0; m < n; ++m) {
    for (long i = 0; i < n; ++i)
      transform.push_back(chebyshev_cosine(m * (2 * i + 1), n) * (m == 0 ? 1 : 2) / n);
  }
  return transform;
}

/// By degree and then m: the Chebyshev coefficients, in y, of P_n(y + ξ(1 − y)u) averaged over the
/// profile, and divided by y if n is odd. Both integrands are polynomials, so the rules are exact.
std::vector<double> profile_matrix(const Indices& degrees, double xi, double b, int nodes) {
  const std::vector<double> transform = chebyshev_transform(nodes);
  std::vector<double> profile(nodes);
  add_chebyshev_moments(1 / boost::math::beta(b + 1, b + 1), b, b, profile);
  std::vector<double> weights(nodes);
  std::vector<double> u(nodes);
  for (int i = 0; i < nodes; ++i) {
    for (int m = nodes - 1; m >= 0; --m) weights[i] += profile[m] * transform[m * nodes + i];
    u[i] = chebyshev_cosine(2 * i + 1, nodes);
  }
  std::vector<double> averages(static_cast<std::size_t>(degrees.count()) * nodes);
  gpdref::detail::parallel_for("profile", nodes, [&](int i) {
    const double y = std::pow(chebyshev_cosine(2 * i + 1, 2L * nodes), 2);
    std::vector<double> t(nodes);
    for (int k = 0; k < nodes; ++k) t[k] = y + xi * (1 - y) * u[k];
    std::vector<double> previous(nodes);
    std::vector<double> current(nodes, 1);
    for (int n = 0; n <= degrees.last; ++n) {
      const double ratio = n / (n + 1.0);
      double average = 0;
      for (int k = 0; k < nodes; ++k) {
        average += weights[k] * current[k];
        const double raised = t[k] * current[k];
        previous[k] = raised + ratio * (raised - previous[k]);
      }
      std::swap(previous, current);
      if (degrees.contains(n)) averages[n / 2 * nodes + i] = n % 2 == 0 ? average : average / y;
    }
  });
  std::vector<double> coefficients(averages.size());
  Matrix(nodes, nodes, transform).apply(averages, coefficients);
  for (int row = 0; row < degrees.count();
       ++row) {  // beyond its degree a polynomial has only noise
    std::fill_n(coefficients.begin() + (row * nodes + 2 * row + 1), nodes - 2 * row - 1, 0.0);
  }
  return coefficients;
}

}  // namespace

InputMoments::InputMoments(const Layout& layout, const Skewness& skewness,
                           const Doublet<DoubleDistribution>& prototype, int extra_nodes)
    : nodes_(layout.indices().last + 1 + extra_nodes) {
  std::vector<std::pair<int, Rational>> channels;
  for (int parton = 0; parton < layout.channel.partons(); ++parton) {
    for (const DoubleDistributionTerm& term : prototype[parton]) {
      auto channel = std::ranges::find(channels, std::pair(parton, term.b));
      if (channel == channels.end()) channel = channels.insert(channel, {parton, term.b});
      terms_.push_back({to_double(term.coefficient), to_double(term.p), to_double(term.q),
                        static_cast<int>(channel - channels.begin())});
    }
  }
  const int columns = count_of(channels) * nodes_;
  std::vector<double> entries(static_cast<std::size_t>(layout.size()) * columns);
  for (int c = 0; c < count_of(channels); ++c) {
    const auto& [parton, b] = channels[c];
    const Indices degrees = layout.degrees(parton);
    spare_power_.push_back(degrees.first);
    const std::vector<double> block =
        profile_matrix(degrees, to_double(skewness.xi), to_double(b), nodes_);
    for (long row = 0; row < degrees.count(); ++row) {
      std::copy_n(block.begin() + row * nodes_, nodes_,
                  entries.begin() + (layout.offset(parton) + row) * columns + c * nodes_);
    }
  }
  profiles_ = Matrix(layout.size(), columns, entries);
}

void InputMoments::apply(std::span<const std::vector<Term>> inputs, std::span<double> moments,
                         std::span<double> scratch) const {
  const std::size_t needed = inputs.size() * scratch_size();
  if (scratch.size() < needed) throw std::invalid_argument("the scratch space is too small");
  std::fill_n(scratch.begin(), needed, 0.0);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    for (const Term& term : inputs[i]) {
      const double p = term.p + spare_power_.at(term.channel);
      if (!(p > -1 && term.q > -1 && std::isfinite(p + term.q + term.coefficient))) {
        throw InputError(
            "the moments of a term diverge, or it is beyond the range of double; make its powers "
            "larger, or use --arithmetic mpfr");
      }
      add_chebyshev_moments(term.coefficient, p, term.q,
                            scratch.subspan(i * scratch_size() + term.channel * nodes_, nodes_));
    }
  }
  profiles_.apply(scratch.first(needed), moments);
}

}  // namespace gpdref::fast
