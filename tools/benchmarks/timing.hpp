#pragma once

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "benchmarks.hpp"
#include "gpdref/numeric/execution.hpp"
#include "support/option_line.hpp"

namespace gpdref {

/// Keeps the best time, since a busy machine only ever adds to it.
class BestTime : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration)
        best_ = std::min(best_, run.real_accumulated_time / static_cast<double>(run.iterations));
    }
  }
  [[nodiscard]] double seconds() const { return best_; }

 private:
  double best_ = INFINITY;
};

inline double timed(const std::string& name, const std::function<void()>& work, int repetitions = 5,
                    int threads = 2) {
  const ExecutionScope scope({threads, {}});
  benchmark::ClearRegisteredBenchmarks();
  benchmark::RegisterBenchmark(name.c_str(),
                               [&](benchmark::State& state) {
                                 while (state.KeepRunning()) work();
                               })
      ->UseRealTime()
      ->MinTime(0.03)
      ->Repetitions(repetitions);
  BestTime best;
  benchmark::RunSpecifiedBenchmarks(&best);
  fmt::print("{:58} {:10.4g} s\n", name, best.seconds());
  return best.seconds();
}

inline void report(const std::string& what, double figure) {
  fmt::print("  => {:53} {:10.3g}\n", what, figure);
}

}  // namespace gpdref
