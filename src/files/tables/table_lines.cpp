#include "files/tables/table_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <optional>
#include <set>
#include <utility>

#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {
namespace {

using Lines = std::vector<TableLine>;

constexpr auto nowhere = std::string_view::npos;

/// The length of the comment marker at the start of `text`, or 0.
std::size_t marker_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with("(*") || text.starts_with("\"#")) return 2;
  // A spreadsheet's #N/A is a value, and so is Fortran's overflow.
  if (text.starts_with('#')) return starts_with_number(text) ? 0 : 1;
  if (text.starts_with("* ")) return starts_with_number(text.substr(2)) ? 0 : 1;
  return text.starts_with('%') || text.starts_with('!') ? 1 : 0;
}

/// Where an array opens, as Mathematica, NumPy or JSON print one, if it does before any row.
std::size_t start_of_array(std::string_view text) {
  for (TokenCursor rest(text); !rest.rest().empty(); rest.take("\n")) {
    const std::string_view line = rest.take_until("\n");
    const std::size_t bracket = line.find_first_of("{[");
    const std::string_view lead = trim(line.substr(0, bracket));
    if (starts_with_number(lead) && marker_length(lead) == 0) break;
    const bool is_assigned =
        marker_length(lead) == 0 && (lead.ends_with('=') || lead.ends_with("array("));
    if (bracket == nowhere || !(lead.empty() || lead.ends_with("*)") || is_assigned)) continue;
    const std::size_t start = line.data() + bracket - text.data();
    // In "[1] x [2] quark" the brackets number the columns.
    const std::string_view first = trim(text.substr(start + 1, text.find(']', start) - start - 1));
    if (text[start] == '{' || first.starts_with('[') ||
        (starts_with_number(first) && first.find_first_of(" \t,") < first.size() - 1))
      return start;
  }
  return nowhere;
}

/// The name to which an array is assigned says nothing.
std::string as_comment(std::string_view words) {
  if (words.ends_with('=') || words.ends_with('(')) return "";
  return (marker_length(words) > 0 ? "" : "# ") + std::string(words);
}

/// Rewrites an array with one line for each innermost list and each comment, and gives the line of
/// the file at which each new line starts. What stands above the array becomes comments.
std::vector<int> flatten_array(std::string& text, std::size_t start, const std::string& source) {
  std::string lines;
  std::vector<int> numbers;
  int line = 0;
  const auto add = [&](const std::string& content, int number) {
    lines += single_line(content) + '\n';
    numbers.push_back(number);
  };
  const auto fail = [&](const std::string& cause) {
    fail_at_line(source, line, cause + "; write the table as {{x, value}, {x, value}}");
  };
  for (const std::string_view above : split(std::string_view(text).substr(0, start), '\n'))
    add(as_comment(trim(above)), ++line);
  if (text.find("...", start) != nowhere)
    fail_at_line(source, line,
                 "NumPy has left rows out of this array; write it with numpy.savetxt");
  const bool is_argument = start > 0 && text[start - 1] == '(';
  const std::string_view brackets = text[start] == '{' ? "{}" : "[]";
  std::optional<std::pair<std::string, int>> row;
  int depth = 0;
  for (TokenCursor rest(std::string_view(text).substr(start)); !rest.rest().empty();) {
    std::string_view taken = rest.rest().substr(0, 1);
    if (rest.take("\\\n")) {  // a long number goes on
      taken = "\n";
    } else if (rest.rest().starts_with("(*")) {
      taken = rest.take_first(rest.rest().find("*)"));
      if (!rest.take("*)")) fail("a comment never ends");
      add(std::string(taken), line);
    } else if (rest.take(brackets.substr(0, 1))) {
      if (row && !trim(row->first).empty()) fail("a list mixes numbers and lists");
      row = {"", line};
      ++depth;
    } else if (rest.take(brackets.substr(1))) {
      if (--depth < 0) fail("a bracket closes that was never opened");
      if (row) add(row->first, row->second);
      row.reset();
      if (depth == 0 && is_argument) break;
    } else if (rest.take_first(1); row) {
      row->first += taken;
    } else if (!holds(" \t\n,;", taken[0])) {
      fail("something stands outside the innermost brackets");
    }
    line += static_cast<int>(std::ranges::count(taken, '\n'));
  }
  if (depth != 0) fail("the file ends inside braces or brackets, as if cut short");
  text = std::move(lines);
  return numbers;
}

std::size_t start_of_trailing_comment(std::string_view line) {
  // "5 %" is a number in another unit.
  for (auto at = line.find_first_of("#!/(", 1); at != nowhere;
       at = line.find_first_of("#!/(", at + 1)) {
    if (holds(" \t", line[at - 1]) && marker_length(line.substr(at)) > 0) return at;
  }
  return line.size();
}

bool has_digit(std::string_view text) { return holds_any(text, "0123456789"); }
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
      (is_number ? numbers : words) += field.empty() ? 0 : 1;
      broken += !is_number && starts_with_number(field) ? 1 : 0;
      has_decimals |=
          (is_number || &field == fields.data()) && holds(field, '.') && has_digit(field);
      has_decimals |= is_number && holds(field, ',');
      assigns |= field.ends_with('=') || field.ends_with(':');
    }
  }
};

/// An evenly spaced sample of the lines that are no comments and hold a digit.
Lines sample_of(Lines lines) {
  constexpr std::size_t most = 200;
  std::erase_if(lines,
                [](const TableLine& line) { return line.is_comment || !has_digit(line.text); });
  Lines sample;
  for (std::size_t i = 0; i < lines.size(); i += lines.size() / most + 1)
    sample.push_back(lines[i]);
  return sample;
}

/// Tabs that only align the columns differ in number from row to row, or leave a gap in every line.
bool do_tabs_align(const Lines& lines) {
  std::set<long> counts;
  bool all_have_gaps = true;
  for (const TableLine& line : lines) {
    if (line.is_comment || !holds(trim(line.text), '\t')) continue;
    if (starts_with_number(line.text)) counts.insert(std::ranges::count(line.text, '\t'));
    all_have_gaps = all_have_gaps && holds(trim(line.text), "\t\t");
  }
  return counts.size() > 1 || all_have_gaps;
}

/// The separator that leaves the most cells as numbers. In a tie the earlier one wins, since a
/// comma between semicolons, bars or tabs is a decimal mark.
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

}  // namespace

void fail_at_line(const std::string& source, int line, const std::string& message) {
  throw InputError(fmt::format("{}, line {}: {}", source, line, message));
}

bool starts_with_number(std::string_view line) {
  constexpr std::string_view breaks = " \t,;|\"'";
  return is_numeral(TokenCursor(line).skip(breaks).take_until(breaks));
}

std::vector<TableLine> table_lines(std::string& text, const std::string& source, int most_rows) {
  const std::size_t array = start_of_array(text);
  const auto numbers = array == nowhere ? std::vector<int>() : flatten_array(text, array, source);
  std::vector<TableLine> lines;
  int rows = 0;
  int index = 0;
  for (TokenCursor rest(text); !rest.rest().empty(); rest.take("\n"), ++index) {
    const std::string_view whole = rest.take_first(rest.rest().find('\n'));
    if (whole.find_first_not_of(" \t,;|\"\x1A\f") == nowhere) continue;
    const int number = numbers.empty() ? index + 1 : numbers[index];
    const std::size_t end = marker_length(trim(whole)) > 0 ? 0 : start_of_trailing_comment(whole);
    if (end > 0) lines.push_back({number, whole.substr(0, end), false});
    if (std::string_view comment = trim(whole.substr(end)); !comment.empty()) {
      comment.remove_prefix(marker_length(comment));
      if (comment.ends_with("*)")) comment.remove_suffix(2);
      lines.push_back({number, trim(comment), true});
    }
    rows += end > 0 && starts_with_number(whole) ? 1 : 0;
    if (rows > most_rows || count_of(lines) > 3 * limits::table_rows) {
      fail_at_line(source, number,
                   fmt::format("the table is past the limit of {} rows; split it", most_rows));
    }
  }
  return lines;
}

Fields split_fields(std::string_view line, char separator) {
  const auto separates = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  const auto is_padding = [&](char c) { return c == ' ' || (c == '\t' && separator != '\t'); };
  const bool may_be_complex = holds_any(line, "([ijI");
  Fields fields;
  // One field beyond the limit is kept, so that the caller sees that the limit is passed.
  for (std::size_t start = 0; start <= line.size() && count_of(fields) <= limits::table_columns;) {
    while (start < line.size() && is_padding(line[start])) ++start;
    if (separator == ' ' && start == line.size()) break;
    const auto complex = may_be_complex ? complex_at(line.substr(start)) : std::nullopt;
    std::size_t end = start + (complex ? complex->length : 0);
    for (bool quoted = false; end < line.size() && (quoted || !separates(line[end])); ++end)
      quoted = quoted != (line[end] == '"');
    std::string_view field = trim(line.substr(start, end - start));
    if (field.size() >= 2 && field.front() == field.back() && holds("\"'", field[0]))
      field = trim(field.substr(1, field.size() - 2));
    fields.push_back(field);
    start = end + 1;
  }
  return fields;
}

Fields TableLayout::cells(const TableLine& line) const {
  // MATLAB and C end a row with a semicolon or a comma.
  const char* const endings = separator == ' ' ? " \t;," : separator == ',' ? " ;" : "";
  Fields fields =
      split_fields(line.text.substr(0, line.text.find_last_not_of(endings) + 1), separator);
  fields.erase(fields.begin(), fields.begin() + std::min(margin, first_filled(fields)));
  const auto is_word = [](std::string_view field) {
    return !holds_any(field, "0123456789:=") && !is_numeral(field);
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
  const auto first = std::ranges::find_if(lines, [](const TableLine& line) {
    return !line.is_comment && starts_with_number(line.text);
  });
  if (follows_lone_x(lines, first - lines.begin()) && layout.separator == ',')
    layout.separator = ' ';
  layout.rows = rows_among(lines, sample, layout);
  if (layout.rows.empty()) {
    const auto is_record = [](const TableLine& line) {
      return Census(split_fields(line.text, ' ')).assigns;
    };
    throw InputError(fmt::format("{} {}; give a table with one row of numbers for each point",
                                 source,
                                 std::ranges::count_if(sample, is_record) > 1
                                     ? "holds records such as 'x: 0.1', and is no table"
                                     : "has no line that starts with a number"));
  }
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
