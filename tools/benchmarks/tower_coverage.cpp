// Measures how well the error estimate of the towers covers the truth.
//
// Usage: tower_coverage CASES SEED HIGHEST_MMAX [ARITHMETIC]
// A HIGHEST_MMAX of 0 tests the default choice. Every fifth case is a form factor.

#include "support/tower_coverage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "benchmarks.hpp"

int gpdref::benchmarks::tower_coverage(const Arguments& arguments) {
  using gpdref::test::TowerSample;
  if (arguments.size() != 3 && arguments.size() != 4)
    throw gpdref::InputError("usage: tower_coverage CASES SEED HIGHEST_MMAX [ARITHMETIC]");
  gpdref::test::TowerSweep sweep(gpdref::parse_integer(arguments[1]),
                                 gpdref::parse_integer(arguments[2]),
                                 arguments.size() == 4 ? arguments[3] : "mpfr");
  std::vector<TowerSample> samples = sweep.samples(gpdref::parse_integer(arguments[0]));
  std::ranges::sort(samples, {}, &TowerSample::margin);
  for (int i = 0; i < std::min(gpdref::count_of(samples), 8); ++i)
    fmt::print("{:6.2f} against {}:{}\n", samples[i].margin, samples[i].truth, samples[i].where);

  std::map<std::string, std::vector<double>> decisive;
  for (const TowerSample& sample : samples) {
    if (sample.is_decisive) decisive[sample.truth].push_back(sample.margin);
  }
  const auto failures =
      std::ranges::count_if(samples, [](const TowerSample& sample) { return sample.margin < 0; });
  fmt::print("{} values, of which {} lie outside their errors\n", samples.size(), failures);
  for (const auto& [truth, margins] : decisive) {
    fmt::print(
        "{} against {}: the estimate is at least 10^{:.2f} times the error, and 10^{:.2f} at the "
        "median\n",
        margins.size(), truth, margins.front(), margins[margins.size() / 2]);
  }
  return failures == 0 ? 0 : 1;
}
