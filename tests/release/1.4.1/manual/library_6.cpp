#include <iostream>

#include "gpdref/gpdref.hpp"

int main() {
  gpdref::Case request(gpdref::load_model("cteq4lq"));
  request.variables = gpdref::Variables::paper;  // the default; symmetric is that of --xi
  request.skewness = {gpdref::Rational::parse("0.1")};
  request.x = {gpdref::Rational(3, 10)};
  request.nmax = 100;
  request.accuracy.digits = 30;
  const gpdref::Result result = gpdref::evolve(request);
  std::cout << gpdref::print_value(result.points[0].quark, 30).number << '\n';
}
