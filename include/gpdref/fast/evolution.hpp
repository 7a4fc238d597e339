#pragma once

// Evolution of Legendre moments in double. The matrices are formed in multiprecision, as E U E⁻¹,
// and then rounded: in this basis nothing cancels.

#include <span>

#include "gpdref/evolution/scheme.hpp"
#include "gpdref/fast/layout.hpp"
#include "gpdref/numeric/matrix.hpp"

namespace gpdref::fast {

/// The operator from α_s = `from` to `to`, in any scheme. It is the identity if the two are equal.
Matrix evolution_operator(const Layout& layout, const Skewness& skewness, const Scheme& scheme,
                          double from, double to);

/// γ⁽⁰⁾ and γ⁽¹⁾ at one skewness, which serve any scales and coupling.
class Generators {
 public:
  /// The order of `scheme`, and whether it has the non-diagonal part, are built in.
  Generators(const Layout& layout, const Skewness& skewness, const Scheme& scheme);

  /// The doubles of scratch space that each vector of a batch needs.
  [[nodiscard]] int scratch_size() const { return 8 * one_loop_.rows(); }

  /// Evolves a batch of moment vectors in place from α_s = `from` to `to`. It allocates nothing.
  /// Throws InputError for the NLO `product` solution, which solves no differential equation.
  void evolve(Solution solution, double from, double to, std::span<double> moments,
              std::span<double> scratch) const;

 private:
  void exponentiate(double a0, double a, bool first_order, std::span<double> moments,
                    std::span<double> scratch) const;
  void integrate(double a0, double a, std::span<double> moments, std::span<double> scratch) const;

  Scheme scheme_;
  double beta0_;
  /// β1/2β0
  double b_;
  Matrix one_loop_;
  Matrix two_loop_;
  /// The largest eigenvalues, roughly; they set the length of a step.
  double one_loop_size_ = 0;
  double two_loop_size_ = 0;
};

}  // namespace gpdref::fast
