#include "files/tables/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/nowide/utf/convert.hpp>

#include <algorithm>
#include <numeric>

#include "files/tables/files.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i <= b.size(); ++i) {
      const std::size_t changed = diagonal + (letter == b[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({changed, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lowered;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

bool is_among(std::string_view word, std::string_view list) {
  for (auto end = list.find(' '); list.substr(0, end) != word; end = list.find(' ')) {
    if (end == std::string_view::npos) return false;
    list.remove_prefix(end + 1);
  }
  return true;
}

std::string single_line(std::string_view text) {
  std::string line(text);
  std::ranges::replace_if(
      line, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }, ' ');
  return line;
}

std::string valid_utf8(std::string_view bytes) {
  return boost::nowide::utf::convert_string<char>(bytes.data(), bytes.data() + bytes.size());
}

std::string valid_line(std::string_view text) {
  const std::string line = valid_utf8(single_line(text));
  return replaced(replaced(line, "\uFFFE", "\uFFFD"), "\uFFFF", "\uFFFD");
}

std::optional<std::string> nearest_name(const std::string& word,
                                        const std::vector<std::string>& names) {
  const auto distance = [&](const std::string& name) { return edit_distance(word, name); };
  const auto closest = std::ranges::min_element(names, {}, distance);
  if (closest != names.end() && distance(*closest) <= std::min<std::size_t>(2, word.size() / 2))
    return *closest;
  return std::nullopt;
}

std::string suggestion(const std::string& word, const std::vector<std::string>& names) {
  if (const auto nearest = nearest_name(word, names))
    return fmt::format("did you mean '{}'?", *nearest);
  return fmt::format("use one of {}", fmt::join(names, ", "));
}

}  // namespace gpdref::detail

std::string gpdref::decode_text(std::string_view bytes, const std::string& source) {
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
