#pragma once

#include <string>

#include "gpdref/case/case.hpp"
#include "gpdref/numeric/matrix.hpp"

namespace gpdref {

/// The file of metadata that goes with NAME.npy: NAME.json. Throws InputError on another ending.
std::string operator_metadata_path(const std::string& path);

/// The JSON text of that file.
std::string operator_metadata(const Case& request, const fast::Matrix& matrix);

/// Writes the operator of `request` as a NumPy array, and its metadata beside it.
void write_operator(const std::string& path, const Case& request, const fast::Matrix& matrix);

/// Reads it back. Throws InputError if the two files are damaged or do not belong together.
fast::Matrix read_operator(const std::string& path);

}  // namespace gpdref
