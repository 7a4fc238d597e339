#pragma once

// Reads tables of numbers as people save them. What is ambiguous is refused, never guessed.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gpdref/numeric/rational.hpp"

namespace gpdref {

namespace limits {
inline constexpr std::size_t table_bytes = std::size_t{256} << 20U;
inline constexpr int table_rows = 2000000;
inline constexpr int table_columns = 100000;
}  // namespace limits

struct NumericTable {
  struct Row {
    int line = 0;
    /// Each in a form that Rational::parse reads; empty for NaN, infinity or asterisks.
    std::vector<std::string> cells;
  };

  std::string source;
  /// In lower case, without units; empty if the table has no header.
  std::vector<std::string> header;
  /// Whether the header stood in a comment, where it may be mere prose.
  bool header_in_comment = false;
  /// At least one, all of one length.
  std::vector<Row> rows;
  /// The comments before the first row, without their markers.
  std::vector<std::string> comments;
  /// The lines of text that were neither comment nor header.
  std::vector<int> skipped_lines;

  [[nodiscard]] int width() const { return static_cast<int>(rows.front().cells.size()); }
  [[nodiscard]] std::optional<int> column(std::string_view name) const;
  /// Throws InputError if the cell is not a finite number.
  [[nodiscard]] Rational number(const Row& row, int column) const;
};

/// Throws InputError, with the line and the cause, on what it cannot read for certain.
NumericTable parse_table(std::string_view bytes, const std::string& source);

/// The table in a file, or on standard input for "-".
NumericTable read_table(const std::string& path);

/// The column named x of a table, or its only column or row.
std::vector<Rational> read_x_grid(const std::string& path);

}  // namespace gpdref
