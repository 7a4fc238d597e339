#include "gpdref/golden/golden.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "golden/golden_check.hpp"
#include "golden/golden_record.hpp"
#include "gpdref/gpdref.hpp"
#include "gpdref/options/compton_options.hpp"
#include "gpdref/tables/files.hpp"
#include "gpdref/tabulate/tabulate_options.hpp"
#include "tables/text.hpp"

namespace gpdref {
namespace {

bool is_compton(const GoldenCase& golden) { return golden.options.text("quantity") == "compton"; }

/// A model file or an input table is found beside the case file, and recorded by its name there.
Case case_of_golden(const GoldenCase& golden) {
  Options options = golden.options;
  const std::string model = options.text("model").value_or("cteq4lq");
  if (std::ranges::count(builtin_model_names(), model) == 0)
    options.set("model", std::filesystem::path(golden.directory) / model);
  const std::optional<std::string> table = options.text("input-table");
  if (table) options.set("input-table", std::filesystem::path(golden.directory) / *table);
  const std::optional<std::string> grid = options.text("lhapdf");
  if (grid) options.set("lhapdf", std::filesystem::path(golden.directory) / *grid);
  try {
    for (const char* input : {"model", "input-table", "lhapdf"}) {
      if (options.has(input)) require_distinct(golden.path(), *options.text(input));
    }
    for (const OptionSpec& spec : compton_option_specs()) {
      if (options.has(spec.name) && !is_compton(golden))
        throw InputError(fmt::format(
            R"({} applies to form factors; add quantity = "compton", or leave it out)", spec.name));
    }
    Case request =
        is_compton(golden) ? compton_from_options(options).first : case_from_options(options);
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

/// Single points may fall short of the digits, as x = ξ does, but a table must hold something.
Result worthwhile_result(const GoldenCase& golden, const Case& request) {
  Result result = evolve(request);
  if (std::ranges::all_of(result.values(),
                          [](const Value& value) { return value.digits(1) == 0; })) {
    throw AccuracyError(
        fmt::format("the case {} gives no digit at any point; raise its nmax", golden.name));
  }
  return result;
}

/// The table of a case. Without `with_rows` it has only what is known before the work.
Table golden_table(const GoldenCase& golden, bool with_rows) {
  const Case request = case_of_golden(golden);
  const bool tabulated = golden.options.has("quantity") && !is_compton(golden);
  Table table;
  if (is_compton(golden)) {
    Options without_model = golden.options;
    without_model.erase("model");
    const ComptonSettings settings = compton_from_options(without_model).second;
    table =
        compton_table(request, settings, with_rows ? compton(request, settings) : ComptonResult());
    table.metadata.emplace_back("quantity", "compton");
  } else if (tabulated) {
    const TabulateRequest what = tabulate_request_from_options(golden.options);
    table = tabulation_table(request, what, with_rows ? tabulate(request, what) : Tabulation());
    table.metadata.emplace_back("quantity", golden.options.text("quantity").value());
    table.notes.emplace_back(
        "Blocks are QQ, QG, GQ, GG. mu^2 dO/dmu^2 = -(a gamma0 + a^2 gamma1) O/2 with a = "
        "alpha_s/2pi in the paper's normalisation.");
  } else {
    table = with_rows ? result_table(request, worthwhile_result(golden, request))
                      : table_for("evolve", request);
    table.notes.emplace_back(request.variables == Variables::paper
                                 ? "x and the values are those of Belitsky, Mueller, Niedermeier "
                                   "and Schaefer. Scales are in GeV^2."
                                 : "x is symmetric. At xi = 0 quark is q + qbar (q - qbar for ns-) "
                                   "and gluon is x g. Scales are in GeV^2.");
  }
  const bool certified =
      request.accuracy.arithmetic == Arithmetic::certified && !is_compton(golden) &&
      (tabulated || !(request.takes_limit() || request.is_sampled() || request.mmax));
  table.metadata.emplace_back("errors", certified ? "certified" : "estimated");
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
    const bool may_lack = key == "method" || key == "input-columns";
    if (recorded.text(key) != value && (!may_lack || recorded.has(key))) return key;
  }
  for (const auto* specs :
       {&case_option_specs(), &tabulate_option_specs(), &compton_option_specs()}) {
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

}  // namespace

std::string golden_text(const GoldenCase& golden) {
  return detail::sealed_text(golden_table(golden, true), golden.name);
}

std::optional<std::string> golden_damage(const GoldenCase& golden) {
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

std::optional<std::string> golden_mismatch(const GoldenCase& golden) {
  if (auto damage = golden_damage(golden)) return damage;
  const NumericTable stored = read_table(golden.path());
  const auto recomputed = [&](const GoldenCase& how) {
    return parse_table(golden_text(how), golden.name);
  };
  NumericTable fresh = recomputed(golden);
  if (auto mismatch = detail::first_contradiction(stored, fresh)) return mismatch;
  // What a given work buys may differ between releases, and is no promise.
  if (const auto work = golden.options.number("work"); work && detail::lost_digits(stored, fresh)) {
    constexpr int more_work = 8;
    GoldenCase longer = golden;
    longer.options.set(
        "work",
        std::min<Rational>(more_work * *work, Rational::from_double(limits::hours * 3600)).text());
    fresh = recomputed(longer);
    if (auto mismatch = detail::first_contradiction(stored, fresh)) return mismatch;
  }
  return detail::lost_digits(stored, fresh);
}

}  // namespace gpdref
