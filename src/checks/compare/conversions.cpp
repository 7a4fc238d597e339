#include "checks/compare/conversions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/tables/text.hpp"
#include "gpdref/model/double_distribution.hpp"

namespace gpdref::detail {
namespace {

long key_among(const Comparison& comparison, std::string_view names) {
  const auto found = std::ranges::find_if(
      comparison.key_names, [&](const std::string& key) { return is_among(key, names); });
  if (found == comparison.key_names.end())
    throw InputError(
        fmt::format("--convert needs a table with {}; leave it out", replaced(names, " ", " or ")));
  return found - comparison.key_names.begin();
}

void change_key(Comparison& comparison, std::string_view names,
                Rational (*change)(const Rational&)) {
  const long key = key_among(comparison, names);
  for (ComparedPoint& point : comparison.points) {
    if (point.keys[key] < 0 || (names != "q2" && point.keys[key] > 1))
      throw InputError(
          fmt::format("line {} is out of range for --convert; check the columns", point.line));
    point.keys[key] = change(point.keys[key]);
  }
}

void zeta_to_xi(Comparison& comparison, Options& /*options*/) {
  change_key(comparison, "xi zeta",
             [](const Rational& zeta) { return Skewness::from_zeta(zeta).xi; });
}

void xi_to_zeta(Comparison& comparison, Options& /*options*/) {
  change_key(comparison, "xi zeta", [](const Rational& xi) { return Skewness::from_xi(xi).zeta; });
}

void q_to_q2(Comparison& comparison, Options& /*options*/) {
  change_key(comparison, "q2", [](const Rational& q) { return square(q); });
}

void q2_to_q(Comparison& comparison, Options& /*options*/) {
  const PrecisionScope scope(bits_for_digits(40));
  change_key(comparison, "q2",
             [](const Rational& q2) { return Rational::parse(sqrt(Real(q2)).text(32)); });
}

void other_variables(Comparison& comparison, Options& options) {
  std::string& name = comparison.key_names[key_among(comparison, "xi zeta")];
  if (comparison.axis == name) comparison.axis = name == "xi" ? "zeta" : "xi";
  options.erase(name);
  name = name == "xi" ? "zeta" : "xi";
  options.set(name, "1");
}

void swap_values(Comparison& comparison, Options& /*options*/) {
  if (comparison.value_names.size() != 2)
    throw InputError("--convert swap needs a table with two values at a point; use --columns");
  for (ComparedPoint& point : comparison.points) std::swap(point.values[0], point.values[1]);
}

}  // namespace

void convert(Comparison& comparison, Options& options, const std::string& list) {
  static const Choices<void (*)(Comparison&, Options&)> conversions{
      {"zeta-to-xi", zeta_to_xi}, {"xi-to-zeta", xi_to_zeta},           {"q-to-q2", q_to_q2},
      {"q2-to-q", q2_to_q},       {"other-variables", other_variables}, {"swap", swap_values}};
  for (const std::string_view name : split(list, ','))
    parse_choice(conversions, trim(name))(comparison, options);
}

}  // namespace gpdref::detail
