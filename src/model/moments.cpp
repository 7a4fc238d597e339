#include "gpdref/model/moments.hpp"

namespace gpdref {

Indices degrees_of(const Indices& indices, int parton) {
  const int first = indices.first < parton ? indices.first + indices.step : indices.first;
  return {first - parton, indices.step, indices.last - parton};
}

}  // namespace gpdref
