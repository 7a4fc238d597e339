#include "series/double/change_of_basis.hpp"

#include <algorithm>

#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_matrix.hpp"

namespace gpdref::fast {

long ChangeOfBasis::bits_for(const Layout& layout) {
  return (std::lround(std::log2(1 + std::sqrt(2)) * layout.nmax) + 64) / 64 * 64 + 63;
}

ChangeOfBasis::ChangeOfBasis(const Layout& layout, const Skewness& skewness) : layout_(layout) {
  const int last = layout.indices().last;
  const Polynomials legendre(Basis(), Support::full, skewness);
  const std::vector<Float> norms = legendre.normalisations<Float>(last);
  gpdref::detail::parallel_for("change of basis", 2 * layout.channel.partons(), [&](int item) {
    const int parton = item / 2;
    const bool inverse = item % 2 == 1;
    const Indices degrees = layout.degrees(parton);
    auto rows = inverse ? ExpansionRows<Float>::inverse(legendre, parton, last)
                        : ExpansionRows<Float>(legendre, parton, last);
    const std::vector<Float>& of_row = inverse ? rows.conformal_normalisation() : norms;
    const std::vector<Float>& of_column = inverse ? norms : rows.conformal_normalisation();
    Triangle& triangle = (inverse ? to_conformal_ : to_legendre_)[parton];
    for (int n = 0; n <= last; ++n) {
      if (n > 0) rows.advance();
      if (!degrees.contains(n)) continue;
      std::vector<Real>& row = triangle.emplace_back();
      for (int k = degrees.first; k <= n; k += 2)
        row.push_back(of_row[n].value() * rows.row()[k].value() / of_column[k].value());
    }
  });
}

Matrix ChangeOfBasis::rounded(const std::function<Block<Float>(int, int)>& block,
                              bool mixes) const {
  const int size = layout_.size();
  const int partons = layout_.channel.partons();
  const Indices indices = layout_.indices();
  // Where the moment j of a parton stands among that parton's, or −1.
  const auto position_of = [&](int j, int parton) {
    return layout_.degrees(parton).contains(j - parton) ? (j - parton) / 2 : -1;
  };
  const auto add_multiple = [](std::span<Real> sums, const Real& factor,
                               const std::vector<Real>& row) {
    Real product;
    for (int i = 0; i < count_of(row); ++i) {
      Real::multiply(product, factor, row[i]);
      sums[i] += product;
    }
  };

  // The rows of U E⁻¹, each by parton of the column.
  std::vector<Doublet<std::vector<Real>>> mixed(size);
  gpdref::detail::parallel_for("operator", indices.count(), [&](int item) {
    const int j = indices[indices.count() - 1 - item];
    for (int k = j; k >= (mixes ? indices.first : j); k -= 2) {
      const Block<Float> u = block(j, k);
      for (int entry = 0; entry < 4; ++entry) {
        const int to = position_of(j, entry / 2);
        const int from = position_of(k, entry % 2);
        if (to < 0 || from < 0) continue;
        std::vector<Real>& sums = mixed[layout_.offset(entry / 2) + to][entry % 2];
        sums.resize(std::max(count_of(sums), from + 1));
        add_multiple(sums, u[entry].value(), to_conformal_[entry % 2][from]);
      }
    }
  });

  std::vector<double> entries(static_cast<std::size_t>(size) * size);
  gpdref::detail::parallel_for("operator", size, [&](int item) {
    const int row = size - 1 - item;
    const int parton = row < layout_.offset(1) ? 0 : 1;
    const std::vector<Real>& e = to_legendre_[parton][row - layout_.offset(parton)];
    std::vector<Real> sums(size);
    for (int k = 0; k < count_of(e); ++k) {
      for (int from = 0; from < partons; ++from) {
        add_multiple(std::span(sums).subspan(layout_.offset(from)), e[k],
                     mixed[layout_.offset(parton) + k][from]);
      }
    }
    std::ranges::transform(sums, entries.begin() + static_cast<long>(row) * size,
                           [](const Real& sum) { return to_double(sum); });
  });
  return {size, size, entries};
}

}  // namespace gpdref::fast
