#pragma once

// The file format of a golden table.

#include <string>

#include "gpdref/io/options.hpp"
#include "gpdref/io/table.hpp"
#include "gpdref/io/table_reader.hpp"

namespace gpdref::detail {

/// The `# key: value` lines of a table that gpdref wrote.
Options recorded_settings(const NumericTable& table);

/// Why `table` is not a whole golden table of a known version; empty if it is.
std::string golden_fault(const NumericTable& table);

/// The CSV of `table`, with the lines that show later whether it is whole.
std::string sealed_text(Table table, const std::string& name);

/// Throws InputError if the file has a `golden_fault`.
NumericTable read_whole_golden(const std::string& path);

}  // namespace gpdref::detail
