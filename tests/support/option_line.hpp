#pragma once

#include <sstream>
#include <string>

#include "gpdref/options/options.hpp"

namespace gpdref::test {

/// Options written as on the command line: "--zeta 0.5 --misprinted-sign".
inline Options options_of(const std::string& line) {
  Options options;
  std::istringstream words(line);
  std::string name;
  for (std::string word; words >> word;) {
    if (word.starts_with("--")) name = word.substr(2);
    options.set(name, word.starts_with("--") ? "true" : word);
  }
  return options;
}

}  // namespace gpdref::test
