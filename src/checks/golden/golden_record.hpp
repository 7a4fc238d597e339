#pragma once

// The file format of a golden table.

#include <filesystem>
#include <string>
#include <vector>

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

/// The folders in `directory` that are not hidden, by name.
std::vector<std::filesystem::path> family_folders(const std::filesystem::path& directory);

/// The `# key: value` lines of a table that gpdref wrote.
Options recorded_settings(const NumericTable& table);

/// Those settings, with the whole path of each file that lies beside the table.
Options portable_settings(const NumericTable& table);

/// Why `table` is not a whole golden table of a known version; empty if it is.
std::string golden_fault(const NumericTable& table);

/// The CSV of `table`, with the lines that show later whether it is whole.
std::string sealed_text(Table table, const std::string& name);

/// Throws InputError if the file has a `golden_fault`.
NumericTable read_whole_golden(const std::string& path);

/// Up to release 1.5, an input file's own coupling and polarisation did not count as they do now.
/// For a table of that time, this completes `options` so that they mean what it records.
Options with_reading_of(const NumericTable& table, Options options);

/// The middle of the range that a value's error gives. It is 0 for nan, whose error bounds its
/// size.
Rational centre_in(const NumericTable& table, const NumericTable::Row& row, int column);

}  // namespace gpdref::detail
