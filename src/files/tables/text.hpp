#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gpdref::detail {

std::string_view trim(std::string_view text);

/// Only the ASCII letters change, whatever the locale.
std::string lower_case(std::string_view text);

/// Empty parts are kept.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Replaces every `from` by `to`.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

inline bool holds(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }
inline bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
inline bool holds_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

/// Whether `word` is one of those in `list`, which are separated by blanks.
bool is_among(std::string_view word, std::string_view list);

/// Replaces control characters, so that users' text cannot start a line of its own.
std::string single_line(std::string_view text);

/// Replaces what is not UTF-8 by U+FFFD.
std::string valid_utf8(std::string_view bytes);

/// A single line of UTF-8, without the characters that XML forbids.
std::string valid_line(std::string_view text);

/// The note that the command and Python also give as a warning; see Table::warn.
inline std::string as_warning(const std::string& text) { return "Warning: " + text; }

/// The one of `names` that `word` is likely a slip for.
std::optional<std::string> nearest_name(const std::string& word,
                                        const std::vector<std::string>& names);

/// "did you mean 'x'?" if one of `names` is close to `word`, else the whole choice.
std::string suggestion(const std::string& word, const std::vector<std::string>& names);

}  // namespace gpdref::detail
