#include "checks/golden/golden_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "checks/golden/golden_record.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/real.hpp"

namespace gpdref::detail {
namespace {

/// How many digits one value, and half of all values, may lose when recomputed. Those at x = ξ
/// scatter by up to two with the contour, but those of a whole table do not.
constexpr double most_lost_by_one = 3;
constexpr double most_lost_by_half = 1.5;

bool has_error_column(const NumericTable& table, int column) {
  return column + 1 < table.width() && table.header[column + 1] == table.header[column] + "_error";
}

std::string shown(const std::string& cell) { return cell.empty() ? "nan" : cell; }

Magnitude error_in(const NumericTable& table, const NumericTable::Row& row, int column) {
  return row.cells[column + 1].empty() ? Magnitude::infinity()
                                       : upper(table.number(row, column + 1));
}

/// A number may lie close to its rounding by chance, so it counts as good to half its last digit.
Magnitude half_of_last_digit(const std::string& numeral) {
  const auto mark = std::min(numeral.find('e'), numeral.size());
  const auto point = numeral.find('.');
  const double decimals = point == std::string::npos ? 0 : static_cast<double>(mark - point - 1);
  const double exponent = mark == numeral.size() ? 0 : std::stod(numeral.substr(mark + 1));
  return Magnitude::power_of_ten(exponent - decimals) * 0.5;
}

/// By row, how well a column is known. A zero counts as known no better than any other value.
std::vector<Magnitude> accuracies_of(const NumericTable& table, int column) {
  std::vector<Magnitude> accuracies;
  Magnitude coarsest;
  const auto is_zero = [&](const NumericTable::Row& row) {
    return centre_in(table, row, column) == 0;
  };
  for (const NumericTable::Row& row : table.rows) {
    accuracies.push_back(error_in(table, row, column));
    if (is_zero(row)) continue;
    accuracies.back() = std::max(accuracies.back(), half_of_last_digit(row.cells[column]));
    coarsest = std::max(coarsest, accuracies.back());
  }
  // In a column of zeros alone, those that are exact may come back as bounds.
  if (coarsest.is_zero()) coarsest = Magnitude::power_of_ten(-30);
  for (int i = 0; i < count_of(accuracies); ++i) {
    if (is_zero(table.rows[i])) accuracies[i] = std::max(accuracies[i], coarsest);
  }
  return accuracies;
}

}  // namespace

std::optional<std::string> first_contradiction(const NumericTable& stored,
                                               const NumericTable& fresh) {
  if (stored.header != fresh.header || stored.rows.size() != fresh.rows.size())
    return "its rows or columns differ from those of its case";
  for (int r = 0; r < count_of(stored.rows); ++r) {
    const auto& [line, cells] = stored.rows[r];
    for (int c = 0; c < stored.width(); ++c) {
      if (stored.text(stored.rows[r], c) != fresh.text(fresh.rows[r], c))
        return fmt::format("line {} has another {}", line, stored.header[c]);
      if (stored.header[c].ends_with("_error") || stored.text_columns.contains(c)) continue;
      Rational allowed;
      if (has_error_column(stored, c)) {
        if (cells[c + 1].empty() || fresh.rows[r].cells[c + 1].empty()) continue;  // inf
        allowed = stored.number(stored.rows[r], c + 1) + fresh.number(fresh.rows[r], c + 1);
      }
      if (abs(centre_in(stored, stored.rows[r], c) - centre_in(fresh, fresh.rows[r], c)) >
          allowed) {
        return fmt::format("line {}: {} is {} but recomputes to {}", line, stored.header[c],
                           shown(cells[c]), shown(fresh.rows[r].cells[c]));
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> lost_digits(const NumericTable& stored, const NumericTable& fresh) {
  int known = 0;
  int worse = 0;
  for (int c = 0; c < stored.width(); ++c) {
    if (!has_error_column(stored, c)) continue;
    const std::vector<Magnitude> accuracies = accuracies_of(stored, c);
    for (int r = 0; r < count_of(stored.rows); ++r) {
      if (!accuracies[r].is_finite()) continue;
      const Magnitude error = error_in(fresh, fresh.rows[r], c);
      if (error > accuracies[r] * std::pow(10, most_lost_by_one)) {
        return fmt::format(
            "line {}: digits are lost, since {} has the error {} but recomputes with {}",
            stored.rows[r].line, stored.header[c], stored.rows[r].cells[c + 1],
            error.is_finite() ? fresh.rows[r].cells[c + 1] : "inf");
      }
      known += centre_in(stored, stored.rows[r], c) != 0 ? 1 : 0;
      worse += error > accuracies[r] * std::pow(10, most_lost_by_half) ? 1 : 0;
    }
  }
  if (2 * worse <= std::max(known, 2)) return std::nullopt;
  return fmt::format("digits are lost, since {} of its values recompute with far wider errors",
                     worse);
}

}  // namespace gpdref::detail
