#pragma once

// The extension gpdref._core. The package beside it gives it the interface that users see.

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <string_view>

namespace gpdref::python {

namespace py = pybind11;

void bind_errors(py::module_& module);
void bind_request(py::module_& module);
void bind_commands(py::module_& module);
void bind_fast_path(py::module_& module);

/// Bytes that are not UTF-8, as a file's name may have, are replaced.
inline py::str to_python(std::string_view text) {
  return py::bytes(text.data(), text.size()).attr("decode")("utf-8", "replace");
}

/// The keyword of an option: lambda_nf for lambda-nf.
std::string keyword_of(std::string option);

/// `message` with keywords in place of the options that it names.
std::string with_keywords(const std::string& message);

}  // namespace gpdref::python
