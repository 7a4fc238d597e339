#include "numeric/extrapolation.hpp"

#if __has_include(<flint/acb_mat.h>)
#include <flint/acb_mat.h>
#else
#include <acb_mat.h>
#endif

#include <algorithm>
#include <cmath>
#include <vector>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref::detail {
namespace {

class ComplexMatrix {
 public:
  ComplexMatrix(int rows, int columns) { acb_mat_init(value_, rows, columns); }
  ComplexMatrix(const ComplexMatrix&) = delete;
  ComplexMatrix& operator=(const ComplexMatrix&) = delete;
  ~ComplexMatrix() { acb_mat_clear(value_); }

  void set(int row, int column, const Complex& z) {
    acb_get_mid(acb_mat_entry(value_, row, column), z.get());
  }
  [[nodiscard]] acb_mat_struct* get() { return value_; }

 private:
  acb_mat_t value_;
};

/// (m + 1)^−h
Complex variable_at(int m, int root) {
  Complex value(m + 1);
  arb_root_ui(acb_realref(value.get()), acb_realref(value.get()), root, working_precision());
  return 1 / value;
}

}  // namespace

std::optional<Real> extrapolate(std::span<const Complex> terms,
                                const Transformation& transformation) {
  const auto [order, root, start] = transformation;
  const int first = static_cast<int>(start * (count_of(terms) - 1));
  const int last = count_of(terms) - order;
  const int size = last - first + 1;
  if (size < order + 2) return std::nullopt;
  report_progress("extrapolation", 0);
  const PrecisionScope scope(working_precision() + 2L * size + 32);

  // The P_i are sums of Chebyshev polynomials, in which the system is far better conditioned.
  const Complex highest = variable_at(first, root);
  const Complex lowest = variable_at(last, root);
  ComplexMatrix system(size, size);
  ComplexMatrix sums(size, 1);
  Complex sum;
  for (int m = 0; m <= last; ++m) {
    sum += terms[m];
    if (m < first) continue;
    sums.set(m - first, 0, sum);
    system.set(m - first, 0, Complex(1));
    const Complex t = (2 * variable_at(m, root) - highest - lowest) / (highest - lowest);
    std::vector<Complex> differences(terms.begin() + m, terms.begin() + m + order);
    for (int i = 1; i < order; ++i) {
      for (int l = order - 1; l >= i; --l) differences[l] -= differences[l - 1];
    }
    for (int i = 0; i < order; ++i) differences[i] *= integer_power(Complex(m + 1), i + 1);
    Complex previous = t;
    Complex chebyshev(1);
    for (int column = 1; column < size; ++column) {
      system.set(m - first, column, differences[(column - 1) % order] * chebyshev);
      if (column % order == 0)
        previous = std::exchange(chebyshev, sharpened(2 * t * chebyshev - previous));
    }
  }
  ComplexMatrix solution(size, 1);
  if (acb_mat_approx_solve(solution.get(), system.get(), sums.get(), working_precision()) == 0)
    return std::nullopt;
  Real limit;
  arf_get_mpfr(limit.get(), arb_midref(acb_realref(acb_mat_entry(solution.get(), 0, 0))),
               MPFR_RNDN);
  return limit.is_finite() ? std::optional(limit) : std::nullopt;
}

Extrapolation extrapolate_and_compare(std::span<const Complex> terms,
                                      std::span<const Transformation> transformations,
                                      std::span<const double> shares) {
  const int kinds = count_of(transformations);
  std::vector<std::optional<Real>> limits(kinds * (shares.size() + 1));
  parallel_for("extrapolation", count_of(limits), [&](int i) {
    const double share = i < kinds ? 1 : shares[i / kinds - 1];
    limits[i] =
        extrapolate(terms.first(std::lround(share * count_of(terms))), transformations[i % kinds]);
  });
  if (!std::ranges::all_of(limits, [](const auto& limit) { return limit.has_value(); })) return {};
  Extrapolation result{*limits[0], {}};
  for (const std::optional<Real>& limit : limits)
    result.spread = std::max(result.spread, distance(*limit, result.limit));
  return result;
}

}  // namespace gpdref::detail
