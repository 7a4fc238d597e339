#pragma once

#include <string>
#include <vector>

#include "gpdref/options/options.hpp"

namespace gpdref::benchmarks {

/// The words after the program's name.
using Arguments = std::vector<std::string>;

Options options_in(const Arguments& arguments);

// Each has a file of its name, and gives the exit status.
int error_search(const Arguments& arguments);
int fit_rules(const Arguments& arguments);
int number_types(const Arguments& arguments);
int series_speed(const Arguments& arguments);
int tower_speed(const Arguments& arguments);

}  // namespace gpdref::benchmarks
