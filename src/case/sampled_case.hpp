#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// Which of two inputs goes through a pipeline.
enum class InputKind {
  value,
  deviation,  ///< the sampled input minus a rougher version of it
};

/// By parton and degree.
using LegendreMoments = Doublet<std::vector<double>>;

/// The Legendre moments of what is sampled in the input of a case, at each skewness and sector.
class SampledMoments {
 public:
  SampledMoments() = default;
  SampledMoments(const Case& request, int nmax);

  /// Empty where nothing is sampled.
  [[nodiscard]] LegendreMoments at(const Skewness& skewness, Sector sector, InputKind kind) const;

 private:
  std::map<std::tuple<Rational, Sector, InputKind>, LegendreMoments> moments_;
};

/// Throws InputError if the input is sampled; `task` is what cannot be done with it.
void require_formula(const Case& request, const std::string& task);

}  // namespace gpdref::detail
