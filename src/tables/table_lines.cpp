#include "tables/table_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "tables/number_token.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// The length of the comment marker at the start of `text`, or 0.
std::size_t marker_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with("(*")) return 2;
  if (text.starts_with('%') || text.starts_with('!')) return 1;
  // A spreadsheet's #N/A is a value.
  return text.starts_with('#') && !normalised_number(text.substr(0, text.find_first_of(" \t,;")))
             ? 1
             : 0;
}

/// Fortran's comment, which a row with an overflow in its first cell must not pass for.
bool is_starred_comment(std::string_view line) {
  return line.starts_with("* ") && !starts_with_number(line.substr(2));
}

std::string_view without_trailing_comment(std::string_view line) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    // "5 %" is a number in another unit, not a comment.
    if (is_blank(line[i - 1]) && line[i] != '%' && marker_length(line.substr(i)) > 0) {
      return line.substr(0, i);
    }
  }
  return line;
}

/// The runs of other characters between separators of any kind, and the separators but spaces.
std::pair<long, long> sizes_of(std::string_view line) {
  long words = 0;
  long separators = 0;
  bool in_word = false;
  for (const char c : line) {
    const bool separates = c == ',' || c == ';' || c == '|' || c == '\t';
    separators += separates ? 1 : 0;
    const bool was_in_word = std::exchange(in_word, !separates && c != ' ');
    words += in_word && !was_in_word ? 1 : 0;
  }
  return {words, separators};
}

/// Where the first list opens, if a line starts with one or assigns one.
std::size_t first_list(std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::size_t brace = line.find('{');
    const std::string_view lead = trim(line.substr(0, brace));
    const bool opens =
        lead.empty() || lead.ends_with("*)") || (lead.ends_with('=') && marker_length(lead) == 0);
    if (brace != std::string_view::npos && opens) return start + brace;
    if (starts_with_number(lead) && !is_starred_comment(lead)) break;
    start = end + 1;
  }
  return std::string_view::npos;
}

/// Whether an array in square brackets starts here, and not a header such as "[1] x [2] quark".
bool opens_array(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n", 1), text.size()));
  const std::string_view first_row = text.substr(0, text.find(']'));
  return text.starts_with('[') ||
         (starts_with_number(first_row) &&
          trim(first_row).find_first_of(" \t,") != std::string_view::npos &&
          !trim(first_row).ends_with(','));
}

/// Turns an array as NumPy, Python or JSON prints it into lists in braces.
void brackets_to_braces(std::string& text, const std::string& source) {
  int number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    const std::size_t bracket = line.find('[');
    const std::string_view lead = trim(line.substr(0, bracket));
    if (is_comment(line)) continue;
    if (starts_with_number(lead)) return;
    const bool is_call = lead.ends_with("array(");
    if (bracket == std::string_view::npos || !(lead.empty() || lead.ends_with('=') || is_call))
      continue;
    const std::size_t start = line.data() + bracket - text.data();
    if (!opens_array(std::string_view(text).substr(start))) continue;
    if (text.find("...", start) != std::string::npos)
      fail_at_line(source, number,
                   "NumPy has left rows out of this array; write it with numpy.savetxt");
    if (const std::size_t last = text.rfind(']'); is_call && last != std::string::npos)
      text.resize(last + 1);
    std::fill_n(text.begin() + static_cast<long>(start - bracket), bracket, ' ');
    std::replace(text.begin() + static_cast<long>(start), text.end(), '[', '{');
    std::replace(text.begin() + static_cast<long>(start), text.end(), ']', '}');
    return;
  }
}

/// Collects the innermost lists of a Mathematica expression.
struct ListFlattener {
  const std::string* source;
  std::string lines{};
  std::vector<int> numbers{};
  int line = 1;
  int depth = 0;
  bool in_row = false;
  std::string row{};
  int row_line = 0;

  void add_comment(std::string_view text) {
    text = trim(text.substr(0, text.find("*)")));
    text = trim(text.substr(marker_length(text)));
    if (text.empty() || text.ends_with('=')) return;
    lines += "# " + single_line(text) + '\n';
    numbers.push_back(line);
  }

  void read(char c) {
    if (c == '{') {
      if (in_row && !trim(row).empty()) fail("a list mixes numbers and lists");
      ++depth;
      in_row = true;
      row.clear();
      row_line = line;
    } else if (c == '}') {
      if (--depth < 0) fail("a brace closes that was never opened");
      if (std::exchange(in_row, false)) {
        lines += row + '\n';
        numbers.push_back(row_line);
        if (count_of(numbers) > 2 * limits::table_rows) fail_on_size(*source, line);
      }
    } else if (in_row) {
      row += c == '\n' || c == '\t' ? ' ' : c;
    } else if (std::string_view(" \t\n,;").find(c) == std::string_view::npos) {
      fail("something stands outside the innermost braces");
    }
    if (c == '\n') ++line;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    fail_at_line(
        *source, line,
        cause + "; write the table as {{x, value}, {x, value}}, or the same in square brackets");
  }
};

}  // namespace

void fail_at_line(const std::string& source, int line, const std::string& message) {
  throw InputError(fmt::format("{}, line {}: {}", source, line, message));
}

void fail_on_size(const std::string& source, int line) {
  fail_at_line(source, line,
               fmt::format("the table is past the limit of {} columns or of {} cells; split it",
                           limits::table_columns, limits::table_cells));
}

std::vector<int> flatten_braces(std::string& text, const std::string& source) {
  if (holds(text, '[')) brackets_to_braces(text, source);
  const std::size_t start = first_list(text);
  if (start == std::string::npos) return {};
  const auto lines_in = [&](std::size_t from, std::size_t to) {
    return static_cast<int>(
        std::ranges::count(std::string_view(text).substr(from, to - from), '\n'));
  };
  ListFlattener flattener{&source};
  // What stands above may name the columns, so it is kept as comments.
  for (const std::string_view above : split(std::string_view(text).substr(0, start), '\n')) {
    flattener.add_comment(above);
    ++flattener.line;
  }
  --flattener.line;
  for (std::size_t i = start; i < text.size(); ++i) {
    if (text.compare(i, 2, "\\\n") == 0) {  // a long number goes on
      ++flattener.line;
      ++i;
    } else if (text.compare(i, 2, "(*") == 0) {
      const std::size_t end = text.find("*)", i + 2);
      if (end == std::string::npos) flattener.fail("a comment never ends");
      flattener.add_comment(std::string_view(text).substr(i, end - i));
      flattener.line += lines_in(i, end);
      i = end + 1;
    } else {
      flattener.read(text[i]);
    }
  }
  if (flattener.depth != 0) flattener.fail("the file ends inside braces, as if cut short");
  text = std::move(flattener.lines);
  return std::move(flattener.numbers);
}

bool is_comment(std::string_view line) {
  return marker_length(trim(line)) > 0 || is_starred_comment(trim(line));
}

bool starts_with_number(std::string_view line) {
  constexpr std::string_view breaks = " \t,;|\"'";
  line.remove_prefix(std::min(line.find_first_not_of(breaks), line.size()));
  return normalised_number(line.substr(0, line.find_first_of(breaks))).has_value();
}

std::vector<TableLine> table_lines(std::string_view text, const std::vector<int>& numbers,
                                   const std::string& source, int most_rows) {
  std::vector<TableLine> lines;
  int rows = 0;
  long cells = 0;
  for (std::size_t index = 0; !text.empty(); ++index) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
    if (whole.find_first_not_of(" \t,;|\"\x1A\f") == std::string_view::npos) continue;
    const int number = numbers.empty() ? static_cast<int>(index) + 1 : numbers[index];
    std::string_view line = trim(whole);
    if (line.starts_with("\"#")) line.remove_prefix(1);  // a spreadsheet has quoted the comment
    if (const std::size_t marker = is_starred_comment(line) ? 1 : marker_length(line); marker > 0) {
      if (line.size() > 3 && line.starts_with("(*") && line.ends_with("*)")) line.remove_suffix(2);
      lines.push_back({number, trim(line.substr(marker)), true});
    } else {
      lines.push_back({number, without_trailing_comment(whole), false});
      const std::size_t start = whole.find_first_not_of(" \t,;|\"'+-.");
      rows += start != std::string_view::npos && whole[start] >= '0' && whole[start] <= '9' ? 1 : 0;
    }
    const auto [words, separators] = sizes_of(whole);
    cells += lines.back().is_comment ? 0 : std::max(words, separators);
    if (rows > most_rows || count_of(lines) > 2 * limits::table_rows) {
      fail_at_line(source, number,
                   fmt::format("the table is past the limit of {} rows; split it", most_rows));
    }
    // Decimal commas make two words of a number.
    if (std::max(words / 2, separators / 2) > limits::table_columns + 1 ||
        cells > 2 * limits::table_cells) {
      fail_on_size(source, number);
    }
  }
  return lines;
}

std::vector<std::string_view> split_fields(std::string_view line, char separator) {
  if (separator == ' ') line = trim(line);
  std::vector<std::string_view> fields;
  std::size_t start = 0;
  bool quoted = false;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') quoted = !quoted;
    if (i < line.size() &&
        (quoted || !(separator == ' ' ? is_blank(line[i]) : line[i] == separator)))
      continue;
    std::string_view field = trim(line.substr(start, i - start));
    start = i + 1;
    if (separator == ' ' && field.empty()) continue;
    if (field.size() >= 2 && field.front() == field.back() &&
        (field[0] == '"' || field[0] == '\'')) {
      field = trim(field.substr(1, field.size() - 2));
    }
    fields.push_back(field);
  }
  return fields;
}

std::vector<std::string_view> cells_of(std::string_view line, char separator, int margin) {
  if (separator == ' ') line = line.substr(0, line.find_last_not_of(" \t;,") + 1);
  std::vector<std::string_view> fields = split_fields(line, separator);
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  const auto filled =
      std::ranges::find_if(fields, [](std::string_view field) { return !field.empty(); });
  fields.erase(fields.begin(),
               std::min(filled, fields.begin() + std::min(margin, count_of(fields))));
  return fields;
}

}  // namespace gpdref::detail
