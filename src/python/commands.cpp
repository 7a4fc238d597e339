#include "cli/commands/command.hpp"
#include "files/tables/files.hpp"
#include "gpdref/golden/golden.hpp"
#include "python/gil.hpp"
#include "python/request.hpp"

namespace gpdref::python {
namespace {

using namespace py::literals;

/// The table as plain lists, column by column, so that Python can pickle it.
py::dict table_data(const Table& given) {
  const Table table = given.with_unknown_as("nan");
  py::list settings;
  for (const auto& [name, value] : table.metadata)
    settings.append(py::make_tuple(to_python(name), to_python(value)));
  py::list notes;
  for (const std::string& note : table.notes) notes.append(to_python(note));
  py::list columns;
  for (int c = 0; c < count_of(table.columns); ++c) {
    py::list cells;
    py::list are_numbers;
    for (const Row& row : table.rows) {
      cells.append(row.at(c).is_number ? py::str(row[c].text) : to_python(row[c].text));
      are_numbers.append(row[c].is_number);
    }
    columns.append(py::make_tuple(to_python(table.columns[c]), cells, are_numbers));
  }
  return py::dict("kind"_a = table.kind, "case"_a = settings, "notes"_a = notes,
                  "columns"_a = columns);
}

Table table_from(const py::dict& data) {
  using Column = std::tuple<std::string, std::vector<std::string>, std::vector<bool>>;
  Table table{data["kind"].cast<std::string>(),
              data["case"].cast<decltype(Table::metadata)>(),
              data["notes"].cast<std::vector<std::string>>(),
              {},
              {}};
  for (const auto& [name, cells, are_numbers] : data["columns"].cast<std::vector<Column>>()) {
    table.columns.push_back(name);
    table.rows.resize(cells.size());
    for (std::size_t r = 0; r < cells.size(); ++r)
      table.rows[r].push_back({cells[r], are_numbers.at(r)});
  }
  return table;
}

commands::Command command_named(const std::string& name, const std::string& shipped_tables) {
  for (commands::Command& command : commands::all_commands(shipped_tables)) {
    if (command.name == name) return std::move(command);
  }
  throw std::invalid_argument("there is no command " + name);
}

py::dict run_in_python(const commands::Command& command, const Request& request) {
  const Options options = request.options(command);
  const commands::Outcome outcome = [&] {
    const Computation computation(commands::threads_in(options));
    commands::require_safe_outputs(options);
    commands::Outcome computed = command.run(options);
    commands::write_side_outputs(computed, options);
    return computed;
  }();
  return py::dict("table"_a = table_data(outcome.table),
                  "status"_a = static_cast<int>(outcome.status),
                  "message"_a = to_python(with_keywords(outcome.message)),
                  "report"_a = to_python(with_keywords(outcome.report)));
}

py::dict run_named(const std::string& name, const Request& request,
                   const std::string& shipped_tables) {
  return run_in_python(command_named(name, shipped_tables), request);
}

/// `function` takes the text of a request, and gives a CodeAnswer as a number and a text.
py::dict audit_function(const Request& request, const py::function& function) {
  commands::Command command = commands::audit_command();
  const Code code = [&](const std::string& text) {
    const HeldGil gil;
    const py::object result = call_python(function, py::make_tuple(to_python(text)));
    const auto [status, answer] = result.cast<std::pair<int, std::string>>();
    return CodeAnswer{static_cast<CodeAnswer::Status>(status), answer};
  };
  command.run = [&](const Options& options) { return commands::run_audit(code, options, {}); };
  return run_in_python(command, request);
}

void write_table(const py::dict& data, const std::string& path,
                 const std::optional<std::string>& format) {
  const Table table = table_from(data);
  Options options{{"output", path}};
  for (const auto& [name, value] : table.metadata) options.set(name, value);
  if (format) options.set("format", *format);
  without_gil([&] {
    commands::require_safe_outputs(options);
    write_file_atomically(path, render(table, commands::output_format(options)));
  });
}

}  // namespace

void bind_commands(py::module_& module) {
  module.def("run", run_named);
  module.def("audit", audit_function);
  module.def("keywords", [](const std::string& name) {
    std::vector<std::string> keywords;
    for (const OptionSpec& spec : python_options(command_named(name, "")))
      keywords.push_back(keyword_of(spec.name));
    return keywords;
  });
  module.def("render", [](const py::dict& data, const std::string& format) {
    return to_python(render(table_from(data), commands::output_format({{"format", format}})));
  });
  module.def("write_table", write_table);
  module.def("with_keywords", [](const py::bytes& text) { return to_python(with_keywords(text)); });
  module.def("golden_names", [](const std::string& directory) {
    std::vector<std::string> names;
    for (const GoldenCase& golden : without_gil([&] { return golden_cases(directory); }))
      names.push_back(golden.name);
    return names;
  });
  module.def("read_golden", [](const std::string& name, const std::string& directory) {
    return table_data(
        without_gil([&] { return read_golden_table(find_golden_table(name, directory)); }));
  });
}

}  // namespace gpdref::python
