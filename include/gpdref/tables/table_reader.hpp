#pragma once

// Reads tables of numbers as people save them. What is ambiguous is refused, never guessed.

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gpdref/numeric/rational.hpp"

namespace gpdref {

namespace limits {
/// The largest file of a table that is read: 256 MiB.
inline constexpr std::size_t table_bytes = std::size_t{256} << 20U;
/// The most rows of numbers in a table that is read.
inline constexpr int table_rows = 2000000;
/// The most cells in one of its rows.
inline constexpr int table_columns = 100000;
/// The most cells in all its rows together.
inline constexpr long table_cells = 50000000;
}  // namespace limits

/// A table as it was read. Its numbers stay text, so that every digit is kept.
struct NumericTable {
  /// One row of numbers, and where it came from.
  struct Row {
    /// Its line in the file, counted from 1.
    int line = 0;
    /// Each in a form that Rational::parse reads; empty for NaN, infinity or asterisks, and where
    /// `text_columns` has no number.
    std::vector<std::string> cells;
  };

  /// The first cell of a column that is text or is empty.
  struct TextCell {
    /// Its line in the file, counted from 1.
    int line = 0;
    /// What stands there in place of a number.
    std::string text;
    /// Whether every row has this text there.
    bool fills_column = true;
    /// The text of each cell of the column, by row, as far as the last that has any.
    std::vector<std::string> by_row{};
  };

  /// A line that is no row.
  struct Remark {
    /// Its line in the file, counted from 1.
    int line = 0;
    /// Without the marker of a comment.
    std::string text;
  };

  /// The path or label that names the table in messages.
  std::string source;
  /// In lower case, without units and arguments; empty if the table has no header.
  std::vector<std::string> header;
  /// The same names as they were written.
  std::vector<std::string> labels;
  /// At least one, all of one length.
  std::vector<Row> rows;
  /// The comments before the first row, without their markers.
  std::vector<std::string> comments;
  /// The lines of text that were neither comment nor header.
  std::vector<int> skipped_lines;
  /// By position, the columns that hold more than numbers.
  std::map<int, TextCell> text_columns{};
  /// Without a header: a line that holds the name of a column, so that no order can be assumed.
  int doubtful_line = 0;
  /// A line such as "0,1,2" that was taken to number the columns.
  int numbering_line = 0;
  /// Every comment and title, wherever it stands. They may state the case, as "xi = 0.3" does.
  std::vector<Remark> remarks{};
  /// Whether its numbers have a comma as their decimal mark.
  bool has_decimal_commas = false;

  /// The number of columns, those with text included.
  [[nodiscard]] int width() const { return static_cast<int>(rows.front().cells.size()); }
  /// The position, from 0, of that name in `header`, if any. Throws InputError if two have it.
  [[nodiscard]] std::optional<int> column(std::string_view name) const;
  /// Throws InputError if the cell is not a finite number.
  [[nodiscard]] Rational number(const Row& row, int column) const;
  /// The text in a cell, which is empty for a number. `row` is one of `rows`.
  [[nodiscard]] std::string text(const Row& row, int column) const;
  /// Throws InputError if the column holds text or an empty cell.
  void require_numbers(int column) const;
};

/// What the caller knows of a table before it is read.
struct TableHints {
  /// The columns get their names elsewhere, so any of them may be an unused one with text.
  bool columns_are_named = false;
  /// A table with more rows is refused with an InputError.
  int most_rows = limits::table_rows;
};

/// Throws InputError, with the line and the cause, on what it cannot read for certain.
NumericTable parse_table(std::string_view bytes, const std::string& source);
/// The same, with what the caller knows of the columns and the length.
NumericTable parse_table(std::string_view bytes, const std::string& source,
                         const TableHints& hints);

/// The table in a file, or on standard input for "-".
NumericTable read_table(const std::string& path);
/// The same, with what the caller knows of the columns and the length.
NumericTable read_table(const std::string& path, const TableHints& hints);

}  // namespace gpdref
