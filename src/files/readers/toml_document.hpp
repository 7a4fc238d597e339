#pragma once

#include <toml++/toml.h>

#include <string>
#include <string_view>
#include <vector>

#include "gpdref/options/options.hpp"

namespace gpdref::detail {

/// A TOML file read strictly: every fault is an InputError with the file and line.
class TomlDocument {
 public:
  TomlDocument(std::string_view text, std::string source);

  [[nodiscard]] const toml::table& root() const { return root_; }
  [[noreturn]] void fail(const toml::node& at, const std::string& message) const;

  /// Refuses a file that is newer than this release.
  void require_version(int newest) const;
  void require_known_keys(const toml::table& table, const std::vector<std::string>& keys) const;
  [[nodiscard]] const toml::node& required(const toml::table& table, std::string_view key) const;

  [[nodiscard]] const toml::table& table(const toml::node& node) const;
  [[nodiscard]] const toml::array& array(const toml::node& node) const;
  /// A string as it is, and a number or boolean as it was typed: a TOML float is a double, which
  /// would not be the decimal that was meant.
  [[nodiscard]] std::string text(const toml::node& node) const;

  template <class Parser>
  [[nodiscard]] auto parse(const toml::node& node, const Parser& parser) const {
    const std::string value = text(node);
    try {
      return parser(value);
    } catch (const InputError& error) {
      fail(node, error.what());
    }
  }
  [[nodiscard]] Rational number(const toml::node& node) const {
    return parse(node, Rational::parse);
  }
  template <class Enum>
  [[nodiscard]] Enum choice(const toml::node& node, const Choices<Enum>& choices) const {
    return parse(node, [&](const std::string& value) { return parse_choice(choices, value); });
  }

 private:
  std::string source_;
  std::string text_;
  /// Where each code point starts, and the first code point of each line: toml++ counts in those.
  std::vector<std::size_t> characters_;
  std::vector<std::size_t> line_starts_;
  toml::table root_;
};

}  // namespace gpdref::detail
