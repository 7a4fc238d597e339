#pragma once

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "files/process/cleanup.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {

/// A new folder, which is removed with all that it holds, also on Ctrl-C.
class TemporaryFolder {
 public:
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  void create() {
    std::error_code error;
    const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
    if (!error) path_ = absolute(parent / "gpdref-XXXXXX", error);
    if (error || mkdtemp(path_.data()) == nullptr)
      throw InputError(
          "there is no folder for temporary files; set TMPDIR to one that can be written");
  }

  // On a signal, another thread may be adding a file.
  void remove() const {
    std::error_code error;
    for (int attempt = 0; attempt == 0 || (error && attempt < 10); ++attempt)
      std::filesystem::remove_all(path_, error);
  }

  std::string path_;
  Cleanup cleanup_{[this] { create(); }, [this] { remove(); }};
};

}  // namespace gpdref::detail
