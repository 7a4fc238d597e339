#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <string_view>

namespace gpdref::cli {

/// One line of progress on standard error, if that is a terminal, once work has taken a second.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() {
    if (shown_) std::fputs("\r\033[K", stderr);
  }

  void update(std::string_view stage, double fraction) {
    if (!on_terminal_ || Clock::now() < next_update_) return;
    next_update_ = Clock::now() + std::chrono::milliseconds(100);
    const std::chrono::duration<double> elapsed = Clock::now() - start_;
    fmt::print(stderr, "\r\033[K{:.0f} s: {} {:.0f}%", elapsed.count(), stage, 100 * fraction);
    shown_ = true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  bool on_terminal_ = isatty(STDERR_FILENO) == 1;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_update_ = start_ + std::chrono::seconds(1);
};

}  // namespace gpdref::cli
