#pragma once

// Decides what the columns of a user's table hold, for an input and a comparison alike.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "tables/column_vocabulary.hpp"

namespace gpdref::detail {

using Names = std::vector<std::string>;

class Columns {
 public:
  /// Takes the names from `option`, or else from the header, or else gives the columns of numbers
  /// those of `by_position`. `has_one_scale` tells that a varying column q cannot be the scale.
  Columns(const NumericTable& table, const Options& options, std::string option,
          const Names& by_position, bool has_one_scale);

  /// In our spelling, and "_" for a column that is skipped.
  [[nodiscard]] const Names& names() const { return names_; }
  [[nodiscard]] bool has(const std::string& name) const;
  /// Throws InputError if two columns have this name.
  [[nodiscard]] std::optional<int> position(const std::string& name) const;
  /// The product that the column of this distribution holds it times, by its option or its name.
  [[nodiscard]] std::string factor(const std::string& name) const;
  /// Whether the gluon's column is called xg, which may also mean x times H^g.
  [[nodiscard]] bool calls_gluon_xg() const { return calls_gluon_xg_; }
  [[nodiscard]] bool are_named_by_user() const { return are_named_by_user_; }
  /// Which column was read as what, and what was left out.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// The options that columns such as t, nf or order stand for. They must be constant and agree
  /// with `options`; then they count as skipped. Throws InputError on any other column that would
  /// change the case.
  Options take_settings(const Options& options);
  /// Of columns such as ReH and ReHt, or Hq(+) and Hq(-), keeps those with `ending`, or else those
  /// that the case has. Throws InputError if there are only others, or a name belongs to another
  /// case.
  void choose_for(const Case& request, const std::optional<std::string>& ending = {});
  void skip(int column);
  /// Puts a column to another use than its name says, and gives its position if there is one.
  std::optional<int> rename(const std::string& from, const std::string& to);
  [[nodiscard]] bool varies(int column) const;

 private:
  [[nodiscard]] bool is_input() const { return option_ != "columns"; }
  void name_by_position(const Names& by_position);
  void resolve_by_context(const Options& options, bool has_amplitudes);
  void resolve_q(bool has_one_scale);
  void resolve_errors();
  /// A name such as DeltaSigma or g(x, xi = 0.3) says something of the case.
  void require_case_of(const std::string& label, const Case& request) const;
  /// What the case would need to agree with one setting in the name of a column, if it does not.
  [[nodiscard]] std::optional<std::string> option_needed(const std::string& name,
                                                         const Rational& given, bool is_alone,
                                                         const Case& request) const;
  void read_as(const std::string& from, const std::string& to);
  void choose(const std::string& name, const std::string& wanted);
  [[nodiscard]] std::string setting_in(int column, const std::string& option) const;
  /// The option that names all columns, with `change` applied to each meaning.
  [[nodiscard]] std::string option_with(
      const std::function<std::string(const std::string&)>& change) const;

  const NumericTable* table_;
  std::string option_;
  bool are_named_by_user_;
  bool calls_gluon_xg_ = false;
  /// By column: as written, as read, and as still to be used.
  Names labels_;
  std::vector<ColumnName> readings_;
  Names names_;
  std::vector<std::string> notes_;
};

/// Whether a table or its option names a real or an imaginary part, and no x.
bool has_amplitudes_alone(const NumericTable& table, const Options& options);

/// Whether a file's `value` stands for `exact`, as 0.33333 does for 1/3.
inline bool is_rounding_of(const Rational& value, const Rational& exact) {
  return abs(value - exact) * 100000 <= abs(exact);
}

/// Moves an x that a file has rounded off an end of the support to that end, and says if it did.
bool move_to_end(Rational& x, const Rational& lowest);
inline constexpr const char* moved_to_end_note =
    "An x within rounding of an end of the support is taken as that end.";

}  // namespace gpdref::detail
