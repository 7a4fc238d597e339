#include <algorithm>

#include "cli/commands/command.hpp"
#include "files/options/compton_options.hpp"
#include "files/tables/files.hpp"
#include "gpdref/compton/evolver.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/records/operator_file.hpp"
#include "python/gil.hpp"
#include "python/request.hpp"

namespace gpdref::python {
namespace {

using Array = py::array_t<double, py::array::c_style | py::array::forcecast>;

constexpr int numbers_in_term = 3;
/// Bounds the workspace, and the wait after Ctrl-C.
constexpr long inputs_at_once = 64;

Array array_of(const fast::Matrix& matrix) {
  return Array({matrix.rows(), matrix.columns()}, matrix.entries().data());
}

void require_double(const Options& options) {
  if (options.text("arithmetic").value_or("fast") != "fast" || options.has("digits") ||
      options.has("bits")) {
    throw InputError("the fast path works in double; leave out --arithmetic, --digits and --bits");
  }
}

/// Calls `work` on the case that the options describe, without the GIL.
template <class Work>
auto with_fast_case(const Options& options, const Work& work) {
  require_double(options);
  const Computation computation(commands::threads_in(options));
  return work(commands::fast_case(options));
}

/// The options of a function that takes a case but is no command.
Options evolver_options(const Request& request, const std::string& function, bool is_compton) {
  return request.options(
      {function, "", "", {}, is_compton ? compton_option_specs() : std::vector<OptionSpec>(), {}});
}

/// As for `evolve`, only a degree that is given implies the partial sum.
Options summing_options(const Request& request, const std::string& function) {
  Options options = evolver_options(request, function, false);
  if (!options.has("nmax") && !options.has("sum")) options.set("sum", "limit");
  return options;
}

py::tuple operator_of(const Request& request) {
  const Options options = request.options(commands::operator_command());
  const auto [matrix, metadata] = with_fast_case(options, [&](Case fast_case) {
    const std::optional<std::string> path = options.text("output");
    if (path) require_writable(operator_metadata_path(*path));
    commands::require_safe_outputs(options);
    fast_case.x.clear();
    const fast::Matrix whole = fast::evolution_operator(fast_case);
    if (path) write_operator(*path, fast_case, whole);
    return std::pair(whole, operator_metadata(fast_case, whole));
  });
  return py::make_tuple(array_of(matrix), metadata);
}

py::tuple stored_operator(const std::string& path) {
  const auto [matrix, metadata] = without_gil([&] {
    fast::Matrix stored = read_operator(path);
    const std::string beside = operator_metadata_path(path);
    return std::pair(std::move(stored), decode_text(read_file(beside, SIZE_MAX), beside));
  });
  return py::make_tuple(array_of(matrix), to_python(metadata));
}

struct ArrayEvolver {
  fast::Evolver evolver;
  /// The values at each point: the partons, or the real and imaginary part.
  int parts;

  [[nodiscard]] Array terms() const {
    std::vector<double> numbers;
    for (const fast::Term& term : evolver.terms())
      numbers.insert(numbers.end(), {term.coefficient, term.p, term.q});
    return Array({count_of(evolver.terms()), numbers_in_term}, numbers.data());
  }

  /// The values, and with errors those too, along the first axis.
  [[nodiscard]] Array evolve(const Array& inputs, bool with_errors) const {
    if (inputs.ndim() != 3 || inputs.shape(1) != count_of(evolver.terms()) ||
        inputs.shape(2) != numbers_in_term) {
      throw std::invalid_argument("the inputs are not a batch of this evolver's terms");
    }
    const long count = inputs.shape(0);
    const long width = evolver.value_count();
    Array values({with_errors ? 2L : 1L, count, width});
    const std::span<double> out(values.mutable_data(), values.size());
    const double* next = inputs.data();
    {
      const Computation computation(1);
      std::vector batch(std::min(count, inputs_at_once), evolver.terms());
      std::vector<double> workspace = evolver.workspace(count_of(batch));
      for (long done = 0; done < count; done += count_of(batch)) {
        gpdref::detail::report_progress("inputs", 0);
        batch.resize(std::min(count - done, inputs_at_once));
        for (std::vector<fast::Term>& terms : batch) {
          for (fast::Term& term : terms) {
            term = {next[0], next[1], next[2], term.channel};
            next += numbers_in_term;
          }
        }
        evolver.evolve(batch, out.subspan(done * width, batch.size() * width),
                       with_errors ? out.subspan((count + done) * width, batch.size() * width)
                                   : std::span<double>(),
                       workspace);
      }
    }
    return values;
  }
};

/// Each row is x, skewness, Q² and t, as text. An empty t is that of the options.
using PointRows = std::vector<std::array<std::string, 4>>;

ArrayEvolver evolver_of(const Request& request, bool is_compton, const PointRows& rows) {
  std::vector<fast::Point> points;
  for (const auto& [x, skewness, q2, t] : rows)
    points.push_back({Rational::parse(x), Rational::parse(skewness), Rational::parse(q2)});
  if (is_compton) {
    const Options options = evolver_options(request, "Evolver", true);
    require_double(options);
    const Computation computation(commands::threads_in(options));
    const auto [amplitude, settings] = compton_from_options(options);
    return {rows.empty() ? fast::compton_evolver(amplitude, settings)
                         : fast::compton_evolver(amplitude, settings, points),
            2};
  }
  const Options options = summing_options(request, "Evolver");
  return with_fast_case(options, [&](Case fast_case) {
    Case without_degree = fast_case;
    without_degree.nmax.reset();
    if (!options.has("nmax") && (fast_case.takes_limit() || fast_case.mmax) &&
        without_degree.required_method() != Method::series)
      fast_case.nmax.reset();
    return ArrayEvolver{rows.empty() ? fast::Evolver(fast_case) : fast::Evolver(fast_case, points),
                        fast_case.channel().partons()};
  });
}

fast::ModelEvolver model_evolver_of(const Request& request, bool is_compton,
                                    const PointRows& rows) {
  const Options options = evolver_options(request, "ModelEvolver", is_compton);
  require_double(options);
  const Computation computation(commands::threads_in(options));
  const auto points_for = [&](const Case& given, const std::vector<Rational>& transfers) {
    if (rows.empty()) return fast::model_points(given, transfers);
    if (transfers.size() > 1)
      throw InputError("--t is a list beside points; put it among the points");
    std::vector<fast::ModelPoint> points;
    for (const auto& [x, skewness, q2, t] : rows) {
      points.push_back({Rational::parse(x), Rational::parse(skewness), Rational::parse(q2),
                        !t.empty()          ? Rational::parse(t)
                        : transfers.empty() ? given.model.t
                                            : transfers[0]});
    }
    return points;
  };
  if (!is_compton) {
    const Case given = case_from_options(options);
    return {given, points_for(given, {})};
  }
  auto [amplitude, settings] = compton_from_options(options);
  amplitude.x.clear();
  return fast::compton_model_evolver(amplitude, settings, points_for(amplitude, settings.t));
}

/// The values, and with errors those too, along the first axis.
Array model_values(const fast::ModelEvolver& evolver, const fast::Parameters& changed,
                   bool with_errors) {
  std::vector<double> numbers;
  {
    const Computation computation(1);
    fast::ModelEvolver::Estimates found = with_errors
                                              ? evolver.with_errors(changed)
                                              : fast::ModelEvolver::Estimates{evolver(changed), {}};
    numbers = std::move(found.values);
    numbers.insert(numbers.end(), found.errors.begin(), found.errors.end());
  }
  const int rows = with_errors ? 2 : 1;
  return Array({rows, count_of(numbers) / rows}, numbers.data());
}

}  // namespace

void bind_fast_path(py::module_& module) {
  module.def("operator", operator_of);
  module.def("read_operator", stored_operator);
  module.def("summation", [](const Request& request) {
    return array_of(with_fast_case(summing_options(request, "summation"), fast::summation));
  });
  py::class_<fast::ModelEvolver>(module, "ModelEvolver", py::is_final())
      .def(py::init(&model_evolver_of))
      .def("parameters", &fast::ModelEvolver::parameters)
      .def("evolve", model_values);
  py::class_<ArrayEvolver>(module, "Evolver", py::is_final())
      .def(py::init(&evolver_of))
      .def_property_readonly("components",
                             [](const ArrayEvolver& self) { return self.evolver.components(); })
      .def_readonly("parts", &ArrayEvolver::parts)
      .def("terms", &ArrayEvolver::terms)
      .def("evolve", &ArrayEvolver::evolve);
}

}  // namespace gpdref::python
