#pragma once

#include <string>
#include <vector>

#include "gpdref/options/options.hpp"

namespace gpdref::cli {

/// A heading of --help with its options. Those under an empty heading are accepted but not shown.
struct Topic {
  std::string heading;
  std::vector<OptionSpec> options;
};

/// The options of a case as this subcommand shows them, the common ones first.
std::vector<Topic> case_topics(const std::string& command);

}  // namespace gpdref::cli
