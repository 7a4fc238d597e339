#include "gpdref/tables/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/files.hpp"
#include "tables/number_token.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"

namespace gpdref {
namespace {

using detail::TableLine;
using Fields = std::vector<std::string_view>;

bool has(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

/// Whether a line starts with a number, whatever its separator.
bool starts_with_number(std::string_view line) {
  constexpr std::string_view breaks = " \t,;\"'";
  line.remove_prefix(std::min(line.find_first_not_of(breaks), line.size()));
  return detail::normalised_number(line.substr(0, line.find_first_of(breaks))).has_value();
}

/// Judged by the first row. Between tabs or semicolons a comma can only be a decimal mark.
char separator_of(std::string_view row) {
  if (has(row, ';')) return has(detail::trim(row.substr(0, row.find(';'))), ' ') ? ' ' : ';';
  const auto all_numbers = [&](char separator) {
    return std::ranges::all_of(detail::split_fields(row, separator), [](std::string_view field) {
      return field.empty() ||
             (!field.ends_with(',') && !field.starts_with(',') && detail::normalised_number(field));
    });
  };
  if (has(row, '\t') && has(row, ',') && all_numbers('\t')) return '\t';
  return has(row, ',') ? ',' : ' ';
}

/// A name in lower case, without the unit or arguments in brackets after it.
std::string plain_name(std::string_view field) {
  return detail::lower_case(detail::trim(field.substr(0, field.find_first_of("[("))));
}

class TableParser {
 public:
  TableParser(const std::string& source, std::vector<TableLine> lines) : lines_(std::move(lines)) {
    table_.source = source;
  }

  NumericTable parse() {
    const auto first_row = std::ranges::find_if(lines_, [](const TableLine& line) {
      return !line.is_comment && starts_with_number(line.text);
    });
    if (first_row == lines_.end()) {
      throw InputError(
          fmt::format("{} has no line that starts with a number; give a table with "
                      "one row of numbers on each line",
                      table_.source));
    }
    choose_separator(first_row);
    read_row(*first_row);
    read_preamble(first_row);
    for (auto line = first_row + 1; line != lines_.end(); ++line) {
      if (!line->is_comment && starts_with_number(line->text)) {
        read_row(*line);
      } else {
        read_text(*line);
      }
    }
    return std::move(table_);
  }

 private:
  using Position = std::vector<TableLine>::iterator;

  [[noreturn]] void fail(const TableLine& line, const std::string& message) const {
    detail::fail_at_line(table_.source, line.number, message);
  }

  void choose_separator(Position first_row) {
    const auto is_row = [](const TableLine& line) {
      return !line.is_comment && starts_with_number(line.text);
    };
    // A first row of whole numbers, such as "0<tab>1", does not show what a later comma means.
    auto telling = std::find_if(first_row, lines_.end(), [&](const TableLine& line) {
      return is_row(line) && line.text.find_first_of(",;") != std::string_view::npos;
    });
    if (telling == lines_.end() || has(first_row->text, '.')) telling = first_row;
    separator_ = separator_of(telling->text);
    const bool has_point = std::any_of(first_row, lines_.end(), [&](const TableLine& line) {
      return is_row(line) && line.text.find_first_of("./\"") != std::string_view::npos;
    });
    if (separator_ != ',' || has_point || detail::split_fields(telling->text, ',').size() != 2)
      return;
    // "0,5" is two numbers or one, and only a header can tell.
    const Fields above =
        first_row == lines_.begin() ? Fields() : detail::split_fields((first_row - 1)->text, ',');
    if (above.size() == 1 && plain_name(above[0]) == "x") {
      separator_ = ';';
    } else if (above.size() != 2 && !has(detail::trim(telling->text), ' ')) {
      fail(*telling,
           "the comma may be a separator or a decimal mark; add a header, or use decimal points");
    }
  }

  /// Without the empty fields that trailing separators and a spreadsheet's margin leave.
  [[nodiscard]] Fields fields_of(std::string_view text) const {
    if (separator_ == ' ') text = text.substr(0, text.find_last_not_of(" \t;,") + 1);
    Fields fields = detail::split_fields(text, separator_);
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    const auto filled =
        std::ranges::find_if(fields, [](std::string_view field) { return !field.empty(); });
    fields.erase(fields.begin(),
                 std::min(filled, fields.begin() + std::min(margin_, count_of(fields))));
    return fields;
  }

  void note_decimal_mark(const TableLine& line, std::string_view field) {
    const auto at = field.find_first_of(".,");
    if (at == std::string_view::npos) return;
    if (field[at] == ',' && separator_ == ' ') {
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
    if (table_.rows.empty()) {
      const Fields all = detail::split_fields(line.text, separator_);
      while (margin_ < count_of(all) && all[margin_].empty()) ++margin_;
    }
    const Fields fields = fields_of(line.text);
    if (count_of(table_.rows) == limits::table_rows || count_of(fields) > limits::table_columns) {
      fail(line, fmt::format("the table is past the limit of {} rows and {} columns; split it",
                             limits::table_rows, limits::table_columns));
    }
    NumericTable::Row row{line.number, {}};
    row.cells.reserve(fields.size());
    for (const std::string_view field : fields) {
      auto number = detail::normalised_number(field);
      if (!number) {
        fail(line, field.empty()
                       ? "a cell is empty; fill it, with NaN if it has no value"
                       : fmt::format("'{:.40}' is not a number; correct it, or start the line "
                                     "with # if it is text",
                                     detail::single_line(field)));
      }
      if (!number->empty()) note_decimal_mark(line, field);
      row.cells.push_back(std::move(*number));
    }
    if (!table_.rows.empty() && count_of(fields) != table_.width()) {
      fail(line,
           fmt::format("this row has {} numbers, but line {} has {}; make the rows equally long",
                       fields.size(), table_.rows.front().line, table_.width()));
    }
    table_.rows.push_back(std::move(row));
  }

  /// The names on a line, if it could be a header: no numbers, and no name twice.
  [[nodiscard]] std::vector<std::string> names_on(const TableLine& line) const {
    Fields fields = fields_of(line.text);
    for (const char other :
         {'\t', ',', ' '}) {  // a header in a comment often has its own separator
      if (count_of(fields) == table_.width()) break;
      Fields tried = detail::split_fields(detail::trim(line.text), other);
      std::erase_if(tried, [](std::string_view field) { return plain_name(field).empty(); });
      if (count_of(tried) == table_.width()) fields = tried;
    }
    std::vector<std::string> names;
    for (const std::string_view field : fields) {
      if (detail::normalised_number(field) || has(field, '=')) return {};
      names.push_back(plain_name(field));
    }
    return names;
  }

  static bool names_an_index(const std::vector<std::string>& names) {
    return std::ranges::any_of(names, [](const std::string& name) {
      return name == "x" || name == "j" || name == "q2" || name == "quark" || name == "gluon";
    });
  }

  void read_preamble(Position first_row) {
    auto header = first_row;
    for (auto line = lines_.begin(); line != first_row; ++line) {
      if (line->is_comment) table_.comments.emplace_back(line->text);
      const auto names = names_on(*line);
      const bool fits = count_of(names) == table_.width();
      if (fits &&
          (names_an_index(names) || (!line->is_comment && !names_an_index(table_.header)))) {
        header = line;
        table_.header = names;
        table_.header_in_comment = line->is_comment;
      } else if (!line->is_comment && line + 1 == first_row && header == first_row &&
                 is_header_of_other_width(names)) {
        fail(*line, fmt::format("the header has {} names, but the rows have {} numbers; give each "
                                "column one name",
                                names.size(), table_.width()));
      }
    }
    for (auto line = lines_.begin(); line != first_row; ++line) {
      if (line != header && !line->is_comment) skip_text(*line);
    }
  }

  static bool is_header_of_other_width(const std::vector<std::string>& names) {
    return !names.empty() &&
           (names.front() == "x" || std::ranges::count_if(names, [](const auto& name) {
                                      return names_an_index({name});
                                    }) >= 3);
  }

  /// Text among the rows: the header again, or the title of another block.
  void read_text(const TableLine& line) {
    const auto names = names_on(line);
    if (names == table_.header && !names.empty()) return;
    if (count_of(names) == table_.width() && std::ranges::count(names, "x") > 0 &&
        (!line.is_comment || std::ranges::is_permutation(names, table_.header))) {
      fail(line, "this header differs from the first; give every block the same columns");
    }
    if (!line.is_comment) skip_text(line);
  }

  /// Whether a line of text may be a row with a damaged first cell.
  [[nodiscard]] bool looks_like_a_row(const TableLine& line, const Fields& fields) const {
    if (fields.empty()) return false;
    const auto is_number = [](std::string_view field) {
      return detail::normalised_number(field).has_value();
    };
    if (has(line.text, '=')) {  // "xi = 0.1" is a title, and "Q2=10 0.8 1.5" a labelled row
      return std::ranges::count(fields, "=") == 0 &&
             std::ranges::count_if(fields, is_number) >= std::max(2, table_.width() - 1);
    }
    const std::string_view first = fields.front();
    const bool has_digit = first.find_first_of("0123456789") != std::string_view::npos;
    if (has_digit && (has(first, '.') || first.find_first_of("+-0123456789") == 0)) return true;
    if (table_.width() == 1) return fields.size() == 1 && line.number > table_.rows.front().line;
    const bool like_a_title = separator_ == ' ' && fields.size() == 2 && !has_digit &&
                              first.size() > 3 && !has(fields[1], '.');  // "Table 1"
    return !like_a_title && std::ranges::count_if(fields, is_number) + 1 >= table_.width();
  }

  void skip_text(const TableLine& line) {
    const Fields fields = fields_of(line.text);
    if (looks_like_a_row(line, fields)) {
      fail(line,
           fmt::format("'{:.40}' is not a number, but the line looks like a row; correct it, or "
                       "start the line with # if it is text",
                       detail::single_line(fields.front())));
    }
    table_.skipped_lines.push_back(line.number);
  }

  std::vector<TableLine> lines_;
  NumericTable table_;
  char separator_ = ' ';
  char decimal_mark_ = 0;
  /// The empty columns to the left of the table.
  int margin_ = 0;
};

}  // namespace

std::optional<int> NumericTable::column(std::string_view name) const {
  const auto found = std::ranges::find(header, name);
  if (found == header.end()) return std::nullopt;
  if (std::ranges::count(header, name) > 1) {
    throw InputError(fmt::format("{} has two columns named {}; rename one", source, name));
  }
  return static_cast<int>(found - header.begin());
}

Rational NumericTable::number(const Row& row, int column) const {
  const std::string& cell = row.cells.at(column);
  if (cell.empty()) {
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
  std::string text = decode_text(bytes, source);
  for (auto at = text.find("\u00A0"); at != std::string::npos; at = text.find("\u00A0", at)) {
    text.replace(at, 2, "  ");  // a no-break space
  }
  const std::vector<int> numbers = detail::flatten_braces(text, source);
  return TableParser(source, detail::table_lines(text, numbers)).parse();
}

NumericTable read_table(const std::string& path) {
  return parse_table(read_file(path, limits::table_bytes), path == "-" ? "standard input" : path);
}

std::vector<Rational> read_x_grid(const std::string& path) {
  const NumericTable table = read_table(path);
  const std::optional<int> column = table.width() == 1 ? 0 : table.column("x");
  std::vector<Rational> grid;
  if (column) {
    for (const auto& row : table.rows) grid.push_back(table.number(row, *column));
  } else if (table.rows.size() == 1 && table.header.empty()) {
    for (int i = 0; i < table.width(); ++i) grid.push_back(table.number(table.rows[0], i));
  } else {
    throw InputError(
        fmt::format("{} has {} columns and none is named x; add a header, or keep only "
                    "the column of x",
                    table.source, table.width()));
  }
  return grid;
}

}  // namespace gpdref
