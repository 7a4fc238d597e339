#include "cli/commands/command.hpp"
#include "files/readers/table_option.hpp"
#include "files/records/plot.hpp"
#include "files/tables/files.hpp"
#include "gpdref/compare/compare.hpp"
#include "gpdref/golden/golden.hpp"
#include "studies/tabulate/tabulate_options.hpp"

namespace gpdref::commands {
namespace {

Outcome run_compare(Options options, const std::string& shipped_tables) {
  if (const auto reference = options.text("reference")) {
    options.set("reference", find_golden_table(*reference, shipped_tables));
    require_safe_outputs(options, {*options.text("reference")});
  }
  // The case is read many times, and standard input can be read only once.
  if (options.text("input-table") == "-" && options.content("input-table") == nullptr)
    options.set_content("input-table", read_file("-", limits::table_bytes));
  const Comparison comparison = compare(read_table_option(options, "file"), options);

  Outcome outcome{{}, comparison.passed() ? success : check_failed};
  outcome.report = comparison_report(comparison);
  outcome.table.notes = comparison.notes;  // for the warnings among them
  if (options.has("junit")) outcome.junit = comparison_junit(comparison);
  if (options.has("plot")) outcome.plot = comparison_plot(comparison);
  if (options.text("format") != "table") {
    outcome.table = comparison_table(comparison);
    outcome.message = comparison.summary() + ". " + comparison.diagnosis;
  }
  return outcome;
}

}  // namespace

Command compare_command(const std::string& shipped_tables) {
  std::vector<OptionSpec> specs = compare_option_specs();
  for (const OptionSpec& spec : tabulate_option_specs()) {
    if (spec.name == "normalisation" || spec.name == "dilogarithm") specs.push_back(spec);
  }
  specs.insert(specs.end(),
               {{"junit", "FILE",
                 "Also write the verdicts as JUnit XML; - puts them in place of the report"},
                plot_option});
  return {"compare",
          "Hold another code's table against our values",
          "gpdref compare theirs.dat --xi 1/3 --q2 10 --order lo --rtol 1e-4 --exclude-near 0.01",
          {{"file", "FILE", "Their table, or - for standard input"}},
          specs,
          [=](const Options& options) { return run_compare(options, shipped_tables); }};
}

}  // namespace gpdref::commands
