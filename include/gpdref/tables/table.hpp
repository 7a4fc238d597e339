#pragma once

#include <string>
#include <utility>
#include <vector>

#include "gpdref/numeric/value.hpp"

namespace gpdref {

enum class Format { table, csv, json };

struct Cell {
  std::string text;
  /// Anything else is text, and is quoted so that no reader takes it for more.
  bool is_number = false;

  static Cell label(std::string text) { return {std::move(text), false}; }
  static Cell integer(long value) { return {std::to_string(value), true}; }
  /// An input: exact where it is a finite decimal, else rounded well beyond `digits`.
  static Cell exact(const Rational& value, int digits = 16);
  /// A measured or estimated figure. NaN leaves the cell empty.
  static Cell figure(double value, int digits = 3);
  static Cell bound(const Magnitude& value) { return {print_bound(value), true}; }
};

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
  std::vector<std::string> columns;
  std::vector<Row> rows;

  /// Adds `name` and `name`_error.
  void add_value_columns(const std::string& name);
  /// The row and column of each value that stands as 0 because none of its digits is known. A zero
  /// that `meets_digits` is not among them.
  [[nodiscard]] std::vector<std::pair<int, int>> unknown_cells() const;
  /// Adds a note that the command and Python also give as a warning.
  void warn(const std::string& text);
  [[nodiscard]] std::vector<std::string> warnings() const;
};

/// The version of the CSV and JSON layouts.
inline constexpr int table_format_version = 1;

std::string render(const Table& table, Format format);

/// The release of the library, such as "1.0.0".
std::string version();

}  // namespace gpdref
