// Prints one value to 30 digits, and checks one golden table of the directory that it is given.

#include <algorithm>
#include <iostream>

#include "gpdref/golden/golden.hpp"
#include "gpdref/gpdref.hpp"

int main(int argc, char** argv) try {
  const gpdref::Case request = gpdref::case_from_options(
      {{"zeta", "0.1"}, {"q2", "10"}, {"x", "0.3"}, {"nmax", "100"}, {"digits", "30"}});
  const gpdref::Value gluon = gpdref::evolve(request).points[0].gluon.value();
  std::cout << gpdref::print_value(gluon, 30).number << '\n';

  const auto cases = gpdref::golden_cases(argc > 1 ? argv[1] : "reference");
  const auto quick = std::ranges::find(cases, true, &gpdref::GoldenCase::quick);
  return quick == cases.end() || gpdref::golden_mismatch(*quick) ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
