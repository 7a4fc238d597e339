#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "gpdref/model/model.hpp"

namespace gpdref {

/// The built-in model of that name, or else the model in the TOML file at that path.
Model load_model(const std::string& name_or_path);

/// Reads the text of a model file. `source` names it in messages and outputs.
Model parse_model(std::string_view toml, const std::string& source);

/// The text of a file from which `parse_model` gives this model back. Functions are left out.
std::string model_text(const Model& model);

/// The names for which `load_model` needs no file.
std::vector<std::string> builtin_model_names();

}  // namespace gpdref
