#include "gpdref/options/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "files/tables/text.hpp"
#include "gpdref/case/limits.hpp"

namespace gpdref {
namespace {

int to_integer(const Rational& value) {
  if (!value.is_integer()) {
    throw InputError(fmt::format("{} is not a whole number; give one", value.text()));
  }
  if (abs(value) > INT_MAX) {
    throw InputError(fmt::format("{} is past every limit; give a smaller number", value.text()));
  }
  return static_cast<int>(value.floor());
}

void require_list_length(long length) {
  if (length > limits::list_length) {
    throw InputError(fmt::format("a list of {} entries is past the limit of {}; shorten it", length,
                                 limits::list_length));
  }
}

/// The entries of a range with equal ratios, rounded to this many digits.
void append_ratios(std::vector<Rational>& list, const Rational& from, const Rational& to,
                   int count) {
  constexpr int digits = 16;
  const PrecisionScope scope(bits_for_digits(2 * digits));
  const Float step = log(Float(to / from)) / std::max(1, count - 1);
  for (int i = 1; i + 1 < count; ++i)
    list.push_back(Rational::parse(centre(exp(step * i) * from).text(digits)));
  if (count > 1) list.push_back(to);
}

bool is_logarithmic(std::string_view range) {
  const auto parts = detail::split(range, ':');
  return parts.size() == 4 && detail::trim(parts[3]) == "log";
}

void append_range(std::vector<Rational>& list, std::string_view text) {
  const auto parts = detail::split(text, ':');
  if (parts.size() != 3 && !is_logarithmic(text)) {
    throw InputError(
        fmt::format("'{:.60}' is not a range; write from:to:count or from:to:count:log", text));
  }
  const Rational from = Rational::parse(detail::trim(parts[0]));
  const Rational to = Rational::parse(detail::trim(parts[1]));
  if (!Rational::parse(detail::trim(parts[2])).is_integer())
    throw InputError(
        fmt::format("the range '{:.60}' needs a whole number as its third part, which counts the "
                    "points and is not their step",
                    text));
  const int count = parse_integer(parts[2]);
  if (count < 1 || (count == 1 && from != to)) {
    throw InputError(
        fmt::format("the range '{:.60}' cannot hold both ends; give a count of 2 or more", text));
  }
  require_list_length(static_cast<long>(list.size()) + count);
  list.push_back(from);
  if (!is_logarithmic(text)) {
    for (int i = 1; i < count; ++i) list.push_back(from + (to - from) * i / (count - 1));
  } else if (from * to > 0) {
    append_ratios(list, from, to, count);
  } else {
    throw InputError(fmt::format(
        "the range '{:.60}' cannot have equal ratios; give ends of one sign that are not 0", text));
  }
}

Rational parse_single(std::string_view text) {
  if (text.find_first_of(",:") != std::string_view::npos) {
    throw InputError(fmt::format(
        "'{:.60}' is a list, but one number is wanted; give one, with a point as its decimal mark",
        text));
  }
  return Rational::parse(detail::trim(text));
}

}  // namespace

std::vector<Rational> parse_list(std::string_view text) {
  std::vector<Rational> list;
  for (const std::string_view entry : detail::split(text, ',')) {
    if (entry.find(':') != std::string_view::npos) {
      append_range(list, entry);
    } else {
      list.push_back(Rational::parse(detail::trim(entry)));
      require_list_length(count_of(list));
    }
  }
  return list;
}

std::string list_text(const std::vector<Rational>& list) {
  bool evenly_spaced = list.size() > 3;
  for (int i = 2; evenly_spaced && i < count_of(list); ++i) {
    evenly_spaced = list[i] - list[i - 1] == list[1] - list[0];
  }
  if (evenly_spaced) {
    return fmt::format("{}:{}:{}", list.front().text(), list.back().text(), list.size());
  }
  std::string text;
  for (const Rational& entry : list) text.append(text.empty() ? "" : ",").append(entry.text());
  return text;
}

int parse_integer(std::string_view text) { return to_integer(parse_single(text)); }

std::vector<int> parse_integer_list(std::string_view text) {
  std::vector<int> list;
  for (const std::string_view entry : detail::split(text, ',')) {
    for (const Rational& value : parse_list(entry)) {
      const bool rounds = is_logarithmic(entry) && abs(value) < INT_MAX;
      const int whole = to_integer(rounds ? (value + Rational(1, 2)).floor() : value);
      if (!rounds || list.empty() || list.back() != whole) list.push_back(whole);
    }
    require_list_length(count_of(list));
  }
  return list;
}

Combination parse_combination(std::string_view text) {
  Combination combination;
  std::string_view rest = detail::trim(text);
  do {
    Rational weight = rest.starts_with('-') ? -1 : 1;
    if (rest.starts_with('-') || rest.starts_with('+')) rest = detail::trim(rest.substr(1));
    const auto star = rest.find('*');
    if (star != std::string_view::npos && rest.find_first_of("0123456789.") == 0) {
      weight *= Rational::parse(detail::trim(rest.substr(0, star)));
      rest = detail::trim(rest.substr(star + 1));
    }
    auto end = std::min(rest.find_first_of("+-"), rest.size());
    // A sign that nothing but another sign follows belongs to a name such as b+.
    const std::string_view beyond = detail::trim(rest.substr(std::min(end + 1, rest.size())));
    if (end == 1 && rest.size() > 1 && (beyond.empty() || beyond.find_first_of("+-") == 0)) end = 2;
    const std::string name(detail::trim(rest.substr(0, end)));
    if (name.empty()) {
      throw InputError(fmt::format(
          "'{:.60}' is not a sum of names; write it like u_v-d_v or 2*dbar-2*ubar", text));
    }
    combination[name] += weight;
    rest = detail::trim(rest.substr(end));
  } while (!rest.empty());
  return combination;
}

std::string combination_text(const Combination& combination) {
  std::string text;
  for (const auto& [name, weight] : combination) {
    if (weight < 0 || !text.empty()) text += weight < 0 ? '-' : '+';
    if (abs(weight) != 1) text += abs(weight).text() + "*";
    text += name;
  }
  return text;
}

std::optional<std::string> Options::text(const std::string& name) const {
  return get(name, [](const std::string& value) { return value; });
}

std::optional<Rational> Options::number(const std::string& name) const {
  return get(name, parse_single);
}

std::optional<int> Options::integer(const std::string& name) const {
  return get(name, parse_integer);
}

std::optional<std::vector<Rational>> Options::list(const std::string& name) const {
  return get(name, parse_list);
}

bool Options::flag(const std::string& name) const {
  return choice(name, Choices<bool>{{"true", true}, {"false", false}}).value_or(false);
}

void Options::forbid_together(const std::string& first, const std::string& second) const {
  if (has(first) && has(second)) {
    throw InputError(fmt::format("--{} conflicts with --{}; give only one of them", first, second));
  }
}

}  // namespace gpdref
