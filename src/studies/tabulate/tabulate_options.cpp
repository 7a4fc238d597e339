#include "studies/tabulate/tabulate_options.hpp"

#include "files/options/names.hpp"
#include "files/records/result_table.hpp"
#include "files/records/value_warnings.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/execution.hpp"
#include "studies/tabulate/kernel.hpp"
#include "studies/tabulate/quantity_names.hpp"

namespace gpdref {
namespace names {

inline const Choices<Normalisation> normalisation{{"paper", Normalisation::paper},
                                                  {"forward", Normalisation::forward}};
inline const Choices<Dilogarithm> dilogarithm{{"exact", Dilogarithm::exact},
                                              {"fit", Dilogarithm::fit}};
inline const Choices<std::optional<EForm>> form{{"recurrence", std::nullopt},
                                                {"integral", EForm::integral},
                                                {"jacobi", EForm::jacobi},
                                                {"gegenbauer", EForm::gegenbauer},
                                                {"appendix-c", EForm::appendix_c}};

}  // namespace names

namespace {

Table table_of(const std::string& kind, const Case& request, const Tabulation& tabulation) {
  Table table = table_for(kind, request);
  std::erase_if(table.metadata, [&](const auto& setting) {
    return tabulation.is_summed ? detail::is_among(setting.first, "q2 solution")
                                : detail::is_among(setting.first, "x ratio");
  });
  table.notes.insert(table.notes.end(), tabulation.notes.begin(), tabulation.notes.end());
  const bool exact = !tabulation.rows.empty() && !tabulation.rows.front().exact.empty();
  if (!exact)
    table.notes.push_back(tabulation.is_summed ? "The errors are estimates."
                                               : rounding_note(request.accuracy));
  table.columns = tabulation.key_names;
  for (const std::string& name : tabulation.value_names) table.add_value_columns(name);
  table.columns.insert(table.columns.end(), tabulation.figure_names.begin(),
                       tabulation.figure_names.end());
  const int digits =
      tabulation.is_summed ? request.shown_digits() : request.accuracy.wanted_digits();
  for (const Tabulation::Entry& entry : tabulation.rows) {
    detail::report_progress("printing", 1.0 * count_of(table.rows) / count_of(tabulation.rows));
    Row& row = table.rows.emplace_back();
    for (const Rational& key : entry.keys) row.push_back(Cell::exact(key, digits));
    for (int i = 0; i < count_of(entry.values); ++i) {
      if (exact && !entry.exact[i].empty()) {
        row.insert(row.end(), {{entry.exact[i], true}, Cell::integer(0)});
      } else {
        append_value(row, entry.values[i], digits);
      }
    }
    for (const Magnitude& figure : entry.figures)
      row.push_back({Real::from_magnitude(figure).text(3), true});
  }
  // No option finds the digits of a value that does not exist.
  const std::vector<Value> values = tabulation.values();
  const std::size_t absent = tabulation.rows.size() * tabulation.value_names.size() - values.size();
  if (absent == 0 || table.unknown_cells().size() > absent)
    detail::add_value_warnings(table, request, values);
  return table;
}

}  // namespace

const std::vector<OptionSpec>& tabulate_option_specs() {
  static const std::vector<OptionSpec> specs{
      {"j", "LIST", "The rows (default: all up to --nmax, or 10); real for gamma0 and gamma1"},
      {"k", "LIST",
       "The columns of gamma-nd, b-matrix and e-matrix, or the powers of mellin-coefficients "
       "(default: all)"},
      {"exact", "", "Print fractions where they exist"},
      {"normalisation", "NAME",
       "paper (default), or forward: alpha_s/4pi and N = j + 1, as in EKO"},
      {"dilogarithm", "NAME", "exact (default), or the paper's fit, for gamma1"},
      {"form", "NAME",
       "recurrence (default), integral, jacobi, gegenbauer or appendix-c, for e-matrix"},
      {"loops", "LIST", "The orders of a kernel: 1, 2 or both (default: those of --order)"},
      {"colour", "NAME",
       "The piece of a kernel: all (default), CF, CA or T at one loop, and CF^2, CF*CA, CA^2, CF*T "
       "or CA*T at two"},
      {"vary", "LIST", "Changes of a kernel, as in gq:2:CF^2=2 for a factor or gg:2:constant=-1"},
  };
  return specs;
}

TabulateRequest tabulate_request_from_options(const Options& options) {
  TabulateRequest what;
  what.quantity = parse_choice(names::quantity, options.text("quantity").value_or(""));
  what.j = options.list("j").value_or(what.j);
  what.k = options.get("k", parse_integer_list).value_or(what.k);
  what.exact = options.flag("exact");
  what.normalisation =
      options.choice("normalisation", names::normalisation).value_or(what.normalisation);
  what.dilogarithm = options.choice("dilogarithm", names::dilogarithm).value_or(what.dilogarithm);
  what.form = options.choice("form", names::form).value_or(what.form);
  what.loops = options.get("loops", parse_integer_list).value_or(what.loops);
  what.colour = options.choice("colour", names::colour).value_or(what.colour);
  what.changes = options.get("vary", detail::parse_kernel_changes).value_or(what.changes);
  return what;
}

Table tabulation_table(const Case& request, const TabulateRequest& what,
                       const Tabulation& tabulation) {
  Table table =
      table_of("tabulate " + name_of(names::quantity, what.quantity), request, tabulation);
  auto& metadata = table.metadata;
  if (!what.j.empty()) metadata.emplace_back("j", list_text(what.j));
  if (!what.k.empty()) metadata.emplace_back("k", list_text({what.k.begin(), what.k.end()}));
  if (what.exact) metadata.emplace_back("exact", "true");
  if (!what.loops.empty())
    metadata.emplace_back("loops", list_text({what.loops.begin(), what.loops.end()}));
  if (what.colour != Colour::all)
    metadata.emplace_back("colour", name_of(names::colour, what.colour));
  if (!what.changes.empty())
    metadata.emplace_back("vary", detail::kernel_changes_text(what.changes));
  if (!tabulation.is_summed)
    metadata.emplace_back("normalisation", name_of(names::normalisation, what.normalisation));
  if (what.dilogarithm == Dilogarithm::fit) metadata.emplace_back("dilogarithm", "fit");
  if (what.form) metadata.emplace_back("form", name_of(names::form, what.form));
  return table;
}

}  // namespace gpdref
