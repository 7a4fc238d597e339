#pragma once

// Options as text, the one form that the command line and stored cases share.

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gpdref/model/model.hpp"
#include "gpdref/numeric/errors.hpp"

namespace gpdref {

struct Case;

struct OptionSpec {
  std::string name;
  /// What the value looks like, such as LIST; empty for a flag.
  std::string value;
  std::string help;
};

/// The names by which the values of an enumeration are given.
template <class Enum>
using Choices = std::vector<std::pair<std::string_view, Enum>>;

template <class Enum>
std::string name_of(const Choices<Enum>& choices, Enum value) {
  for (const auto& [name, choice] : choices) {
    if (choice == value) return std::string(name);
  }
  throw std::logic_error("a value without a name");
}

template <class Enum>
Enum parse_choice(const Choices<Enum>& choices, std::string_view text) {
  std::string names;
  for (const auto& [name, choice] : choices) {
    if (name == text) return choice;
    names.append(names.empty() ? "" : ", ").append(name);
  }
  throw InputError("'" + std::string(text) + "' is not known; use one of " + names);
}

/// "a,b,c", where an entry may also be "from:to:count", or "from:to:count:log" for equal ratios.
std::vector<Rational> parse_list(std::string_view text);
/// The shortest text from which `parse_list` gives `list` back.
std::string list_text(const std::vector<Rational>& list);

int parse_integer(std::string_view text);
std::vector<int> parse_integer_list(std::string_view text);

/// "u_v", "u_v-d_v", "2*dbar-2*ubar" or "u+ - d+".
Combination parse_combination(std::string_view text);
std::string combination_text(const Combination& combination);

/// Option names, without their dashes, and their values. A flag that is set has the value "true".
class Options {
 public:
  Options() = default;
  Options(std::initializer_list<std::pair<const std::string, std::string>> values)
      : values_(values) {}

  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }
  void erase(const std::string& name) { values_.erase(name); }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] const std::map<std::string, std::string>& values() const { return values_; }

  /// `parse(text)` if the option is there. Its InputError gains the option's name.
  template <class Parser>
  [[nodiscard]] auto get(const std::string& name, const Parser& parse) const
      -> std::optional<decltype(parse(std::string()))> {
    const auto found = values_.find(name);
    if (found == values_.end()) return std::nullopt;
    try {
      return parse(found->second);
    } catch (const InputError& error) {
      throw InputError("--" + name + ": " + error.what());
    }
  }
  template <class Enum>
  [[nodiscard]] std::optional<Enum> choice(const std::string& name,
                                           const Choices<Enum>& choices) const {
    return get(name, [&](const std::string& text) { return parse_choice(choices, text); });
  }
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<Rational> number(const std::string& name) const;
  [[nodiscard]] std::optional<int> integer(const std::string& name) const;
  [[nodiscard]] std::optional<std::vector<Rational>> list(const std::string& name) const;
  [[nodiscard]] bool flag(const std::string& name) const;

  /// Throws InputError if both options are there.
  void forbid_together(const std::string& first, const std::string& second) const;
  /// Throws InputError on an option that `known` does not list.
  void require_known(const std::vector<OptionSpec>& known) const;

  /// Gives every case of these options what text cannot hold, such as functions as its input.
  void set_supplier(std::function<void(Case&)> supplier) { supplier_ = std::move(supplier); }
  void supply(Case& request) const {
    if (supplier_) supplier_(request);
  }

  /// Lets `bytes` stand for the table that an option names. The option's value is then its label.
  void set_content(const std::string& name, std::string bytes) {
    contents_[name] = std::make_shared<const std::string>(std::move(bytes));
  }
  [[nodiscard]] const std::string* content(const std::string& name) const {
    return contents_.contains(name) ? contents_.at(name).get() : nullptr;
  }

 private:
  std::map<std::string, std::string> values_;
  std::function<void(Case&)> supplier_;
  std::map<std::string, std::shared_ptr<const std::string>> contents_;
};

}  // namespace gpdref
