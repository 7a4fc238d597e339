#include "files/tables/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <set>

#include "files/tables/complex_cells.hpp"
#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {
namespace {

using Lines = std::vector<TableLine>;
using Fields = std::vector<std::string_view>;

bool is_filled(std::string_view field) { return !field.empty(); }

int first_filled(const Fields& fields) {
  return static_cast<int>(std::ranges::find_if(fields, is_filled) - fields.begin());
}

/// What a line holds under one separator.
struct Census {
  int numbers = 0;
  int words = 0;
  /// The words that start like a number, as "5;1" does.
  int broken = 0;
  bool has_decimals = false;
  /// As in "xi = 0.3" or "xi: 0.3".
  bool assigns = false;

  explicit Census(const Fields& fields) {
    for (const std::string_view& field : fields) {
      const bool is_number = is_numeral(field) || complex_at(field);
      const bool has_digit = field.find_first_of("0123456789") != std::string_view::npos;
      (is_number ? numbers : words) += field.empty() ? 0 : 1;
      broken += !is_number && starts_with_number(field) ? 1 : 0;
      has_decimals |= has_digit && (is_number || &field == fields.data()) && holds(field, '.');
      has_decimals |= is_number && holds(field, ',');
      assigns |= field.ends_with('=') || field.ends_with(':');
    }
  }
};

/// Evenly many of the lines that are no comments and hold a digit.
Lines sample_of(const Lines& lines) {
  constexpr std::size_t most = 200;
  Lines all;
  std::ranges::copy_if(lines, std::back_inserter(all), [](const TableLine& line) {
    return !line.is_comment && line.text.find_first_of("0123456789") != std::string_view::npos;
  });
  Lines sample;
  for (std::size_t i = 0; i < all.size(); i += all.size() / most + 1) sample.push_back(all[i]);
  return sample;
}

/// Tabs that only align the columns differ in number from row to row, or leave a gap in every line.
bool do_tabs_align(const Lines& lines) {
  std::set<long> counts;
  bool all_have_gaps = true;
  for (const TableLine& line : lines) {
    if (line.is_comment || !holds(trim(line.text), '\t')) continue;
    if (starts_with_number(line.text)) counts.insert(std::ranges::count(line.text, '\t'));
    all_have_gaps = all_have_gaps && trim(line.text).find("\t\t") != std::string_view::npos;
  }
  return counts.size() > 1 || all_have_gaps;
}

/// The one that makes the most whole numbers. Of equal ones the earlier serves, since a comma
/// between semicolons, bars or tabs is a decimal mark.
char separator_of(const Lines& lines, const Lines& sample) {
  std::pair<int, char> best{INT_MIN, ' '};
  for (const char separator : {';', '|', '\t', ',', ' '}) {
    int score = 0;
    bool occurs = separator == ' ';
    for (const TableLine& line : sample) {
      const Census census(TableLayout{separator}.cells(line));
      score += census.numbers - census.broken;
      occurs = occurs || holds(line.text, separator);
    }
    if (occurs && score > best.first && !(separator == '\t' && do_tabs_align(lines)))
      best = {score, separator};
  }
  return best.second;
}

bool follows_lone_x(const Lines& lines, long position) {
  return position > 0 && lower_case(trim(lines[position - 1].text)) == "x";
}

/// A line that starts with a number is a row. So is one that is shaped like the usual row, though
/// its first cell is a label or is damaged: to pass it over would leave a point out.
std::vector<int> rows_among(const Lines& lines, const Lines& sample, const TableLayout& layout) {
  std::vector<Census> candidates;
  for (const TableLine& line : sample) {
    if (const Census census(layout.cells(line)); census.numbers > 0 && !census.assigns)
      candidates.push_back(census);
  }
  std::ranges::sort(candidates, {},
                    [](const Census& line) { return std::pair(line.numbers, line.words); });
  const auto is_like_usual = [&](const Census& line, bool follows_row) {
    if (candidates.empty() || line.assigns) return false;
    const Census& usual = candidates[candidates.size() / 2];
    const int cells = usual.numbers + usual.words;
    return (line.numbers + line.words == cells &&
            (line.has_decimals || (cells == 1 && follows_row))) ||
           (line.numbers >= std::max(2, usual.numbers - 1) &&
            (line.words <= usual.words + 1 || layout.separator != ' '));
  };
  std::vector<int> rows;
  for (int i = 0; i < count_of(lines); ++i) {
    if (!lines[i].is_comment &&
        (starts_with_number(lines[i].text) ||
         is_like_usual(Census(layout.cells(lines[i])), !rows.empty() || follows_lone_x(lines, i))))
      rows.push_back(i);
  }
  return rows;
}

[[noreturn]] void fail_without_rows(const Lines& sample, const std::string& source) {
  const bool has_records = std::ranges::count_if(sample, [](const TableLine& line) {
                             return Census(split_fields(line.text, ' ')).assigns;
                           }) > 1;
  throw InputError(fmt::format("{} {}; give a table with one row of numbers for each point", source,
                               has_records ? "holds records such as 'x: 0.1', and is no table"
                                           : "has no line that starts with a number"));
}

}  // namespace

Fields TableLayout::cells(const TableLine& line) const {
  // MATLAB and C end a row with a semicolon or a comma.
  const char* const endings = separator == ' ' ? " \t;," : separator == ',' ? " ;" : "";
  Fields fields =
      split_fields(line.text.substr(0, line.text.find_last_not_of(endings) + 1), separator);
  fields.erase(fields.begin(), fields.begin() + std::min(margin, first_filled(fields)));
  const auto is_word = [](std::string_view field) {
    return field.find_first_of("0123456789:=") == std::string_view::npos && !is_numeral(field);
  };
  // Between blanks, the words that end a row are one cell.
  while (separator == ' ' && fields.size() > 2 && is_word(fields.back()) &&
         is_word(fields[fields.size() - 2]) && std::ranges::any_of(fields, is_numeral))
    fields.pop_back();
  return fields;
}

TableLayout layout_of(const Lines& lines, const std::string& source) {
  const Lines sample = sample_of(lines);
  TableLayout layout{separator_of(lines, sample)};
  // Under the lone header x, "0,5" is one number.
  const auto first = std::ranges::find(lines, true, [](const TableLine& line) {
    return !line.is_comment && starts_with_number(line.text);
  });
  if (follows_lone_x(lines, first - lines.begin()) && layout.separator == ',')
    layout.separator = ' ';
  layout.rows = rows_among(lines, sample, layout);
  if (layout.rows.empty()) fail_without_rows(sample, source);
  int margin = INT_MAX;
  for (const int row : layout.rows) {
    const Fields fields = layout.cells(lines[row]);
    const auto last = std::find_if(fields.rbegin(), fields.rend(), is_filled).base();
    margin = std::min(margin, first_filled(fields));
    layout.filled = std::max(layout.filled, static_cast<int>(last - fields.begin()));
    layout.delimited = std::max(layout.delimited, count_of(fields));
    if (layout.delimited > limits::table_columns ||
        1L * layout.delimited * count_of(layout.rows) > limits::table_cells) {
      fail_at_line(source, lines[row].number,
                   fmt::format("the table is past the limit of {} columns or of {} cells; split it",
                               limits::table_columns, limits::table_cells));
    }
  }
  // A header may name an empty column.
  if (const int above = layout.rows[0] - 1; above >= 0 && !lines[above].is_comment) {
    const Fields names = layout.cells(lines[above]);
    if (std::ranges::count_if(names, is_filled) > layout.filled - margin)
      margin = std::min(margin, first_filled(names));
  }
  layout.margin = margin;
  layout.filled -= margin;
  layout.delimited -= margin;
  return layout;
}

}  // namespace gpdref::detail
