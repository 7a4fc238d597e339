#pragma once

// Input that is known only by its values, in double. Its Legendre moments come from quadrature, and
// its error goes into Value::input. Functions are called on the thread that calls `evolve`.

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "gpdref/numeric/rational.hpp"

namespace gpdref {

/// A distribution at x and ζ, or at x and ξ, as the variables of the case are.
using DistributionFunction = std::function<double(double x, double skewness)>;

/// Distributions at one skewness, in the variables of the case.
struct InputTable {
  /// One entry of a column.
  struct Row {
    double x = 0;      ///< The momentum fraction.
    double value = 0;  ///< The distribution there, not multiplied by x.
    double error = 0;  ///< The absolute error of `value`.
  };

  /// Names it in messages and outputs.
  std::string source;
  Rational skewness;  ///< ζ or ξ, as the variables of the case are.
  /// Named as SampledInput::distributions are. The points may be in any order.
  std::map<std::string, std::vector<Row>> columns;
  /// The options that said how to read its file, for the record.
  std::vector<std::pair<std::string, std::string>> read_with{};
};

/// Input that is known only by its values in double, as functions or as a table.
struct SampledInput {
  /// They replace the distributions of the model. "quark" and "gluon" are those of the sector, and
  /// are needed from their centre of symmetry up to 1. In place of "quark" there may be the
  /// flavours "u", "d", … on the whole support, of which those left out are zero.
  std::map<std::string, DistributionFunction> distributions{};
  /// It replaces the distributions of the model too, at its one skewness.
  std::optional<InputTable> table{};
  /// The relative error of these values and of Component::density, beyond the rounding of a double.
  double relative_error = 0;
  /// Below this x a function is not called but continued as a power, at a small cost in accuracy.
  double smallest_x = 1e-14;
  /// The LHAPDF member that gave the densities of the model, for the record.
  std::string grid{};
  /// Whether that member was read without heeding its key ForcePositive, for the record.
  bool keeps_negative = false;
  /// Whether the distributions may be singular at their centre of symmetry. They are also taken to
  /// be if their values do not show otherwise.
  bool is_singular_at_centre = false;

  /// Whether a table or any function is given.
  [[nodiscard]] bool replaces_model() const { return table || !distributions.empty(); }
  /// Whether a function or a column of the table has this name.
  [[nodiscard]] bool has(const std::string& name) const {
    return distributions.contains(name) || (table && table->columns.contains(name));
  }
};

}  // namespace gpdref
