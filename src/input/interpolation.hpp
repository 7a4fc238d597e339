#pragma once

#include <string>
#include <utility>
#include <vector>

#include "gpdref/model/model.hpp"
#include "gpdref/model/sampled_input.hpp"
#include "input/local_fit.hpp"

namespace gpdref::detail {

/// What the gap between two neighbouring points adds to the error of the integral, through its
/// width and through the errors of the values.
struct GapError {
  double from = 0;
  double to = 0;
  double of_spacing = 0;
  double of_values = 0;
};

/// Curves through six or four neighbouring points, which never reach across a kink. Each gap takes
/// the Shape that best predicts the points beside it when they are left out.
class Interpolation {
 public:
  /// `breaks` are the ends and the kinks, rising; there are two for a forward density. Throws
  /// InputError, which names `what`, if the points leave too much of a stretch between two of them
  /// uncovered. Without skewness, or where the points show a singularity, a power goes on towards
  /// x = 0, and `lowest_power` keeps that integrable.
  Interpolation(std::vector<InputTable::Row> points, std::vector<double> breaks,
                const std::string& what, double lowest_power = -0.9);

  [[nodiscard]] double operator()(double x) const { return at(x, rule_at(x)); }
  /// A less accurate value, which leaves out the points nearest to x and adds their error.
  [[nodiscard]] double rough(double x) const;
  /// The estimated absolute error of the interpolated value.
  [[nodiscard]] double doubt(double x) const { return error_of_spacing(x) + error_near(x); }
  [[nodiscard]] std::vector<GapError> gap_errors() const;

 private:
  using Points = std::vector<InputTable::Row>;

  struct Rule {
    Shape shape = Shape::polynomial;
    int points = 6;
    /// A rough curve leaves out the nearest points, and may be steeper towards t = 0.
    bool is_rough = false;
  };

  /// Makes the centre a break if the points beside it show that it is singular.
  void split_at_singular_centre();
  [[nodiscard]] int stretch_of(double x) const;
  [[nodiscard]] Rule rule_at(double x) const;
  /// The first position that a rough curve leaves out at x, and the one past the last.
  [[nodiscard]] std::pair<int, int> left_out_at(double x) const;
  /// The curve at x through the points around position `above`, leaving out the positions from
  /// `first_out` up to `last_out`.
  [[nodiscard]] double fit(Rule rule, const Points& points, int above, int first_out, int last_out,
                           double x) const;
  [[nodiscard]] double at(double x, Rule rule) const;
  [[nodiscard]] double error_of_spacing(double x) const;
  [[nodiscard]] double error_near(double x) const;

  std::vector<double> breaks_;
  Landmarks marks_;
  double lowest_power_;
  std::vector<Points> stretches_;
};

/// A component whose x f(x) goes through `points`, which rise in x, and on as a power below them.
/// Where they suggest one under `lowest_power`, that takes its place, with a large error.
/// Throws InputError, which names `what`, if they leave too much of 0 < x < 1 uncovered.
Component grid_density(const std::vector<InputTable::Row>& points, double lowest_power,
                       const std::string& what);

}  // namespace gpdref::detail
