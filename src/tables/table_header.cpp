#include "tables/table_header.hpp"

#include <algorithm>
#include <map>

#include "gpdref/numeric/block.hpp"
#include "tables/column_vocabulary.hpp"
#include "tables/number_token.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

using Words = std::vector<std::string>;

/// A name in lower case, without the unit or arguments in brackets after it.
std::string plain_name(std::string_view field) { return lower_case(without_brackets(field)); }

bool is_known(const std::string& name) { return is_known_column(canonical_name(name)); }

bool means_column(std::string_view word) { return is_among(word, "col cols column columns"); }

/// The number in a word such as "2", "2." or "col2", or −1.
int position_in_word(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  const auto digit = std::min(word.find_first_of("0123456789"), word.size());
  const std::string_view number = word.substr(digit);
  if (number.empty() || number.size() > 6 ||
      number.find_first_not_of("0123456789") != std::string_view::npos ||
      (digit > 0 && !means_column(word.substr(0, digit))))
    return -1;
  return std::stoi(std::string(number));
}

/// Without the brackets that follow a name, and with blanks for all other punctuation.
std::string without_punctuation(std::string_view line) {
  std::string text;
  int hidden = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool follows_name = !text.empty() && text.back() != ' ';
    if ((c == '(' || c == '[') &&
        (hidden > 0 || follows_name || lower_case(line.substr(i + 1, 3)) == "gev")) {
      ++hidden;
    } else if (hidden > 0) {
      hidden -= c == ')' || c == ']' ? 1 : 0;
    } else if (c == '=') {
      text += " = ";
    } else if (line.substr(i, 3) == "|t|") {
      text += "-t";
      i += 2;
    } else if (c != '$' && c != '{' && c != '}') {
      text += std::string_view("\t,;|&:\"'`#%!<>()[]").find(c) == std::string_view::npos ? c : ' ';
    }
  }
  return text;
}

/// In lower case, without settings such as "xi = 0.3".
Words words_of(std::string_view line) {
  const std::string text = lower_case(without_punctuation(line));
  const std::vector<std::string_view> all = split_fields(text, ' ');
  Words words;
  for (int i = 0; i < count_of(all); ++i) {
    const bool is_setting = i + 2 < count_of(all) && all[i + 1] == "=" && !means_column(all[i]) &&
                            normalised_number(all[i + 2]);
    if (is_setting) {
      i += 2;
    } else if (all[i] == "*" && !words.empty() && words.back() == "x" && i + 1 < count_of(all)) {
      words.back() += all[++i];
    } else if ((all[i] == "*" || all[i] == "/") && i + 1 < count_of(all) && all[i + 1] == "x" &&
               std::ranges::count(words, "x") > 0) {  // a second x is a factor, not a column
      words.back().append(all[i++]).append("x");
    } else if (all[i].find_first_not_of("-=*/.\\") != std::string_view::npos) {
      words.emplace_back(all[i].substr(0, all[i].find_last_not_of('.') + 1));
    }
  }
  return words;
}

/// Drops the numbers of "1: x, 2: gluon". Gives nothing unless they count up from 0 or 1.
Words without_numbering(const Words& words) {
  Words names;
  int next = -1;
  for (const std::string& word : words) {
    const int position = position_in_word(word);
    if (position < 0 && normalised_number(word)) return {};
    if (position < 0 && !means_column(word)) names.push_back(word);
    if (position < 0) continue;
    if (next < 0 ? position > 1 : position != next) return {};
    next = position + 1;
  }
  return names;
}

/// The names in "columns: x, gluon, quark" and its like, two of which must be known.
Words decorated_names(std::string_view line, int width) {
  std::vector<Words> readings{words_of(line)};
  if (!readings[0].empty() &&
      is_among(readings[0][0], "c data fields format header names variables"))
    readings[0].erase(readings[0].begin());
  for (const auto label_end : {line.find_first_of(":="), line.rfind(':')}) {
    if (label_end == std::string_view::npos) continue;
    const Words label = known_words(line.substr(0, label_end));
    if (std::ranges::count(label, "x") == 0)
      readings.push_back(words_of(line.substr(label_end + 1)));
  }
  for (const Words& words : readings) {
    Words names = without_numbering(words);
    std::erase(names, "and");
    if (count_of(names) == width && std::ranges::count_if(names, is_known) >= std::min(width, 2))
      return names;
  }
  return {};
}

Words names_among(const std::vector<std::string_view>& fields) {
  Words names;
  for (const std::string_view field : fields) {
    if (normalised_number(field) || field.find('=') != std::string_view::npos) return {};
    names.push_back(plain_name(field));
  }
  return names;
}

/// One column on each line, as in "column 2: gluon".
Header listed_header(std::span<const TableLine> preamble, int width) {
  std::map<int, std::string> by_position;
  Header header;
  for (const TableLine& line : preamble) {
    Words words = words_of(line.text);
    if (!words.empty() && means_column(words[0])) words.erase(words.begin());
    const int position = words.size() < 2 ? -1 : position_in_word(words[0]);
    if (position < 0) continue;
    // More words may say anything of the column, such as "x times the quark".
    const bool is_plain =
        words.size() == 2 ||
        (is_known(words[1]) && std::none_of(words.begin() + 2, words.end(), is_known));
    if (!is_plain || !by_position.emplace(position, words[1]).second) return {};
    header.line = &line;
  }
  if (count_of(by_position) != width || by_position.begin()->first > 1 ||
      by_position.rbegin()->first - by_position.begin()->first != width - 1)
    return {};
  for (const auto& [position, name] : by_position) header.names.push_back(name);
  return std::ranges::any_of(header.names, is_known) ? header : Header();
}

bool follows_default_order(const Words& known) {
  const auto order = split("j k x quark gluon qq qg gq gg xi q2 real imaginary", ' ');
  auto next = order.begin();
  return std::ranges::all_of(known, [&](const std::string& name) {
    next = std::find(next, order.end(), name);
    return next != order.end();
  });
}

}  // namespace

Words known_words(std::string_view line) {
  Words known;
  for (const std::string& word : words_of(line)) {
    const std::string name = canonical_name(word);
    if (is_known_column(name) && std::ranges::count(known, name) == 0) known.push_back(name);
  }
  return known;
}

Words names_on(const TableLine& line, const RowShape& shape) {
  Words best;
  const auto consider = [&](Words names) {
    if (count_of(names) < shape.filled || count_of(names) > std::max(shape.filled, shape.delimited))
      return;
    if (best.empty() ||
        std::ranges::count_if(names, is_known) > std::ranges::count_if(best, is_known))
      best = std::move(names);
  };
  consider(names_among(cells_of(line.text, shape.separator, shape.margin)));
  for (const char other : {'\t', ',', ' '}) {  // a header in a comment often has its own separator
    std::vector<std::string_view> fields = split_fields(trim(line.text), other);
    std::erase_if(fields, [](std::string_view field) { return plain_name(field).empty(); });
    if (count_of(fields) == shape.filled) consider(names_among(fields));
  }
  consider(decorated_names(line.text, shape.filled));
  // "columns: x gluon" must not pass for the names of three columns.
  const bool has_label = !best.empty() && (best[0].ends_with(':') || best[0] == "columns");
  return has_label ? Words() : best;
}

Header find_header(std::span<const TableLine> preamble, const RowShape& shape) {
  Header best = listed_header(preamble, shape.filled);
  long most = std::ranges::count_if(best.names, is_known);
  for (const TableLine& line : preamble) {
    Words names = names_on(line, shape);
    const long known = std::ranges::count_if(names, is_known);
    const bool has_index = std::ranges::count(names, "x") + std::ranges::count(names, "j") > 0;
    if (names.empty() || known < most || (line.is_comment && !has_index && known < 2)) continue;
    if (known == most && line.is_comment && best.line != nullptr && !best.line->is_comment)
      continue;
    best = {std::move(names), &line};
    most = known;
  }
  return best;
}

namespace {

bool lists_other_columns(const TableLine& line, const Words& words) {
  const Words known = known_words(line.text);
  const bool lists_columns = std::ranges::any_of(words, means_column) ||
                             (known.size() > 1 && 2 * known.size() > words.size());
  const bool lacks_quark = std::ranges::count(known, "gluon") > std::ranges::count(known, "quark");
  return lists_columns && (lacks_quark || !follows_default_order(known));
}

}  // namespace

int line_against_default_order(std::span<const TableLine> preamble, int width) {
  int first_gluon = 0;
  bool quark_came = false;
  for (const TableLine& line : preamble) {
    const Words words = words_of(line.text);
    if (lists_other_columns(line, words)) return line.number;
    for (int i = 0; i < count_of(words); ++i) {
      const std::string name = canonical_name(words[i]);
      if (name == "x*quark" || name == "x*gluon") return line.number;
      if (name == "gluon" || name == "xg") {
        if (count_of(words) == width && i != 2) return line.number;

        if (first_gluon == 0) first_gluon = line.number;
      } else if (name == "quark") {
        if (first_gluon > 0 && !quark_came) return first_gluon;
        // As the name of the sector, "singlet" says nothing of the order.
        quark_came = quark_came || words[i] != "singlet";
      }
    }
  }
  return 0;
}

}  // namespace gpdref::detail
