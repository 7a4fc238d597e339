#include <algorithm>

#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/options/case_options.hpp"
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

/// What follows an option in a message, as "=value" if it is its value, and its length there.
std::pair<std::string, std::size_t> value_after(const std::string& option, std::string_view rest) {
  const auto spec = std::ranges::find(case_option_specs(), option, &OptionSpec::name);
  const bool is_case_option = spec != case_option_specs().end();
  if (is_case_option && spec->value.empty()) return {"=True", 0};
  if (!rest.starts_with(' ')) return {};
  std::string_view word =
      rest.substr(1, rest.find_first_of(rest.starts_with(" '") ? " " : " ;)", 1) - 1);
  word = word.substr(
      0, word.starts_with('\'') ? word.rfind('\'') + 1 : word.find_last_not_of(".,") + 1);
  if (word.starts_with('\'') || detail::normalised_number(word))
    return {"=" + std::string(word), word.size() + 1};
  // The help of a choice lists its values.
  const auto is_word = [&](std::string_view listed) {
    return listed.substr(0, listed.find_last_not_of(',') + 1) == word && word != "or" &&
           word != "the";
  };
  const bool is_choice = is_case_option && spec->value.starts_with("NAME") && word.size() > 1 &&
                         std::ranges::any_of(detail::split(spec->help, ' '), is_word);
  if (!is_choice && !(option.ends_with("columns") && word.find(',') != std::string_view::npos))
    return {};
  return {"='" + std::string(word) + "'", word.size() + 1};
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
  for (auto at = text.find("--"); at != std::string::npos; at = text.find("--", at + 1)) {
    const auto end = std::min(
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-", at + 2), text.size());
    const std::string option = text.substr(at + 2, end - at - 2);
    if (option.empty() || (text[at - 1] != ' ' && text[at - 1] != '(')) continue;
    const auto [value, length] = value_after(option, std::string_view(text).substr(end));
    text.replace(at, end - at + length, "`" + keyword_of(option) + value + "`");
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
