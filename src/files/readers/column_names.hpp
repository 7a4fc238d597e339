#pragma once

// Decides what the columns of a user's table hold, for an input and a comparison alike.

#include <optional>
#include <string>
#include <vector>

#include "files/tables/column_vocabulary.hpp"
#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

class Columns {
 public:
  /// Takes the names from `option`, or else from the header, or else gives the columns of numbers
  /// those of `by_position`. Throws InputError on a name that the others leave two readings, and on
  /// one that is not understood though it speaks of a parton or a variable.
  Columns(const NumericTable& table, const Options& options, std::string option,
          const Names& by_position);

  /// The meaning of each column in our spelling, and "_" for one that is skipped.
  [[nodiscard]] const Names& names() const { return names_; }
  [[nodiscard]] bool has(const std::string& name) const;
  /// Throws InputError if two columns have this name.
  [[nodiscard]] std::optional<int> position(const std::string& name) const;
  /// The column of this distribution holds it times this factor, as its option or its name says.
  [[nodiscard]] std::string factor(const std::string& name) const;
  /// Whether the gluon's column is called xg, which may also mean x times H^g.
  [[nodiscard]] bool calls_gluon_xg() const { return calls_gluon_xg_; }
  [[nodiscard]] bool are_named_by_user() const { return are_named_by_user_; }
  [[nodiscard]] bool is_input() const { return option_ != "columns"; }
  [[nodiscard]] bool varies(int column) const;
  /// Which column was read as what, and what was left out.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// What the names say of the case, and the values of columns such as t, nf or order. Those must
  /// be constant, and then count as skipped.
  std::vector<Statement> take_statements();
  /// Of columns such as ReH and ReHt, or Hq(+) and Hq(-), keeps those with `ending`, or else those
  /// that the case has. Throws InputError if there are only others, or if a comparison would leave
  /// a quark untested.
  void choose_for(const Case& request, const std::optional<std::string>& ending = {});
  void skip(int column);
  /// Puts a column to another use than its name says, and gives its position if there is one.
  std::optional<int> rename(const std::string& from, const std::string& to);
  /// Throws InputError with the two `readings` of a column, in words and as names.
  [[noreturn]] void refuse_two_readings(int column, const std::string& words,
                                        const Names& readings) const;

 private:
  void name_by_position(const Names& by_position);
  void resolve(int column, const Options& options);
  void resolve_q(int column, const Options& options);
  void resolve_signs(const Options& options);
  void require_understood(int column, const Options& options) const;
  void set_meaning(int column, const std::string& to) {
    names_[column] = readings_[column].meaning = to;
  }
  void read_as(const std::string& from, const std::string& to);
  void choose(const std::string& name, const std::string& wanted);
  [[nodiscard]] std::string constant_in(int column) const;
  /// The option that names all columns as they are read, but for one.
  [[nodiscard]] std::string option_with(int column, const std::string& name) const;
  /// Throws InputError: "the column 'NAME' of FILE " and then `words`.
  [[noreturn]] void refuse(int column, const std::string& words) const;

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
