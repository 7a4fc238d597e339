#include "records/value_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "case/table_advice.hpp"

namespace gpdref::detail {
namespace {

/// An input table that leaves fewer digits is worth a warning, and not only a note.
constexpr int plenty_of_digits = 6;

bool is_led_by_input(const Value& value) {
  return value.rounding + value.truncation + value.quadrature < value.input;
}

std::string cure_for(const Case& request, const Value& value) {
  if (is_led_by_input(value)) return "give a more accurate input";
  if (request.accuracy.arithmetic == Arithmetic::plain_double)
    return "use --arithmetic fast, or leave out --arithmetic";
  if (!value.is_led_by_truncation()) {
    return request.accuracy.is_adaptive() ? "ask for more --digits"
                                          : "use --arithmetic certified, without --bits";
  }
  if (request.mmax) return "raise --mmax, or leave it out";
  if (request.required_method() != Method::series) return "ask for --digits, or allow more --work";
  Case freed = request;
  freed.nmax.reset();
  return freed.obstacle_to_towers().empty() ? "use --method auto, without --nmax" : "raise --nmax";
}

void warn_of_unknown_values(Table& table, const Case& request, const std::vector<Value>& values) {
  const auto unknown = table.unknown_cells().size();
  if (unknown == 0) return;
  std::vector<std::string> cures;
  const Magnitude scale = zero_scale(values);
  for (const Value& value : values) {
    if (value.digits(1) > 0 || meets_digits(value, request.accuracy.wanted_digits(), scale))
      continue;
    const std::string cure = cure_for(request, value);
    if (std::ranges::count(cures, cure) == 0) cures.push_back(cure);
  }
  if (cures.empty()) cures.emplace_back("ask for more --digits");
  table.warn(fmt::format(
      "{} of {} values {} no known digit. Such a value is written as 0 but need not be zero, and "
      "only its error bounds it. To find its digits, {}.",
      unknown, values.size(), unknown == 1 ? "has" : "have", fmt::join(cures, "; or ")));
}

void warn_of_input_table(Table& table, const Case& request, const std::vector<Value>& values) {
  const int wanted = request.accuracy.wanted_digits();
  int limited = 0;
  int fewest = wanted;
  for (const Value& value : values) {
    if (!is_led_by_input(value) || value.digits(wanted) == wanted) continue;
    ++limited;
    fewest = std::min(fewest, value.digits(wanted));
  }
  if (limited == 0) return;
  const std::string text =
      fmt::format("The input table limits the digits of {} of {} values, the worst to {}: {}.",
                  limited, values.size(), fewest, advice_on_table(request));
  if (request.accuracy.digits || fewest < plenty_of_digits) {
    table.warn(text);
  } else {
    table.notes.push_back(text);
  }
}

}  // namespace

void add_value_warnings(Table& table, const Case& request, const std::vector<Value>& values) {
  warn_of_unknown_values(table, request, values);
  if (request.sampled.table) warn_of_input_table(table, request, values);
}

}  // namespace gpdref::detail
