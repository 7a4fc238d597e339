// Runs the benchmark whose name this program was called by.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>
#include <filesystem>
#include <map>

#include "benchmarks.hpp"
#include "gpdref/numeric/errors.hpp"
#include "support/option_line.hpp"

gpdref::Options gpdref::benchmarks::options_in(const Arguments& arguments) {
  return test::options_of(fmt::format("{}", fmt::join(arguments, " ")));
}

int main(int argc, char** argv) try {
  using namespace gpdref::benchmarks;
  const std::map<std::string, int (*)(const Arguments&)> by_name{{"fit_rules", fit_rules},
                                                                 {"error_search", error_search},
                                                                 {"number_types", number_types},
                                                                 {"series_speed", series_speed},
                                                                 {"tower_speed", tower_speed}};
  const auto found = by_name.find(std::filesystem::path(argv[0]).filename());
  if (found == by_name.end()) throw gpdref::InputError("run one of the links to this program");
  return found->second({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
