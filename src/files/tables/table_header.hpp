#pragma once

#include <algorithm>
#include <span>

#include "files/tables/column_vocabulary.hpp"
#include "files/tables/table_lines.hpp"

namespace gpdref::detail {

struct Header {
  /// The names as they are written, or none if no line names every column.
  Names names{};
  const TableLine* line = nullptr;
  /// Without names: the number of a line that holds a known name all the same, or 0.
  int doubtful_line = 0;
};

inline long known_among(const Names& names) { return std::ranges::count_if(names, is_known_name); }

/// The names on one line, if all its words make up one name for each column.
Names names_on(const TableLine& line, const TableLayout& layout);

/// The header is the line with the most known names, or a list with one column on each line.
Header find_header(std::span<const TableLine> preamble, const TableLayout& layout);

}  // namespace gpdref::detail
