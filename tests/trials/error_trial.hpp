#pragma once

// Holds the errors of one request against a truth that comes another way. The sweeps of the tests
// and the search in tools/benchmarks share this.

#include <string>

#include "trials/any_request.hpp"

namespace gpdref::test {

struct Trial {
  /// The largest true error over its estimate, as far as the truth can prove it. Above 1 an
  /// estimate has failed.
  double worst = 0;
  /// The values that have a digit, and whose truth is ten times better.
  int tested = 0;
  /// The command that gives the worst value, and that value beside its truth.
  std::string where{};
};

/// It leaves the files of the request in `folder`, as model.toml and any samples. A request that is
/// refused tests nothing.
Trial error_trial(Genes& genes, Target target, const std::string& folder);

}  // namespace gpdref::test
