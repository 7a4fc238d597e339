#include <fmt/format.h>
#include <iconv.h>

#include <cstdint>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/files.hpp"

namespace gpdref {
namespace {

/// From the byte-order mark, or from where the first character, which is ASCII, has its zeros.
const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding, const std::string& source) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(fmt::format("this system cannot read {}; save {} as UTF-8", encoding, source));
  }
  std::string text(2 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread != 0) {
    throw InputError(fmt::format("{} starts as {} but breaks at byte {}; save it again as text",
                                 source, encoding, bytes.size() - unread));
  }
  text.resize(text.size() - room);
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& source) {
  std::string converted;
  if (const char* encoding = wide_encoding(bytes)) {
    converted = to_utf8(std::string(bytes), encoding, source);
    bytes = converted;
  }
  if (bytes.find('\0') != std::string_view::npos) {
    throw InputError(fmt::format("{} holds binary data; save it as plain text", source));
  }
  const std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    // Files that were joined carry a mark at the start of each.
    while (bytes.starts_with(byte_order_mark)) bytes.remove_prefix(byte_order_mark.size());
    std::size_t end = 0;
    while (end < bytes.size() && bytes[end] != '\n' && bytes[end] != '\r') ++end;
    text.append(bytes.substr(0, end));
    if (end == bytes.size()) break;
    text += '\n';
    bytes.remove_prefix(end + (bytes.substr(end).starts_with("\r\n") ? 2 : 1));
  }
  return text;
}

}  // namespace gpdref
