#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "checks/golden/golden_record.hpp"
#include "checks/quantities/quantity.hpp"
#include "files/readers/toml_document.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/golden/golden.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref {
namespace {

constexpr int case_format_version = 1;
constexpr std::size_t largest_case_file = 1 << 20;
constexpr std::size_t most_golden_cases = 10000;
/// Each case holds its own copy of the options.
constexpr std::size_t most_option_bytes = std::size_t{64} << 20U;

std::vector<std::string> case_keys() {
  std::vector<std::string> keys{"name", "quick", "quantity"};
  for (const auto* specs : {&case_option_specs(), &detail::quantity_option_specs()}) {
    for (const OptionSpec& spec : *specs) keys.push_back(spec.name);
  }
  std::erase(keys, "x-file");
  return keys;
}

std::size_t bytes_of(const Options& options) {
  std::size_t bytes = 0;
  for (const auto& [key, value] : options.values()) bytes += value.size();
  return bytes;
}

void require_room(const detail::TomlDocument& file, const toml::node& node, std::size_t cases,
                  std::size_t bytes) {
  if (cases <= most_golden_cases && bytes <= most_option_bytes) return;
  file.fail(node, fmt::format(
                      "the file is past the limit of {} cases or {} MiB of their options; split it",
                      most_golden_cases, most_option_bytes >> 20U));
}

/// One set of options for each combination of the values in the arrays of `table`.
std::vector<Options> combinations(const detail::TomlDocument& file, const toml::table& table,
                                  std::vector<Options> sets) {
  file.require_known_keys(table, case_keys());
  for (const auto& [key, node] : table) {
    std::vector<std::string> values;
    if (!node.is_array()) values.push_back(file.text(node));
    for (std::size_t i = 0; node.is_array() && i < file.array(node).size(); ++i)
      values.push_back(file.text(file.array(node)[i]));
    if (values.empty() || values.size() * sets.size() > most_golden_cases) {
      file.fail(node, fmt::format("this must give from 1 to {} cases; change the array",
                                  most_golden_cases));
    }
    std::size_t bytes = 0;
    for (const Options& options : std::exchange(sets, {})) {
      for (const std::string& value : values) {
        sets.emplace_back(options).set(std::string(key.str()), value);
        require_room(file, node, sets.size(), bytes += bytes_of(sets.back()));
      }
    }
  }
  return sets;
}

/// The name with each {option} replaced by its value, spelt for a file name.
std::string expanded_name(const Options& options) {
  std::string name = options.text("name").value_or("");
  for (const auto& [key, value] : options.values()) {
    std::string spelt = value;
    if (value.ends_with('-')) spelt += "minus";
    if (value.ends_with('+')) spelt.replace(spelt.size() - 1, 1, "-plus");
    std::ranges::replace(spelt, ':', '-');
    const auto at = name.find("{" + key + "}");
    if (at != std::string::npos) name.replace(at, key.size() + 2, spelt);
  }
  return name;
}

void add_cases_of(std::vector<GoldenCase>& cases, const std::filesystem::path& path) {
  const detail::TomlDocument file(read_file(path, largest_case_file), path);
  if (file.root().contains("components")) return;  // a model that the cases use
  file.require_version(case_format_version);
  file.require_known_keys(file.root(), {"version", "defaults", "case"});
  std::set<std::string> names;
  for (const GoldenCase& earlier : cases) names.insert(earlier.name);
  const std::size_t earlier_cases = cases.size();
  std::size_t bytes = 0;
  std::vector<Options> defaults(1);
  if (const auto* node = file.root().get("defaults"))
    defaults = combinations(file, file.table(*node), defaults);
  for (const toml::node& node : file.array(file.required(file.root(), "case"))) {
    for (Options& options : combinations(file, file.table(node), defaults)) {
      if (!options.has("name"))
        file.fail(node, "the key 'name' is missing; add it, since it names the case's table");
      GoldenCase golden{expanded_name(options), path.parent_path(), {}, options.flag("quick")};
      const auto is_plain = [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '-' || c == '_' || c == '.';
      };
      if (golden.name.empty() || golden.name.starts_with('.') ||
          !std::ranges::all_of(golden.name, is_plain)) {
        file.fail(
            node,
            fmt::format(
                "the name '{}' will not do for a file; use letters, digits, - _ . and {{option}}",
                golden.name));
      }
      require_room(file, node, cases.size() - earlier_cases + 1, bytes += bytes_of(options));
      if (!names.insert(golden.name).second) {
        file.fail(
            node,
            fmt::format(
                "two cases are named '{}'; put each array's {{option}} in the name, and write a "
                "LIST as one quoted text",
                golden.name));
      }
      options.erase("name");
      options.erase("quick");
      golden.options = std::move(options);
      cases.push_back(std::move(golden));
    }
  }
}

}  // namespace

std::vector<GoldenCase> golden_cases(const std::string& directory) {
  std::vector<GoldenCase> cases;
  const auto add_folder = [&](const std::filesystem::path& folder) {
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
      if (detail::lower_case(entry.path().extension().string()) == ".toml")
        add_cases_of(cases, entry.path());
    }
  };
  add_folder(directory);
  // A flat directory may have folders of its owner's, which are none of our business.
  if (cases.empty()) std::ranges::for_each(detail::family_folders(directory), add_folder);
  if (cases.empty()) {
    throw InputError(
        fmt::format("'{}' has no case files; give a directory with *.toml files that hold [[case]]",
                    directory));
  }
  std::ranges::sort(cases, {}, &GoldenCase::name);
  return cases;
}

}  // namespace gpdref
