#pragma once

// Golden tables: a directory of case files (*.toml), and beside them one CSV file for each case.
// A directory without case files stands for the folders in it, one for each family of tables.

#include <optional>
#include <string>
#include <vector>

#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// The recipe for one stored table of reference values.
struct GoldenCase {
  /// The name of its CSV file, without the ending.
  std::string name;
  /// The folder of its case file, where the table is kept too.
  std::string directory;
  /// Those of `evolve`, or with "quantity" those of `tabulate`.
  Options options;
  /// Whether it belongs to the subset that a quick check recomputes.
  bool quick = false;

  /// Where its table belongs, whether or not the file exists.
  [[nodiscard]] std::string path() const { return directory + "/" + name + ".csv"; }
};

/// Every case of the case files in `directory`, by name. Throws InputError on a faulty file.
std::vector<GoldenCase> golden_cases(const std::string& directory);

/// The content of a case's file. It is the same on any machine and for any number of threads.
std::string golden_text(const GoldenCase& golden);

/// What is wrong with a case's file, short of recomputing it: missing, cut, edited or outdated.
std::optional<std::string> golden_damage(const GoldenCase& given);

/// The same, and then whether its numbers agree with fresh ones within their errors.
std::optional<std::string> golden_mismatch(const GoldenCase& given);

/// `name` if that is a file, or else the table of that name in `directory`.
std::string find_golden_table(const std::string& name, const std::string& directory);

/// A stored table with its case and notes. Throws InputError unless it is whole.
Table read_golden_table(const std::string& path);

}  // namespace gpdref
