#include "cli/commands/command.hpp"

#include <array>
#include "checks/compare/our_values.hpp"
#include "checks/golden/golden_record.hpp"
#include "checks/quantities/quantity.hpp"
#include "files/records/result_plot.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/golden/golden.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/verify/verify.hpp"
#include "solver/closed_forms.hpp"
#include "studies/precision/study_options.hpp"
#include "studies/tabulate/quantity_names.hpp"
#include "studies/tabulate/tabulate_options.hpp"

namespace gpdref::commands {
namespace {

std::vector<OptionSpec> with_plot(std::vector<OptionSpec> specs) {
  specs.push_back(plot_option);
  return specs;
}

Outcome run_quantity(const detail::QuantityRow& quantity, const Options& options) {
  const Case request = quantity.read_case(options);
  detail::Computed computed = quantity.compute(request, options, true);
  return Outcome::with_shortfall(std::move(computed.table),
                                 shortfall(request.accuracy, computed.values),
                                 std::move(computed.plot));
}

/// The subcommand of a quantity that has one of its own, such as `evolve`.
Command quantity_command(const std::string& name, const std::string& summary,
                         const std::string& example) {
  const auto quantity =
      std::ranges::find(detail::quantities(), name, &detail::QuantityRow::command);
  return {
      name, summary, example, {}, with_plot(quantity->options), [quantity](const Options& options) {
        return run_quantity(*quantity, options);
      }};
}

Outcome run_tabulate(const Options& options) {
  static_cast<void>(parse_choice(names::quantity, options.text("quantity").value_or("")));
  return run_quantity(detail::quantity_of(options), options);
}

/// The case of the golden table that `options` name, at its points unless they give others.
Options with_reference(Options options, const std::string& shipped_tables) {
  if (!options.has("reference")) return options;
  options.set("reference", find_golden_table(*options.text("reference"), shipped_tables));
  require_safe_outputs(options, {*options.text("reference")});
  const Options given = options;
  const std::array own{"x", "x-file", "ratio", "digits", "arithmetic"};
  for (const char* name : own) options.erase(name);
  const Options recorded = detail::recorded_settings(detail::adopt_reference(options));
  const bool has_points = given.has("x") || given.has("x-file") || given.has("ratio");
  for (const std::string name : own) {
    const Options& source =
        given.has(name) || (has_points && name != "digits") || name == "arithmetic" ? given
                                                                                    : recorded;
    options.erase(name);
    if (source.has(name)) options.set(name, *source.text(name));
  }
  if (recorded.has("t") && !options.has("t")) options.set("t", *recorded.text("t"));
  return options;
}

Case case_at_input_scale(const Options& options) {
  Case request = case_from_options(options);
  request.q2 = {request.q02};
  return request;
}

}  // namespace

std::vector<Command> all_commands(const std::string& shipped_tables) {
  return {
      quantity_command(
          "evolve", "Evolve a distribution, and give its values with their errors",
          "gpdref evolve --model les-houches --order lo --xi 0.001 --q2 100 --x 0.001,0.01,0.1"),
      quantity_command("compton", "Compute Compton form factors with their errors",
                       "gpdref compton --model goloskokov-kroll --xi 1e-3:0.1:3:log --q2 10 --t "
                       "-0.1 --charges physical"),
      {"input",
       "Write the input distribution, by direct integration",
       "gpdref input --xi 1/3 --x 0.01:0.99:99 --digits 20 --format csv",
       {},
       {{"reference", "NAME|FILE", "Take the case, and any points, from this golden table"},
        plot_option},
       [=](const Options& options) {
         const Case request = case_at_input_scale(with_reference(options, shipped_tables));
         const Result result = input_distribution(request);
         return Outcome::with_shortfall(
             points_table("input", request, result, request.accuracy.wanted_digits()),
             shortfall(request.accuracy, result.values()),
             points_plot("The input " + request.model.source, request, result.points));
       }},
      {"asymptotic",
       "Write the form that a distribution takes at infinite Q^2",
       "gpdref asymptotic --zeta 0.5 --x 0:0.5:11",
       {},
       {plot_option},
       [](const Options& options) {
         const Case request = case_at_input_scale(options);
         const Result result = asymptotic_distribution(request);
         Table table =
             points_table("asymptotic", request, result, request.accuracy.wanted_digits());
         for (Row& row : table.rows) row[1] = Cell::bound(Magnitude::infinity());
         return Outcome::with_shortfall(
             std::move(table), shortfall(request.accuracy, result.values()),
             points_plot("The asymptotic form of " + request.model.source, request, result.points));
       }},
      {"tabulate",
       "Write the action of the kernels, Mellin moments, or an intermediate quantity of the method",
       "gpdref tabulate gamma1 --j 1,3,5 --exact",
       {{"quantity", "QUANTITY",
         "alphas, gamma0, gamma1, gamma-nd, eigenvalues, evolution, b-matrix, e-matrix, "
         "conformal-moments, polynomial-moments, mellin-moments, mellin-coefficients or kernel"}},
       tabulate_option_specs(),
       run_tabulate},
      {"verify",
       "Check the identities of the method",
       "gpdref verify --nmax 60 --digits 30",
       {},
       {},
       [](const Options& options) {
         const Case request = case_from_options(options);
         const std::vector<Verdict> verdicts = verify(request);
         Outcome outcome{verdict_table(request, verdicts)};
         for (const Verdict& verdict : verdicts) {
           if (verdict.passed()) continue;
           outcome.message += (outcome.status == success ? "failed: " : ", ") + verdict.identity;
           outcome.status = check_failed;
         }
         return outcome;
       }},
      {"study",
       "Measure truncation and rounding. What a study scans (--nmax, --mmax, --bits, --alpha, "
       "--beta) is a LIST",
       "gpdref study cancellation --zeta 0.1 --nmax 20,50,100 --plot cancellation.svg",
       {{"name", "NAME",
         "convergence, cancellation, basis, solutions, towers, paper or fast-path"}},
       with_plot(study_option_specs()),
       [](const Options& options) {
         auto [table, plot] = run_study(options.text("name").value(), options);
         return Outcome{std::move(table), success, "", std::move(plot)};
       }},
      fit_command(),
      operator_command(),
      golden_command(shipped_tables),
      compare_command(shipped_tables),
      audit_command()};
}

}  // namespace gpdref::commands
