#pragma once

#include "gpdref/case/case.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref::detail {

/// Makes the file of --input-table the input of `request`. Columns for the skewness and the scale
/// set those, or must agree with their options. Gives the options that other columns stand for.
Options read_input_table(Case& request, const Options& options);

/// The lower end of the full support, in the variables of `request`.
Rational lowest_x(const Case& request, const Rational& skewness);

/// Makes the member of --lhapdf the forward densities of the model of `request`. The set gives the
/// input scale, the coupling and the flavour scheme where `options` do not. `request` must already
/// have the polarisation, the order and the flavours that they give.
void read_lhapdf_input(Case& request, const Options& options);

}  // namespace gpdref::detail
