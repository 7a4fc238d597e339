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

/// An option that a command accepts, as its help lists it.
struct OptionSpec {
  /// Without the leading dashes.
  std::string name;
  /// What the value looks like, such as LIST; empty for a flag.
  std::string value;
  /// One line on what it does, with any default.
  std::string help;
};

/// The names by which the values of an enumeration are given.
template <class Enum>
using Choices = std::vector<std::pair<std::string_view, Enum>>;

/// The first name that `choices` has for `value`. Throws std::logic_error if it has none.
template <class Enum>
std::string name_of(const Choices<Enum>& choices, Enum value) {
  for (const auto& [name, choice] : choices) {
    if (choice == value) return std::string(name);
  }
  throw std::logic_error("a value without a name");
}

/// The value named exactly `text`. Throws InputError, which lists the names, if there is none.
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
/// A text from which `parse_list` gives `list` back; a range if all its steps are equal.
std::string list_text(const std::vector<Rational>& list);

/// Reads forms such as "1e3" too. Throws InputError unless it is one whole number that fits an int.
int parse_integer(std::string_view text);
/// As `parse_list`, for whole numbers. A range with equal ratios is rounded, and loses its repeats.
std::vector<int> parse_integer_list(std::string_view text);

/// "u_v", "u_v-d_v", "2*dbar-2*ubar" or "u+ - d+".
Combination parse_combination(std::string_view text);
/// The sum as `parse_combination` reads it, without spaces or weights of 1.
std::string combination_text(const Combination& combination);

/// Option names, without their dashes, and their values. A flag that is set has the value "true".
class Options {
 public:
  Options() = default;
  /// From pairs such as {"nmax", "40"}. Nothing is checked until an option is read.
  Options(std::initializer_list<std::pair<const std::string, std::string>> values)
      : values_(values) {}

  /// Adds the option, or replaces its value.
  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }
  /// Removes the option's value, if it has one.
  void erase(const std::string& name) { values_.erase(name); }
  /// Whether the option is given, with any value, even "false".
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  /// The text of every option that is given, sorted by name.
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
  /// The value that the option names, if it is there. Throws InputError on an unknown name.
  template <class Enum>
  [[nodiscard]] std::optional<Enum> choice(const std::string& name,
                                           const Choices<Enum>& choices) const {
    return get(name, [&](const std::string& text) { return parse_choice(choices, text); });
  }
  /// The value as it was given, if the option is there.
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  /// One exact number, such as "0.25" or "1/3", if the option is there. Throws InputError on
  /// others.
  [[nodiscard]] std::optional<Rational> number(const std::string& name) const;
  /// What `parse_integer` reads, if the option is there.
  [[nodiscard]] std::optional<int> integer(const std::string& name) const;
  /// What `parse_list` reads, if the option is there.
  [[nodiscard]] std::optional<std::vector<Rational>> list(const std::string& name) const;
  /// False if the option is absent. Throws InputError unless its value is "true" or "false".
  [[nodiscard]] bool flag(const std::string& name) const;

  /// Throws InputError if both options are there.
  void forbid_together(const std::string& first, const std::string& second) const;

  /// Gives every case of these options what text cannot hold, such as functions as its input.
  void set_supplier(std::function<void(Case&)> supplier) { supplier_ = std::move(supplier); }
  /// Lets the function given to `set_supplier`, if any, complete `request`.
  void supply(Case& request) const {
    if (supplier_) supplier_(request);
  }

  /// Lets `bytes` stand for the table that an option names. The option's value is then its label.
  void set_content(const std::string& name, std::string bytes) {
    contents_[name] = std::make_shared<const std::string>(std::move(bytes));
  }
  /// The bytes given to `set_content` for this option, or null.
  [[nodiscard]] const std::string* content(const std::string& name) const {
    return contents_.contains(name) ? contents_.at(name).get() : nullptr;
  }

 private:
  std::map<std::string, std::string> values_;
  std::function<void(Case&)> supplier_;
  std::map<std::string, std::shared_ptr<const std::string>> contents_;
};

}  // namespace gpdref
