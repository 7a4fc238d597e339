#include "files/readers/convention_factor.hpp"

#include <algorithm>
#include <vector>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref::detail {

ConventionFactor ConventionFactor::parse(std::string_view text) {
  std::string rest = "*" + std::string(text);
  std::erase(rest, ' ');
  ConventionFactor factor;
  std::vector<int> outer_powers{1};  // of each bracket that is open
  while (!rest.empty()) {
    const int power = (rest[0] == '*' ? 1 : -1) * outer_powers.back();
    const auto end = std::min(rest.find_first_of("*/", 1), rest.size());
    std::string part = rest.substr(1, end - 1);
    rest.erase(0, end);
    for (; part.starts_with('('); part.erase(0, 1)) outer_powers.push_back(power);
    for (; part.ends_with(')') && outer_powers.size() > 1; part.pop_back()) outer_powers.pop_back();
    if (rest.empty() && outer_powers.size() > 1)
      throw InputError("a bracket is not closed; close it");
    if (part == "x" || part == "1+xi") {
      (part == "x" ? factor.x_power : factor.xi_power) += power;
    } else if (Rational::parse(part) == 0) {
      throw InputError("a factor cannot be zero; use numbers, x and (1+xi), joined by * and /");
    } else {
      factor.constant *= integer_power(Rational::parse(part), power);
    }
  }
  return factor;
}

std::string ConventionFactor::text() const {
  constexpr int longest_fraction = 7;
  std::string product =
      constant.fraction().size() <= longest_fraction ? constant.fraction() : constant.text();
  for (const auto& [name, power] : {std::pair("x", x_power), std::pair("(1+xi)", xi_power)}) {
    for (int i = 0; i < std::abs(power); ++i) product.append(power > 0 ? "*" : "/").append(name);
  }
  return product.starts_with("1*") ? product.substr(2) : product;
}

std::optional<Rational> ConventionFactor::at(const Rational& x, const Rational& xi) const {
  if (x_power < 0 && x == 0) return std::nullopt;
  return constant * integer_power(x, x_power) * integer_power(1 + xi, xi_power);
}

}  // namespace gpdref::detail
