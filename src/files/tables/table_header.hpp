#pragma once

#include <span>

#include "files/tables/column_vocabulary.hpp"
#include "files/tables/table_lines.hpp"

namespace gpdref::detail {

struct Header {
  /// The names as they are written, or none if no line names every column.
  Names names{};
  /// The names on one line, if all its words make up one name for each column.
  Names names_on(const TableLine& line, const TableLayout& layout);

  /// The header is the line with the most known names, or a list with one column on each line.
  Header find_header(std::span<const TableLine> preamble, const TableLayout& layout);

}  // namespace gpdref::detail
