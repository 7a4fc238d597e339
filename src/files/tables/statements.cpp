// Reads what the comments, titles and column names of a table say of its case.

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "files/tables/column_vocabulary.hpp"
#include "files/tables/number_token.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

constexpr std::string_view word_ends = " \t,;=:\"'()[]";
/// The options that a table may state under their own names.
constexpr std::string_view own_options =
    "xi zeta q2 q02 t nf thresholds coupling alphas alphas-q2 lambda lambda-nf polarisation sector "
    "flavour";

std::optional<Rational> number_in(std::string_view word) {
  const std::string numeral = normalised_number(word).value_or("");
  // An exponent of many digits is no setting, and no fraction could hold it.
  if (numeral.empty() || numeral.size() > std::min<std::size_t>(numeral.find('e'), 96) + 4)
    return std::nullopt;
  return Rational::parse(numeral);
}

/// A unit of energy, or its square.
struct EnergyUnit {
  Rational in_gev;
  int power;
};

std::optional<EnergyUnit> unit_in(std::string_view word) {
  static const std::map<std::string_view, Rational> units{
      {"kev", {1, 1000000}}, {"mev", {1, 1000}}, {"gev", 1}, {"tev", 1000}};
  word = TokenCursor(word).skip("([").rest();
  const auto unit = units.find(word.substr(0, 3));
  if (unit == units.end() || word.find_first_of("abdefghijklmnopqrstuvwxyz", 3) == 3)
    return std::nullopt;
  const bool is_squared = holds(word, '2') || holds(word, "²") || holds(word, "\uFFFD");
  return EnergyUnit{unit->second, is_squared ? 2 : 1};
}

/// Reads the statements of one line.
class RemarkReader {
 public:
  RemarkReader(std::string_view remark, bool has_decimal_commas)
      : text_(lower_case(remark)), has_decimal_commas_(has_decimal_commas) {
    std::erase_if(text_, [](char c) { return holds("$\\{}", c); });
    cursor_ = TokenCursor(text_);
  }

  /// Appends the statements of the line to `all`.
  void read_into(std::vector<Statement>& all, int line, bool is_input) {
    for (std::string_view before; !cursor_.rest().empty();) {
      const char* const start = cursor_.rest().data();
      const std::string_view word = cursor_.take_until(word_ends);
      const bool is_option = word.starts_with("--");
      std::vector<Statement> found;
      if (word.empty()) {
        cursor_.take_first(1);
      } else if (const auto unit = unit_in(word); unit && !is_numeral(before)) {
        found = {{"units", unit->in_gev == 1 ? std::to_string(unit->power) : ""}};
      } else if (is_among(word, is_input ? "at" : "at to from")) {
        found = scale_in_prose(word);
      } else if (!is_option || is_input) {
        found = statements_of(word.substr(is_option ? 2 : 0), before);
      }
      for (const Statement& each : found)
        all.push_back({each.option, each.value, std::string(trim({start, cursor_.rest().data()})),
                       line, each.weight});
      if (!word.empty()) before = word;
    }
  }

 private:
  /// Takes the next number, in GeV to this `power`. A power of 0 means no unit, and −1 gives Q²
  /// from either Q or Q². It is empty for a list, a formula, or a unit that does not fit.
  std::optional<Rational> take_quantity(int power, std::string_view unit_before = "") {
    std::string numeral(cursor_.skip().take_until(" \t,;:\"'()[]gkmt"));
    if (has_decimal_commas_ && cursor_.rest().starts_with(',') && goes_on())
      numeral.append(cursor_.take_first(1)).append(cursor_.take_until(" \t,;:\"'()[]gkmt"));
    std::optional<Rational> value = number_in(numeral.substr(0, numeral.find_last_not_of('.') + 1));
    TokenCursor ahead = cursor_;
    std::optional<EnergyUnit> unit = unit_in(ahead.skip().take_until(" \t,;"));
    if (unit) cursor_ = ahead;
    if (!unit) unit = unit_in(unit_before);
    if (goes_on() || cursor_.rest().find_first_of("gkmt") == 0) {
      cursor_.take_until(" \t;");
      return std::nullopt;
    }
    if (!value || !unit) return power < 0 ? std::nullopt : value;
    *value *= unit->power == 2 ? square(unit->in_gev) : unit->in_gev;
    if (power < 0) return unit->power == 2 ? *value : square(*value);
    return unit->power == power ? value : std::nullopt;
  }

  /// "At 2 GeV" is most likely a scale, but is too vague to be adopted.
  std::vector<Statement> scale_in_prose(std::string_view preposition) {
    const auto says = [&](std::initializer_list<std::string_view> words) {
      return std::ranges::any_of(words, [&](std::string_view word) { return holds(text_, word); });
    };
    const TokenCursor start = cursor_;
    const std::optional<Rational> scale = take_quantity(-1);
    if (!scale || says({"mass", "threshold", "alpha", "coupling"})) {
      cursor_ = start;
      return {};
    }
    const bool is_initial =
        preposition == "from" || (preposition == "at" && says({"input", "initial"}));
    return {{is_initial ? "q02" : "q2", scale->text(), "", 0, Statement::Weight::hint}};
  }

  /// Whether an operator and another number come next, as in a list or a formula.
  [[nodiscard]] bool goes_on() const {
    TokenCursor ahead = cursor_;
    const bool has_operator =
        ahead.skip().take_one_of({"->", "→", "to ", "±"}) || ahead.take_any(",:*/^+-x");
    // A blank may also part the thousands.
    const std::size_t digits = ahead.skip().take_digits().size();
    return has_operator ? digits > 0 : digits == 3;
  }

  /// The scale of α_s, from the brackets after its name or from what follows its value.
  std::string scale_of_coupling(std::string_view argument) {
    if (TokenCursor ahead = cursor_; argument.empty() && ahead.skip().take("at ")) {
      argument = ahead.take_until(",;");
      cursor_ = ahead;
    }
    const std::string meaning =
        read_name(bare_name(argument.substr(0, argument.find('=')))).meaning;
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (bare_name(value).starts_with("mz")) return "8315.17839376";
    if (!holds(argument, '=') && is_among(meaning, "q0 q02")) return at_input_scale;
    RemarkReader inner(value, has_decimal_commas_);
    const int power = is_among(meaning, "q2 q02") ? 2 : is_among(meaning, "q q0") ? 1 : -1;
    const std::optional<Rational> scale = inner.take_quantity(power);
    return !scale ? "" : power == 1 ? square(*scale).text() : scale->text();
  }

  std::vector<Statement> statements_of(std::string_view word, std::string_view before) {
    // A sign that is not UTF-8 may be the µ or the ² of a scale.
    const bool is_garbled = word.size() <= 8 && holds(word, "\uFFFD");
    const std::string name = is_garbled ? "scale" : read_name(word).meaning;
    const bool is_worded = is_among(name, "coupling polarisation sector flavour");
    const bool is_scale = is_among(name, "q2 q q02 q0 scale");
    // These give the coupling in forms whose conventions differ from code to code.
    const bool is_other_coupling =
        is_among(bare_name(word), "as asmz alphasmz lambda2 lambda3 lambda4 lambda5");
    if (!is_scale && !is_other_coupling && name != "-t" && !is_among(name, own_options)) return {};
    TokenCursor ahead = cursor_;
    ahead.take("\"");
    const std::string_view argument = ahead.skip().take_any("([") ? ahead.take_until(")]") : "";
    if (!argument.empty()) ahead.take_first(1);
    const bool is_equated = ahead.skip().take_one_of({"=", "≈", "~"});
    const bool has_sign = is_equated || ahead.take(":") ||
                          (!is_worded && ahead.take_one_of({"is ", "of "})) ||
                          holds(text_, "--" + name);
    // A spreadsheet has a name and its value in two cells.
    const bool is_number = ahead.skip(" \t,;\"'").rest().find_first_of("0123456789.+-") == 0;
    if (is_other_coupling)
      return is_number && has_sign ? std::vector<Statement>{{"alphas", ""}}
                                   : std::vector<Statement>();
    if (is_worded ? !has_sign : !(is_number ? has_sign || word.size() > 1 : is_scale && is_equated))
      return {};
    cursor_ = ahead;
    if (is_worded) return {{name, replaced(cursor_.take_until(word_ends), "polariz", "polaris")}};
    if (name == "thresholds") return {{name, std::string(cursor_.take_until(" \t;"))}};
    return of_number(name, argument, is_among(before, "initial input starting from"));
  }

  std::vector<Statement> of_number(const std::string& name, std::string_view argument,
                                   bool is_initial) {
    const int dimension = is_among(name, "q q0 lambda")             ? 1
                          : is_among(name, "q2 q02 t -t alphas-q2") ? 2
                                                                    : 0;
    std::optional<Rational> value = take_quantity(name == "scale" ? -1 : dimension, argument);
    if (value && is_among(name, "q q0")) value = square(*value);
    if (value && name == "xi") value = abs(*value);
    if (value && name == "-t") value = -*value;
    // No t is positive, so that is −t or something else.
    if (value && name.ends_with('t') && *value > 0) value.reset();
    std::string option = name == "-t" ? "t" : name == "q0" ? "q02" : name;
    if (is_among(name, "q q2 scale")) option = is_initial ? "q02" : "q2";
    const Statement stated{option, value ? value->text() : ""};
    const std::string scale = name == "alphas" ? scale_of_coupling(argument) : "";
    return scale.empty() ? std::vector{stated} : std::vector{stated, Statement{"alphas-q2", scale}};
  }

  std::string text_;
  TokenCursor cursor_{""};
  bool has_decimal_commas_;
};

/// gpdref writes its case as "name: value" or "name=value", and its notes state nothing.
std::vector<Statement> recorded_in(const NumericTable& table) {
  std::vector<Statement> all;
  for (const auto& [line, text] : table.remarks) {
    const std::string_view record =
        std::string_view(text).substr(0, text.find_last_not_of(",;\"") + 1);
    const auto words = split(record, ' ');
    const bool is_one = words.size() == 2 && words[0].ends_with(':');
    const std::string pairs = is_one ? replaced(record, ": ", "=") : std::string(record);
    for (const std::string_view pair : split(pairs, ' ')) {
      const auto parts = split(pair, '=');
      if (parts.size() == 2 && is_among(parts[0], own_options) && !pair.ends_with("..."))
        all.push_back({std::string(parts[0]), std::string(parts[1]), std::string(pair), line});
    }
  }
  return all;
}

}  // namespace

std::vector<std::string> polarisations_named(std::string_view text) {
  std::string words =
      replaced(replaced(lower_case(text), "polariz", "polaris"), "chiral-odd", "transversity");
  const auto takes = [&](std::string_view word) {
    return holds(std::exchange(words, replaced(words, word, " ")), word);
  };
  std::vector<std::string> kinds;
  if (takes("unpolarised") || takes("non-polarised") || takes("not polarised") ||
      takes("spin-averaged"))
    kinds.emplace_back("unpolarised");
  const std::size_t unpolarised = kinds.size();
  for (const char* kind : {"helicity", "transversity"}) {
    if (takes(kind)) kinds.emplace_back(kind);
  }
  if (kinds.size() == unpolarised && (takes("polarised") || takes("spin-dependent")))
    kinds.insert(kinds.end(), {"helicity", "transversity"});
  return kinds;
}

std::vector<Statement> statements_in(const NumericTable& table, bool is_input) {
  const std::string top = table.comments.empty() ? "" : table.comments[0];
  if (top.starts_with("gpdref ") && top.find_first_of("0123456789") == 7) return recorded_in(table);
  std::vector<Statement> all;
  for (const auto& [line, text] : table.remarks) {
    RemarkReader(text, table.has_decimal_commas).read_into(all, line, is_input);
    // Prose may speak of helicity in many senses.
    for (const std::string& kind :
         polarisations_named(is_input ? replaced(lower_case(text), "tilde", "helicity") : text))
      all.push_back({"polarisation", kind, "", line, Statement::Weight::hint});
  }
  return all;
}

std::vector<Statement> statements_in_name(const std::string& name, int line) {
  std::vector<Statement> all;
  const auto bracket = std::min(name.find_first_of("(["), name.size());
  if (holds(name, '=')) RemarkReader(name.substr(bracket), false).read_into(all, line, false);
  for (Statement& statement : all) statement.weight = Statement::Weight::column;
  std::erase_if(all, [](const Statement& statement) { return statement.option == "units"; });
  const auto hint = [&](const char* option, const std::string& values) {
    for (const std::string_view value : split(values, ' '))
      all.push_back({option, std::string(value), name, line, Statement::Weight::hint});
  };
  // In H(x, ξ, t, Q²) the skewness comes second, and a scale may be Q or Q².
  const std::string list =
      replaced(name.substr(bracket, name.find_last_of(")]") - bracket), ";", ",");
  const auto arguments = split(list, ',');
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::optional<Rational> number = number_in(trim(arguments[i]));
    if (!number) continue;
    hint(i == 1 && abs(*number) <= 1 ? "xi" : *number > 0 ? "q2" : "t", number->text());
    if (all.back().option == "q2") hint("q2", square(*number).text());
  }
  const std::string bare = bare_name(name.substr(0, bracket));
  const std::string meaning = read_name(name).meaning;
  if (is_parton(meaning) && holds(bare, "delta")) hint("polarisation", "helicity transversity");
  if (meaning != "quark") return all;
  if (holds(bare, "ns") || holds(bare, "non"))
    hint("sector", "ns- ns+");
  else if (holds(bare, "sigma") || holds(bare, "singlet") || holds(bare, "Σ"))
    hint("sector", "singlet");
  return all;
}

}  // namespace gpdref::detail
