#pragma once

#include "gpdref/compare/compare.hpp"

namespace gpdref::detail {

/// Tries the usual causes on a failed comparison, whose series, if it is the only route, had the
/// degree `nmax`.
std::string diagnose(const Comparison& failed, const Options& options, int nmax);

}  // namespace gpdref::detail
