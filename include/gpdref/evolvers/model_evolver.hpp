#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "gpdref/case/case.hpp"

namespace gpdref::detail {
class ModelRoute;
}

namespace gpdref::fast {

/// Where a ModelEvolver gives a value, in the variables of its case.
struct ModelPoint {
  Rational x;         ///< The momentum fraction; a form factor has no use for it.
  Rational skewness;  ///< ζ or ξ.
  Rational q2;        ///< The final scale, in GeV².
  Rational t{};       ///< The momentum transfer, in GeV².
};

/// Every combination of the skewness, Q², t and x of a case, in that order. Without `transfers`, t
/// is that of its model.
std::vector<ModelPoint> model_points(const Case& request,
                                     const std::vector<Rational>& transfers = {});

/// Numbers of a model by their place in its file, such as `gluon.terms[0].p`, `ubar.waves[1]`,
/// `u_v.multipole.mass2`, `d_term.u[0]` or `pole.slope`.
using Parameters = std::map<std::string, double>;

/// A case made ready for many values of its model's parameters, as in a fit. It works in double, on
/// the towers. Threads may share it.
class ModelEvolver {
 public:
  /// Values, with an estimate of the error of each.
  struct Estimates {
    std::vector<double> values;  ///< As `operator()` gives them.
    std::vector<double> errors;  ///< Absolute, and in the same order.
  };

  /// For the distributions at these points, in place of those of the case.
  ModelEvolver(const Case& request, std::span<const ModelPoint> points);
  /// `compton_model_evolver` uses it.
  explicit ModelEvolver(std::shared_ptr<const gpdref::detail::ModelRoute> route)
      : route_(std::move(route)) {}

  /// Those that the model of the case has. A slope or a multipole that it lacks may be set too.
  [[nodiscard]] Parameters parameters() const;

  /// The quark at every point and then any gluon, for the model with these parameters changed.
  /// Throws InputError on an unknown name, and on values whose moments diverge. A power p that is
  /// more than 0.1 below the least of the model takes as long as a new set-up. A value that the
  /// towers do not give to 1% comes from a slower route, or else is NaN.
  [[nodiscard]] std::vector<double> operator()(const Parameters& changed = {}) const;
  /// The same, with errors.
  [[nodiscard]] Estimates with_errors(const Parameters& changed = {}) const;

 private:
  std::shared_ptr<const gpdref::detail::ModelRoute> route_;
};

}  // namespace gpdref::fast
