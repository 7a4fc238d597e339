// What gpdref can compute, as one table. `commands`, `golden` and `compare` read it, and know no
// quantity by its name.

#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "checks/quantities/cause.hpp"
#include "files/records/plot.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref::detail {

struct QuantityColumns {
  std::vector<std::string> keys;
  std::vector<std::string> values;
  /// The keys that a table without a header is taken to have.
  std::vector<std::string> unnamed_keys;
  /// The key along which its values are drawn.
  std::string axis;
};

struct Computed {
  Table table;
  std::vector<Value> values{};
  Plot plot{};
  /// Whether every error is an enclosure.
  bool is_certified = false;
  /// What a table that stands alone must say of its conventions.
  std::string conventions{};
};

/// The points at which a quantity is wanted, each with the keys that `names` lists.
struct KeyedPoints {
  std::vector<std::string> names;
  std::vector<std::vector<Rational>> points;

  [[nodiscard]] bool has_transfers() const { return names.back() == "t"; }
};

/// How hard to work on a sum: with the series of one degree, or else by the case's own method for
/// some digits, within the predicted `seconds`.
struct Effort {
  std::optional<int> nmax;
  int digits = 0;
  double seconds = 0;
};

/// The accuracy to ask of one of several computations, which gets this share of the effort.
inline Accuracy with_effort(Accuracy accuracy, const Effort& effort, double share,
                            const Options& options) {
  accuracy.digits = effort.digits;
  accuracy.seconds = effort.seconds * share;
  accuracy.plus_points = !options.has("work");
  return accuracy;
}

/// The lengths of the longest sums that gave values; 0 for a route that gave none.
struct Lengths {
  int nmax = 0;
  int mmax = 0;

  void extend_to(const Lengths& other) {
    nmax = std::max(nmax, other.nmax);
    mmax = std::max(mmax, other.mmax);
  }
};

struct KeyedValues {
  /// It has a row for each point, and perhaps more.
  Tabulation table;
  Lengths lengths{};
};

struct QuantityRow {
  /// The value of --quantity; empty for the default.
  std::string name;
  /// The command that computes it.
  std::string command;
  /// The options that it takes beside those of its case.
  std::vector<OptionSpec> options{};

  Case (*read_case)(const Options&);
  QuantityColumns (*columns)(const Options&);
  /// Without rows the table has only what is known before the work.
  Computed (*compute)(const Case&, const Options&, bool with_rows);
  KeyedValues (*at_points)(Case, const Options&, const KeyedPoints&, const Effort&);
  /// Adds the causes of a failed comparison that are its own.
  void (*add_causes)(Causes&, const Case&, const std::vector<std::string>& keys);

  /// Whether it is summed by the series or the towers, so that an Effort applies.
  bool is_summed = false;
  /// If it has a series that a comparison should try first, the work of that at one degree.
  Cost (*cost_of_series)(Case, const KeyedPoints&, int nmax) = nullptr;
  /// Whether a table that names no quantity holds this one.
  bool (*is_held_by)(const NumericTable&, const Options&) = nullptr;
  /// The options that are refused with any other quantity, and what the refusal calls this one.
  std::vector<std::string> exclusive_options{};
  std::string plural{};
  /// A column of words that picks some rows, as the option of its name does, and its default.
  std::string selector{};
  std::string default_selection{};
  /// Whether a column t may vary; whether the values are the two parts of a complex number; and
  /// whether each flavour may have a column.
  bool has_transfers = false;
  bool is_complex = false;
  bool has_flavours = false;
  /// Where one table may hold it for several models: the option that names each further model, and
  /// the ending of its columns.
  std::vector<std::pair<OptionSpec, std::string>> companions{};
  /// Whether a failure may lie in one colour piece of one column.
  bool has_pieces = false;
};

const std::vector<QuantityRow>& quantities();

/// The quantity that the option "quantity" names. Throws InputError if there is none.
const QuantityRow& quantity_of(const Options& options);

/// The options of all quantities, each once.
const std::vector<OptionSpec>& quantity_option_specs();

/// An option that is given though only another quantity takes it, with that quantity.
std::optional<std::pair<std::string, const QuantityRow*>> foreign_option(const Options& options);

// Each is in the file of its name.
QuantityRow distribution_row();
QuantityRow form_factor_row();
QuantityRow kernel_row();
std::vector<QuantityRow> tabulated_rows();

}  // namespace gpdref::detail
