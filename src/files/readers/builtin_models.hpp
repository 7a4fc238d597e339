#pragma once

#include <map>
#include <string>
#include <string_view>

namespace gpdref::detail {

/// The files under models/ by name. The build embeds them, so no path is needed at run time.
const std::map<std::string, std::string_view>& builtin_model_files();

}  // namespace gpdref::detail
