#include "cli/commands/command.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/fast/evolver.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/records/operator_file.hpp"

namespace gpdref::commands {

Case fast_case(const Options& options) {
  Case request = case_from_options(options);
  request.nmax = request.nmax.value_or(200);
  request.accuracy = {Arithmetic::fast, {}, {}};
  return request;
}

Command operator_command() {
  return {"operator",
          "Export the evolution operator in the Legendre basis, as .npy with .json metadata",
          "gpdref operator --xi 0.2 --q2 10 --nmax 100 --output operator.npy",
          {},
          {},
          [](const Options& options) {
            const std::string path = options.text("output").value_or("");
            const std::string metadata_path = operator_metadata_path(path);

            Case request = fast_case(options);
            request.x.clear();
            const fast::Matrix matrix = fast::evolution_operator(request);
            write_operator(path, request, matrix);
            Table table = table_for("operator", request);
            table.columns = {"matrix", "metadata", "size"};
            table.rows = {
                {Cell::label(path), Cell::label(metadata_path), Cell::integer(matrix.rows())}};
            return Outcome{std::move(table)};
          },
          true,
          true};
}

}  // namespace gpdref::commands
