#pragma once

#include "case/observable.hpp"

namespace gpdref::detail {

struct FormFactorChoices {
  /// μ²/Q²
  Rational factorisation_ratio = 1;
  bool is_expanded = false;
  bool is_timelike = false;
};

/// The Compton form factor of a case that is at its factorisation scales. Its results are the real
/// and the imaginary value of the tree, the quark, the gluon and the total.
Observable form_factor(const Case& distributions, const FormFactorChoices& choices);

}  // namespace gpdref::detail
