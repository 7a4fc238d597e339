#include "python/gil.hpp"

namespace gpdref::python {
namespace {

/// Taking the GIL at every step would slow both the work and Python's other threads.
auto signal_check() {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds pause(100);
  return [pause, next = Clock::now() + pause](std::string_view, double) mutable {
    if (Clock::now() < next) return;
    const HeldGil gil;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    next = Clock::now() + pause;
  };
}

}  // namespace

Computation::Computation(int threads) : scope_({threads, signal_check()}) {}

Computation::~Computation() {
  unless_exiting([this] { PyEval_RestoreThread(thread_); });
}

}  // namespace gpdref::python
