#pragma once

// Giving up and taking the GIL. At exit Python ends a daemon thread by unwinding it, which aborts
// the process in pybind11's guards; these park the thread instead, as Python 3.14 itself does.

#include <chrono>
#include <thread>

#include "gpdref/numeric/execution.hpp"
#include "python/bindings.hpp"

namespace gpdref::python {

[[noreturn]] inline void park_thread() {
  while (true) std::this_thread::sleep_for(std::chrono::hours(1));
}

/// For a call into Python's C interface that may wait for the GIL.
template <class Call>
auto unless_exiting(const Call& call) {
  if (Py_IsInitialized() == 0) park_thread();
  try {
    return call();
  } catch (...) {
    park_thread();
  }
}

class HeldGil {
 public:
  HeldGil() = default;
  HeldGil(const HeldGil&) = delete;
  HeldGil& operator=(const HeldGil&) = delete;
  ~HeldGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_ = unless_exiting(PyGILState_Ensure);
};

/// Releases the GIL until the end of the scope. Ctrl-C stops the library's work meanwhile.
class Computation {
 public:
  explicit Computation(int threads);
  Computation(const Computation&) = delete;
  Computation& operator=(const Computation&) = delete;
  ~Computation();

 private:
  ExecutionScope scope_;
  PyThreadState* thread_ = PyEval_SaveThread();
};

/// `work()`, which may wait for a file, while other threads run. It must not touch Python.
template <class Work>
auto without_gil(const Work& work) {
  const Computation computation(1);
  return work();
}

}  // namespace gpdref::python
