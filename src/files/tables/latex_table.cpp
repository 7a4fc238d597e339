#include "files/tables/latex_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/nowide/utf/convert.hpp>
#include <map>

#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/concepts.hpp"

namespace gpdref::detail {
namespace {

/// pdfLaTeX knows the letters of Latin alphabets, and stops at nearly any other character.
std::string latex_symbol(char32_t symbol) {
  static const auto greek = split(
      R"(A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon )"
      R"(\Phi X \Psi \Omega \alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa )"
      R"(\lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \phi \chi \psi \omega)",
      ' ');
  static const std::map<char32_t, std::string> signs{
      {U'²', "^2"},   {U'−', "-"},       {U'≤', "\\le"},         {U'≥', "\\ge"},
      {U'→', "\\to"}, {U'∞', "\\infty"}, {U'ℋ', "\\mathcal{H}"}, {U'𝒪', "\\mathcal{O}"}};
  constexpr char32_t last_latin_letter = U'ž';
  if (symbol >= U'Α' && symbol <= U'Ω') return fmt::format("${}$", greek[symbol - U'Α']);
  if (symbol >= U'α' && symbol <= U'ω')
    return fmt::format("${}$", greek[greek.size() / 2 + symbol - U'α']);
  if (signs.contains(symbol)) return "$" + signs.at(symbol) + "$";
  if (symbol > last_latin_letter) return fmt::format("(U+{:04X})", static_cast<unsigned>(symbol));
  return boost::nowide::utf::convert_string<char>(&symbol, &symbol + 1);
}

std::string latex_text(const std::string& text) {
  static const std::map<char, std::string> commands{{'\\', "backslash"}, {'^', "asciicircum"},
                                                    {'~', "asciitilde"}, {'<', "less"},
                                                    {'>', "greater"},    {'|', "bar"}};
  const std::string line = single_line(text);
  std::string escaped;
  for (const char32_t symbol :
       boost::nowide::utf::convert_string<char32_t>(line.data(), line.data() + line.size())) {
    const auto c = static_cast<char>(symbol);
    if (symbol > U'~') {
      escaped += latex_symbol(symbol);
    } else if (commands.contains(c)) {
      escaped += "\\text" + commands.at(c) + "{}";
    } else if (c == '[' || c == '*') {  // after the end of a row these would be its arguments
      escaped += {'{', c, '}'};
    } else {
      escaped.append(holds("#$%&_{}", c) ? "\\" : "") += c;
    }
  }
  return escaped;
}

std::string latex_cell(const Cell& cell) {
  if (!cell.is_number || cell.text.find_first_not_of("0123456789.e+-/") != std::string::npos)
    return cell.text == "inf" ? "$\\infty$" : latex_text(cell.text);
  const auto mark = cell.text.find('e');
  const long exponent = mark == std::string::npos ? 0 : std::stol(cell.text.substr(mark + 1));
  if (exponent == 0) return cell.text.empty() ? "" : "$" + cell.text.substr(0, mark) + "$";
  return fmt::format("${} \\times 10^{{{}}}$", cell.text.substr(0, mark), exponent);
}

std::string latex_heading(const std::string& column) {
  static const std::map<std::string, std::string> symbols{
      {"xi", "$\\xi$"}, {"zeta", "$\\zeta$"}, {"q2", "$Q^2$"}, {"x", "$x$"},
      {"t", "$t$"},     {"j", "$j$"},         {"k", "$k$"}};
  return symbols.contains(column)     ? symbols.at(column)
         : column.ends_with("_error") ? "error"
                                      : latex_text(column);
}

}  // namespace

std::string render_latex(const Table& table) {
  std::string text = fmt::format("% gpdref {}: {}\n", version(), table.kind);
  for (const auto& [key, value] : table.metadata)
    text += fmt::format("% {}: {}\n", key, single_line(value));
  for (const std::string& note : table.notes)
    text += fmt::format("% note: {}\n", single_line(note));
  std::vector<std::vector<std::string>> lines(table.rows.size() + 1);
  for (int column = 0; column < count_of(table.columns); ++column) {
    lines[0].push_back(latex_heading(table.columns[column]));
    for (int row = 0; row < count_of(table.rows); ++row)
      lines[row + 1].push_back(latex_cell(table.rows[row].at(column)));
  }
  text +=
      fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n", std::string(table.columns.size(), 'r'));
  for (const std::vector<std::string>& cells : lines)
    text += fmt::format("{} \\\\\n{}", fmt::join(cells, " & "),
                        &cells == lines.data() ? "\\hline\n" : "");
  return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace gpdref::detail
