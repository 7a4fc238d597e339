#pragma once

#include <limits>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "solver/evolvers/fit_input.hpp"

namespace gpdref::detail {

struct ListedInput final : FitInput {
  std::vector<FitTerm> terms;
  [[nodiscard]] int size() const override { return count_of(terms); }
  [[nodiscard]] FitTerm term(int position) const override { return terms[position]; }
};

/// Throws InputError unless a model may depend on each t from `lowest` to `highest`. Gives the one
/// at which its input is steepest.
Rational steepest_transfer(Case request, const Rational& lowest, const Rational& highest);

/// The numbers of a case's model as a list, and the input that other values of them would give.
class ModelParameters {
 public:
  using Named = std::map<std::string, double>;

  explicit ModelParameters(const Case& request);

  [[nodiscard]] Named named() const;
  /// The list with these changes. Throws InputError on an unknown name, or a value out of range.
  [[nodiscard]] std::vector<double> with(const Named& changed) const;
  /// The result points into `values`. Throws InputError if its moments diverge.
  [[nodiscard]] ListedInput input_at(std::span<const double> values, double t) const;
  /// The same input as a case, without the inner waves.
  [[nodiscard]] Case outer_case_at(std::span<const double> values, double t) const;
  /// The case for which the towers are set up. Empty if the model has only inner waves.
  [[nodiscard]] const std::optional<Case>& outer_case() const { return outer_case_; }
  /// Values are linear in the coefficients of the inner waves. Each of these cases has one
  /// coefficient equal to 1, and no other input.
  [[nodiscard]] const std::vector<Case>& inner_cases() const { return inner_cases_; }
  /// The coefficient of one of the inner cases, with its dependence on t.
  [[nodiscard]] double inner_factor(int which, std::span<const double> values, double t) const;

 private:
  /// A component, by the positions of its numbers in the list.
  struct Layout {
    std::string name;
    Regge regge;
    /// The first of the waves, or the profile if there are none.
    int shape;
    int waves;
    int regge_slope = 0;
    /// The first of slope, mass2 and power.
    int factor = 0;
    /// By term: where its numbers start, and whether the first is a momentum rather than A. It is
    /// followed by p, q and the factor in t.
    std::vector<std::pair<int, bool>> terms{};
    /// Where it enters: the source, its signature, and the weight.
    std::vector<std::tuple<Source, int, double>> shares{};
  };

  /// Adds a parameter, whose values must lie above `least`, and gives its position.
  int add(const std::string& name, const Rational& value,
          double least = -std::numeric_limits<double>::infinity());
  /// Adds slope, mass2 and power, and gives the position of the first.
  int add_factor(const std::string& name, const TransferFactor& factor);
  void add_inner_waves(const Case& request, const std::string& name,
                       std::map<std::string, std::vector<Rational>> Model::*lists,
                       const TransferFactor& factor);
  void add_component(const Case& request, const std::string& name, const Component& component);

  /// The terms of a component at the transfer t.
  static void for_each_term(const Layout& layout, std::span<const double> values, double t,
                            const std::function<void(const WaveTermInDouble&)>& visit);

  std::map<std::string, int> positions_;
  std::vector<double> values_;
  std::vector<double> least_;
  /// The factors in t that the model does not have. They are not listed, but may be set.
  std::set<int> unused_;
  std::vector<Layout> components_;
  std::optional<Case> outer_case_;
  std::vector<Case> inner_cases_;
  /// By inner case: the positions of its coefficient and of its factor in t.
  std::vector<std::pair<int, int>> inner_positions_;
};

}  // namespace gpdref::detail
