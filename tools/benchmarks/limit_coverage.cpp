// Usage: limit_coverage [CASES [SEED [HIGHEST_DEGREE]]]. Exits 1 if an estimate fails to cover.

#include "support/limit_coverage.hpp"

#include <fmt/format.h>

#include "benchmarks.hpp"

int gpdref::benchmarks::limit_coverage(const Arguments& arguments) {
  using gpdref::test::CoverageSample;
  const auto argument = [&](int i, int fallback) {
    return i <= count_of(arguments) ? parse_integer(arguments[i - 1]) : fallback;
  };
  gpdref::test::CoverageSweep sweep(argument(2, 1), argument(3, 160), 4);
  std::vector<CoverageSample> samples;
  for (int i = 0; i < argument(1, 300); ++i) sweep.add_case(samples);
  std::ranges::sort(samples, {}, &CoverageSample::margin);
  const auto failures =
      std::ranges::count_if(samples, [](const auto& sample) { return sample.margin < 0; });
  fmt::print("{} values, {} not covered\nestimate over true error:", samples.size(), failures);
  for (const int percent : {0, 1, 10, 50, 90}) {
    fmt::print(" {}%: {:.3g}", percent,
               std::pow(10, samples[samples.size() * percent / 100].margin));
  }
  fmt::print("\nthe closest calls:\n");
  for (std::size_t i = 0; i < 8; ++i)
    fmt::print("{:.3g}{}\n", std::pow(10, samples[i].margin), samples[i].where);
  return failures == 0 ? 0 : 1;
}
