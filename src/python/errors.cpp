#include <algorithm>

#include "gpdref/numeric/errors.hpp"
#include "python/bindings.hpp"

namespace gpdref::python {
namespace {

py::handle add_exception(py::module_& module, const std::string& name, PyObject* base,
                         const char* doc) {
  const py::handle type = PyErr_NewExceptionWithDoc(("gpdref." + name).c_str(), doc, base, nullptr);
  if (!type) throw py::error_already_set();
  module.attr(name.c_str()) = type;
  return type;
}

void set_error(py::handle type, const std::exception& error) {
  PyErr_SetObject(type.ptr(), to_python(with_keywords(error.what())).ptr());
}

}  // namespace

std::string keyword_of(std::string option) {
  std::ranges::replace(option, '-', '_');
  return option == "lambda" ? "lambda_" : option;
}

std::string with_keywords(const std::string& message) {
  std::string text = " " + message;
  for (auto at = text.find(" --"); at != std::string::npos; at = text.find(" --", at + 1)) {
    const auto end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-", at + 3);
    const std::string option = text.substr(at + 3, end - at - 3);
    if (!option.empty()) text.replace(at + 1, option.size() + 2, "`" + keyword_of(option) + "`");
  }
  return text.substr(1);
}

void bind_errors(py::module_& module) {
  static const py::handle input_error = add_exception(
      module, "InputError", PyExc_ValueError,
      "The request is wrong or past a limit. The message names the cause and the fix.");
  static const py::handle accuracy_error =
      add_exception(module, "AccuracyError", PyExc_ArithmeticError,
                    "The accuracy asked for cannot be given. `result` has the values with their "
                    "errors, or is None if they overflowed.");
  accuracy_error.attr("result") = py::none();
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const InputError& error) {
      set_error(input_error, error);
    } catch (const AccuracyError& error) {
      set_error(accuracy_error, error);
    }
  });
}

}  // namespace gpdref::python
