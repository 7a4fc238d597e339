#include "files/tables/table_header.hpp"

#include <algorithm>
#include <utility>

#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"

namespace gpdref::detail {
namespace {

/// How firmly a word is parted from the one before it.
enum class Gap { none, blank, wide, punctuation, numbering };

struct HeaderWord {
  std::string text;
  Gap gap;
};
using HeaderWords = std::vector<HeaderWord>;

/// A name keeps its brackets, and an operator joins its neighbours.
HeaderWords split_into_words(std::string_view line) {
  line = TokenCursor(line).skip("#%!*/ ").rest();
  const std::string text = replaced(replaced(replaced(line, "|t|", "-t"), "\\,", " "), "=", " = ");
  HeaderWords words;
  Gap gap = Gap::punctuation;
  int depth = 0;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    const char c = rest[0];
    // Bars that close around one word are a modulus.
    const std::string_view word = c == '|' ? rest.substr(0, rest.find_first_of(" \t,")) : "";
    if (gap != Gap::none && word.size() > 2 && word.find('|', 1) + 1 == word.size()) {
      words.push_back({std::string(word), std::exchange(gap, Gap::none)});
      rest.remove_prefix(word.size() - 1);
      continue;
    }
    // Brackets around a number alone, as in "[2]", number a column.
    const bool qualifies = holds("([", c) && gap < Gap::punctuation &&
                           !is_filler(words.back().text) &&
                           !is_numeral(rest.substr(1, rest.substr(1, 8).find_first_of(")]")));
    const bool is_operation =
        gap < Gap::punctuation && (holds("*/", c) || holds("*/", words.back().text.back()));
    if (depth == 0 && holds(" \t,;|&:\"'`#<>()[]", c) && !qualifies &&
        !rest.starts_with("(1+xi)") && !(gap == Gap::none && holds("([", c))) {
      gap = std::max(gap, c != ' ' ? Gap::punctuation : gap == Gap::none ? Gap::blank : Gap::wide);
      continue;
    }
    if (holds("${}\\", c)) continue;
    if (gap != Gap::none && (is_operation || (qualifies && !rest.starts_with("(1+xi)")))) {
      words.back().text += ' ';
    } else if (gap != Gap::none) {
      words.push_back({"", gap});
    }
    gap = Gap::none;
    words.back().text += c;
    depth += static_cast<int>(holds("([", c)) - static_cast<int>(holds(")]", c));
  }
  return words;
}

/// The number in a word such as "2", "2." or "col2", or −1.
int position_in_word(std::string_view word) {
  TokenCursor cursor(word);
  const std::string_view label = cursor.take_until("0123456789");
  const std::string_view digits = cursor.take_digits();
  cursor.take(".");
  const bool is_position = !digits.empty() && digits.size() <= 6 && cursor.rest().empty();
  return is_position && (label.empty() || is_filler(label)) ? std::stoi(std::string(digits)) : -1;
}

/// The words of a line, without filler or settings such as "xi = 0.3". The numbers of "1: x, 2: g"
/// become gaps, if they count up from `next`, or else from 0 or 1.
HeaderWords words_of(std::string_view line, int& next) {
  const HeaderWords all = split_into_words(line);
  HeaderWords words;
  Gap gap = Gap::none;
  for (int i = 0; i < count_of(all); ++i) {
    const int position = gap == Gap::numbering ? -1 : position_in_word(all[i].text);
    gap = std::max(gap, all[i].gap);
    if (position >= 0 && (position == next || (next < 0 && position <= 1 && words.empty()))) {
      gap = Gap::numbering;
      next = position + 1;
    } else if (i + 2 < count_of(all) && all[i + 1].text == "=" && is_numeral(all[i + 2].text) &&
               is_setting(read_name(all[i].text).meaning)) {
      if (!words.empty() && words.back().text == "at") words.pop_back();
      i += 2;
    } else if (!is_filler(all[i].text)) {
      words.push_back({all[i].text, std::exchange(gap, Gap::none)});
    }
  }
  return words;
}

/// A name starts at each gap of `least` or more. After a single blank, a factor or "Re" still takes
/// the next word; the first x is no factor but the variable.
Names grouped(const HeaderWords& words, Gap least) {
  Names names;
  bool takes_next = false;
  bool x_came = false;
  for (const HeaderWord& word : words) {
    if (names.empty() || (word.gap >= least && !(takes_next && word.gap == Gap::blank))) {
      names.push_back(word.text);
    } else {
      names.back() += " " + word.text;
    }
    const std::string text = lower_case(word.text);
    const bool is_variable = plain_name(text) == "x" && !std::exchange(x_came, true);
    const bool is_part = is_among(text, "re im") && &word != &words.back() &&
                         is_known_name(text + (&word + 1)->text);
    takes_next = is_part || (!is_variable && is_factor(text));
  }
  return names;
}

bool mentions_parton(std::string_view text) {
  return std::ranges::any_of(names_mentioned(text), is_parton);
}

/// Gives no names if one is a number or a setting, or if partons stand only inside phrases.
Names if_all_are_names(const Names& names) {
  bool has_phrase = false;
  bool has_parton = false;
  for (const std::string& name : names) {
    if (is_numeral(name) || holds(plain_name(name), '=') || name.ends_with(':')) return {};
    has_phrase = has_phrase || (holds(name, ' ') && mentions_parton(name));
    has_parton = has_parton || is_parton(read_name(name).meaning);
  }
  return has_phrase && !has_parton ? Names() : names;
}

/// Every word goes into a name. The firmest gaps that give one name for each column decide.
Names names_in(const HeaderWords& words, int width) {
  const bool is_numbered = !words.empty() && words[0].gap == Gap::numbering;
  for (const Gap least : {Gap::numbering, Gap::punctuation, Gap::wide, Gap::blank}) {
    const Names names = grouped(words, least);
    if (count_of(names) == width) return if_all_are_names(names);
    if (is_numbered) break;
  }
  return {};
}

/// Reads a header with one column on each line, as in "column 2: gluon".
Header listed_header(std::span<const TableLine> preamble, int width) {
  HeaderWords all;
  Header header;
  int next = -1;
  for (const TableLine& line : preamble) {
    int after = next;
    const HeaderWords words = words_of(line.text, after);
    if (words.empty() || words[0].gap != Gap::numbering) continue;
    all.insert(all.end(), words.begin(), words.end());
    next = after;
    header.line = &line;
  }
  header.names = names_in(all, width);
  return known_among(header.names) > 0 ? header : Header();
}

bool is_like_prose(const Names& names) {
  const auto has = [&](std::string_view meanings) {
    return std::ranges::any_of(names, [&](const std::string& name) {
      return is_among(read_name(name.substr(0, name.find('['))).meaning, meanings);
    });
  };
  return !has("x j") && (known_among(names) < 2 ||
                         (known_among(names) < count_of(names) && !has("xi zeta xb q2 q")));
}

/// Whether a line speaks of x and of a distribution, as a header does.
bool may_be_header(const TableLine& line) {
  return std::ranges::count(names_mentioned(line.text), "x") > 0 && mentions_parton(line.text);
}

}  // namespace

Names names_on(const TableLine& line, const TableLayout& layout) {
  const auto fields = layout.cells(line);
  Names cells(fields.begin(), fields.end());
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  const bool fits = count_of(cells) >= layout.filled && count_of(cells) <= layout.delimited;
  cells = fits && !is_filler(cells[0]) ? if_all_are_names(cells) : Names();
  // A header in a comment often has its own separator.
  int next = -1;
  Names words = names_in(words_of(line.text, next), layout.filled);
  return known_among(words) > known_among(cells) ? words : cells;
}

Header find_header(std::span<const TableLine> preamble, const TableLayout& layout) {
  Header best = listed_header(preamble, layout.filled);
  for (const TableLine& line : preamble) {
    Names names = names_on(line, layout);
    const long lead = known_among(names) - known_among(best.names);
    // Prose may have as many words as there are columns.
    if (names.empty() || lead < 0 || (line.is_comment && is_like_prose(names))) continue;
    const bool is_rival = lead == 0 && line.is_comment && best.line != nullptr;
    if (is_rival && may_be_header(line) && may_be_header(*best.line) &&
        !std::ranges::equal(names, best.names, {}, read_name, read_name))
      return {{}, nullptr, line.number};
    if (!is_rival || best.line->is_comment) best = {std::move(names), &line};
  }
  // A line that speaks of the columns is never passed over for an earlier one, or for no header.
  for (const TableLine& line : preamble) {
    if (best.line == nullptr ? !names_mentioned(line.text).empty()
                             : best.line->is_comment && &line > best.line && may_be_header(line))
      best.doubtful_line = line.number;
  }
  return best.doubtful_line > 0 ? Header{{}, nullptr, best.doubtful_line} : best;
}

}  // namespace gpdref::detail
