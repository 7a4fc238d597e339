#include "gpdref/tables/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "files/tables/column_vocabulary.hpp"
#include "files/tables/files.hpp"
#include "files/tables/number_token.hpp"
#include "files/tables/table_header.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

[[noreturn]] void fail_on_text(const std::string& source, const NumericTable::TextCell& cell) {
  if (cell.text.empty())
    fail_at_line(source, cell.line, "a cell is empty; fill it, with NaN if it has no value");
  fail_at_line(
      source, cell.line,
      fmt::format("'{:.40}' is not a number; correct it, or start the line with # if it is text",
                  single_line(cell.text)));
}

class TableParser {
 public:
  TableParser(const std::string& source, std::vector<TableLine> lines, const TableHints& hints)
      : lines_(std::move(lines)), layout_(layout_of(lines_, source)), hints_(hints) {
    table_.source = source;
  }

  NumericTable parse() {
    const int first_row = layout_.rows[0];
    const Header header = find_header(std::span(lines_).first(first_row), layout_);
    table_.doubtful_line = header.doubtful_line;
    table_.labels = header.names;
    has_numbers_.resize(std::max(layout_.filled, count_of(header.names)));
    if (header.names.empty()) skip_numbering();
    if (count_of(layout_.rows) > hints_.most_rows)
      fail(lines_[layout_.rows[hints_.most_rows]],
           fmt::format("the table is past the limit of {} rows; split it", hints_.most_rows));
    for (const int row : layout_.rows) read_row(lines_[row]);
    require_whole_rows();
    if (!hints_.columns_are_named) require_clear_columns();
    for (int i = 0; i < count_of(lines_); ++i) {
      if (!std::ranges::binary_search(layout_.rows, i) && lines_[i].number != table_.numbering_line)
        read_text(lines_[i], i > first_row, &lines_[i] == header.line);
    }
    split_complex_columns();
    std::ranges::transform(table_.labels, std::back_inserter(table_.header), plain_name);
    table_.has_decimal_commas = decimal_mark_ == ',';
    return std::move(table_);
  }

 private:
  [[noreturn]] void fail(const TableLine& line, const std::string& message) const {
    fail_at_line(table_.source, line.number, message);
  }

  /// A table without names may be saved under the header "0,1,2".
  void skip_numbering() {
    if (layout_.rows.size() < 2) return;
    const auto whole_cells = [&](int row) {
      std::vector<double> numbers;
      for (const std::string_view cell : layout_.cells(lines_[layout_.rows[row]])) {
        const std::string text = normalised_number(cell).value_or("");
        const double value = text.empty() || holds(text, '/') ? -1 : nearest_double(text);
        if (!cell.empty()) numbers.push_back(value == std::floor(value) ? value : -1);
      }
      return numbers;
    };
    const TableLine& line = lines_[layout_.rows[0]];
    const std::vector<double> first = whole_cells(0);
    std::vector<double> counting(layout_.filled);
    std::iota(counting.begin(), counting.end(), std::ranges::min(first) == 1 ? 1 : 0);
    if (layout_.filled < (layout_.separator == ',' ? 2 : 3) ||
        !std::ranges::is_permutation(first, counting))
      return;
    if (first == counting && layout_.filled > 2 && std::ranges::min(whole_cells(1)) < 0) {
      table_.numbering_line = line.number;
      layout_.rows.erase(layout_.rows.begin());
    } else if (!holds_any(line.text, ".eE")) {
      fail(line,
           "this line may be a point, or a header that numbers the columns; give it a decimal "
           "point in the one case, and start it with # in the other");
    }
  }

  void note_decimal_mark(const TableLine& line, std::string_view field) {
    const auto at = field.find_first_of(".,");
    if (at == std::string_view::npos) return;
    if (decimal_mark_ != 0 && decimal_mark_ != field[at]) {
      fail(line,
           fmt::format("'{:.40}' has another decimal mark than the numbers before it; use one "
                       "mark, and no thousands separators",
                       field));
    }
    decimal_mark_ = field[at];
  }

  void read_row(const TableLine& line) {
    const Fields fields = layout_.cells(line);
    NumericTable::Row& row = table_.rows.emplace_back(NumericTable::Row{line.number, {}});
    row.cells.resize(has_numbers_.size());
    for (int column = 0; column < count_of(has_numbers_); ++column) {
      const std::string_view field = column < count_of(fields) ? fields[column] : "";
      if (auto number = normalised_number(field)) {
        if (!number->empty()) note_decimal_mark(line, field);
        row.cells[column] = std::move(*number);
      } else if (auto complex = complex_at(field); complex && complex->length == field.size()) {
        row.cells[column] = std::move(complex->real);
        imaginary_[column].resize(table_.rows.size(), "0");
        imaginary_[column].back() = std::move(complex->imaginary);
      } else {
        NumericTable::TextCell& first = table_.text_columns[column];
        if (first.line == 0) first = {line.number, std::string(field)};
        first.fills_column = first.fills_column && first.text == field;
        if (!field.empty()) first.by_row.resize(table_.rows.size(), "");
        if (!field.empty()) first.by_row.back() = field;
        continue;
      }
      has_numbers_[column] = true;
    }
  }

  /// A row may end early only before columns of text: a number left out would shift the others.
  void require_whole_rows() {
    for (auto& [column, cell] : table_.text_columns)
      cell.fills_column = cell.fills_column && !has_numbers_[column];
    if (table_.text_columns.empty()) return;
    const auto needed =
        std::find(has_numbers_.rbegin(), has_numbers_.rend(), true).base() - has_numbers_.begin();
    const TableLine& first = lines_[layout_.rows[0]];
    const int first_length = count_of(layout_.cells(first));
    for (const int row : layout_.rows) {
      const int length = count_of(layout_.cells(lines_[row]));
      if (length == first_length || std::min(length, first_length) >= needed) continue;
      fail(lines_[row],
           fmt::format("this row has {} cells, but line {} has {}; make the rows equally long, or "
                       "start a line of text with #",
                       length, first.number, first_length));
    }
  }

  /// Without a header, only a column of words can be told to be of no use, and a comma between
  /// digits may be a separator or a decimal mark.
  void require_clear_columns() const {
    const TableLine& first = lines_[layout_.rows[0]];
    const bool is_bare_pair = layout_.separator == ',' && layout_.filled == 2 &&
                              decimal_mark_ == 0 && !holds_any(first.text, " /\"");
    if (table_.labels.empty() && (layout_.separator == ' ' ? decimal_mark_ == ',' : is_bare_pair))
      fail(first,
           "the comma may be a separator or a decimal mark; add a header, or use decimal points");
    if (const int above = layout_.rows[0] - 1; table_.labels.empty() && above >= 0) {
      const Fields names = layout_.cells(lines_[above]);
      if (!lines_[above].is_comment && std::ranges::all_of(names, is_known_name))
        fail(lines_[above],
             fmt::format("the header has {} names, but the rows have {} numbers; give "
                         "each column one name",
                         names.size(), layout_.filled));
    }
    for (const auto& [column, cell] : table_.text_columns) {
      const bool is_label = !has_numbers_[column] && !(cell.fills_column && cell.text.empty()) &&
                            cell.text.find_first_of("+-.0123456789") != 0;
      if (table_.labels.empty()
              ? !is_label
              : is_among(read_name(table_.labels[column]).text(), "x j k xi zeta q2 quark gluon"))
        fail_on_text(table_.source, cell);
    }
  }

  /// A comment, a title or a header. Among the rows, a header must repeat the first.
  void read_text(const TableLine& line, bool is_among_rows, bool is_header) {
    table_.remarks.push_back({line.number, std::string(line.text)});
    if (line.is_comment && !is_among_rows) table_.comments.emplace_back(line.text);
    const Names names = is_among_rows ? names_on(line, layout_) : Names();
    const long known = known_among(names);
    const Names usual{"x", "quark", "gluon"};
    const auto& first = table_.labels.empty() ? usual : table_.labels;
    if (is_header || (known > 0 && std::ranges::equal(names, first, {}, read_name, read_name)))
      return;
    if (known > (line.is_comment ? 1 : 0) && std::ranges::count(names, "x", plain_name) > 0)
      fail(line, "this header differs from the first; give every block the same columns");
    if (!line.is_comment) table_.skipped_lines.push_back(line.number);
  }

  /// A column that holds a complex cell becomes two, whose names start with re and im.
  void split_complex_columns() {
    for (auto& [column, parts] : imaginary_) {
      parts.resize(table_.rows.size(), "0");
      for (int row = 0; row < count_of(parts); ++row)
        table_.rows[row].cells.insert(table_.rows[row].cells.begin() + column + 1, parts[row]);
      for (auto& [position, cell] : std::exchange(table_.text_columns, {}))
        table_.text_columns[position + (position > column ? 1 : 0)] = std::move(cell);
      if (table_.labels.empty()) continue;
      std::string& name = table_.labels[column];
      if (imaginary_.size() == 1 && !is_known_name("re" + name)) name.clear();
      table_.labels.insert(table_.labels.begin() + column + 1, "im" + name);
      table_.labels[column].insert(0, "re");
    }
  }

  std::vector<TableLine> lines_;
  TableLayout layout_;
  TableHints hints_;
  NumericTable table_;
  std::vector<bool> has_numbers_;  ///< Whether each column holds any number.
  /// The last column comes first, so that splitting it moves no other.
  std::map<int, std::vector<std::string>, std::greater<>>
      imaginary_;  ///< The imaginary parts, by column and row.
  char decimal_mark_ = 0;
};

}  // namespace
}  // namespace gpdref::detail

namespace gpdref {

std::string NumericTable::text(const Row& row, int column) const {
  if (!text_columns.contains(column)) return "";
  const std::vector<std::string>& texts = text_columns.at(column).by_row;
  return &row - rows.data() < count_of(texts) ? texts[&row - rows.data()] : "";
}

std::optional<int> NumericTable::column(std::string_view name) const {
  const auto found = std::ranges::find(header, name);
  if (found == header.end()) return std::nullopt;
  if (std::ranges::count(header, name) > 1)
    throw InputError(fmt::format("{} has two columns named {}; rename one", source, name));
  return static_cast<int>(found - header.begin());
}

void NumericTable::require_numbers(int column) const {
  if (text_columns.contains(column)) detail::fail_on_text(source, text_columns.at(column));
}

Rational NumericTable::number(const Row& row, int column) const {
  const std::string& cell = row.cells.at(column);
  if (cell.empty()) {
    require_numbers(column);
    detail::fail_at_line(source, row.line,
                         fmt::format("column {} must be a finite number; correct it", column + 1));
  }
  try {
    return Rational::parse(cell);
  } catch (const InputError& error) {
    detail::fail_at_line(source, row.line, error.what());
  }
}

NumericTable parse_table(std::string_view bytes, const std::string& source) {
  return parse_table(bytes, source, {});
}

NumericTable parse_table(std::string_view bytes, const std::string& source,
                         const TableHints& hints) {
  std::string text = detail::replaced(decode_text(bytes, source), "\u00A0", "  ");  // no-break
  auto lines = detail::table_lines(text, source, hints.most_rows);
  return detail::TableParser(source, std::move(lines), hints).parse();
}

NumericTable read_table(const std::string& path) { return read_table(path, {}); }

NumericTable read_table(const std::string& path, const TableHints& hints) {
  return parse_table(read_file(path, limits::table_bytes), path == "-" ? "standard input" : path,
                     hints);
}

}  // namespace gpdref
