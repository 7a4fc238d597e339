#include "cli/run_command.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "files/tables/text.hpp"

namespace gpdref::cli {
namespace {

namespace fs = std::filesystem;

/// Linux gives the path of this program. Elsewhere it is found by its name, as the shell found it.
fs::path this_program(const std::string& name) {
  std::error_code error;
  if (fs::path told = fs::read_symlink("/proc/self/exe", error); !error) return told;
  const char* const search_path = std::getenv("PATH");
  if (!detail::holds(name, '/') && search_path != nullptr) {
    for (const std::string_view folder : detail::split(search_path, ':')) {
      const fs::path file = fs::path(folder) / name;
      if (fs::is_regular_file(file, error) && access(file.c_str(), X_OK) == 0)
        return fs::canonical(file, error);
    }
  }
  return fs::canonical(name, error);
}

}  // namespace

std::string shipped_tables(const std::string& program_name) {
  std::error_code ignored;
  const fs::path here = this_program(program_name).parent_path();
  const fs::path installed = (here / GPDREF_TABLES).lexically_normal();
  const fs::path in_checkout = here.parent_path() / "reference";
  if (fs::is_directory(installed, ignored)) return installed;
  return fs::is_directory(in_checkout, ignored) ? in_checkout : installed;
}

}  // namespace gpdref::cli
