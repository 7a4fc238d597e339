#include "gpdref/case/result.hpp"

namespace gpdref {

std::vector<Value> Result::values() const {
  std::vector<Value> all;
  for (const Point& point : points) {
    all.push_back(point.quark);
    if (point.gluon) all.push_back(*point.gluon);
  }
  return all;
}

}  // namespace gpdref
