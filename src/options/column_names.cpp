#include "options/column_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tables/column_vocabulary.hpp"
#include "tables/table_lines.hpp"
#include "tables/text.hpp"
#include "tables/x_grid.hpp"

namespace gpdref::detail {
namespace {

/// The option that a column stands for, or nothing.
std::string option_for(const std::string& name) {
  if (name == "-t") return "t";
  if (name == "q0") return "q02";
  return is_among(name,
                  "t nf q02 order solution sector flavour polarisation coupling lambda scale-ratio")
             ? name
             : "";
}

bool changes_the_case(const std::string& name) {
  return is_among(name, "scale mur mu_r mur2 mu_r2 mu_r^2 lnq2 logq2 log10q2 parton pid channel");
}

}  // namespace

bool is_flavour_column(const std::string& name) { return is_among(name, "u d s c b top"); }

Columns::Columns(const NumericTable& table, const Options& options, std::string option,
                 const Names& by_position, bool has_one_scale)
    : table_(&table), option_(std::move(option)), are_named_by_user_(options.has(option_)) {
  const std::string given = options.text(option_).value_or("");
  const auto parts = split(given, ',');
  names_ = are_named_by_user_ ? Names(parts.begin(), parts.end()) : table.header;
  if (are_named_by_user_ && count_of(names_) != table.width()) {
    throw InputError(
        fmt::format("--{} has {} names but {} has {} columns; name each, with _ for one to skip",
                    option_, names_.size(), table.source, table.width()));
  }
  if (names_.empty()) name_by_position(by_position);
  for (std::string& name : names_) {
    name = is_among(trim(name), "_ - skip ") ? "_" : canonical_name(name);
    calls_gluon_xg_ = calls_gluon_xg_ || name == "xg";
    if (name == "xg" || name == "xg_error") name.replace(0, 2, "gluon");
    if (!name.starts_with("x*")) continue;
    name.erase(0, 2);
    times_x_.push_back(name);
  }
  resolve_q(has_one_scale);
  std::ranges::move(notes_on_skipped_lines(table), std::back_inserter(notes_));
}

void Columns::name_by_position(const Names& by_position) {
  const std::string advice =
      fmt::format("name them, as in --{} {}", option_, fmt::join(by_position, ","));
  if (table_->doubtful_line > 0) {
    fail_at_line(
        table_->source, table_->doubtful_line,
        "this line seems to describe the columns, but not so that they can be told apart; " +
            advice);
  }
  if (table_->width() - count_of(table_->text_columns) != count_of(by_position)) {
    throw InputError(fmt::format("it is not clear what the {} columns of {} are; {}",
                                 table_->width(), table_->source, advice));
  }
  auto next = by_position.begin();
  for (int column = 0; column < table_->width(); ++column) {
    names_.push_back(table_->text_columns.contains(column) ? "_" : *next++);
    if (names_.back() == "_")
      notes_.push_back(fmt::format("Column {} holds text, and is not used.", column + 1));
  }
}

// In any case of letters, q may be the scale or the quark.
void Columns::resolve_q(bool has_one_scale) {
  if (has("quark") || std::ranges::any_of(names_, is_flavour_column)) return;
  for (int column = count_of(names_) - 1; column >= 0; --column) {
    if (names_[column] != "q") continue;
    if (has("q2") || (varies(column) && has_one_scale && has("x")) ||
        std::ranges::count(names_, "q") == 2) {
      names_[column] = "quark";
      return;
    }
    if (!are_named_by_user_ && has("x") && (varies(column) || table_->rows.size() == 1)) {
      throw InputError(fmt::format(
          "the column q may be the quark or the scale; name the columns with --{}", option_));
    }
  }
}

bool Columns::has(const std::string& name) const { return std::ranges::count(names_, name) > 0; }

std::optional<int> Columns::position(const std::string& name) const {
  if (std::ranges::count(names_, name) > 1)
    throw InputError(fmt::format("two columns are named {}; name them with --{}", name, option_));
  if (!has(name)) return std::nullopt;
  return static_cast<int>(std::ranges::find(names_, name) - names_.begin());
}

std::string Columns::factor(const std::string& name) const {
  return std::ranges::count(times_x_, name) > 0 ? "x" : "1";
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
  if (name != "_" && !name.ends_with("_error"))
    notes_.push_back(fmt::format("The column {} is not used.", name));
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
  const Rational value = table_->number(table_->rows[0], column);
  for (const NumericTable::Row& row : table_->rows) {
    if (table_->number(row, column) != value) refuse_at(row.line);
  }
  return (names_[column] == "-t"   ? -abs(value)
          : names_[column] == "q0" ? square(value)
                                   : value)
      .text();
}

Options Columns::take_settings(const Options& options) {
  Options settings;
  for (int column = 0; column < count_of(names_); ++column) {
    const std::string option = option_for(names_[column]);
    const std::string advice = fmt::format("or skip the column with _ in --{}", option_);
    if (changes_the_case(names_[column])) {
      throw InputError(fmt::format(
          "the column {} of {} would change the case, and cannot be used; give options for it and "
          "skip it with _ in --{}",
          names_[column], table_->source, option_));
    }
    if (option.empty()) continue;
    const std::string value = setting_in(column, option);
    const bool is_number =
        !table_->text_columns.contains(column) && is_among(option, "t nf q02 lambda scale-ratio");
    if (options.has(option) &&
        (is_number ? !is_rounding_of(Rational::parse(value), options.number(option).value())
                   : value != options.text(option))) {
      throw InputError(fmt::format(
          "the column {} of {} holds {}, which conflicts with --{}; leave out the option, {}",
          names_[column], table_->source, value, option, advice));
    }
    settings.set(option, options.text(option).value_or(value));
    notes_.push_back(fmt::format("The column {} gives {} = {}.", names_[column], option, value));
    names_[column] = "_";
  }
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
