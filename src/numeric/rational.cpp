#include "gpdref/numeric/rational.hpp"

#include <fmt/format.h>
#include <gmpxx.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <optional>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/real.hpp"

namespace gpdref {
namespace {

constexpr std::size_t longest_number = 5000;
constexpr long largest_decimal_exponent = 5000;

bool all_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool take_minus_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<long> parse_exponent(std::string_view text) {
  const bool negative = take_minus_sign(text);
  if (text.empty() || !all_digits(text)) return {};
  const mpz_class size(std::string(text), 10);
  if (size > largest_decimal_exponent) {
    throw InputError(fmt::format("the exponent {:.20} is past the limit of {}; use a smaller one",
                                 text, largest_decimal_exponent));
  }
  return negative ? -size.get_si() : size.get_si();
}

std::optional<Rational> parse_decimal(std::string_view text) {
  const bool negative = take_minus_sign(text);
  const auto marker = text.find_first_of("eE");
  const auto exponent =
      marker == std::string_view::npos ? 0 : parse_exponent(text.substr(marker + 1));
  const std::string_view mantissa = text.substr(0, marker);
  const auto point = mantissa.find('.');
  const std::string_view decimals =
      point == std::string_view::npos ? std::string_view() : mantissa.substr(point + 1);
  const std::string digits = std::string(mantissa.substr(0, point)).append(decimals);
  if (!exponent || digits.empty() || !all_digits(digits)) return {};
  Rational result;
  mpz_set_str(mpq_numref(result.get()), digits.c_str(), 10);
  result *= integer_power(Rational(10), *exponent - static_cast<long>(decimals.size()));
  return negative ? -result : result;
}

/// The decimal places that `x` needs, if finitely many do.
std::optional<long> decimal_places(const Rational& x) {
  mpz_class rest(mpq_denref(x.get()));
  const auto twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(2).get_mpz_t());
  const auto fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  if (rest != 1) return {};
  return static_cast<long>(std::max(twos, fives));
}

}  // namespace

Rational::Rational(long numerator, long denominator) : Rational(numerator) { *this /= denominator; }

Rational Rational::parse(std::string_view text) {
  if (text.size() > longest_number) {
    throw InputError(fmt::format("a number of {} characters is past the limit of {}; round it",
                                 text.size(), longest_number));
  }
  const auto slash = text.find('/');
  const auto numerator = parse_decimal(text.substr(0, slash));
  const auto denominator =
      slash == std::string_view::npos ? Rational(1) : parse_decimal(text.substr(slash + 1));
  if (!numerator || !denominator || denominator->sign() == 0) {
    throw InputError(fmt::format(
        "'{:.60}' is not a number; write a decimal such as 0.25 or 1e-3, or a fraction such as 1/3",
        text));
  }
  return *numerator / *denominator;
}

Rational Rational::from_double(double value) {
  if (!std::isfinite(value)) throw InputError("an input is not finite; give a finite number");
  Rational result;
  mpq_set_d(result.value_, value);
  return result;
}

bool Rational::is_decimal() const { return decimal_places(*this).has_value(); }

long Rational::floor() const {
  mpz_class quotient;
  mpz_fdiv_q(quotient.get_mpz_t(), mpq_numref(value_), mpq_denref(value_));
  return quotient.get_si();
}

std::string Rational::fraction() const { return mpq_class(value_).get_str(); }

std::string Rational::text() const {
  const auto places = decimal_places(*this);
  if (!places) return fraction();
  std::string digits = (abs(*this) * integer_power(Rational(10), *places)).fraction();
  const long exponent = static_cast<long>(digits.size()) - 1 - *places;
  const std::string prefix = sign() < 0 ? "-" : "";
  if (exponent < -5 || exponent > 6) {
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.size() > 1) digits.insert(1, ".");
    return fmt::format("{}{}e{}", prefix, digits, exponent);
  }
  if (exponent < 0) digits.insert(0, -exponent, '0');
  if (*places > 0) digits.insert(digits.size() - *places, ".");
  return prefix + digits;
}

void Rational::add(Rational& out, const Rational& a, const Rational& b) {
  mpq_add(out.value_, a.value_, b.value_);
}

void Rational::subtract(Rational& out, const Rational& a, const Rational& b) {
  mpq_sub(out.value_, a.value_, b.value_);
}

void Rational::multiply(Rational& out, const Rational& a, const Rational& b) {
  mpq_mul(out.value_, a.value_, b.value_);
}

void Rational::divide(Rational& out, const Rational& a, const Rational& b) {
  if (b.sign() == 0) throw std::domain_error("division of a Rational by zero");
  mpq_div(out.value_, a.value_, b.value_);
}

double to_double(const Rational& a) {
  const PrecisionScope scope(DBL_MANT_DIG);
  return to_double(Real(a));
}

Rational sqrt(const Rational& a) {
  Rational root = abs(a);
  mpz_sqrt(mpq_numref(root.get()), mpq_numref(root.get()));
  mpz_sqrt(mpq_denref(root.get()), mpq_denref(root.get()));
  mpq_canonicalize(root.get());
  if (square(root) != a)
    throw NotRational("a square root is not rational; use another number type");
  return root;
}

}  // namespace gpdref
