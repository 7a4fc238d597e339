#include "files/tables/column_vocabulary.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

/// Keeps the work on a line linear in its length.
constexpr std::size_t longest_name = 200;

constexpr std::string_view error_words = "error errors err unc uncertainty std stddev sd +- +/- ±";
constexpr std::string_view filler_words =
    "col cols column columns data fields format header names variables output table results values "
    "the and are gpd gpds distribution momentum fraction evolved input lo nlo dimensionless none =";

struct Vocabulary {
  /// The meaning of each spelling, which is stored without its markup.
  std::map<std::string, std::string, std::less<>> meanings;
  std::map<std::string, ColumnKind, std::less<>> kinds;

  /// Gives this meaning to each of `spellings`, followed by each of `endings`.
  void add(ColumnKind kind, const std::string& meaning, std::string_view spellings,
           std::string_view endings = "") {
    kinds.emplace(meaning, kind);
    for (const std::string_view spelling : split(spellings, ' ')) {
      for (const std::string_view ending : split(endings, ' '))
        meanings.emplace(std::string(spelling).append(ending), meaning);
    }
  }

  /// The first spelling of each group is its meaning.
  void add_synonyms(ColumnKind kind, std::initializer_list<std::string> groups) {
    for (const std::string& group : groups) add(kind, group.substr(0, group.find(' ')), group);
  }

  /// Adds a quark together with its combinations q + q̄ and q − q̄.
  void add_quark(ColumnKind kind, const std::string& meaning, const std::string& spellings) {
    add(kind, meaning, spellings);
    add(kind, meaning + "+", spellings, "+ plus");
    add(kind, meaning + "-", spellings, "- − minus v val valence");
    if (kind == ColumnKind::flavour) add(kind, meaning + "bar", spellings, "bar");
  }

  Vocabulary() {
    using enum ColumnKind;
    add_synonyms(variable, {"x", "j", "k", "xi ξ eta η skew skewness skewedness", "zeta ζ",
                            "xb xbj xbjorken"});
    add_synonyms(variable, {"q2 q² qsq qsquared mu2 mu² μ2 μ² muf2 muf² scale2", "q mu μ muf"});
    add_synonyms(variable, {"q02 q0² q20 mu02 mu0² mu20 μ02 μ0²", "q0 mu0 μ0"});
    for (const std::string_view initial : {"in", "ini", "init", "initial", "input"}) {
      add(variable, "q02", "q2 q² mu2 μ2", initial);
      add(variable, "q0", "q mu μ", initial);
    }
    add(variable, "q2", "q2 q² mu2 μ2", "f final out evol");
    add(variable, "q", "q mu μ", "f final out");
    add_synonyms(variable, {"mur2 mur² μr2 μr²", "mur μr", "scale-ratio scaleratio"});
    add_synonyms(variable, {"t delta2 Δ2 Δ²", "-t |t| minust abst"});
    add_synonyms(variable, {"loops", "alphas αs", "nf nflav nflavours nflavors"});
    add(variable, "lambda", "lambda λ Λ", " qcd");
    add_synonyms(unknown, {"polarisation polarization pol", "colour color", "flavour flavor"});
    add_quark(quark, "quark",
              "quark quarks q hq hquark fq sigma Σ singlet hsigma hsinglet deltasigma ns "
              "nonsinglet non-singlet hns");
    add_synonyms(gluon, {"gluon gluons g gl glu glue hg hgluon fg deltag", "xg xdeltag"});
    for (const std::string name : {"up", "down", "strange", "charm", "bottom"})
      add_quark(flavour, {name[0]}, name + ' ' + name[0] + " h" + name[0]);
    add_quark(flavour, "top", "top");
    for (const std::string spellings : {"real re", "imaginary imag im"}) {
      const std::string part = spellings.substr(0, spellings.find(' '));
      add(amplitude, part, spellings, " h cff");
      add(amplitude, part + "(ht)", spellings, "ht htilde tildeh h~");
      add(amplitude, part + "(e)", spellings, "e");
      add(amplitude, part + "(et)", spellings, "et etilde tildee e~");
    }
    add_synonyms(block, {"qq", "qg", "gq", "gg"});
  }
};

const Vocabulary& vocabulary() {
  static const Vocabulary all;
  return all;
}

/// Whether `text` gives GeV² as the unit of a scale that is not squared.
bool has_wrong_unit(std::string_view meaning, std::string_view text) {
  return is_among(meaning, "q q0 mur") &&
         holds(replaced(replaced(replaced(text, "^", ""), "*", ""), "²", "2"), "gev2");
}

/// Empty for a spelling that is not known, or whose unit contradicts it.
std::string meaning_of(std::string_view spelling) {
  const auto found = vocabulary().meanings.find(bare_name(spelling));
  return found == vocabulary().meanings.end() || has_wrong_unit(found->second, spelling)
             ? ""
             : found->second;
}

/// Whether these brackets after `name` hold only a unit, filler or arguments.
bool is_remark(std::string_view name, std::string_view brackets) {
  const std::string meaning = meaning_of(name);
  if (has_wrong_unit(meaning, brackets)) return false;
  // These say that there is no unit, unless they may mean q − q̄.
  if (brackets == "[-]" || brackets == "[1]")
    return kind_of(meaning) != ColumnKind::flavour && !bare_name(name).ends_with('q');
  const std::string list =
      replaced(replaced(brackets.substr(1, brackets.size() - 2), ";", ","), "**", "^");
  int arguments = 0;
  for (std::string_view part : split(list, ',')) {
    part = trim(part.substr(0, part.find('=')));
    if (part.starts_with("at ")) part.remove_prefix(3);
    if ((kind_of(meaning_of(part)) == ColumnKind::variable && !holds(part, '*')) ||
        (arguments > 0 && is_numeral(part))) {
      ++arguments;
    } else if (!(!meaning.empty() && meaning == meaning_of(part)) &&
               !std::ranges::all_of(split(part, ' '), is_filler)) {
      return false;
    }
  }
  // After a word that is not known, as in ln(Q2), the argument is what the column is about.
  return arguments == 0 || list.starts_with("x,") || list == "x" || !meaning.empty() ||
         !names_mentioned(name).empty();
}

/// The length of the factor that `text` starts with, or 0.
std::size_t factor_length(std::string_view text) {
  for (const std::string_view symbol : {"x", "(1+xi)"}) {
    if (text.starts_with(symbol)) return symbol.size();
  }
  for (const char* characters : {"0123456789.e+-", "0123456789."}) {
    const std::string_view number = text.substr(0, text.find_first_not_of(characters));
    if (is_numeral(number) && !number.ends_with('.')) return number.size();
  }
  return 0;
}

/// Reads a product such as "x sigma / 2".
std::optional<ColumnName> read_product(std::string_view text) {
  std::string after;
  for (auto sign = text.find_last_of("*/ "); sign != std::string_view::npos;
       sign = text.find_last_of("*/ ")) {
    const std::string_view last = text.substr(sign + 1);
    if (last.empty() || (text[sign] == ' ' ? last != "x" : factor_length(last) != last.size()))
      break;
    after.insert(0, (text[sign] == '/' ? "/" : "*") + std::string(last));
    text = text.substr(0, sign);
  }
  std::string before;
  for (char sign = '*'; sign == '/' || meaning_of(text).empty();) {
    const std::size_t length = factor_length(text);
    // "x2" may be a power, and "x 2" a factor of what stands before it.
    if (length == 0 || (before.ends_with('x') && sign == ' ' && holds("0123456789.", text[0])))
      return std::nullopt;
    before.append(sign == '/' ? "/" : "*").append(text.substr(0, length));
    text = trim(text.substr(length));
    sign = text.starts_with('*') || text.starts_with('/') ? text[0] : ' ';
    text.remove_prefix(sign == ' ' ? 0 : 1);
  }
  std::string factor = before + after;
  if (factor.empty()) return std::nullopt;
  factor = factor[0] == '*' ? factor.substr(1) : "1" + factor;
  const bool is_quark = bare_name(text) == "q" && holds(factor, 'x');
  if (!is_quark && !is_parton(meaning_of(text))) return std::nullopt;
  return ColumnName{is_quark ? "quark" : meaning_of(text), factor};
}

/// The known name in a word such as "2xSigma", "g1" or "my_gluon", or nothing.
std::string name_within(std::string_view word) {
  std::vector<std::string_view> parts = split(word, '_');
  // A single letter at the end is an index, as in alpha_s.
  if (parts.size() > 1 && parts.back().size() == 1) parts.pop_back();
  parts.insert(parts.begin(), word.substr(0, word.find_last_not_of('.') + 1));
  parts.push_back(word.substr(0, word.find_last_not_of("0123456789.^") + 1));
  const auto found = std::ranges::find_if(parts, is_known_name);
  return found == parts.end() ? "" : read_name(*found).meaning;
}

}  // namespace

ColumnKind kind_of(std::string_view meaning) {
  const auto found = vocabulary().kinds.find(meaning);
  return found == vocabulary().kinds.end() ? ColumnKind::unknown : found->second;
}

bool is_parton(std::string_view meaning) {
  const ColumnKind kind = kind_of(meaning);
  return kind == ColumnKind::quark || kind == ColumnKind::flavour || kind == ColumnKind::gluon;
}

bool is_setting(std::string_view meaning) {
  return kind_of(meaning) == ColumnKind::variable && !is_among(meaning, "x j k");
}

std::string bare_name(std::string_view name) {
  std::string bare = replaced(lower_case(name), "\u00B5", "μ");  // the micro sign
  std::erase_if(bare, [](char c) { return holds(" _^*{}$\\()[]", c); });
  for (const char* part : {"mathrm", "mathcal", "/gev²", "/gev2", "/gev", "gev²", "gev2", "gev"})
    bare = replaced(bare, part, "");
  return bare;
}

bool may_be_parton(std::string_view name) {
  const std::string bare = bare_name(name);
  const auto is_parton_or_sum = [](std::string_view core) {
    return is_parton(meaning_of(core)) ||
           is_among(
               core,
               "sea val qbar tbar antiquark valence v t3 t8 t15 t24 t35 v3 v8 v15 v24 v35 photon");
  };
  for (const std::string_view before : {"", "x", "h", "e", "gpd", "d", "Δ", "δ"}) {
    for (const std::string_view after : {"", "b", "sea"}) {
      if (bare.size() > before.size() + after.size() && bare.starts_with(before) &&
          bare.ends_with(after) &&
          is_parton_or_sum(bare.substr(before.size(), bare.size() - before.size() - after.size())))
        return true;
    }
  }
  return holds(bare, "plus") || holds(bare, "minus");
}

bool is_filler(std::string_view word) {
  const std::string text = lower_case(word);
  return is_among(text, filler_words) ||
         (text.size() > 1 && text.find_first_not_of("-=") == std::string::npos) ||
         (holds(text, "gev") && bare_name(text).empty());
}

bool is_factor(std::string_view word) {
  const std::string product = replaced(replaced(word, " ", ""), "/", "*");
  return std::ranges::all_of(split(product, '*'), [](std::string_view part) {
    return !part.empty() && factor_length(part) == part.size();
  });
}

std::string plain_name(std::string_view name) {
  std::string text = lower_case(trim(name));
  if (text.size() > longest_name) return text;
  for (auto open = text.find_last_of("(["); open != std::string::npos && open > 0;
       open = text.find_last_of("([", open - 1)) {
    const auto close = text.find_first_of(")]", open);
    const std::string_view before = trim(std::string_view(text).substr(0, open));
    if (close == std::string::npos || holds("*/", before.back()) ||
        !is_remark(before, std::string_view(text).substr(open, close + 1 - open)))
      continue;
    open = before.size();
    text.erase(open, close + 1 - open);
  }
  return text;
}

ColumnName read_name(std::string_view name) {
  const std::string plain = plain_name(name);
  if (plain.size() > longest_name) return {plain};
  for (const std::string_view word : split(error_words, ' ')) {
    if (plain == word) return {"_error"};
    for (const char joint : {'_', ' '}) {
      if (plain.ends_with(joint + std::string(word)))
        return {read_name(plain.substr(0, plain.size() - word.size() - 1)).meaning + "_error"};
      if (plain.starts_with(std::string(word) + joint))
        return {read_name(plain.substr(word.size() + 1)).meaning + "_error"};
    }
  }
  std::string text = replaced(plain, "\\,", " ");
  std::erase_if(text, [](char c) { return holds("{}$\\", c); });
  for (const char* product : {"·", "×", "cdot", "times", " *", "* "})
    text = replaced(text, product, "*");
  text = replaced(replaced(replaced(text, " /", "/"), "/ ", "/"), "**", "^");
  if (!meaning_of(text).empty()) return {meaning_of(text)};
  return read_product(text).value_or(ColumnName{plain});
}

Names names_mentioned(std::string_view text) {
  std::string spaced = replaced(lower_case(text), "'s ", " ");
  std::ranges::replace_if(
      spaced, [](char c) { return holds("\t,;:=|&\"'`#%!?<>()[]*/+-", c); }, ' ');
  std::vector<std::string_view> words = split(spaced, ' ');
  std::erase(words, "");
  Names names;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string name = name_within(words[i]);
    const bool has_value =
        is_setting(name) && i + 1 < words.size() && holds("0123456789.", words[i + 1][0]);
    const bool is_value = i > 0 && is_among(words[i - 1], "sector flavour flavor");
    if (!name.empty() && !has_value && !is_value && std::ranges::count(names, name) == 0)
      names.push_back(name);
  }
  return names;
}

}  // namespace gpdref::detail
