#pragma once

#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

enum class FactorSearch {
  usual,   ///< the usual conventions, such as 2, x and 1 + ξ
  simple,  ///< constants that are simple fractions too
  any,     ///< any constant too
};

/// Judges each column of `sample` anew, with the factor that suits it best and no new computation.
/// Gives those factors in words.
std::string fit_factors(Comparison& sample, const Options& options, FactorSearch search);

}  // namespace gpdref::detail
