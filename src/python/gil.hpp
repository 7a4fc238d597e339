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

/// Makes a call into Python's C interface that may wait for the GIL, or parks the thread at exit.
template <class Call>
auto unless_exiting(const Call& call) {
  if (Py_IsInitialized() == 0) park_thread();
  try {
    return call();
  } catch (...) {
    park_thread();
  }
}

/// Calls a Python function, and rethrows its exception. The caller holds the GIL.
inline py::object call_python(py::handle function, const py::tuple& arguments) {
  auto result = py::reinterpret_steal<py::object>(
      unless_exiting([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); }));
  if (!result) throw py::error_already_set();
  return result;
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

/// Runs `work` while other Python threads go on. It must not touch Python.
template <class Work>
auto without_gil(const Work& work) {
  const Computation computation(1);
  return work();
}

}  // namespace gpdref::python
