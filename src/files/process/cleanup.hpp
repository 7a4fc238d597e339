#pragma once

#include <functional>
#include <list>

namespace gpdref::detail {

/// Runs an action at the end of its scope, or before a signal such as Ctrl-C ends the process. A
/// signal that the program ignores or handles itself is left to it.
class Cleanup {
 public:
  /// `acquire` makes what `release` must undo. No signal is acted on between it and the end of this
  /// call. `release` may run on another thread.
  Cleanup(const std::function<void()>& acquire, std::function<void()> release);
  Cleanup(const Cleanup&) = delete;
  Cleanup& operator=(const Cleanup&) = delete;
  ~Cleanup();

 private:
  std::list<std::function<void()>>::iterator release_;
};

}  // namespace gpdref::detail
