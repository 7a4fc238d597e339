#include "checks/golden/golden_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/crc.hpp>

#include "checks/quantities/quantity.hpp"
#include "gpdref/golden/golden.hpp"

namespace gpdref {
namespace {

constexpr int golden_format_version = 1;

/// The word that stands in a cell that holds no finite number.
std::string word_in(const NumericTable& table, const NumericTable::Row& row, int column) {
  if (!table.text(row, column).empty()) return table.text(row, column);
  return table.header.empty() || table.header[column].ends_with("_error") ? "inf" : "nan";
}

/// The checksum covers the names and the numbers, not their spelling, so other line ends do no
/// harm.
std::string checksum_of(const NumericTable& table) {
  boost::crc_32_type crc;
  const auto add = [&](const std::string& text) {
    crc.process_bytes(text.c_str(), text.size() + 1);
  };
  std::ranges::for_each(table.header, add);
  for (const auto& row : table.rows) {
    for (int i = 0; i < table.width(); ++i)
      add(row.cells[i].empty() ? word_in(table, row, i) : table.number(row, i).fraction());
  }
  return fmt::format("{:08x}", crc.checksum());
}

/// `path`, or else the file of that name in a folder beside it, if there is one.
std::string within_families(const std::filesystem::path& path) {
  std::error_code ignored;
  if (path == "-" || !path.has_parent_path() || exists(path, ignored)) return path;
  for (const std::filesystem::path& folder : detail::family_folders(path.parent_path())) {
    if (exists(folder / path.filename(), ignored)) return folder / path.filename();
  }
  return path;
}

}  // namespace

Rational detail::centre_in(const NumericTable& table, const NumericTable::Row& row, int column) {
  return row.cells[column].empty() ? Rational() : table.number(row, column);
}

std::vector<std::filesystem::path> detail::family_folders(const std::filesystem::path& directory) {
  std::vector<std::filesystem::path> folders;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(directory, ignored)) {
    if (entry.is_directory(ignored) && !entry.path().filename().string().starts_with('.'))
      folders.push_back(entry.path());
  }
  std::ranges::sort(folders);
  return folders;
}

Options detail::recorded_settings(const NumericTable& table) {
  Options settings;
  for (const std::string& comment : table.comments) {
    const auto colon = comment.find(": ");
    const std::string key = comment.substr(0, colon);
    if (colon != std::string::npos && key != "note" && key.find(' ') == std::string::npos)
      settings.set(key, comment.substr(colon + 2));
  }
  return settings;
}

Options detail::with_reading_of(const NumericTable& table, Options options) {
  const std::string writer = table.comments.empty() ? "" : table.comments[0].substr(0, 11);
  if (!writer.starts_with("gpdref 1.") || !writer.ends_with('.') || writer >= "gpdref 1.6." ||
      (!options.has("input-table") && !options.has("lhapdf")))
    return options;
  Options recorded = recorded_settings(table);
  recorded.set("polarisation", recorded.text("polarisation").value_or("unpolarised"));
  for (const std::vector<std::string>& alternatives :
       {std::vector<std::string>{"q02"},
        {"xi", "zeta"},
        {"polarisation"},
        {"coupling"},
        {"nf", "thresholds"},
        {"alphas", "alphas-q2", "lambda", "lambda-nf"}}) {
    if (std::ranges::any_of(alternatives, [&](const auto& name) { return options.has(name); }))
      continue;
    for (const std::string& name : alternatives) {
      if (recorded.has(name)) options.set(name, *recorded.text(name));
    }
  }
  options.set("ignore-stated", "all");
  if (options.has("lhapdf") && !options.has("no-force-positive"))
    options.set("force-positive", "true");
  return options;
}

Options detail::portable_settings(const NumericTable& table) {
  Options settings = recorded_settings(table);
  std::error_code ignored;
  const auto folder = std::filesystem::canonical(table.source, ignored).parent_path();
  for (const char* name : {"model", "input-table", "lhapdf"}) {
    const std::filesystem::path beside = folder / settings.text(name).value_or("");
    if (is_regular_file(beside, ignored)) settings.set(name, beside);
  }
  return with_reading_of(table, settings);
}

std::string detail::golden_fault(const NumericTable& table) {
  const Options recorded = recorded_settings(table);
  if (!recorded.has("golden-version")) return "it is not a golden table";
  if (recorded.text("golden-version") != std::to_string(golden_format_version))
    return "its format version is unknown to this release";
  if (recorded.text("rows") != std::to_string(table.rows.size()))
    return "it has been cut or has gained rows";
  return recorded.text("checksum") == checksum_of(table) ? "" : "its numbers have been edited";
}

std::string detail::sealed_text(Table table, const std::string& name) {
  const std::string checksum = checksum_of(parse_table(render(table, Format::csv), name));
  table.metadata.insert(table.metadata.end(),
                        {{"golden-version", std::to_string(golden_format_version)},
                         {"rows", std::to_string(table.rows.size())},
                         {"checksum", checksum}});
  return render(table, Format::csv);
}

NumericTable detail::read_whole_golden(const std::string& path) {
  NumericTable table = read_table(path);
  if (const std::string fault = golden_fault(table); !fault.empty()) {
    throw InputError(fmt::format("{} cannot serve as the reference: {}; generate it again",
                                 table.source, fault));
  }
  return table;
}

std::string find_golden_table(const std::string& name, const std::string& directory) {
  std::error_code ignored;
  if (name == "-" || name.find('/') != std::string::npos || std::filesystem::exists(name, ignored))
    return name;
  const std::string stem = name.ends_with(".csv") ? name.substr(0, name.size() - 4) : name;
  std::string path = within_families(fmt::format("{}/{}.csv", directory, stem));
  if (std::filesystem::exists(path, ignored)) return path;
  throw InputError(
      fmt::format("'{}' is neither a file nor a table in '{}'; check the name with 'gpdref golden "
                  "list', or golden.names() in Python",
                  name, directory));
}

Table read_golden_table(const std::string& path) {
  const NumericTable stored = detail::read_whole_golden(path);
  const Options settings = detail::portable_settings(stored);
  Table table{detail::quantity_of(settings).command, {}, {}, stored.header, {}};
  for (const auto& [name, value] : settings.values()) {
    if (name != "format-version") table.metadata.emplace_back(name, value);
  }
  constexpr std::string_view note = "note: ";
  for (const std::string& comment : stored.comments) {
    if (comment.starts_with(note)) table.notes.push_back(comment.substr(note.size()));
  }
  for (const NumericTable::Row& stored_row : stored.rows) {
    Row& row = table.rows.emplace_back();
    for (int i = 0; i < stored.width(); ++i)
      row.push_back(
          {stored_row.cells[i].empty() ? word_in(stored, stored_row, i) : stored_row.cells[i],
           stored.text(stored_row, i).empty()});
  }
  return table;
}

}  // namespace gpdref
