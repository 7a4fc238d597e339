#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/commands/command.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/golden/golden.hpp"

namespace gpdref::commands {
namespace {

std::vector<GoldenCase> chosen_cases(const Options& options, const std::string& shipped_tables) {
  std::error_code ignored;
  const bool has_own = std::filesystem::is_directory("reference", ignored);
  std::vector<GoldenCase> cases =
      golden_cases(options.text("directory").value_or(has_own ? "reference" : shipped_tables));
  const std::string part = options.text("only").value_or("");
  std::erase_if(
      cases, [&](const GoldenCase& golden) { return golden.name.find(part) == std::string::npos; });
  if (cases.empty())
    throw InputError(fmt::format("no case has '{}' in its name; correct --only", part));
  const std::string shard = options.text("shard").value_or("1/1");
  const auto parts = detail::split(shard, '/');
  const int index = parts.size() == 2 ? parse_integer(parts[0]) : 0;
  const int count = parts.size() == 2 ? parse_integer(parts[1]) : 0;
  if (index < 1 || index > count)
    throw InputError("--shard is out of range; write I/N with I from 1 to N");
  std::vector<GoldenCase> chosen;
  for (std::size_t i = index - 1; i < cases.size(); i += count) chosen.push_back(cases[i]);
  return chosen;
}

/// The tables of these cases, and the files from which those are made.
std::vector<std::string> files_beside(const std::vector<GoldenCase>& cases) {
  std::set<std::string> files;
  std::set<std::filesystem::path> folders;
  for (const GoldenCase& golden : cases) {
    files.insert(golden.path());
    folders.insert(golden.directory);
    for (const char* input : {"input-table", "lhapdf"}) {
      if (const auto name = golden.options.text(input))
        files.insert(std::filesystem::path(golden.directory) / *name);
    }
  }
  for (const std::filesystem::path& folder : folders) {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (entry.path().extension() == ".toml") files.insert(entry.path());
    }
  }
  return {files.begin(), files.end()};
}

const char* generate(const GoldenCase& golden, bool chosen, bool needed) {
  if (!chosen) return "skipped";
  if (!needed) return "kept";
  require_writable(golden.path());
  write_file_atomically(golden.path(), golden_text(golden));
  return "written";
}

const char* check(const GoldenCase& golden, bool recomputes, std::optional<std::string>& fault) {
  if (recomputes) fault = golden_mismatch(golden);
  if (fault) return "fail";
  return recomputes ? "pass" : "intact";
}

Table list_of(const std::vector<GoldenCase>& cases) {
  Table table{"golden list", {}, {}, {"case", "file"}, {}};
  for (const GoldenCase& golden : cases)
    table.rows.push_back({Cell::label(golden.name), Cell::label(golden.path())});
  return table;
}

enum class Action { list, generate, check };

Outcome run_golden(const Options& options, const std::string& shipped_tables) {
  const Action action = parse_choice(
      Choices<Action>{
          {"generate", Action::generate}, {"check", Action::check}, {"list", Action::list}},
      options.text("action").value());
  const std::vector<GoldenCase> cases = chosen_cases(options, shipped_tables);
  if (options.has("output")) require_safe_outputs(options, files_beside(cases));
  if (action == Action::list) return {list_of(cases)};
  const bool generates = action == Action::generate;
  std::vector<std::optional<std::string>> damage;  // this also finds a faulty case before any work
  std::ranges::transform(cases, std::back_inserter(damage), golden_damage);
  Outcome outcome{
      {generates ? "golden generate" : "golden check", {}, {}, {"case", "verdict", "detail"}, {}}};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const GoldenCase& golden = cases[i];
    const bool chosen = golden.quick || !options.flag("quick");
    const std::string verdict = generates
                                    ? generate(golden, chosen, damage[i] || options.flag("force"))
                                    : check(golden, chosen, damage[i]);
    outcome.table.rows.push_back(
        {Cell::label(golden.name), Cell::label(verdict), Cell::label(damage[i].value_or(""))});
    if (verdict != "fail") continue;
    outcome.message += fmt::format(
        "{}{}: {}", outcome.status == success ? "" : "\ngpdref: ", golden.path(), *damage[i]);
    outcome.status = check_failed;
  }
  return outcome;
}

}  // namespace

Command golden_command(const std::string& shipped_tables) {
  return {"golden",
          "List, generate or check the golden tables of a directory of case files",
          "gpdref golden check --quick",
          {{"action", "ACTION", "list, generate or check"},
           {"directory", "[DIR]",
            "The default is ./reference, or else the tables that came with gpdref"}},
          {{"only", "TEXT", "Only the cases with this in their name"},
           {"shard", "I/N", "Only every N-th case, from the I-th on"},
           {"quick", "", "Compute only the cases marked quick; check that the others are intact"},
           {"force", "", "Generate files again even if they are whole"}},
          [=](const Options& options) { return run_golden(options, shipped_tables); },
          false};
}

}  // namespace gpdref::commands
