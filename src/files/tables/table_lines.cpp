#include "files/tables/table_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "files/tables/complex_cells.hpp"
#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {
namespace {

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
  for (const std::string_view above : split(std::string_view(text).substr(0, start), '\n')) {
    ++line;
    if (const std::string_view words = trim(above); !words.ends_with('=') && !words.ends_with('('))
      add((marker_length(words) > 0 ? "" : "# ") + std::string(words), line);
  }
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

}  // namespace

void fail_at_line(const std::string& source, int line, const std::string& message) {
  throw InputError(fmt::format("{}, line {}: {}", source, line, message));
}

bool starts_with_number(std::string_view line) {
  constexpr std::string_view breaks = " \t,;|\"'";
  line.remove_prefix(std::min(line.find_first_not_of(breaks), line.size()));
  return is_numeral(line.substr(0, line.find_first_of(breaks)));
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

std::vector<std::string_view> split_fields(std::string_view line, char separator) {
  const auto separates = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  const bool may_be_complex = line.find_first_of("([ijI") != nowhere;
  std::vector<std::string_view> fields;
  // One more than the limit shows that it is passed.
  for (std::size_t start = 0; start <= line.size() && count_of(fields) <= limits::table_columns;) {
    while (start < line.size() &&
           (line[start] == ' ' || (line[start] == '\t' && separator != '\t')))
      ++start;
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

}  // namespace gpdref::detail
