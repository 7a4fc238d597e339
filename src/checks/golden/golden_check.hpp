#pragma once

// Holds a stored table against a fresh one of the same case. Each function says what is wrong.

#include <optional>
#include <string>

#include "gpdref/tables/table_reader.hpp"

namespace gpdref::detail {

/// The first stored number that lies further from the fresh one than their errors allow.
std::optional<std::string> first_contradiction(const NumericTable& stored,
                                               const NumericTable& fresh);

/// Whether the fresh errors are too wide to confirm the stored digits. The two must have one shape.
std::optional<std::string> lost_digits(const NumericTable& stored, const NumericTable& fresh);

}  // namespace gpdref::detail
