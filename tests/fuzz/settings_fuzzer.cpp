// The readers of models, case files and LHAPDF members must refuse with an InputError or succeed.

#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <fstream>

#include "files/readers/lhapdf_file.hpp"
#include "gpdref/golden/golden.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/options/model_file.hpp"

namespace {

template <class Reader>
void try_to(const Reader& read) {
  try {
    read();
  } catch (const gpdref::InputError&) {
    return;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  try_to([&] { gpdref::parse_model(text, "fuzz"); });
  try_to([&] {
    gpdref::detail::LhapdfInfo info;
    gpdref::detail::parse_lhapdf_member(text, "fuzz", info);
  });
  const auto folder =
      std::filesystem::temp_directory_path() / ("gpdref-fuzz-" + std::to_string(getpid()));
  std::filesystem::create_directory(folder);
  std::ofstream(folder / "cases.toml", std::ios::binary) << text;
  try_to([&] { gpdref::golden_cases(folder); });
  std::filesystem::remove_all(folder);
  return 0;
}
