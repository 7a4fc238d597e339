#include "gpdref/case/detail/moments.hpp"

#include <fmt/format.h>

#include "case/inputs.hpp"
#include "gpdref/case/limits.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {

detail::EvolutionPlan detail::plan_of(const Case& request) {
  return {request.channel(),
          request.scheme,
          request.coupling,
          request.flavour_scheme(),
          request.q02,
          request.q2,
          request.evolved_sectors(),
          request.flavour.value_or(Combination()),
          request.kernel_piece};
}

void detail::require_moments(const Case& request, int degree) {
  validate(request);
  require_formula(request, "this");
  if (degree < 0 || degree > limits::nmax + 1) {
    throw InputError(
        fmt::format("the degree {} is out of range; use 0 to {}", degree, limits::nmax + 1));
  }
}

#define INSTANTIATE(T) \
  template std::vector<ConformalMoments<T>> evolved_moments<T>(const Case&, const Skewness&, int);
GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
