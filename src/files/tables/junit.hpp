#pragma once

#include <string>
#include <vector>

namespace gpdref::detail {

struct JunitCase {
  /// An inconclusive case is written as a failure of that type, so that no CI takes it for a pass.
  enum class Outcome { passed, failed, inconclusive, skipped };
  std::string classname;
  std::string name;
  Outcome outcome = Outcome::passed;
  std::string message{};
  std::string details{};
};

/// Any bytes give valid XML. A name that repeats gets a number, since some readers keep one case of
/// each name.
std::string junit_xml(const std::string& suite, const std::vector<JunitCase>& cases,
                      const std::string& report);

}  // namespace gpdref::detail
