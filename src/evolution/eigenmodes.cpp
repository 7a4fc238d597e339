#include "gpdref/evolution/eigenmodes.hpp"

#include "numeric/instantiate.hpp"

namespace gpdref {

template <class T>
std::vector<Eigenmode<T>> eigenmodes(const AnomalousDimensions<T>& gamma, int j) {
  const Block<T>& matrix = gamma.one_loop(j);
  if (!gamma.channel().is_singlet() || j == 0) return {{matrix.qq, {T(1), T(), T(), T()}}};
  const T gap = sqrt(square(matrix.qq - matrix.gg) + 4 * matrix.gq * matrix.qg);
  const T plus = (matrix.qq + matrix.gg + gap) / 2;
  const T minus = (matrix.qq + matrix.gg - gap) / 2;
  return {{plus, (1 / gap) * (matrix - Block<T>::scalar(minus))},
          {minus, (-1 / gap) * (matrix - Block<T>::scalar(plus))}};
}

#define INSTANTIATE(T) \
  template std::vector<Eigenmode<T>> eigenmodes(const AnomalousDimensions<T>&, int);
GPDREF_FOR_ALL_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
