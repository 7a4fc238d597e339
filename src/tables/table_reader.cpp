#include "gpdref/tables/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/files.hpp"
#include "tables/column_vocabulary.hpp"
#include "tables/complex_cells.hpp"
#include "tables/number_token.hpp"
#include "tables/table_layout.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"

namespace gpdref {
namespace {

using detail::TableLine;
using Fields = std::vector<std::string_view>;

[[noreturn]] void fail_on_text(const std::string& source, const NumericTable::TextCell& cell) {
  detail::fail_at_line(
      source, cell.line,
      cell.text.empty()
          ? "a cell is empty; fill it, with NaN if it has no value"
          : fmt::format(
                "'{:.40}' is not a number; correct it, or start the line with # if it is text",
                detail::single_line(cell.text)));
}

class TableParser {
 public:
  TableParser(const std::string& source, std::vector<TableLine> lines, const TableHints& hints)
      : lines_(std::move(lines)), layout_(detail::layout_of(lines_, source)), hints_(hints) {
    table_.source = source;
  }

  NumericTable parse() {
    const auto preamble = std::span(lines_).first(layout_.first_row);
    const detail::Header header = detail::find_header(preamble, layout_.shape);
    table_.doubtful_line = header.doubtful_line;
    table_.header = header.names;
    table_.header_in_comment = header.line != nullptr && header.line->is_comment;
    width_ = std::max(layout_.shape.filled, count_of(header.names));
    has_numbers_.resize(width_);
    for (int i = layout_.first_row; i < count_of(lines_); ++i) {
      if (layout_.is_row[i]) read_row(lines_[i]);
    }
    require_whole_rows();
    if (header.names.empty() && !hints_.columns_are_named) require_no_header_of_other_width();
    require_harmless_text();
    for (int i = 0; i < count_of(lines_); ++i) {
      const TableLine& line = lines_[i];
      if (!layout_.is_row[i] && (&line != header.line || line.is_comment))
        table_.remarks.emplace_back(line.text);
      if (i == layout_.numbering) {
        table_.numbering_line = line.number;
      } else if (i > layout_.first_row && !layout_.is_row[i]) {
        read_text(line);
      } else if (line.is_comment) {
        table_.comments.emplace_back(line.text);
      } else if (i < layout_.first_row && &line != header.line) {
        skip_text(line);
      }
    }
    return std::move(table_);
  }

 private:
  [[noreturn]] void fail(const TableLine& line, const std::string& message) const {
    detail::fail_at_line(table_.source, line.number, message);
  }

  [[nodiscard]] char separator() const { return layout_.shape.separator; }

  void note_decimal_mark(const TableLine& line, std::string_view field) {
    const auto at = field.find_first_of(".,");
    if (at == std::string_view::npos) return;
    if (field[at] == ',' && separator() == ' ') {
      fail(line,
           fmt::format("the comma in '{:.40}' may be a separator or a decimal mark; use decimal "
                       "points, or semicolons between the columns",
                       field));
    }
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
    if (count_of(table_.rows) == hints_.most_rows)
      fail(line, fmt::format("the table is past the limit of {} rows; split it", hints_.most_rows));
    NumericTable::Row& row = table_.rows.emplace_back(NumericTable::Row{line.number, {}});
    row.cells.resize(width_);
    for (int column = 0; column < width_; ++column) {
      const std::string_view field = column < count_of(fields) ? fields[column] : "";
      if (auto number = detail::normalised_number(field)) {
        if (!number->empty()) note_decimal_mark(line, field);
        row.cells[column] = std::move(*number);
        has_numbers_[column] = true;
        continue;
      }

      NumericTable::TextCell& first =
          table_.text_columns
              .try_emplace(column, NumericTable::TextCell{line.number, std::string(field)})
              .first->second;
      first.fills_column = first.fills_column && first.text == field;
      if (field.empty()) continue;
      first.by_row.resize(table_.rows.size());
      first.by_row.back() = field;
    }
  }

  /// A row may end early only before columns of text: a number left out would shift the others.
  void require_whole_rows() {
    for (auto& [column, cell] : table_.text_columns)
      cell.fills_column = cell.fills_column && !has_numbers_[column];
    if (table_.text_columns.empty()) return;
    const int needed = static_cast<int>(
        std::find(has_numbers_.rbegin(), has_numbers_.rend(), true).base() - has_numbers_.begin());
    const auto length_of = [&](const TableLine& line) {
      return separator() == ' ' || (table_.header.empty() && !hints_.columns_are_named)
                 ? count_of(layout_.cells(line))
                 : count_of(detail::split_fields(line.text, separator())) - layout_.shape.margin;
    };
    const TableLine& first = lines_[layout_.first_row];
    const int first_length = length_of(first);
    for (int i = layout_.first_row + 1; i < count_of(lines_); ++i) {
      if (!layout_.is_row[i]) continue;
      const int length = length_of(lines_[i]);
      if (length == first_length || std::min(length, first_length) >= needed) continue;
      fail(lines_[i],
           fmt::format("this row has {} numbers, but line {} has {}; make the rows equally long",
                       length, first.number, first_length));
    }
  }

  /// Without names, only a column of words can be told to be of no use.
  void require_harmless_text() const {
    if (hints_.columns_are_named) return;
    for (const auto& [column, cell] : table_.text_columns) {
      const bool is_label = !has_numbers_[column] && !(cell.fills_column && cell.text.empty()) &&
                            cell.text.find_first_of("+-.0123456789") != 0;
      if (table_.header.empty()
              ? !is_label
              : detail::is_essential_column(detail::read_name(table_.header[column]).text()))
        fail_on_text(table_.source, cell);
    }
  }

  void require_no_header_of_other_width() const {
    if (layout_.first_row == 0 || lines_[layout_.first_row - 1].is_comment) return;
    const TableLine& above = lines_[layout_.first_row - 1];
    const Fields names = detail::cells_of(above.text, separator(), layout_.shape.margin);
    if (count_of(names) == width_ || !std::ranges::all_of(names, detail::is_known_name)) return;
    fail(above, fmt::format("the header has {} names, but the rows have {} numbers; give each "
                            "column one name",
                            names.size(), width_));
  }

  /// Text among the rows: the header again, or the title of another block.
  void read_text(const TableLine& line) {
    const std::vector<std::string> names = detail::names_on(line, layout_.shape);
    if (names == table_.header && !names.empty()) return;
    const auto known = std::ranges::count_if(names, detail::is_known_name);
    if (std::ranges::count(names, "x") > 0 && (!line.is_comment || known > 1)) {
      const std::vector<std::string> usual{"x", "quark", "gluon"};
      if (!detail::mean_the_same(names, table_.header.empty() ? usual : table_.header))
        fail(line, "this header differs from the first; give every block the same columns");
    } else if (!line.is_comment) {
      skip_text(line);
    }
  }

  /// Whether a line of text may be a row with a damaged first cell.
  [[nodiscard]] bool looks_like_a_row(const TableLine& line, const Fields& fields) const {
    if (fields.empty()) return false;
    const int numbers = static_cast<int>(std::ranges::count(has_numbers_, true));
    if (detail::holds(line.text,
                      '=')) {  // "xi = 0.1" is a title, and "Q2=10 0.8 1.5" a labelled row
      return std::ranges::count(fields, "=") == 0 &&
             std::ranges::count_if(fields, detail::is_numeral) >= std::max(2, numbers - 1);
    }
    const std::string_view first = fields.front();
    const bool has_digit = first.find_first_of("0123456789") != std::string_view::npos;
    if (has_digit && (detail::holds(first, '.') || first.find_first_of("+-0123456789") == 0))
      return true;
    if (table_.width() == 1) return fields.size() == 1 && line.number > table_.rows.front().line;
    const bool like_a_title = separator() == ' ' && fields.size() == 2 && !has_digit &&
                              first.size() > 3 && !detail::holds(fields[1], '.');  // "Table 1"
    return !like_a_title &&
           std::ranges::count_if(fields, detail::is_numeral) + 1 >= std::max(2, numbers);
  }

  void skip_text(const TableLine& line) {
    const Fields fields = detail::cells_of(line.text, separator(), layout_.shape.margin);
    if (looks_like_a_row(line, fields)) {
      fail(line,
           fmt::format("'{:.40}' is not a number, but the line looks like a row; correct it, or "
                       "start the line with # if it is text",
                       detail::single_line(fields.front())));
    }
    table_.skipped_lines.push_back(line.number);
  }

  std::vector<TableLine> lines_;
  detail::TableLayout layout_;
  TableHints hints_;
  NumericTable table_;
  int width_ = 0;
  /// By column.
  std::vector<bool> has_numbers_;
  char decimal_mark_ = 0;
};

}  // namespace

std::string NumericTable::text(const Row& row, int column) const {
  const auto found = text_columns.find(column);
  const auto position = &row - rows.data();
  return found != text_columns.end() && position < count_of(found->second.by_row)
             ? found->second.by_row[position]
             : "";
}

std::optional<int> NumericTable::column(std::string_view name) const {
  const auto found = std::ranges::find(header, name);
  if (found == header.end()) return std::nullopt;
  if (std::ranges::count(header, name) > 1) {
    throw InputError(fmt::format("{} has two columns named {}; rename one", source, name));
  }
  return static_cast<int>(found - header.begin());
}

void NumericTable::require_numbers(int column) const {
  if (text_columns.contains(column)) fail_on_text(source, text_columns.at(column));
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
  const auto parse = [&](std::string text) {
    const std::vector<int> numbers = detail::flatten_braces(text, source);
    return TableParser(source, detail::table_lines(text, numbers, source, hints.most_rows), hints)
        .parse();
  };
  return detail::with_complex_cells(detail::replaced(decode_text(bytes, source), "\u00A0", "  "),
                                    parse);  // no-break
}

NumericTable read_table(const std::string& path) { return read_table(path, {}); }

NumericTable read_table(const std::string& path, const TableHints& hints) {
  return parse_table(read_file(path, limits::table_bytes), path == "-" ? "standard input" : path,
                     hints);
}

}  // namespace gpdref
