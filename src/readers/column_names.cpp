#include "readers/column_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "gpdref/model/flavours.hpp"
#include "tables/number_token.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"
#include "tables/x_grid.hpp"

namespace gpdref::detail {
namespace {

/// The option that a column stands for, or nothing.
std::string option_for(const std::string& name) {
  if (name == "-t") return "t";
  if (name == "q0") return "q02";
  if (name == "mur" || name == "mur2") return "scale-ratio";
  return is_among(name,
                  "t nf q02 order solution sector flavour polarisation coupling lambda scale-ratio")
             ? name
             : "";
}

/// Whether a name that is not understood may stand for a variable that the table otherwise lacks,
/// as "Q[MeV]" or "ln(Q2)" does.
bool changes_the_case(const std::string& name, const Names& names) {
  const std::string spelt = replaced(replaced(name, "mev", "(mev)"), "tev", "(tev)");
  const Names mentioned = names_mentioned(spelt);
  const auto is_lacking = [&](const std::string& meaning) {
    return kind_of(meaning) == ColumnKind::variable && std::ranges::count(names, meaning) == 0;
  };
  return is_among(name, "scale lnq2 logq2 log10q2 parton pid channel") ||
         (spelt.find_first_of("([*/") != std::string::npos && !mentioned.empty() &&
          std::ranges::all_of(mentioned, is_lacking));
}

bool is_quark_or_flavour(const std::string& name) {
  return kind_of(name) == ColumnKind::quark || kind_of(name) == ColumnKind::flavour;
}

Names labels_of(const NumericTable& table, const Options& options, const std::string& option) {
  if (!options.has(option)) return table.header;
  const std::string given = options.text(option).value();
  const auto parts = split(given, ',');
  return {parts.begin(), parts.end()};
}

/// Whether a number is the Q², the Q or the t of a case. Evolution does not depend on an input's t.
bool is_scale_or_transfer(const Rational& number, const Case& request, bool is_input) {
  const auto is_it = [&](const Rational& q2) {
    return is_rounding_of(number, q2) || is_rounding_of(square(number), q2);
  };
  return is_input
             ? number <= 0 || is_it(request.q02)
             : is_rounding_of(number, request.model.t) || std::ranges::any_of(request.q2, is_it);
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
  bool has_amplitude = false;
  for (const std::string& label : labels_of(table, options, "columns")) {
    const std::string name = read_name(label).meaning;
    if (name == "x") return false;
    has_amplitude = has_amplitude || kind_of(name) == ColumnKind::amplitude;
  }
  return has_amplitude;
}

Columns::Columns(const NumericTable& table, const Options& options, std::string option,
                 const Names& by_position, bool has_one_scale)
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
  resolve_q(has_one_scale);
  resolve_errors();
  resolve_by_context(options, std::ranges::count(by_position, "real") > 0);
  for (auto& [meaning, factor] : readings_) {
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

void Columns::resolve_by_context(const Options& options, bool has_amplitudes) {
  // Named by the user among the flavours of an input, t is no momentum transfer.
  if (is_input() && are_named_by_user_ && !has("quark")) read_as("t", "top");
  if (is_input()) return;
  // Bjorken's x is the ζ of an amplitude.
  if (has_amplitudes && !has("xi") && !has("zeta")) read_as("xb", "zeta");
  // Under --flavour u, Hq(+) is u+.
  const std::string flavour = read_name(options.text("flavour").value_or("")).meaning;
  if (kind_of(flavour + "+") != ColumnKind::flavour || !(has("quark+") || has("quark-"))) return;
  for (const std::string sign : {"", "+", "-"}) read_as("quark" + sign, flavour + sign);
}

// In any case of letters, q may be the scale or the quark.
void Columns::resolve_q(bool has_one_scale) {
  if (std::ranges::any_of(names_, is_quark_or_flavour)) return;
  for (int column = count_of(names_) - 1; column >= 0; --column) {
    if (names_[column] != "q") continue;
    if (has("q2") || (varies(column) && has_one_scale && has("x")) ||
        std::ranges::count(names_, "q") == 2) {
      names_[column] = readings_[column].meaning = "quark";
      return;
    }
    if (!are_named_by_user_ && has("x") && (varies(column) || table_->rows.size() == 1)) {
      throw InputError(fmt::format(
          "the column q may be the quark or the scale; name the columns with --{}", option_));
    }
  }
}

void Columns::resolve_errors() {
  for (int column = 1; column < count_of(names_); ++column) {
    const std::string before = names_[column - 1];
    const bool follows_unknown = kind_of(before) == ColumnKind::unknown && before != "_" &&
                                 !before.ends_with("_error") &&
                                 !table_->text_columns.contains(column - 1);
    if (names_[column] == "_error" &&
        (is_parton(before) || kind_of(before) == ColumnKind::amplitude)) {
      names_[column] = readings_[column].meaning = before + "_error";
    } else if (labels_[column] == "sigma" && !are_named_by_user_ && follows_unknown &&
               varies(column - 1) && column > 1) {
      throw InputError(fmt::format(
          "the column sigma of {} may be the quark singlet, or the error of '{}'; name the columns "
          "with --{}, from x, quark, quark_error, gluon and _ for one to skip",
          table_->source, valid_line(labels_[column - 1]), option_));
    }
  }
}

void Columns::read_as(const std::string& from, const std::string& to) {
  for (int column = 0; column < count_of(names_); ++column) {
    if (names_[column] == from || names_[column] == from + "_error")
      names_[column] = readings_[column].meaning = to + names_[column].substr(from.size());
  }
}

std::optional<std::string> Columns::option_needed(const std::string& name, const Rational& given,
                                                  bool is_alone, const Case& request) const {
  const auto has_any = [&](std::string_view meanings) {
    return std::ranges::any_of(
        readings_, [&](const ColumnName& column) { return is_among(column.meaning, meanings); });
  };
  const auto unless_among = [](const char* option, const Rational& value,
                               const std::vector<Rational>& ours) -> std::optional<std::string> {
    if (std::ranges::any_of(ours, [&](const Rational& our) { return is_rounding_of(value, our); }))
      return std::nullopt;
    return fmt::format("--{} {}", option, value.text());
  };
  const bool fits_scale = is_scale_or_transfer(given, request, is_input());
  // In H(x, ξ, t, Q²) the skewness comes second. In g(x, 4) that may also be the scale.
  const bool is_skewness = name == "2" && given <= 1 && (!is_alone || !fits_scale);
  if (is_skewness && !has_any("xi zeta xb"))
    return unless_among(request.skewness_name(), given, request.skewness);
  if (is_among(name, "2 3 4") && !is_skewness && !has_any("q2 q") && !fits_scale)
    return fmt::format("a scale or t of {}", given.text());
  if (is_among(name, "xi zeta") && !has_any("xi zeta xb"))
    return unless_among(
        name.c_str(), given,
        name == request.skewness_name() ? request.skewness : std::vector<Rational>());
  const Rational scale = is_among(name, "q q0") ? square(given) : given;
  if (is_among(name, "q02 q0") || (is_among(name, "q2 q") && is_input() && !has_any("q2 q")))
    return unless_among("q02", scale, {request.q02});
  if (is_among(name, "q2 q") && !has_any("q2 q")) return unless_among("q2", scale, request.q2);
  if (is_among(name, "t -t") && !is_input() && !has_any("t -t"))
    return unless_among("t", -abs(given), {request.model.t});
  if (name == "nf" && request.thresholds.empty()) return unless_among("nf", given, {request.nf});
  return std::nullopt;
}

void Columns::require_case_of(const std::string& label, const Case& request) const {
  const auto refuse = [&](const std::string& option) {
    throw InputError(fmt::format(
        "the column '{}' of {} is not what this case has; give {}, or else name the columns with "
        "{}",
        label, table_->source, option, option_with([](const std::string& name) { return name; })));
  };
  if (label.find("delta") != std::string::npos && is_parton(read_name(label).meaning) &&
      request.polarisation == Polarisation::unpolarised)
    refuse("a --model or --polarisation of polarised distributions");
  const auto settings = settings_in_name(label);
  for (const auto& [name, text] : settings) {
    const auto numeral = normalised_number(text);
    if (!numeral || numeral->empty()) continue;
    if (const auto option =
            option_needed(name, Rational::parse(*numeral), settings.size() == 1, request))
      refuse(*option);
  }
}

void Columns::choose_for(const Case& request, const std::optional<std::string>& ending) {
  for (int column = 0; column < count_of(names_); ++column) {
    if (names_[column] != "_") require_case_of(labels_[column], request);
  }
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
    if (has(chosen)) {
      skip(column);
      continue;
    }
    const std::string ending = other.substr(name.size());
    throw InputError(
        fmt::format("the column '{}' of {} is not what this case has; to use it, give {}, and {}",
                    labels_[column], table_->source, case_for(ending),
                    option_with([&](const std::string& each) {
                      if (kind_of(each) != kind_of(name)) return each;
                      return each.ends_with(ending) ? replaced(each, ending, "") : "_";
                    })));
  }
  if (chosen != name) read_as(chosen, name);
}

std::string Columns::option_with(
    const std::function<std::string(const std::string&)>& change) const {
  Names names;
  for (const auto& [meaning, factor] : readings_) {
    const bool is_used = kind_of(meaning) != ColumnKind::unknown || meaning == "part" ||
                         (is_input() && meaning.ends_with("_error") && meaning != "_error") ||
                         !option_for(meaning).empty();
    const std::string name = is_used ? change(meaning) : "_";
    names.push_back(name == "_" ? name : ColumnName{name, factor}.text());
  }
  const std::string list = fmt::to_string(fmt::join(names, ","));
  return fmt::format("--{0} {1}{2}{1}", option_,
                     list.find_first_of("*(") == std::string::npos ? "" : "'", list);
}

std::vector<std::string> Columns::notes() const {
  Names items;
  for (int column = 0; column < count_of(readings_); ++column) {
    const std::string reading = readings_[column].text();
    const std::string shown = reading == "_" ? "unused" : reading;
    items.push_back(labels_[column] == reading ? shown
                                               : fmt::format("{} ('{}')", shown, labels_[column]));
  }
  const std::string origin = are_named_by_user_       ? "--" + option_
                             : table_->header.empty() ? "the default order"
                                                      : "the header";
  std::vector<std::string> all{valid_line(
      fmt::format("By {}, the columns are read as {}.", origin, fmt::join(items, ", ")))};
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
  if (name != "_" && !name.ends_with("_error"))
    notes_.push_back(fmt::format(
        "The column {} is not used.{}", name,
        name.starts_with("real(")
            ? " To test it, give its model with --model-e, --model-htilde or --model-etilde."
            : ""));
}

std::string Columns::setting_in(int column, const std::string& option) const {
  const auto refuse_at = [&](int line) {
    fail_at_line(table_->source, line,
                 fmt::format("the column {} changes here, but a case has one --{}; split the file",
                             names_[column], option));
  };
  if (const auto text = table_->text_columns.find(column); text != table_->text_columns.end()) {
    if (!text->second.fills_column) refuse_at(text->second.line);
    return lower_case(text->second.text);
  }
  const auto value_in = [&](const NumericTable::Row& row, int at) {
    const Rational value = table_->number(row, at);
    if (names_[at] == "-t") return -abs(value);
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
    if (scale ? !is_rounding_of(setting(row), value) : setting(row) != value) refuse_at(row.line);
  }
  return value.text();
}

Options Columns::take_settings(const Options& options) {
  Options settings;
  for (int column = 0; column < count_of(names_); ++column) {
    const std::string option = option_for(names_[column]);
    const auto skipping = [&] {
      return option_with(
          [&](const std::string& name) { return name == names_[column] ? "_" : name; });
    };
    // μ_R gives the scale ratio only beside μ.
    const bool lacks_scale = is_among(names_[column], "mur mur2") &&
                             (!(has("q2") || has("q")) || options.has("factorisation-ratio"));
    const bool is_refused = lacks_scale || changes_the_case(names_[column], names_);
    if (is_refused && !has("x") && std::ranges::count(names_mentioned(names_[column]), "x") > 0)
      throw InputError(
          fmt::format("the column '{}' of {} is not x itself; convert it, and name it x",
                      names_[column], table_->source));
    if (is_refused) {
      throw InputError(
          fmt::format("the column '{}' of {} would change the case, and cannot be used; give {} in "
                      "its place, and skip it with {}",
                      names_[column], table_->source,
                      lacks_scale ? "--scale-ratio" : "options, with scales in GeV,", skipping()));
    }
    if (option.empty()) continue;
    const std::string value = setting_in(column, option);
    const bool is_number =
        !table_->text_columns.contains(column) && is_among(option, "t nf q02 lambda scale-ratio");
    if (options.has(option) &&
        (is_number ? !is_rounding_of(Rational::parse(value), options.number(option).value())
                   : value != options.text(option))) {
      throw InputError(
          fmt::format("the column {} of {} holds {}, which conflicts with --{}; leave out the "
                      "option, or skip the column with {}",
                      names_[column], table_->source, value, option, skipping()));
    }
    settings.set(option, options.text(option).value_or(value));
    notes_.push_back(fmt::format("The column {} gives {} = {}.", names_[column], option, value));
    names_[column] = "_";
  }
  const auto is_given = [&](const char* name) { return options.has(name) || settings.has(name); };
  if (has("quark-") && !has("quark+") && !has("quark") && !is_given("sector") &&
      !is_given("flavour"))
    settings.set("sector", "ns-");
  return settings;
}

bool move_to_end(Rational& x, const Rational& lowest) {
  // Outside, as far as single precision errs; inside, where a point may be meant, only as double
  // does.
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
