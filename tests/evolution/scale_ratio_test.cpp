#include <cmath>

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("the renormalisation scale matters only beyond the order", "[evolution]") {
  const std::string line =
      std::string(
          "--model les-houches --xi 0.3 --x 0.5 --q2 1e4 --nmax 10 --digits 30 --solution ") +
      GENERATE("product", "truncated", "exact --sector ns-", "exact --model les-houches-helicity");
  // The whole evolution is of the first order in the coupling, and NLO fixes the second.
  const auto change = [&](const std::string& more) {
    return gap(values_of(line + more)[0], values_of(line + more + " --scale-ratio 2")[0]);
  };
  CHECK(std::abs((change(" --alphas 2e-5") / change(" --alphas 1e-5")).log2() - 3) < 0.01);
  CHECK(
      std::abs((change(" --alphas 2e-5 --order lo") / change(" --alphas 1e-5 --order lo")).log2() -
               2) < 0.01);
}

TEST_CASE("the fast path takes the scale ratio too", "[evolution]") {
  const std::string line =
      std::string("--model les-houches --xi 0.3 --x 0.5 --nmax 20 --scale-ratio 1/2 --solution ") +
      GENERATE("product", "truncated", "exact");
  CHECK(gap(values_of(line)[1], values_of(line + " --arithmetic fast")[1]) < ten_to(-13));
}

TEST_CASE("a scale ratio is refused with thresholds, and below the Landau pole", "[evolution]") {
  CHECK(contains(input_error([] { values_of("--scale-ratio 2 --thresholds 2"); }),
                 "fixed number of flavours"));
  CHECK(contains(input_error([] { values_of("--scale-ratio 0.1"); }), "Landau pole"));
  CHECK(contains(input_error([] { values_of("--scale-ratio 0"); }), "out of range"));
}

}  // namespace gpdref::test
