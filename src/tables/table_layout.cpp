#include "tables/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "tables/column_vocabulary.hpp"
#include "tables/number_token.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

using Lines = std::vector<TableLine>;

/// Between tabs, bars or semicolons a comma can only be a decimal mark.
char separator_of(std::string_view row) {
  const auto is_whole_cell = [](std::string_view field) {
    return !field.ends_with(',') && !field.starts_with(',') &&
           (is_numeral(field) || !starts_with_number(field));
  };
  const auto is_parted_by = [&](char separator) {
    return holds(row, separator) &&
           std::ranges::all_of(split_fields(row, separator), is_whole_cell) &&
           std::ranges::any_of(split_fields(row, separator), is_numeral);
  };
  if (is_parted_by('|')) return '|';
  if (const auto parts = split_fields(row, ';'); parts.size() > 1) {
    const bool ends_the_row = holds(parts[0], ' ') && starts_with_number(row);
    if (!ends_the_row && std::ranges::any_of(parts, is_numeral)) return ';';
    if (std::ranges::all_of(split_fields(parts[0], ' '), is_numeral)) return ' ';
  }
  if (holds(row, ',') && is_parted_by('\t')) return '\t';
  return holds(row, ',') ? ',' : ' ';
}

/// The cells of a line that holds only small whole numbers, or nothing.
std::vector<int> whole_cells(std::string_view line) {
  std::vector<int> numbers;
  for (const std::string_view cell : cells_of(line, separator_of(line), 1)) {
    const std::string text = normalised_number(cell).value_or("");
    const double value = text.empty() || holds(text, '/') ? -1 : nearest_double(text);
    if (value < 0 || value > limits::table_columns || value != std::floor(value)) return {};
    numbers.push_back(static_cast<int>(value));
  }
  return numbers;
}

/// Whether a line is a row that starts with a label, as "mine, 0.1, 5.6" does.
bool is_labelled_row(const TableLine& line) {
  if (line.is_comment || holds(line.text, '=')) return false;
  return std::ranges::count_if(split_fields(line.text, separator_of(line.text)), is_numeral) >= 2;
}

/// Whether a line is a header whose first column is not one of ours, and so may hold labels.
bool heads_labels(const TableLine& line) {
  const char separator = holds(line.text, ';') ? ';' : separator_of(line.text);
  const auto fields = cells_of(line.text, separator, 0);
  return fields.size() > 2 && !is_known_name(fields[0]) && !line.is_comment &&
         std::ranges::none_of(fields, is_numeral) &&
         2 * names_mentioned(line.text).size() >= fields.size();
}

class LayoutFinder {
 public:
  LayoutFinder(const Lines& lines, const std::string& source) : lines_(&lines), source_(&source) {}

  TableLayout find() {
    mark_rows();
    choose_separator();
    measure();
    return std::move(layout_);
  }

 private:
  [[nodiscard]] const TableLine& line(int position) const { return (*lines_)[position]; }
  [[nodiscard]] int next_row(int from) const {
    return static_cast<int>(std::find(layout_.is_row.begin() + from, layout_.is_row.end(), true) -
                            layout_.is_row.begin());
  }
  template <class Test>
  [[nodiscard]] int first_row_with(const Test& test) const {
    for (int i = layout_.first_row; i < count_of(*lines_); ++i) {
      if (layout_.is_row[i] && test(line(i).text)) return i;
    }
    return -1;
  }

  void mark_rows() {
    std::vector<bool>& is_row = layout_.is_row;
    for (const TableLine& each : *lines_)
      is_row.push_back(!each.is_comment && starts_with_number(each.text));
    const int first = next_row(0);
    const bool may_number = first < count_of(is_row) && !whole_cells(line(first).text).empty();
    if (std::ranges::count(is_row, true) <= (may_number ? 1 : 0)) {
      mark_labelled_rows(first < count_of(is_row) ? first : 0);
    } else if (const auto header =
                   std::find_if(lines_->begin(), lines_->begin() + first, heads_labels);
               header != lines_->begin() + first) {
      mark_labelled_rows(static_cast<int>(header - lines_->begin()));
    }
    layout_.first_row = next_row(0);
    if (layout_.first_row == count_of(is_row)) {
      throw InputError(
          fmt::format("{} has no line that starts with a number; give a table with "
                      "one row of numbers on each line",
                      *source_));
    }
    skip_numbering();
  }

  void mark_labelled_rows(int from) {
    for (int i = from; i < count_of(*lines_); ++i)
      layout_.is_row[i] = layout_.is_row[i] || is_labelled_row(line(i));
  }

  /// A table without names may be saved under the header "0,1,2".
  void skip_numbering() {
    const int first = layout_.first_row;
    const int second = next_row(first + 1);
    const std::vector<int> numbers = whole_cells(line(first).text);
    const int width = count_of(numbers);
    if (second == count_of(*lines_) || width < 2 || (width == 2 && !holds(line(first).text, ',')) ||
        count_of(std::set(numbers.begin(), numbers.end())) < width ||
        std::ranges::max(numbers) > 2 * width)
      return;
    const RowShape shape{separator_of(line(first).text), 0, width, width};
    if (!find_header(std::span(*lines_).first(first), shape).names.empty() ||
        (width == 2 && separator_of(line(second).text) != ','))
      return;
    const bool counts_up = numbers[0] <= 1 && std::ranges::is_sorted(numbers) &&
                           numbers.back() - numbers[0] == width - 1;
    if (!counts_up || width == 2 || !whole_cells(line(second).text).empty()) {
      if (line(first).text.find_first_of(".eE") != std::string_view::npos) return;
      fail_at_line(*source_, line(first).number,
                   "this line may be a point, or a header that numbers the columns; give it a "
                   "decimal point in the one case, and start it with # in the other");
    }
    layout_.is_row[first] = false;
    layout_.numbering = first;
    layout_.first_row = second;
  }

  void choose_separator() {
    const std::string_view first = line(layout_.first_row).text;
    // A first row of whole numbers, such as "0<tab>1", does not show what a later comma means.
    int telling =
        first_row_with([](std::string_view row) { return holds(row, ',') || holds(row, ';'); });
    if (telling < 0 || holds(first, '.')) telling = layout_.first_row;
    char& separator = layout_.shape.separator = separator_of(line(telling).text);
    if (separator == ' ' && needs_tabs()) separator = '\t';
    if (separator != ',' || split_fields(line(telling).text, ',').size() != 2 ||
        first_row_with([](std::string_view row) {
          return row.find_first_of("./\"") != std::string_view::npos;
        }) >= 0)
      return;
    // "0,5" is two numbers or one, and only a header can tell.
    const std::string_view above = layout_.first_row == 0 ? "" : line(layout_.first_row - 1).text;
    const auto names = split_fields(above, ',');
    if (names.size() == 1 && read_name(names[0]).text() == "x") {
      separator = ';';
    } else if (names.size() != 2 && !holds(trim(line(telling).text), ' ')) {
      fail_at_line(
          *source_, line(telling).number,
          "the comma may be a separator or a decimal mark; add a header, or use decimal points");
    }
  }

  /// Tabs count as blanks, unless every row has equally many and they mark empty cells or phrases.
  [[nodiscard]] bool needs_tabs() const {
    const std::string_view first = line(layout_.first_row).text;
    const auto tabs = std::ranges::count(first, '\t');
    const auto differs = [&](std::string_view row) {
      return std::ranges::count(row, '\t') != tabs ||
             std::ranges::any_of(split_fields(row, '\t'), [](std::string_view cell) {
               return holds(cell, ' ') && starts_with_number(cell);
             });
    };
    if (tabs == 0 || first_row_with(differs) >= 0) return false;
    const auto words = split_fields(first, ' ').size();
    const std::string_view above = layout_.first_row == 0 ? "" : line(layout_.first_row - 1).text;
    const auto names = cells_of(above, '\t', 0);
    return (std::ranges::count(above, '\t') == tabs && names.size() > words &&
            std::ranges::count(names, "") == 0) ||
           first_row_with([&](std::string_view row) {
             const auto fields = split_fields(row, ' ');
             return fields.size() != words || !std::ranges::all_of(fields, is_numeral);
           }) >= 0;
  }

  void measure() {
    RowShape& shape = layout_.shape;
    const auto margin_of = [&](const TableLine& each) {
      const auto fields = split_fields(each.text, shape.separator);
      return static_cast<int>(
          std::ranges::find_if(fields, [](std::string_view field) { return !field.empty(); }) -
          fields.begin());
    };
    shape.margin = margin_of(line(layout_.first_row));
    if (layout_.first_row > 0 && heads_labels(line(layout_.first_row - 1)))
      shape.margin = std::min(shape.margin, margin_of(line(layout_.first_row - 1)));
    long cells = 0;
    for (int i = layout_.first_row; i < count_of(*lines_); ++i) {
      if (!layout_.is_row[i]) continue;
      const int width = count_of(layout_.cells(line(i)));
      shape.filled = std::max(shape.filled, width);
      cells += shape.filled;
      if (width > limits::table_columns || cells > limits::table_cells)
        fail_on_size(*source_, line(i).number);
    }
    if (shape.separator != ' ')
      shape.delimited =
          count_of(split_fields(line(layout_.first_row).text, shape.separator)) - shape.margin;
  }

  const Lines* lines_;
  const std::string* source_;
  TableLayout layout_;
};

}  // namespace

std::vector<std::string_view> TableLayout::cells(const TableLine& line) const {
  std::vector<std::string_view> fields = cells_of(line.text, shape.separator, shape.margin);
  const auto is_word = [](std::string_view field) {
    return field.find_first_of("0123456789") == std::string_view::npos && !is_numeral(field);
  };
  while (shape.separator == ' ' && fields.size() > 2 && is_word(fields.back()) &&
         is_word(fields[fields.size() - 2]))
    fields.pop_back();
  return fields;
}

TableLayout layout_of(const Lines& lines, const std::string& source) {
  return LayoutFinder(lines, source).find();
}

}  // namespace gpdref::detail
