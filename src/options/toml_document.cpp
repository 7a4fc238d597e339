#include "options/toml_document.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gpdref/tables/files.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

/// toml++ counts columns in code points, from 1.
std::size_t byte_offset(std::string_view line, std::size_t column) {
  for (std::size_t offset = 0; offset < line.size(); ++offset) {
    const bool continuation = (static_cast<unsigned char>(line[offset]) & 0xC0U) == 0x80U;
    if (!continuation && --column == 0) return offset;
  }
  return line.size();
}

}  // namespace

TomlDocument::TomlDocument(std::string_view text, std::string source) : source_(std::move(source)) {
  const std::string decoded = decode_text(text, source_);
  for (const std::string_view line : split(decoded, '\n')) lines_.emplace_back(line);
  try {
    root_ = toml::parse(decoded);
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
  const std::string& line = lines_.at(node.source().begin.line - 1);
  std::string typed = line.substr(byte_offset(line, node.source().begin.column));
  typed.erase(std::min(typed.find_first_of(" \t,]}#"), typed.size()));
  std::erase(typed, '_');
  return typed;
}

}  // namespace gpdref::detail
