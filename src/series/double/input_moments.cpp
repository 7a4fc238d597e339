#include "gpdref/fast/input_moments.hpp"

#include <algorithm>

#include "gpdref/numeric/errors.hpp"
#include "input/profile_matrix.hpp"

namespace gpdref::fast {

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
        gpdref::detail::profile_matrix(degrees, to_double(skewness.xi), to_double(b), nodes_);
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
      gpdref::detail::add_chebyshev_moments(
          term.coefficient, p, term.q,
          scratch.subspan(i * scratch_size() + term.channel * nodes_, nodes_));
    }
  }
  profiles_.apply(scratch.first(needed), moments);
}

}  // namespace gpdref::fast
