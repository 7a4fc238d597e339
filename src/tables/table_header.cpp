#include "tables/table_header.hpp"

#include <algorithm>
#include <utility>

#include "gpdref/numeric/block.hpp"
#include "tables/column_vocabulary.hpp"
#include "tables/number_token.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

using HeaderNames = std::vector<std::string>;

/// How firmly a word is parted from the one before it.
enum class Gap { none, blank, wide, punctuation, numbering };

struct HeaderWord {
  std::string text;
  Gap gap;
};
using HeaderWords = std::vector<HeaderWord>;

/// The number in a word such as "2" or "col2", or −1.
int position_in_word(std::string_view word) {
  const auto digit = std::min(word.find_first_of("0123456789"), word.size());
  const std::string_view number = word.substr(digit);
  if (number.empty() || number.size() > 6 ||
      number.find_first_not_of("0123456789") != std::string_view::npos ||
      (digit > 0 && !is_filler(word.substr(0, digit))))
    return -1;
  return std::stoi(std::string(number));
}

/// Whether the bracket that `rest` starts with is part of the last word, and not punctuation.
bool bracket_follows_name(const HeaderWords& words, Gap gap, std::string_view rest) {
  if (gap == Gap::none || gap == Gap::punctuation) return gap == Gap::none;
  return !is_filler(words.back().text) &&
         position_in_word(rest.substr(1, rest.substr(1, 8).find_first_of(")]"))) < 0;
}

/// In lower case. A name keeps its brackets.
HeaderWords split_into_words(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of("#%!*/ "), line.size()));
  std::string text = lower_case(line);
  for (const auto& [from, to] : {std::pair("|t|", "-t"), {"->", ","}, {"\\,", " "}, {"=", " = "}})
    text = replaced(text, from, to);
  // Bars that enclose a name, as in "x |Sigma| g", are no punctuation.
  const bool has_modulus =
      text.find(" |") != std::string::npos && text.find(" | ") == std::string::npos;
  HeaderWords words;
  Gap gap = Gap::punctuation;
  int depth = 0;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    const char c = rest[0];
    const bool is_inside = depth > 0 || (c == '|' && has_modulus) || rest.starts_with("(1+xi)");
    if (!is_inside && holds("([", c) && bracket_follows_name(words, gap, rest)) {
      gap = Gap::none;
    } else if (!is_inside && holds(" \t,;|&:\"'`#<>()[]", c)) {
      gap = std::max(gap, c != ' ' ? Gap::punctuation : gap == Gap::none ? Gap::blank : Gap::wide);
      continue;
    }
    if (holds("${}\\", c)) continue;
    if (gap != Gap::none) words.push_back({"", std::exchange(gap, Gap::none)});
    words.back().text += c;
    depth += static_cast<int>(holds("([", c)) - static_cast<int>(holds(")]", c));
  }
  return words;
}

/// Whether one sign stands between all words, as in "x / gluon / quark".
bool is_parted_by_sign(const HeaderWords& words, int width) {
  bool is_parted = width > 1 && count_of(words) == 2 * width - 1 && is_among(words[1].text, "/ -");
  for (int i = 3; is_parted && i < count_of(words); i += 2)
    is_parted = words[i].text == words[1].text;
  return is_parted;
}

bool is_operator(std::string_view word) { return is_among(word, "* / · × times cdot"); }

/// Whether word `i` makes prose of a line, as in "quark and gluon at x".
bool relates_to_x(const HeaderWords& words, int i) {
  const auto next = std::span(words).subspan(i, std::min(3, count_of(words) - i));
  return is_among(words[i].text, "at in for") &&
         std::ranges::count(next, "x", &HeaderWord::text) > 0;
}

/// Without filler, rules and settings such as "xi = 0.3". An operator joins its neighbours.
HeaderWords words_of(const TableLine& line, int width) {
  const bool has_fortran_marker =
      line.text.starts_with("C ") || (!line.is_comment && line.text.starts_with("c "));
  HeaderWords all = split_into_words(line.text.substr(has_fortran_marker ? 2 : 0));
  if (is_parted_by_sign(all, width))
    std::erase_if(all, [sign = all[1].text](const HeaderWord& word) { return word.text == sign; });
  HeaderWords words;
  Gap gap = Gap::none;
  bool is_operand = false;
  for (int i = 0; i < count_of(all); ++i) {
    const std::string text = all[i].text.substr(0, all[i].text.find_last_not_of('.') + 1);
    gap = std::max(gap, all[i].gap);
    const bool is_rule = text.size() != 1 && text.find_first_not_of("-=*") == std::string::npos;
    if (is_rule || (is_operand && text == "the")) continue;
    if (!words.empty() && (is_operand || is_operator(text) || holds("*/", text[0]))) {
      words.back().text += " " + text;
    } else if (i + 2 < count_of(all) && all[i + 1].text == "=" && is_numeral(all[i + 2].text) &&
               text != "x" && kind_of(read_name(text).meaning) == ColumnKind::variable) {
      i += 2;
    } else if (!is_filler(text) || (!words.empty() && relates_to_x(all, i))) {
      words.push_back({text, std::exchange(gap, Gap::none)});
    }
    is_operand = is_operator(text) || holds("*/", text.back());
  }
  return words;
}

/// Turns the numbers of "1: x, 2: gluon" into gaps, if they count up from 0 or 1.
HeaderWords without_numbering(const HeaderWords& words) {
  int next = words.empty() ? -1 : position_in_word(words[0].text);
  if (next != 0 && next != 1) return words;
  HeaderWords names;
  bool follows_number = false;
  for (const HeaderWord& word : words) {
    if (!follows_number && position_in_word(word.text) == next) {
      follows_number = true;
      ++next;
    } else if (!follows_number || word.text != "-") {
      names.push_back(
          {word.text, std::exchange(follows_number, false) ? Gap::numbering : word.gap});
    }
  }
  return names;
}

bool is_product_of_factors(std::string word) {
  std::erase(word, ' ');
  std::ranges::replace(word, '/', '*');
  return std::ranges::all_of(split(word, '*'), is_factor);
}

/// A name starts at each gap of `least` or more. After a single blank, a factor or "Re" still takes
/// the next word; the first x is no factor but the variable.
HeaderNames grouped(const HeaderWords& words, Gap least) {
  HeaderNames names;
  bool takes_next = false;
  bool x_came = false;
  for (const HeaderWord& word : words) {
    if (names.empty() || (word.gap >= least && !(takes_next && word.gap == Gap::blank))) {
      names.push_back(word.text);
    } else {
      names.back() += " " + word.text;
    }
    const bool is_variable = word.text == "x" && !std::exchange(x_came, true);
    const bool is_part = is_among(word.text, "re im") && &word != &words.back() &&
                         is_known_name(word.text + (&word + 1)->text);
    takes_next = is_part || (!is_variable && is_product_of_factors(word.text));
  }
  return names;
}

/// Nothing if a field is a number or a setting, or if the first is a label.
HeaderNames names_among(const auto& fields) {
  HeaderNames names;
  for (const std::string_view field : fields) {
    names.push_back(plain_name(field, true));
    if (is_numeral(field) || holds(plain_name(field, false), '=')) return {};
  }
  return !names.empty() && (names[0].ends_with(':') || names[0] == "columns") ? HeaderNames()
                                                                              : names;
}

/// Whether distributions are named only inside phrases, as in "x, and then the quark".
bool is_prose(const HeaderNames& names) {
  bool has_phrase = false;
  for (const std::string& name : names) {
    if (is_parton(read_name(name).meaning)) return false;
    has_phrase |= holds(name, ' ') && std::ranges::any_of(names_mentioned(name), is_parton);
  }
  return has_phrase;
}

/// Every word goes into a name. The firmest gaps that give one name for each column decide.
HeaderNames names_in(const HeaderWords& all, int width) {
  const HeaderWords words = without_numbering(all);
  for (const Gap least : {Gap::numbering, Gap::punctuation, Gap::wide, Gap::blank}) {
    const HeaderNames names = grouped(words, least);
    if (count_of(names) == width) return is_prose(names) ? HeaderNames() : names_among(names);
    if (words.size() != all.size()) break;
  }
  return {};
}

long known_among(const HeaderNames& names) { return std::ranges::count_if(names, is_known_name); }

/// One column on each line, as in "column 2: gluon".
Header listed_header(std::span<const TableLine> preamble, int width) {
  HeaderWords all;
  Header header;
  int next = 0;
  for (const TableLine& line : preamble) {
    const HeaderWords words = words_of(line, width);
    const int position = words.size() < 2 ? -1 : position_in_word(words[0].text);
    if (position != next && !(position == 1 && all.empty())) continue;
    all.insert(all.end(), words.begin(), words.end());
    next = position + 1;
    header.line = &line;
  }
  header.names = names_in(all, width);
  return known_among(header.names) > 0 ? header : Header();
}

/// Whether a line speaks of x and of a distribution, as a header does.
bool may_be_header(const TableLine& line) {
  const HeaderNames mentioned = names_mentioned(line.text);
  return std::ranges::count(mentioned, "x") > 0 && std::ranges::any_of(mentioned, is_parton);
}

}  // namespace

HeaderNames names_on(const TableLine& line, const RowShape& shape) {
  HeaderNames cells = names_among(cells_of(line.text, shape.separator, shape.margin));
  if (count_of(cells) < shape.filled || count_of(cells) > std::max(shape.filled, shape.delimited))
    cells.clear();
  // A header in a comment often has its own separator.
  HeaderNames words = names_in(words_of(line, shape.filled), shape.filled);
  return known_among(words) > known_among(cells) ? words : cells;
}

bool mean_the_same(const HeaderNames& names, const HeaderNames& others) {
  return std::ranges::equal(names, others, {}, read_name, read_name);
}

Header find_header(std::span<const TableLine> preamble, const RowShape& shape) {
  Header best = listed_header(preamble, shape.filled);
  long most = known_among(best.names);
  for (const TableLine& line : preamble) {
    HeaderNames names = names_on(line, shape);
    const long known = known_among(names);
    const bool has_index = std::ranges::count(names, "x") + std::ranges::count(names, "j") > 0;
    if (names.empty() || known < most || (line.is_comment && !has_index && known < 2)) continue;
    const bool is_rival = known == most && line.is_comment && best.line != nullptr;
    if (is_rival && may_be_header(line) && may_be_header(*best.line) &&
        !mean_the_same(names, best.names))
      return {{}, nullptr, line.number};
    if (is_rival && !best.line->is_comment) continue;
    best = {std::move(names), &line};
    most = known;
  }
  // Of several lines, the last is the likeliest to be meant as the header.
  for (const TableLine& line : preamble) {
    if (best.line == nullptr ? !names_mentioned(line.text).empty()
                             : best.line->is_comment && &line > best.line && may_be_header(line))
      best.doubtful_line = line.number;
  }
  return best.doubtful_line > 0 ? Header{{}, nullptr, best.doubtful_line} : best;
}

}  // namespace gpdref::detail
