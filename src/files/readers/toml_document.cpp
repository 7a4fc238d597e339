#include "files/readers/toml_document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/tables/files.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

/// toml++ recurses once for each part of a dotted key, and sets no limit of its own.
void require_short_keys(std::string_view text, const std::string& source) {
  constexpr int most_parts = 16;
  int line = 1;
  int parts = 1;
  std::string_view closing;  // of the string or comment that is open
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (!closing.empty()) {
      if (c == '\\' && closing[0] == '"' && text.substr(i + 1, 1) != "\n") {
        ++i;
      } else if (text.substr(i).starts_with(closing)) {
        // A long string may end in quotes of its own.
        i = closing.size() == 1 ? i : std::min(text.find_first_not_of(c, i), text.size()) - 1;
        closing = {};
      }
    } else if (c == '#') {
      closing = "\n";
    } else if (c == '"' || c == '\'') {
      closing = text.substr(i, text.substr(i, 3) == std::string(3, c) ? 3 : 1);
      i += closing.size() - 1;
    } else if (c == '=' || c == ',') {
      parts = 1;
    } else if (c == '.' && ++parts > most_parts) {
      throw InputError(
          fmt::format("{}, line {}: a key is past the limit of {} dotted parts; shorten it", source,
                      line, most_parts));
    }
    if (c != '\n') continue;
    ++line;
    parts = 1;
  }
}

}  // namespace

TomlDocument::TomlDocument(std::string_view text, std::string source) : source_(std::move(source)) {
  text_ = decode_text(text, source_);
  require_short_keys(text_, source_);
  for (std::size_t i = 0; i < text_.size(); ++i) {
    if (i == 0 || text_[i - 1] == '\n') line_starts_.push_back(characters_.size());
    if ((static_cast<unsigned char>(text_[i]) & 0xC0U) != 0x80U) characters_.push_back(i);
  }
  try {
    root_ = toml::parse(text_);
  } catch (const toml::parse_error& error) {
    throw InputError(fmt::format("{}, line {}: this is not valid TOML in UTF-8 ({}); correct it",
                                 source_, error.source().begin.line, error.description()));
  }
}

void TomlDocument::fail(const toml::node& at, const std::string& message) const {
  throw InputError(fmt::format("{}, line {}: {}", source_, at.source().begin.line, message));
}

void TomlDocument::require_version(int newest) const {
  if (!root_.contains("version")) {
    fail(root_,
         fmt::format("the key 'version' is missing; start the file with version = {}", newest));
  }
  const toml::node& node = required(root_, "version");
  const int version = parse(node, parse_integer);
  if (version < 1 || version > newest) {
    fail(node, fmt::format("format version {} is not known: this release reads up to version {}; "
                           "correct it, or use a newer gpdref",
                           version, newest));
  }
}

void TomlDocument::require_known_keys(const toml::table& table,
                                      const std::vector<std::string>& keys) const {
  for (const auto& [key, node] : table) {
    const std::string name(key.str());
    if (std::ranges::count(keys, name) == 0) {
      fail(node, fmt::format("unknown key '{}'; {}", single_line(name), suggestion(name, keys)));
    }
  }
}

const toml::node& TomlDocument::required(const toml::table& table, std::string_view key) const {
  const toml::node* node = table.get(key);
  if (node == nullptr) fail(table, fmt::format("the key '{}' is missing; add it", key));
  return *node;
}

const toml::table& TomlDocument::table(const toml::node& node) const {
  if (!node.is_table()) fail(node, "this must be a table; write [name] or { key = value }");
  return *node.as_table();
}

const toml::array& TomlDocument::array(const toml::node& node) const {
  if (!node.is_array()) fail(node, "this must be a list; put it in [ ]");
  return *node.as_array();
}

std::string TomlDocument::text(const toml::node& node) const {
  if (const auto* string = node.as_string()) return string->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* boolean = node.as_boolean()) return boolean->get() ? "true" : "false";
  if (!node.is_floating_point()) fail(node, "this must be one number or one quoted text");
  const auto [line, column] = node.source().begin;
  const std::size_t start = characters_.at(line_starts_.at(line - 1) + column - 1);
  std::string typed = text_.substr(start, text_.find_first_of(" \t\n,]}#", start) - start);
  std::erase(typed, '_');
  return typed;
}

}  // namespace gpdref::detail
