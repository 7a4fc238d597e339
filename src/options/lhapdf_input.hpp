#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref::detail {

/// Makes the member of --lhapdf the forward densities of the model of `request`. The set gives the
/// input scale, the coupling and the flavour scheme where `options` do not. `request` must already
/// have the polarisation, the order and the flavours that they give.
void read_lhapdf_input(Case& request, const Options& options);

}  // namespace gpdref::detail
