#include "gpdref/golden/golden.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "checks/golden/golden_check.hpp"
#include "checks/golden/golden_record.hpp"
#include "checks/quantities/quantity.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/gpdref.hpp"

namespace gpdref {
namespace {

/// A model file or an input table is found beside the case file, and recorded by its name there.
Case case_of_golden(const GoldenCase& golden) {
  const std::filesystem::path folder = golden.directory;
  Options options = golden.options;
  const std::string model = options.text("model").value_or("cteq4lq");
  if (std::ranges::count(builtin_model_names(), model) == 0) options.set("model", folder / model);
  const std::optional<std::string> table = options.text("input-table");
  if (table) options.set("input-table", folder / *table);
  const std::optional<std::string> grid = options.text("lhapdf");
  if (grid) options.set("lhapdf", folder / *grid);
  try {
    for (const char* input : {"model", "input-table", "lhapdf"}) {
      if (options.has(input)) require_distinct(golden.path(), *options.text(input));
    }
    if (const auto foreign = detail::foreign_option(options)) {
      throw InputError(fmt::format(R"({} applies to {}; add quantity = "{}", or leave it out)",
                                   foreign->first, foreign->second->plural, foreign->second->name));
    }
    Case request = detail::quantity_of(options).read_case(options);
    if (grid) request.sampled.grid = *grid;
    if (options.has("model")) request.model.source = model;
    if (table) request.sampled.table.value().source = *table;
    validate(request);
    if (options.has("exact") || options.has("form") || !request.accuracy.is_adaptive()) {
      throw InputError(
          "a golden table holds plain decimals from certified or mpfr; use one of those, without "
          "exact, form or bits");
    }
    return request;
  } catch (const InputError& error) {
    throw InputError(fmt::format("the case {}: {}", golden.name, error.what()));
  }
}

/// The table of a case. Without `with_rows` it has only what is known before the work.
Table golden_table(const GoldenCase& golden, bool with_rows) {
  const Case request = case_of_golden(golden);
  const detail::QuantityRow& quantity = detail::quantity_of(golden.options);
  detail::Computed computed = quantity.compute(request, golden.options, with_rows);
  // Single points may fall short of the digits, as x = ξ does, but a table must hold something.
  if (with_rows && std::ranges::all_of(computed.values,
                                       [](const Value& value) { return value.digits(1) == 0; })) {
    throw AccuracyError(
        fmt::format("the case {} gives no digit at any point; raise its nmax", golden.name));
  }
  Table& table = computed.table;
  if (!quantity.name.empty()) table.metadata.emplace_back("quantity", quantity.name);
  if (!computed.conventions.empty()) table.notes.push_back(computed.conventions);
  table.metadata.emplace_back("errors", computed.is_certified ? "certified" : "estimated");
  return table;
}

/// A setting of `expected` that the stored table does not share.
std::string outdated_setting(const NumericTable& stored, const Table& expected,
                             const GoldenCase& golden) {
  const NumericTable fresh = parse_table(render(expected, Format::csv) + "x\n0.\n", "");
  const Options wanted = detail::recorded_settings(fresh);
  const Options recorded = detail::recorded_settings(stored);
  for (const auto& [key, value] : wanted.values()) {
    // A table that names no method is from the series, whatever the route is now.
    // Older tables do not record the names of their input's columns, but their CRC covers those.
    const bool may_lack =
        detail::is_among(key, "method input-columns ignore-stated force-positive");
    if (recorded.text(key) != value && (!may_lack || recorded.has(key))) return key;
  }
  for (const auto* specs : {&case_option_specs(), &detail::quantity_option_specs()}) {
    for (const OptionSpec& spec : *specs) {
      const bool chosen_degree = spec.name == "nmax" && !golden.options.has("nmax");
      if (recorded.has(spec.name) && !wanted.has(spec.name) && !chosen_degree) return spec.name;
    }
  }
  const auto is_stale_model = [&](const std::string& note) {
    return note.starts_with("note: Model:") && std::ranges::count(stored.comments, note) == 0;
  };
  return std::ranges::any_of(fresh.comments, is_stale_model) ? "model" : "";
}

/// The case as the release that stored its table read it.
GoldenCase as_stored(GoldenCase golden) {
  if (!golden.options.has("input-table") && !golden.options.has("lhapdf")) return golden;
  try {
    golden.options = detail::with_reading_of(read_table(golden.path()), golden.options);
  } catch (const InputError&) {
    return golden;  // its damage is reported later
  }
  return golden;
}

}  // namespace

std::string golden_text(const GoldenCase& golden) {
  return detail::sealed_text(golden_table(golden, true), golden.name);
}

std::optional<std::string> golden_damage(const GoldenCase& given) {
  const GoldenCase golden = as_stored(given);
  const Table expected = golden_table(golden, false);
  if (std::error_code ignored; !std::filesystem::exists(golden.path(), ignored))
    return "the file is missing";
  try {
    const NumericTable stored = read_table(golden.path());
    if (std::string fault = detail::golden_fault(stored); !fault.empty()) return fault;
    const std::string key = outdated_setting(stored, expected, golden);
    if (!key.empty()) return fmt::format("its '{}' differs from that of its case", key);
  } catch (const InputError& error) {
    return error.what();
  }
  return std::nullopt;
}

std::optional<std::string> golden_mismatch(const GoldenCase& given) {
  if (auto damage = golden_damage(given)) return damage;
  const GoldenCase golden = as_stored(given);
  const NumericTable stored = read_table(golden.path());
  // What a given work buys may differ between releases, and is no promise. Most tables need less.
  const std::optional<Rational> work = golden.options.number("work");
  std::optional<std::string> lost;
  for (const Rational& share : {Rational(1, 8), Rational(1), Rational(8)}) {
    GoldenCase how = golden;
    if (work)
      how.options.set("work",
                      std::min(share * *work, Rational::from_double(limits::hours * 3600)).text());
    const NumericTable fresh = parse_table(golden_text(how), golden.name);
    if (auto mismatch = detail::first_contradiction(stored, fresh)) return mismatch;
    lost = detail::lost_digits(stored, fresh);
    if (!lost || !work) break;
  }
  return lost;
}

}  // namespace gpdref
