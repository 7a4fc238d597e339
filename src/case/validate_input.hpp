#pragma once

#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// Throws InputError unless the model, probe, table or functions of the case can give its result.
void validate_input(const Case& request);

inline constexpr const char* borrowed_densities_note =
    "The model's densities are of another polarisation, and --polarisation changes only their "
    "symmetry and "
    "evolution. Polarised inputs are --model les-houches-helicity and soffer-transversity.";

}  // namespace gpdref::detail
