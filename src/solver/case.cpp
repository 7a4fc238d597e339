#include "gpdref/solver/case.hpp"

#include <algorithm>

namespace gpdref {

Case::Case(Model input)
    : model(std::move(input)), q02(model.q02), nf(model.nf), coupling(model.coupling) {}

Indices Case::indices(int degree) const {
  const int last = degree + channel().partons() - 1;  // the gluon's degree is j − 1
  return support == Support::full ? Indices{channel().lowest_j(), 2, last} : Indices{0, 1, last};
}

bool Case::evolves() const {
  return std::ranges::any_of(q2, [&](const Rational& scale) { return scale != q02; });
}

Skewness Case::skewness_of(const Rational& value) const {
  return variables == Variables::paper ? Skewness::from_zeta(value) : Skewness::from_xi(value);
}

Rational Case::t_of(const Skewness& at, const Rational& value) const {
  return variables == Variables::paper ? at.t_of_x(value) : value;
}

Rational Case::value_factor(const Skewness& at, int parton) const {
  if (variables == Variables::paper) return 1;
  return parton == 0 ? 2 / (1 + at.xi) : 2;
}

Doublet<DoubleDistribution> Case::input(const Skewness& at) const {
  if (probe) return {};
  if (sector != Sector::singlet) return {quark_distribution(model, non_singlet_input), {}};
  return {quark_distribution(model, singlet_combination(model)), gluon_distribution(model, at)};
}

}  // namespace gpdref
