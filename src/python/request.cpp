#include "python/request.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"
#include "python/gil.hpp"

namespace gpdref::python {
namespace {

/// The handle is borrowed, since the library copies functions without the GIL.
template <class... Numbers>
auto function_of(py::handle function, const std::string& name) {
  return [function, name](Numbers... arguments) {
    const HeldGil gil;
    const py::object result = call_python(function, py::make_tuple(arguments...));
    const double value = PyFloat_AsDouble(result.ptr());
    if (PyErr_Occurred() == nullptr) return value;
    py::raise_from(PyExc_TypeError,
                   fmt::format("the function for {} must return one real number", name).c_str());
    throw py::error_already_set();
  };
}

void supply_functions(const Request& given, Case& request) {
  if (!given.densities.empty()) request.model.components.clear();
  for (const auto& [name, function] : given.densities) {
    Component& component = request.model.components[name];
    component.density = function_of<double>(function, name);
    component.profile = name == "gluon" ? 2 : 1;
    if (given.profiles.contains(name))
      component.profile = gpdref::detail::parse_profile(given.profiles.at(name));
  }
  for (const auto& [name, function] : given.distributions)
    request.sampled.distributions[name] = function_of<double, double>(function, name);
  if (given.smallest_x) request.sampled.smallest_x = to_double(Rational::parse(*given.smallest_x));
}

void validate_functions(const Request& given) {
  const int inputs = (given.densities.empty() ? 0 : 1) + (given.distributions.empty() ? 0 : 1);
  if (inputs + given.texts.count("input-table") + given.texts.count("probe") +
          given.texts.count("lhapdf") >
      1) {
    throw InputError(
        "there are two inputs; give only one of --densities, --distributions, "
        "--input-table, --lhapdf and --probe");
  }
  if (inputs > 0 && (given.texts.contains("t") || given.texts.contains("reference"))) {
    throw InputError(
        "--t and --reference apply to a model's formulas, and not to functions; "
        "leave them out");
  }
  if (inputs == 0 && given.smallest_x)
    throw InputError("--smallest-x applies to --densities or --distributions; leave it out");
  for (const auto& [name, profile] : given.profiles) {
    if (!given.densities.contains(name))
      throw InputError(fmt::format("--profiles has '{}' but --densities has not; add it", name));
  }
}

void require_known_keywords(const Request& given, const commands::Command& command) {
  std::vector<std::string> known;
  for (const OptionSpec& spec : python_options(command)) known.push_back(keyword_of(spec.name));
  for (const auto& [name, text] : given.texts) {
    if (std::ranges::count(known, keyword_of(name)) > 0) continue;
    // Whoever writes mu2 means q2, although the Gegenbauer index is closer in spelling.
    const std::string meant = name == "mu2" ? "q2" : keyword_of(name);
    throw py::type_error(fmt::format("{} has no option '{}'; {}", command.name, keyword_of(name),
                                     gpdref::detail::suggestion(meant, known)));
  }
}

}  // namespace

std::vector<OptionSpec> python_options(const commands::Command& command) {
  std::vector<OptionSpec> specs = command.arguments;
  std::ranges::copy(command.options, std::back_inserter(specs));
  if (command.takes_case) std::ranges::copy(case_option_specs(), std::back_inserter(specs));
  if (command.writes_output) specs.push_back({"output", "FILE", ""});
  specs.push_back(commands::threads_option);
  return specs;
}

Options Request::options(const commands::Command& command) const {
  require_known_keywords(*this, command);
  validate_functions(*this);
  Options result;
  for (const auto& [name, text] : texts) {
    if (text.find('\0') != std::string::npos)
      throw InputError(fmt::format("--{} holds a null character; remove it", name));
    result.set(name, text);
  }
  for (const auto& [name, bytes] : contents) result.set_content(name, bytes);
  result.set_supplier([this](Case& request) { supply_functions(*this, request); });
  return result;
}

void bind_request(py::module_& module) {
  using Texts = std::map<std::string, std::string>;
  using Functions = std::map<std::string, py::function>;
  py::class_<Request>(module, "Request", py::is_final())
      .def(py::init<Texts, Texts, Functions, Texts, Functions, std::optional<std::string>>(),
           py::arg("options"), py::arg("contents"), py::arg("densities"), py::arg("profiles"),
           py::arg("distributions"), py::arg("smallest_x"));
  module.def("list_length", [](const std::string& text) { return parse_list(text).size(); });
  module.def("list_values", [](const std::string& text) {
    std::vector<double> values;
    for (const Rational& value : parse_list(text)) values.push_back(to_double(value));
    return values;
  });
  module.def("is_table_cell", [](const std::string& text) {
    return text.find(',') == std::string::npos &&
           gpdref::detail::normalised_number(text).has_value();
  });
}

}  // namespace gpdref::python
