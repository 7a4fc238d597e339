#pragma once

#include <limits>
#include <map>
#include <string>
#include <vector>

#include <set>
#include "fast_towers/node_set.hpp"
#include "gpdref/evolvers/model_evolver.hpp"
#include "input/rough_waves.hpp"

namespace gpdref::detail {

/// The input of a case in double, for some values of its parameters and at one t.
struct RoughInput {
  /// Without waves it is a double distribution. `p` is that of x f(x).
  struct Term : RoughWaveTerm {
    Source source;
    int sigma;
    double profile;
  };

  std::vector<Term> terms;

  [[nodiscard]] RoughTower tower(const Source& source, const ComplexLanes& n, int mmax,
                                 bool with_sizes) const;
  [[nodiscard]] double power_at_crossing() const;
};

/// The numbers of a case's model as a list, and the input that other values of them would give.
class ModelParameters {
 public:
  /// One coefficient of the D-term.
  struct DTermEntry {
    std::string flavour;
    int index;
    int position;
  };

  explicit ModelParameters(const Case& request);

  [[nodiscard]] fast::Parameters named() const;
  /// The list with these changes. Throws InputError on an unknown name, or a value out of range.
  [[nodiscard]] std::vector<double> with(const fast::Parameters& changed) const;
  /// It refers to `values`. Throws InputError if its moments diverge.
  [[nodiscard]] RoughInput input_at(std::span<const double> values, double t) const;
  [[nodiscard]] const std::vector<DTermEntry>& d_term() const { return d_term_; }

 private:
  /// A component, by the positions of its numbers in the list.
  struct Layout {
    std::string name;
    Regge regge;
    /// The first of the waves, or the profile if there are none.
    int shape;
    int waves;
    /// The first of regge_slope, slope, mass2 and power.
    int slopes = 0;
    /// Each is the first of A or momentum, p and q, and whether it is a momentum.
    std::vector<std::pair<int, bool>> terms{};
    /// Where it enters: the source, its signature, and the weight.
    std::vector<std::tuple<Source, int, double>> shares{};
  };

  /// Gives its position. A value must lie above `least`.
  int add(const std::string& name, const Rational& value,
          double least = -std::numeric_limits<double>::infinity());
  void add_component(const Case& request, const std::string& name, const Component& component);

  std::map<std::string, int> positions_;
  std::vector<double> values_;
  std::vector<double> least_;
  /// The factors in t that the model does not have. They are not listed, but may be set.
  std::set<int> unused_;
  std::vector<Layout> components_;
  std::vector<DTermEntry> d_term_;
};

}  // namespace gpdref::detail
