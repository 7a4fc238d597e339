#include "files/readers/column_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "files/tables/table_lines.hpp"
#include "files/tables/text.hpp"
#include "files/tables/x_grid.hpp"
#include "gpdref/model/flavours.hpp"

namespace gpdref::detail {
namespace {

/// The option that a column stands for, or nothing. An input has one skewness and one scale.
std::string option_for(const std::string& name, bool is_input) {
  if (name == "-t") return "t";
  if (name == "q0") return "q02";
  if (name == "mur" || name == "mur2") return "scale-ratio";
  if (is_input && is_among(name, "xi zeta q2 q alphas")) return name == "q" ? "q2" : name;
  const bool is_option = is_among(
      name, "t nf q02 order solution sector flavour polarisation coupling lambda scale-ratio");
  return is_option ? name : "";
}

bool is_flavour(const std::string& name) { return kind_of(name) == ColumnKind::flavour; }
bool is_quark_or_flavour(const std::string& name) {
  return kind_of(name) == ColumnKind::quark || is_flavour(name);
}

Names labels_of(const NumericTable& table, const Options& options, const std::string& option) {
  if (!options.has(option)) return table.labels;
  const std::string given = options.text(option).value();
  const auto parts = split(given, ',');
  return {parts.begin(), parts.end()};
}

/// What the case must be for a column with this ending.
std::string case_for(const std::string& ending) {
  if (ending == "(ht)") return "a --model of helicity distributions";
  if (ending == "(e)") return "a --model of E, which evolves as H does";
  if (ending == "(et)") return "a helicity --model of E-tilde, which evolves as H-tilde does";
  return "a --sector or --flavour of q " + ending + " qbar";
}

}  // namespace

bool has_amplitudes_alone(const NumericTable& table, const Options& options) {
  Names names = labels_of(table, options, "columns");
  for (std::string& name : names) name = read_name(name).meaning;
  return std::ranges::count(names, "x") == 0 &&
         std::ranges::count(names, ColumnKind::amplitude, kind_of) > 0;
}

Columns::Columns(const NumericTable& table, const Options& options, std::string option,
                 const Names& by_position)
    : table_(&table),
      option_(std::move(option)),
      are_named_by_user_(options.has(option_)),
      labels_(labels_of(table, options, option_)) {
  if (are_named_by_user_ && count_of(labels_) != table.width()) {
    throw InputError(
        fmt::format("--{} has {} names but {} has {} columns; name each, with _ for one to skip",
                    option_, labels_.size(), table.source, table.width()));
  }
  if (labels_.empty()) name_by_position(by_position);
  for (const std::string& label : labels_) {
    readings_.push_back(read_name(is_among(trim(label), "_ - skip ") ? "_" : label));
    names_.push_back(readings_.back().meaning);
  }
  calls_gluon_xg_ = has("xg");
  read_as("xg", "gluon");
  // Bjorken's x is the ζ of an amplitude.
  if (std::ranges::count(by_position, "real") > 0 && !has("xi") && !has("zeta"))
    read_as("xb", "zeta");
  for (int column = count_of(names_) - 1; column >= 0; --column) resolve(column, options);
  if (!is_input()) resolve_signs(options);
  for (int column = 0; column < count_of(names_); ++column) {
    require_understood(column, options);
    auto& [meaning, factor] = readings_[column];
    const std::string factor_option = fmt::format("{}{}-factor", is_input() ? "input-" : "",
                                                  meaning == "gluon" ? "gluon" : "quark");
    if (is_parton(meaning)) factor = options.text(factor_option).value_or(factor);
  }
  std::ranges::move(notes_on_skipped_lines(table), std::back_inserter(notes_));
}

void Columns::name_by_position(const Names& by_position) {
  if (table_->width() - count_of(table_->text_columns) != count_of(by_position)) {
    throw InputError(fmt::format(
        "it is not clear what the {} columns of {} are; name each with --{}, from {} and the like, "
        "and _ for one to skip",
        table_->width(), table_->source, option_, fmt::join(by_position, ", ")));
  }
  auto next = by_position.begin();
  for (int column = 0; column < table_->width(); ++column) {
    labels_.push_back(table_->text_columns.contains(column) ? "_" : *next++);
    if (labels_.back() == "_")
      notes_.push_back(fmt::format("Column {} holds text, and is not used.", column + 1));
  }
  if (table_->doubtful_line == 0) return;
  fail_at_line(
      table_->source, table_->doubtful_line,
      fmt::format("this line holds the name of a column, but cannot be read for certain as "
                  "the header; name the columns in their order and with any factor, as in "
                  "--{} {}",
                  option_, fmt::join(labels_, ",")));
}

void Columns::refuse(int column, const std::string& words) const {
  throw InputError(
      fmt::format("the column '{}' of {} {}", valid_line(labels_[column]), table_->source, words));
}

void Columns::refuse_two_readings(int column, const std::string& words,
                                  const Names& readings) const {
  refuse(column,
         fmt::format("may be {}; say which with {} or {}", words,
                     option_with(column, readings.at(0)), option_with(column, readings.at(1))));
}

// A name with two readings keeps one only where the other columns or the options rule out the
// other.
void Columns::resolve(int column, const Options& options) {
  const std::string name = names_[column];
  const std::string& label = labels_[column];
  const std::string before = column > 0 ? names_[column - 1] : "_";
  const auto is_positive = [&](const NumericTable::Row& row) {
    return !row.cells[column].empty() && table_->number(row, column) > 0;
  };
  if (name == "q") resolve_q(column, options);
  if (name == "_error" && (is_parton(before) || kind_of(before) == ColumnKind::amplitude))
    set_meaning(column, before + "_error");
  if (name == "t" && !has("quark") && varies(column) &&
      std::ranges::any_of(table_->rows, is_positive)) {
    if (!are_named_by_user_)
      refuse_two_readings(column, "the top quark or the momentum transfer", {"top", "-t"});
    set_meaning(column, "top");
  }
  if (are_named_by_user_ && label == name) return;
  // An error follows its value. A comparison that took one for the singlet would fail anyway.
  const bool follows_unknown = kind_of(before) == ColumnKind::unknown && before != "_" &&
                               !before.ends_with("_error") && varies(column - 1);
  if (column > 1 && (follows_unknown ? lower_case(label) == "sigma"
                                     : label == "sigma" && is_input() && is_parton(before)))
    refuse_two_readings(column,
                        fmt::format("the quark singlet, or the error of '{}'", labels_[column - 1]),
                        {"quark", "_"});
  // Beside u and d an S is the strange quark, unless it alone is a capital.
  const auto shows_strange = [&](const std::string& other) {
    return !other.starts_with('s') && is_quark_or_flavour(other) &&
           (!holds(label, 'S') || !is_flavour(other) ||
            holds_any(labels_[&other - names_.data()], "UDCB"));
  };
  if (is_among(name, "s s+") && !holds(bare_name(label), "strange") &&
      std::ranges::none_of(names_, shows_strange) &&
      !is_among(options.text("flavour").value_or(""), "s s+ s- s_v sbar"))
    refuse_two_readings(column, "the quark singlet or the strange quark", {"quark", name});
}

void Columns::resolve_q(int column, const Options& options) {
  if (std::ranges::any_of(names_, is_quark_or_flavour)) return;
  const bool has_one_scale =
      is_input() || options.list("q2").value_or(std::vector<Rational>()).size() == 1;
  if (has("q2") || (varies(column) && has_one_scale && has("x")) ||
      std::ranges::count(names_, "q") == 2) {
    set_meaning(column, "quark");
  } else if (!are_named_by_user_ && has("x") && (varies(column) || table_->rows.size() == 1)) {
    refuse_two_readings(column, "the quark or the scale", {"quark", "mu"});
  }
}

// Under --flavour u or u+, Hq(+) is u+.
void Columns::resolve_signs(const Options& options) {
  const std::string wanted = read_name(options.text("flavour").value_or("")).meaning;
  const std::string flavour = wanted.substr(0, wanted.find_first_of("+-"));
  if (!is_flavour(flavour + "+") || !(has("quark+") || has("quark-")) ||
      (wanted != flavour && !has("quark" + wanted.substr(flavour.size()))))
    return;
  for (const std::string sign : {"", "+", "-"}) read_as("quark" + sign, flavour + sign);
}

void Columns::require_understood(int column, const Options& options) const {
  const std::string& name = names_[column];
  const std::string skipping = "skip it with " + option_with(column, "_");
  // μ_R gives the scale ratio only beside μ.
  if (is_among(name, "mur mur2") &&
      (!(has("q2") || has("q")) || options.has("factorisation-ratio")))
    refuse(column, "would change the case; give --scale-ratio in its place, and " + skipping);
  if (kind_of(name) != ColumnKind::unknown || name.ends_with("_error") ||
      name.ends_with("_to_limit"))
    return;
  const Names mentioned = names_mentioned(replaced(replaced(name, "mev", "(mev)"), "tev", "(tev)"));
  const bool has_numbers =
      !table_->text_columns.contains(column) || !table_->text_columns.at(column).fills_column;
  if (has_numbers && (may_be_parton(name) || std::ranges::any_of(mentioned, is_parton)))
    refuse(column, "may be a parton, but is not understood; give it a known name, or " + skipping);
  const auto is_lacking = [&](const std::string& meaning) { return !has(meaning); };
  if (!has("x") && std::ranges::count(mentioned, "x") > 0)
    refuse(column, "is not x itself; convert it, and name it x");
  if (is_among(name, "scale lnq2 logq2 log10q2 parton pid channel") ||
      (holds(name, "\uFFFD") && !has("q2")) ||
      (has_numbers && !mentioned.empty() && std::ranges::all_of(mentioned, is_lacking)))
    refuse(column,
           "would change the case, and cannot be used; give options in its place, with scales in "
           "GeV, and " +
               skipping);
}

void Columns::read_as(const std::string& from, const std::string& to) {
  for (int column = 0; column < count_of(names_); ++column) {
    if (names_[column] == from || names_[column] == from + "_error")
      set_meaning(column, to + names_[column].substr(from.size()));
  }
}

void Columns::choose_for(const Case& request, const std::optional<std::string>& ending) {
  const bool is_minus = request.sector == Sector::ns_minus;
  const bool is_mixed = !is_input() && !is_minus && request.flavour &&
                        FlavourWeights(*request.flavour).has(Sector::ns_minus);
  choose("quark", is_mixed ? "" : is_minus ? "-" : "+");
  const bool is_helicity = request.polarisation == Polarisation::helicity;
  if (ending && ending->ends_with("t)") != is_helicity) {
    throw InputError(
        fmt::format("the model {} does not suit its columns; give H and E unpolarised models, and "
                    "H-tilde and E-tilde helicity ones",
                    request.model.source));
  }
  if (ending && !has("real" + *ending) && !has("imaginary" + *ending)) {
    throw InputError(
        fmt::format("{} has no columns for the model {}; name them like ReH, ImE, ReHt and ImEt, "
                    "or leave that model out",
                    table_->source, request.model.source));
  }
  for (const char* part : {"real", "imaginary"}) {
    // Among several models, no column stands in for that of another.
    for (int column = 0; ending && column < count_of(names_); ++column) {
      if (names_[column].starts_with(part) && names_[column] != part + *ending) skip(column);
    }
    choose(part, ending.value_or(is_helicity ? "(ht)" : ""));
  }
}

void Columns::choose(const std::string& name, const std::string& wanted) {
  const std::string chosen = has(name + wanted) ? name + wanted : name;
  for (int column = 0; column < count_of(names_); ++column) {
    const std::string other = names_[column];
    if (other == chosen || !other.starts_with(name) || kind_of(other) != kind_of(name)) continue;
    const std::string ending = other.substr(name.size());
    if (!has(chosen))
      refuse(column, fmt::format("is not what this case has; to use it, give {}, and {}",
                                 case_for(ending), option_with(column, name)));
    if (name == "quark" && !is_input())
      refuse(column,
             "cannot be tested in this case; give the --flavour that it is of, or skip it with " +
                 option_with(column, "_"));
    skip(column);
  }
  if (chosen != name) read_as(chosen, name);
}

std::string Columns::option_with(int column, const std::string& name) const {
  Names names;
  for (const auto& [meaning, factor] : readings_) {
    const bool is_used = kind_of(meaning) != ColumnKind::unknown || meaning == "part" ||
                         (is_input() && meaning.ends_with("_error") && meaning != "_error") ||
                         !option_for(meaning, false).empty();
    std::string own = count_of(names) == column ? name : is_used ? meaning : "_";
    // The two parts of a form factor go together.
    if (kind_of(name) == ColumnKind::amplitude && kind_of(own) == kind_of(name)) {
      const std::string ending = names_[column].substr(name.size());
      own = meaning.ends_with(ending) ? replaced(meaning, ending, "") : "_";
    }
    names.push_back(own == "_" ? own : ColumnName{own, factor}.text());
  }
  const std::string list = fmt::to_string(fmt::join(names, ","));
  return fmt::format("--{0} {1}{2}{1}", option_, holds_any(list, "*(") ? "'" : "", list);
}

std::vector<std::string> Columns::notes() const {
  Names items;
  for (int column = 0; column < count_of(readings_); ++column) {
    const std::string reading = readings_[column].text();
    const std::string shown = reading == "_" ? "unused" : reading;
    const std::string label = plain_name(labels_[column]);
    items.push_back(label == reading ? shown : fmt::format("{} ('{}')", shown, label));
  }
  const std::string otherwise = table_->header.empty() ? "the default order" : "the header";
  Names all{valid_line(fmt::format("By {}, the columns are read as {}.",
                                   are_named_by_user_ ? "--" + option_ : otherwise,
                                   fmt::join(items, ", ")))};
  all.insert(all.end(), notes_.begin(), notes_.end());
  return all;
}

bool Columns::has(const std::string& name) const { return std::ranges::count(names_, name) > 0; }

std::optional<int> Columns::position(const std::string& name) const {
  if (std::ranges::count(names_, name) > 1)
    throw InputError(fmt::format("two columns are named {}; name them with --{}", name, option_));
  if (!has(name)) return std::nullopt;
  return static_cast<int>(std::ranges::find(names_, name) - names_.begin());
}

std::string Columns::factor(const std::string& name) const {
  return readings_[position(name).value()].factor;
}

bool Columns::varies(int column) const {
  return std::ranges::any_of(table_->rows, [&](const NumericTable::Row& row) {
    return row.cells[column] != table_->rows[0].cells[column];
  });
}

std::optional<int> Columns::rename(const std::string& from, const std::string& to) {
  const std::optional<int> column = position(from);
  if (column) names_[*column] = to;
  return column;
}

void Columns::skip(int column) {
  const std::string name = std::exchange(names_[column], "_");
  readings_[column] = {"_"};
  if (name == "_" || name.ends_with("_error")) return;
  notes_.push_back(fmt::format("The column {} is not used.", name));
  if (name.starts_with("real("))
    notes_.back() +=
        " To test it, give its model with --model-e, --model-htilde or --model-etilde.";
}

std::string Columns::constant_in(int column) const {
  const std::string changes = fmt::format(
      "the column {} changes here, but a case has one value of it; split the file", names_[column]);
  if (const auto text = table_->text_columns.find(column); text != table_->text_columns.end()) {
    if (!text->second.fills_column) fail_at_line(table_->source, text->second.line, changes);
    return lower_case(text->second.text);
  }
  const auto value_in = [&](const NumericTable::Row& row, int at) {
    const Rational value = table_->number(row, at);
    if (names_[at] == "-t") return -abs(value);
    if (names_[at] == "xi") return abs(value);
    return is_among(names_[at], "q0 q mur") ? square(value) : value;
  };
  const std::optional<int> scale =
      names_[column].starts_with("mur") ? position(has("q2") ? "q2" : "q") : std::nullopt;
  const auto setting = [&](const NumericTable::Row& row) {
    if (!scale) return value_in(row, column);
    if (value_in(row, *scale) == 0)
      fail_at_line(table_->source, row.line, "a scale is 0; correct it");
    return value_in(row, column) / value_in(row, *scale);
  };
  const Rational value = setting(table_->rows[0]);
  for (const NumericTable::Row& row : table_->rows) {
    if (!is_rounding_of(setting(row), value)) fail_at_line(table_->source, row.line, changes);
  }
  return value.text();
}

std::vector<Statement> Columns::take_statements() {
  const int line = table_->rows[0].line;
  std::vector<Statement> all;
  for (int column = 0; column < count_of(names_); ++column) {
    if (names_[column] != "_")
      std::ranges::move(statements_in_name(labels_[column], line), std::back_inserter(all));
    const std::string option = option_for(names_[column], is_input());
    if (option.empty()) continue;
    const std::string value = constant_in(column);
    const std::string text = fmt::format("the column {} = {}", names_[column], value);
    all.push_back({option, value, text, line, Statement::Weight::column});
    if (option == "alphas") all.push_back({"alphas-q2", at_input_scale, text, line});
    notes_.push_back(fmt::format("The column {} gives {} = {}.", names_[column], option, value));
  }
  for (std::string& name : names_) name = option_for(name, is_input()).empty() ? name : "_";
  return all;
}

bool move_to_end(Rational& x, const Rational& lowest) {
  // Outside the support we allow for single precision. Inside, a point may be meant, so we allow
  // only for double.
  static const Rational outside = Rational::parse("1e-6");
  static const Rational inside = Rational::parse("1e-15");
  const bool is_upper = x > 1 - inside && x < 1 + outside;
  if (x == 1 || x == lowest ||
      !(is_upper || (x > lowest - outside && x < lowest + inside * abs(lowest))))
    return false;
  x = is_upper ? 1 : lowest;
  return true;
}

}  // namespace gpdref::detail
