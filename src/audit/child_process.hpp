#pragma once

#include <stdexcept>

namespace gpdref::detail {

/// A signal came while a command ran, and has ended that. Whoever catches this raises it again.
struct Interrupted : std::runtime_error {
  explicit Interrupted(int number) : std::runtime_error("interrupted"), signal(number) {}
  int signal;
};

}  // namespace gpdref::detail
