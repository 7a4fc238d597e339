#include "gpdref/evolution/detail/zeta_powers.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "gpdref/fast/evolution.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "series/double/change_of_basis.hpp"

namespace gpdref::fast {
namespace {

std::vector<double> identity_entries(int size) {
  std::vector<double> entries(static_cast<std::size_t>(size) * size);
  for (long i = 0; i < size; ++i) entries[i * size + i] = 1;
  return entries;
}

/// The columns are evolved unit vectors. Integrating them in multiprecision would cost N⁴.
Matrix integrated_operator(const Layout& layout, const Skewness& skewness, const Scheme& scheme,
                           double from, double to) {
  constexpr int batch = 24;
  const Generators generators(layout, skewness, scheme);
  const long size = layout.size();
  std::vector<double> columns = identity_entries(layout.size());
  gpdref::detail::parallel_for("operator", (layout.size() + batch - 1) / batch, [&](long item) {
    std::vector<double> scratch(static_cast<std::size_t>(batch) * generators.scratch_size());
    const long count = std::min<long>(batch, size - item * batch);
    generators.evolve(Solution::exact, from, to,
                      std::span(columns).subspan(item * batch * size, count * size), scratch);
  });
  return transposed({layout.size(), layout.size(), columns});
}

}  // namespace

Matrix evolution_operator(const Layout& layout, const Skewness& skewness, const Scheme& scheme,
                          double from, double to) {
  if (from == to) return {layout.size(), layout.size(), identity_entries(layout.size())};
  if (scheme.is_integrated()) return integrated_operator(layout, skewness, scheme, from, to);

  const PrecisionScope scope(ChangeOfBasis::bits_for(layout));
  const Indices indices = layout.indices();
  const AnomalousDimensions<Float> gamma(layout.channel, indices, scheme.order);
  const PerturbativeOperators<Float> operators(gamma);
  const auto a = [](double alphas) { return Rational::from_double(alphas) / (2 * pi<Float>()); };
  const CouplingStep<Float> step = coupling_step(scheme, gamma.colour(), a(from), a(to));
  std::vector<Block<Float>> diagonal(indices.last + 1);
  std::vector<Block<Float>> to_mix(indices.last + 1);
  gpdref::detail::parallel_for("diagonal evolution", indices.count(), [&](int position) {
    const int j = indices[position];
    const auto [leading, correction] = operators.diagonal(j, step, scheme.order);
    diagonal[j] = leading + correction;
    to_mix[j] = scheme.solution == Solution::product ? diagonal[j] : leading;
  });
  const auto b_matrix = operators.b_matrix_of(step);
  const auto powers = gpdref::detail::zeta_powers<Float>(skewness.zeta, indices.last);
  return ChangeOfBasis(layout, skewness)
      .rounded(
          [&](int j, int k) {
            return j == k ? diagonal[j] : b_matrix(j, k, powers[j - k]) * to_mix[k];
          },
          scheme.mixes_spins() && skewness.zeta != 0);
}

}  // namespace gpdref::fast
