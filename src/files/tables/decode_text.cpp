#include <fmt/format.h>

#include <algorithm>

#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {

std::string decode_text(std::string_view bytes, const std::string& source) {
  if (detail::holds(bytes, '\0')) {
    throw InputError(
        fmt::format("{} holds binary data or UTF-16; save it as plain text in UTF-8", source));
  }
  // Files that were joined carry a byte-order mark at the start of each.
  std::string text =
      detail::replaced(detail::replaced(detail::valid_utf8(bytes), "\uFEFF", ""), "\r\n", "\n");
  std::ranges::replace(text, '\r', '\n');
  return text;
}

}  // namespace gpdref
