#include <iostream>

#include "gpdref/multiprecision.hpp"

int main() {
  namespace mp = boost::multiprecision;
  const gpdref::AnomalousDimensions<mp::mpq_rational> gamma(gpdref::Channel(), {1, 2, 3});
  std::cout << gamma.non_diagonal(3, 1).qq << '\n';  // 967/243

  const gpdref::Case request(gpdref::load_model("les-houches"));
  const auto skewness = gpdref::Skewness::from_xi({1, 10});
  std::cout << gpdref::evolved_moments<mp::cpp_bin_float_50>(request, skewness, 20)[0][3].gluon
            << '\n';
}
