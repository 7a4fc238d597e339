#pragma once

#include <string>
#include <utility>
#include <vector>

#include "gpdref/numeric/value.hpp"

namespace gpdref {

/// How a table is written: in aligned columns for reading, as CSV or JSON for programs, or as LaTeX
/// for a paper.
enum class Format { table, csv, json, latex };

/// One entry of a table, kept as text so that no digit is lost to a double.
struct Cell {
  /// What is printed, before any quoting.
  std::string text;
  /// Anything else is text, and is quoted so that no reader takes it for more.
  bool is_number = false;

  /// Text, even if it looks like a number.
  static Cell label(std::string text) { return {std::move(text), false}; }
  /// A count or an index, with all its digits.
  static Cell integer(long value) { return {std::to_string(value), true}; }
  /// An input: exact where it is a finite decimal, else rounded well beyond `digits`.
  static Cell exact(const Rational& value, int digits = 16);
  /// A measured or estimated figure. NaN leaves the cell empty.
  static Cell figure(double value, int digits = 3);
  /// An error bound in two digits, rounded up.
  static Cell bound(const Magnitude& value) { return {print_bound(value), true}; }
};

/// One cell for each column of a table.
using Row = std::vector<Cell>;

/// Appends the digits of `value` that hold, and then its error.
void append_value(Row& row, const Value& value, int digits);

/// What every command produces.
struct Table {
  /// What this is, such as "evolve".
  std::string kind;
  /// The settings that reproduce it.
  std::vector<std::pair<std::string, std::string>> metadata;
  /// What a reader should know about the numbers.
  std::vector<std::string> notes;
  /// The names in the header. The error of a value has a column of its own, just after it.
  std::vector<std::string> columns;
  /// Each has its cells in the order of `columns`.
  std::vector<Row> rows;

  /// Adds `name` and `name`_error.
  void add_value_columns(const std::string& name);
  /// The row and column of each value of which no digit is known. It holds nan, or the 0 of
  /// `print_value`. A zero that `meets_digits` is not among them.
  [[nodiscard]] std::vector<std::pair<int, int>> unknown_cells() const;
  /// The same table with this text in each of those cells.
  [[nodiscard]] Table with_unknown_as(const std::string& text) const;
  /// Adds a note that the command and Python also give as a warning.
  void warn(const std::string& text);
  /// The texts that `warn` put among the notes.
  [[nodiscard]] std::vector<std::string> warnings() const;
};

/// The version of the CSV and JSON layouts.
inline constexpr int table_format_version = 1;

/// The whole text of an output file, with the settings and notes of the table.
std::string render(const Table& table, Format format);

/// The release of the library, such as "1.0.0".
std::string version();

}  // namespace gpdref
