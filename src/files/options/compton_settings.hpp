#pragma once

#include "files/options/compton_options.hpp"

namespace gpdref::detail {

/// The second half of `compton_from_options`, which reads no file.
ComptonSettings compton_settings_in(const Options& options);

}  // namespace gpdref::detail
