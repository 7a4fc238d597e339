#include <cmath>

#include "gpdref/gpdref.hpp"

int main() {
  gpdref::Case request(gpdref::load_model("les-houches"));
  gpdref::Component& gluon = request.model.components["gluon"];
  gluon.terms.clear();
  gluon.density = [](double x) { return 2 * std::pow(1 - x, 5) / std::log(2 / x); };
  request.x = {gpdref::Rational(7, 10)};
  return gpdref::evolve(request).points[0].quark.digits(16) >= 8 ? 0 : 1;
}
