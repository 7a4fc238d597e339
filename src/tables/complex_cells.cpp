#include "tables/complex_cells.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "gpdref/numeric/block.hpp"
#include "tables/column_vocabulary.hpp"
#include "tables/number_token.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

constexpr std::string_view before_a_cell = " \t\n,;|\"'{[";
constexpr std::string_view after_a_cell = " \t\n,;|\"'}]";

struct ComplexCell {
  std::size_t start = 0;
  std::size_t end = 0;
  std::string real = "0";
  std::string imaginary{};
};

class CellScanner {
 public:
  explicit CellScanner(std::string_view text) : rest_(text) {}

  /// The complex cell that the text starts with, whose `end` is its length.
  std::optional<ComplexCell> cell() {
    const std::size_t length = rest_.size();
    const std::string_view closing = take("(") ? ")" : take("Complex[") ? "]" : "";
    if (!closing.empty()) skip_blanks();
    ComplexCell found;
    const std::string first = take_number();
    if (first.empty()) return std::nullopt;
    if (take_unit()) {
      found.imaginary = first;
    } else {
      found.real = first;
      found.imaginary = take_second_part(!closing.empty());
    }
    if (!closing.empty()) skip_blanks();
    if (found.imaginary.empty() || !take(closing) || !is_at_end()) return std::nullopt;
    found.end = length - rest_.size();
    return found;
  }

 private:
  [[nodiscard]] bool is_at_end() const { return rest_.empty() || holds(after_a_cell, rest_[0]); }
  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }
  void skip_blanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

  /// A sign belongs to a number only at its start and after the mark of an exponent.
  std::string take_number() {
    std::size_t end = rest_.starts_with('+') || rest_.starts_with('-') ? 1 : 0;
    for (const std::string_view word : {"nan", "inf"}) {
      if (lower_case(rest_.substr(end, word.size())) != word) continue;
      rest_.remove_prefix(end + word.size());
      return "NaN";
    }
    while (end < rest_.size() &&
           (holds("0123456789.eEdDqQ`^", rest_[end]) || rest_.substr(end).starts_with("*^") ||
            rest_.substr(end).starts_with("*10^") ||
            (holds("+-", rest_[end]) && holds("eEdDqQ^", rest_[end - 1]))))
      ++end;
    std::string number = normalised_number(rest_.substr(0, end)).value_or("");
    rest_.remove_prefix(end);
    return number;
  }

  bool take_unit() {
    return std::ranges::any_of(std::array{"im", "j", "i", "*I", " I"},
                               [&](const char* unit) { return take(unit); });
  }

  std::string take_second_part(bool is_bracketed) {
    skip_blanks();
    if (is_bracketed && take(",")) {
      skip_blanks();
      return take_number();
    }
    const bool is_negative = take("-");
    if (!is_negative && !take("+")) return "";
    skip_blanks();
    std::string number = take_number();
    if (number.empty() || !take_unit()) return "";
    if (!is_negative) return number;
    return number.starts_with('-') ? number.substr(1) : "-" + number;
  }

  std::string_view rest_;
};

bool starts_like_a_row(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(before_a_cell), line.size()));
  return holds(line, '{') || line.find("[[") != std::string_view::npos ||
         starts_with_number(line) || CellScanner(line).cell();
}

std::vector<ComplexCell> complex_cells_in(std::string_view text) {
  std::vector<ComplexCell> cells;
  for (const std::string_view line : split(text, '\n')) {
    if (line.find_first_of("([ijI") == std::string_view::npos || is_comment(line)) continue;
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (holds(before_a_cell, line[i]) || (i > 0 && !holds(before_a_cell, line[i - 1]))) continue;
      std::optional<ComplexCell> cell = CellScanner(line.substr(i)).cell();
      // After a name, as in "H (0.1, 0)", these are its arguments.
      if (!cell || (cells.empty() && !starts_like_a_row(line))) continue;
      cell->start = line.data() + i - text.data();
      i += cell->end - 1;
      cell->end += cell->start;
      cells.push_back(std::move(*cell));
    }
  }
  return cells;
}

/// The name of one part of the column `name`.
std::string name_of_part(const std::string& part, const std::string& name, bool is_only_one) {
  const bool is_known = kind_of(read_name(part + name).meaning) == ColumnKind::amplitude;
  return is_known || !is_only_one ? part + name : part;
}

}  // namespace

NumericTable with_complex_cells(const std::string& text,
                                const std::function<NumericTable(std::string)>& parse) {
  const std::vector<ComplexCell> cells = complex_cells_in(text);
  if (cells.empty()) return parse(text);
  const auto parse_with = [&](const auto& number_for) {
    std::string plain;
    std::size_t done = 0;
    for (const ComplexCell& cell : cells) {
      plain.append(text, done, cell.start - done).append(number_for(cell));
      done = cell.end;
    }
    return parse(plain.append(text, done));
  };
  // With a decimal point no row passes for one that numbers the columns.
  const auto pointed = [](const std::string& number) {
    return number.find_first_of(".eN") == std::string::npos ? number + ".0" : number;
  };
  NumericTable table = parse_with([&](const ComplexCell& cell) { return pointed(cell.real); });
  const NumericTable imaginary =
      parse_with([&](const ComplexCell& cell) { return pointed(cell.imaginary); });
  const NumericTable ones = parse_with([](const ComplexCell& /*cell*/) { return "1.5"; });
  const NumericTable twos = parse_with([](const ComplexCell& /*cell*/) { return "2.5"; });
  const auto is_complex = [&](int row, int column) {
    return ones.rows.at(row).cells.at(column) != twos.rows.at(row).cells.at(column);
  };
  std::vector<int> columns;
  for (int column = table.width() - 1; column >= 0; --column) {
    int row = 0;
    while (row < count_of(table.rows) && !is_complex(row, column)) ++row;
    if (row < count_of(table.rows)) columns.push_back(column);
  }
  for (const int column : columns) {
    for (int row = 0; row < count_of(table.rows); ++row) {
      std::vector<std::string>& own = table.rows[row].cells;
      own.insert(own.begin() + column + 1,
                 is_complex(row, column) ? imaginary.rows.at(row).cells.at(column) : "0");
    }
    std::map<int, NumericTable::TextCell> moved;
    for (auto& [position, cell] : table.text_columns)
      moved[position + (position > column ? 1 : 0)] = std::move(cell);
    table.text_columns = std::move(moved);
    if (table.header.empty()) continue;
    const std::string name = table.header[column];
    table.header[column] = name_of_part("re", name, columns.size() == 1);
    table.header.insert(table.header.begin() + column + 1,
                        name_of_part("im", name, columns.size() == 1));
  }
  return table;
}

}  // namespace gpdref::detail
