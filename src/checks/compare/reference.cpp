#include "checks/compare/our_values.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "checks/golden/golden_record.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

/// A table does not record a default, and a number has many spellings, so the cases are compared.
bool changes_case(const Options& recorded, const std::string& name, const std::string& value) {
  if (std::ranges::count(case_option_specs(), name, &OptionSpec::name) == 0)
    return recorded.has(name);
  // These only guide the search for a cause.
  if (!recorded.has(name) && is_among(name, "method mmax nmax digits work bits")) return false;
  return describe(case_from_options(merged(recorded, {{name, value}}))) !=
         describe(case_from_options(recorded));
}

}  // namespace

NumericTable adopt_reference(Options& options) {
  NumericTable golden = read_whole_golden(options.text("reference").value());
  const Options as_written = recorded_settings(golden);
  Options recorded = portable_settings(golden);
  const bool has_t_column = golden.column("t").has_value();
  if (has_t_column) recorded.erase("t");
  const Options given = options;
  for (const auto& [name, value] : given.values()) {
    if (is_among(name, "xi zeta q2 j k loops") || (name == "t" && has_t_column)) continue;
    if (value == as_written.text(name) || value == recorded.text(name)) {
      options.erase(name);
    } else if (changes_case(recorded, name, value)) {
      throw InputError(fmt::format("--{} conflicts with the reference, which has {}; leave it out",
                                   name, as_written.text(name).value_or("the default")));
    }
  }
  for (const auto& [name, value] : recorded.values()) {
    if (!options.has(name) && !is_among(name, "x ratio j k loops")) options.set(name, value);
  }
  return golden;
}

}  // namespace gpdref::detail
