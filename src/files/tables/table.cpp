#include "gpdref/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "files/tables/latex_table.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/precision_loop.hpp"

namespace gpdref {
namespace {

constexpr std::size_t comment_width = 98;
Real number_in(const Cell& cell) {
  Real number;
  mpfr_strtofr(number.get(), cell.text.c_str(), nullptr, 10, MPFR_RNDN);
  return number;
}

/// Joins `words` into comment lines that fit a terminal.
std::string wrapped_comment(const std::vector<std::string>& words) {
  std::string text;
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty() && line.size() + word.size() >= comment_width) {
      text += "#" + std::exchange(line, "") + "\n";
    }
    line += " " + detail::single_line(word);
  }
  return line.empty() ? text : text + "#" + line + "\n";
}

std::string render_readable(Table table) {
  if (!table.unknown_cells().empty()) {
    table = table.with_unknown_as("?");
    table.notes.emplace_back("A ? marks a value of which no digit is known.");
  }
  std::vector<std::string> command{fmt::format("gpdref {}: {}", version(), table.kind)};
  for (const auto& [key, value] : table.metadata) {
    const std::string shown =
        value.size() > 80 ? value.substr(0, value.rfind(',', 60)) + ",..." : value;
    command.push_back(fmt::format("{}={}", key, shown));
  }
  std::string text = wrapped_comment(command);
  for (const std::string& note : table.notes) {
    const auto words = detail::split(note, ' ');
    text += wrapped_comment({words.begin(), words.end()});
  }
  // Numbers leave room for a minus sign, so that their digits line up.
  const auto shown = [](const Cell& cell) {
    if (cell.text.empty()) return std::string(" -");
    return (cell.is_number && cell.text[0] == '-' ? "" : " ") + detail::single_line(cell.text);
  };
  Row header;
  for (const std::string& column : table.columns) header.push_back(Cell::label(column));
  std::vector<std::size_t> widths(header.size());
  const auto measure = [&](const Row& row) {
    for (int i = 0; i < count_of(row); ++i)
      widths.at(i) = std::max(widths.at(i), shown(row[i]).size());
  };
  const auto print = [&](const Row& row) {
    for (int i = 0; i < count_of(row); ++i) {
      text +=
          i + 1 < count_of(row) ? fmt::format("{:{}} ", shown(row[i]), widths[i]) : shown(row[i]);
    }
    text += '\n';
  };
  measure(header);
  std::ranges::for_each(table.rows, measure);
  print(header);
  std::ranges::for_each(table.rows, print);
  return text;
}

std::string csv_field(const Cell& cell) {
  if (cell.is_number) return cell.text;
  std::string text = detail::single_line(cell.text);
  // A spreadsheet would run these as formulas.
  if (detail::trim(text).find_first_of("=+-@") == 0 && text.size() > 1) text.insert(0, "'");
  if (text.find_first_of(",\"#;") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

/// A spreadsheet splits comment lines into cells too, so nothing after a separator may be a
/// formula.
std::string csv_comment(const std::string& content) {
  const std::string line = detail::single_line(content);
  std::string text = "# ";
  bool starts_cell = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool is_formula = line[i] == '=' || line[i] == '@' || line[i] == '+' || line[i] == '-';
    const auto end = std::min(line.find(',', i), line.size());
    if (starts_cell && is_formula && line.find_first_not_of("0123456789.e+-/:", i) < end)
      text += '\'';
    text += line[i];
    starts_cell = line[i] == ',' || line[i] == ';' || (starts_cell && line[i] == '"');
  }
  return text + "\n";
}

std::string render_csv(const Table& table) {
  std::string text = csv_comment(fmt::format("gpdref {}: {}", version(), table.kind)) +
                     csv_comment(fmt::format("format-version: {}", table_format_version));
  for (const auto& [key, value] : table.metadata)
    text += csv_comment(fmt::format("{}: {}", key, value));
  for (const std::string& note : table.notes) text += csv_comment("note: " + note);
  for (int i = 0; i < count_of(table.columns); ++i) {
    text.append(i > 0 ? "," : "").append(csv_field(Cell::label(table.columns[i])));
  }
  text += '\n';
  for (const Row& row : table.rows) {
    for (int i = 0; i < count_of(row); ++i) text.append(i > 0 ? "," : "").append(csv_field(row[i]));
    text += '\n';
  }
  return text;
}

std::string json_text(const nlohmann::ordered_json& value) {
  return value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

// Numbers are written as they were printed: a JSON library would round them to doubles.
std::string json_field(const Cell& cell) {
  if (!cell.is_number) return cell.text.empty() ? "null" : json_text(cell.text);
  if (cell.text.empty()) return "null";
  return cell.text.find_first_not_of("0123456789.e+-") == std::string::npos ? cell.text
                                                                            : json_text(cell.text);
}

std::string render_json(const Table& table) {
  auto metadata = nlohmann::ordered_json::object();
  for (const auto& [key, value] : table.metadata) metadata[key] = value;
  std::string text = fmt::format(
      "{{\n  \"gpdref\": {},\n  \"format_version\": {},\n  \"kind\": {},\n  \"case\": {},\n"
      "  \"notes\": {},\n  \"columns\": {},\n  \"rows\": [",
      json_text(version()), table_format_version, json_text(table.kind), json_text(metadata),
      json_text(table.notes), json_text(table.columns));
  for (const Row& row : table.rows) {
    text += &row == table.rows.data() ? "\n    {" : ",\n    {";
    for (int i = 0; i < count_of(row); ++i) {
      text += fmt::format("{}{}: {}", i > 0 ? ", " : "", json_text(table.columns.at(i)),
                          json_field(row[i]));
    }
    text += '}';
  }
  return text + "\n  ]\n}\n";
}

}  // namespace

Cell Cell::exact(const Rational& value, int digits) {
  if (value.is_decimal()) return {value.text(), true};
  const int shown = std::max(digits, 16) + 4;
  const PrecisionScope scope(bits_for_digits(shown) + 32);
  return {Rational::parse(Real(value).text(shown)).text(), true};
}

Cell Cell::figure(double value, int digits) {
  return {std::isnan(value) ? "" : fmt::format("{:.{}g}", value + 0.0, digits), true};
}

void append_value(Row& row, const Value& value, int digits) {
  PrintedValue printed = print_value(value, digits);
  row.push_back({std::move(printed.number), true});
  row.push_back({std::move(printed.error), true});
}

void Table::add_value_columns(const std::string& name) {
  columns.push_back(name);
  columns.push_back(name + "_error");
}

std::vector<std::pair<int, int>> Table::unknown_cells() const {
  const PrecisionScope scope(64);
  int digits = Accuracy().wanted_digits();
  for (const auto& [key, text] : metadata) {
    if (key == "digits") std::from_chars(text.data(), text.data() + text.size(), digits);
  }
  std::vector<std::pair<int, int>> cells;
  Magnitude largest;
  for (int column = 0; column + 1 < count_of(columns); ++column) {
    // A comparison has the error of NAME_ours in NAME_error.
    if (columns[column + 1] != detail::replaced(columns[column], "_ours", "") + "_error") continue;
    for (int row = 0; row < count_of(rows); ++row) {
      const Cell& cell = rows[row].at(column);
      if (cell.text == "0" || cell.text == "nan") {
        cells.emplace_back(row, column);
      } else if (largest < Magnitude(1)) {
        largest = std::max(largest, upper(number_in(cell)));
      }
    }
  }
  const Magnitude scale = largest.is_zero() ? Magnitude(1) : std::min(largest, Magnitude(1));
  std::erase_if(cells, [&](const std::pair<int, int>& at) {
    // The printed bound has been rounded up.
    const Magnitude bound = upper(number_in(rows[at.first].at(at.second + 1))) * 0.9;
    return rows[at.first][at.second].text == "0" &&
           meets_digits({Real(), bound, {}}, digits, scale);
  });
  std::ranges::sort(cells);
  return cells;
}

Table Table::with_unknown_as(const std::string& text) const {
  Table marked = *this;
  for (const auto& [row, column] : unknown_cells()) marked.rows[row][column].text = text;
  return marked;
}

void Table::warn(const std::string& text) { notes.push_back(detail::as_warning(text)); }

std::vector<std::string> Table::warnings() const {
  const std::string warning_mark = detail::as_warning("");
  std::vector<std::string> texts;
  for (const std::string& note : notes) {
    if (note.starts_with(warning_mark)) texts.push_back(note.substr(warning_mark.size()));
  }
  return texts;
}

std::string render(const Table& table, Format format) {
  if (format == Format::csv) return render_csv(table.with_unknown_as("nan"));
  if (format == Format::latex) return detail::render_latex(table.with_unknown_as("?"));
  return format == Format::json ? render_json(table.with_unknown_as("")) : render_readable(table);
}

std::string version() { return GPDREF_VERSION; }

}  // namespace gpdref
