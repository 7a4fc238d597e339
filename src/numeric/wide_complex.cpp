#include "numeric/wide_complex.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>
#include "gpdref/numeric/block.hpp"

namespace gpdref::detail {
namespace {

__extension__ using Column = __int128;
constexpr int wide_limb_bits = WideComplex::limb_bits;
constexpr std::int64_t half_limb = std::int64_t{1} << (wide_limb_bits - 1);

/// 2^(−limb_bits · places), which underflows or overflows beyond the table.
double unit_at(long places) {
  constexpr long most = 18;
  if (places > most) return 0;
  if (places < -most) return INFINITY;
  return std::bit_cast<double>(static_cast<std::uint64_t>(1023 - wide_limb_bits * places) << 52U);
}

/// Takes a limb between −half_limb and half_limb out of a sum, and leaves its carry.
template <class Integer>
[[gnu::always_inline]] inline std::int64_t take_limb(Integer& sum) {
  sum += half_limb;
  const auto limb =
      static_cast<std::int64_t>(static_cast<std::uint64_t>(sum) & (2 * half_limb - 1));
  sum >>= wide_limb_bits;
  return limb - half_limb;
}

int working_limbs() {
  return static_cast<int>(
      std::min<long>((working_precision() - 2) / wide_limb_bits + 2, WideComplex::most_limbs));
}

}  // namespace

/// The operations with this many limbs, whose loops the compiler unrolls.
template <int Limbs>
struct WideArithmetic {
  using Limb = WideComplex::Limb;
  /// A result has room for two carries before its limbs, and one guard after them.
  static constexpr int carries = 2;
  using Digits = std::array<Limb, carries + Limbs + 1>;
  struct Sums {
    Column real = 0;
    Column imaginary = 0;
  };
  using Columns = std::array<Sums, Limbs + 1>;

  /// `exponent` and `error` refer to the first of the digits after the carries.
  [[gnu::always_inline]] static void store(WideComplex& out, const Digits& digits, int exponent,
                                           double error) {
    int first = 0;
    while (first < count_of(digits) && (digits[first].real | digits[first].imaginary) == 0) ++first;
    if (first == count_of(digits) || std::isnan(error) || error == INFINITY) {
      out = {};
      out.exponent_ =
          error == 0 ? WideComplex::nothing : std::max(exponent, WideComplex::nothing / 4);
      out.error_ = std::isnan(error) ? INFINITY : error;
      return;
    }
    std::int64_t any_imaginary = 0;
#pragma GCC unroll 12
    for (int i = 0; i < WideComplex::most_limbs; ++i) {
      out.limbs_[i] = i < Limbs && first + i < count_of(digits) ? digits[first + i] : Limb();
      if (i < Limbs) any_imaginary |= out.limbs_[i].imaginary;
    }
    const auto leading = [&](std::int64_t Limb::*part) {
      return static_cast<double>(out.limbs_[0].*part) +
             static_cast<double>(out.limbs_[1].*part) * unit_at(1);
    };
    const double real = leading(&Limb::real);
    const double imaginary = leading(&Limb::imaginary);
    out.is_real_ = any_imaginary == 0;
    out.exponent_ = exponent + carries - first;
    out.size_ = std::sqrt(real * real + imaginary * imaginary);
    out.error_ = error * unit_at(carries - first) + unit_at(Limbs - 1);
  }

  template <int Sign>
  static void add(WideComplex& out, const WideComplex& a, const WideComplex& b) {
    if (b.exponent_ == WideComplex::nothing) {
      out = a;
      return;
    }
    const int exponent = std::max(a.exponent_, b.exponent_);
    const auto limb_of = [&](const WideComplex& z, int place) {
      const auto i = static_cast<unsigned>(place - (exponent - z.exponent_));
      return i < WideComplex::most_limbs ? z.limbs_[i] : Limb();
    };
    Digits digits;
    Limb carry;
#pragma GCC unroll 13
    for (int place = Limbs; place >= 0; --place) {
      const Limb of_a = limb_of(a, place);
      const Limb of_b = limb_of(b, place);
      carry.real += of_a.real + Sign * of_b.real;
      carry.imaginary += of_a.imaginary + Sign * of_b.imaginary;
      digits[carries + place] = {take_limb(carry.real), take_limb(carry.imaginary)};
    }
    digits[1] = carry;
    store(out, digits, exponent, error_at(a, exponent) + error_at(b, exponent));
  }

  /// Adds the product, as far as the column `Limbs`. Gauss's way takes three real products.
  static void accumulate(void* sums, const WideComplex& a, const WideComplex& b) {
    auto* const columns = static_cast<Sums*>(sums);
    constexpr int used = std::min(Limbs + 1, WideComplex::most_limbs);
    const auto column_of =
        [](int k, const auto& of_a, const auto& of_b) __attribute__((always_inline)) {
      Column sum = 0;
#pragma GCC unroll 13
      for (int i = 0; i < used; ++i) {
        if (i <= k && k - i < used) sum += static_cast<Column>(of_a(i)) * of_b(k - i);
      }
      return sum;
    };
    const auto real_of = [](const WideComplex& z) {
      return [&z](int i) { return z.limbs_[i].real; };
    };
    const auto imaginary_of = [](const WideComplex& z) {
      return [&z](int i) { return z.limbs_[i].imaginary; };
    };
    if (a.is_real_ || b.is_real_) {
      const WideComplex& real = a.is_real_ ? a : b;
      const WideComplex& other = a.is_real_ ? b : a;
#pragma GCC unroll 13
      for (int k = 0; k <= Limbs; ++k)
        columns[k].real += column_of(k, real_of(real), real_of(other));
      if (other.is_real_) return;
#pragma GCC unroll 13
      for (int k = 0; k <= Limbs; ++k)
        columns[k].imaginary += column_of(k, real_of(real), imaginary_of(other));
      return;
    }
    std::array<std::int64_t, used> sum_a{};
    std::array<std::int64_t, used> sum_b{};
#pragma GCC unroll 13
    for (int i = 0; i < used; ++i) {
      sum_a[i] = a.limbs_[i].real + a.limbs_[i].imaginary;
      sum_b[i] = b.limbs_[i].real + b.limbs_[i].imaginary;
    }
#pragma GCC unroll 13
    for (int k = 0; k <= Limbs; ++k) {
      const Column reals = column_of(k, real_of(a), real_of(b));
      const Column imaginaries = column_of(k, imaginary_of(a), imaginary_of(b));
      columns[k].real += reals - imaginaries;
      columns[k].imaginary +=
          column_of(
              k, [&](int i) { return sum_a[i]; }, [&](int i) { return sum_b[i]; }) -
          reals - imaginaries;
    }
  }

  [[gnu::always_inline]] static void store(WideComplex& out, const Columns& columns, int exponent,
                                           double error) {
    Digits digits;
    Sums carry;
#pragma GCC unroll 15
    for (int place = Limbs; place >= -carries; --place) {
      if (place >= 0)
        carry = {carry.real + columns[place].real, carry.imaginary + columns[place].imaginary};
      digits[carries + place] = {take_limb(carry.real), take_limb(carry.imaginary)};
    }
    store(out, digits, exponent, error);
  }

  static double error_at(const WideComplex& z, int exponent) {
    return z.error_ == INFINITY ? INFINITY : z.error_ * unit_at(exponent - z.exponent_);
  }
  /// The error inherited from both factors, in units of the product of their first limbs.
  static double error_of_product(const WideComplex& a, const WideComplex& b) {
    return a.error_ * (b.size_ + b.error_) + b.error_ * a.size_;
  }
  static bool is_nothing(const WideComplex& a, const WideComplex& b) {
    return std::min(a.exponent_, b.exponent_) == WideComplex::nothing;
  }

  static void multiply(WideComplex& out, const WideComplex& a, const WideComplex& b) {
    if (is_nothing(a, b)) {
      out = {};
      return;
    }
    Columns columns;
    accumulate(columns.data(), a, b);
    store(out, columns, a.exponent_ + b.exponent_, error_of_product(a, b) + unit_at(Limbs - 1));
  }

  /// Multiplies by an integer with |b| below half a limb.
  static void scale(WideComplex& out, const WideComplex& a, long b) {
    Columns columns;
#pragma GCC unroll 12
    for (int i = 0; i < Limbs; ++i)
      columns[i] = {static_cast<Column>(a.limbs_[i].real) * b,
                    static_cast<Column>(a.limbs_[i].imaginary) * b};
    const double dropped = Limbs < WideComplex::most_limbs && a.size_ > 0 ? unit_at(Limbs - 1) : 0;
    store(out, columns, a.exponent_, (a.error_ + dropped) * std::abs(static_cast<double>(b)));
  }

  /// Long division by such an integer. Its quotients need no rounding, since limbs have signs.
  static void shrink(WideComplex& out, const WideComplex& a, long b) {
    Columns columns;
    for (const auto& [from, to] :
         {std::pair(&Limb::real, &Sums::real), {&Limb::imaginary, &Sums::imaginary}}) {
      Column rest = 0;
      for (int i = 0; i <= Limbs && (from == &Limb::real || !a.is_real_); ++i) {
        rest = rest * (2 * half_limb) + (i < WideComplex::most_limbs ? a.limbs_[i].*from : 0);
        columns[i].*to = rest / b;
        rest -= columns[i].*to * b;
      }
    }
    store(out, columns, a.exponent_,
          a.error_ / std::abs(static_cast<double>(b)) + 2 * unit_at(Limbs));
  }

  template <int... Fewer>
  static constexpr auto accumulators(std::integer_sequence<int, Fewer...> /*counts*/) {
    return std::array{&WideArithmetic<Limbs - Fewer>::accumulate...};
  }

  /// A product that is smaller than the largest by some limbs needs that many fewer.
  static void add_dot(WideComplex& sum, const WideComplex* a, long a_step, const WideComplex* b,
                      long b_step, long count) {
    static constexpr auto by_shift = accumulators(std::make_integer_sequence<int, Limbs + 1>());
    int exponent = sum.exponent_;
    for (long i = 0; i < count; ++i) {
      if (!is_nothing(a[i * a_step], b[i * b_step]))
        exponent = std::max(exponent, a[i * a_step].exponent_ + b[i * b_step].exponent_);
    }
    if (exponent == WideComplex::nothing) return;
    Columns columns;
    for (int i = 0, place = exponent - sum.exponent_; place <= Limbs && i < WideComplex::most_limbs;
         ++i, ++place)
      columns[place] = {sum.limbs_[i].real, sum.limbs_[i].imaginary};
    double error =
        error_at(sum, exponent) + 2 * std::sqrt(static_cast<double>(count)) * unit_at(Limbs - 1);
    for (long i = 0; i < count; ++i, a += i < count ? a_step : 0, b += i < count ? b_step : 0) {
      if (is_nothing(*a, *b)) continue;
      const int shift = exponent - a->exponent_ - b->exponent_;
      error += error_of_product(*a, *b) * unit_at(shift);
      if (shift <= Limbs) by_shift[shift](&columns[shift], *a, *b);
    }
    store(sum, columns, exponent, error);
  }

  static void join(WideComplex& out, long top, std::span<const Limb> slices) {
    const auto place_of = [](long bit) {
      return (bit - (bit < 0 ? wide_limb_bits - 1 : 0)) / wide_limb_bits;
    };
    const long exponent = place_of(top - WideComplex::slice_bits);
    Columns columns;
    for (const Limb& slice : slices) {
      top -= WideComplex::slice_bits;
      const long place = place_of(top);
      if (exponent - place > Limbs) break;
      const std::int64_t unit = std::int64_t{1} << (top - place * wide_limb_bits);
      columns[exponent - place].real += static_cast<Column>(slice.real) * unit;
      columns[exponent - place].imaginary += static_cast<Column>(slice.imaginary) * unit;
    }
    store(out, columns, static_cast<int>(exponent), 0);
  }

  /// 1/|b|² by long division. Limbs have signs, so a quotient that is slightly off needs no repair.
  static WideComplex inverse_norm(const WideComplex& b) {
    WideComplex norm = conjugate(b);
    multiply(norm, norm, b);
    const auto limb = [&](int i) { return static_cast<Column>(norm.limbs_[i].real); };
    const int shift =
        std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(limb(0)))) - 6);
    const auto divisor = static_cast<std::int64_t>((limb(0) * (2 * half_limb) + limb(1)) >> shift);
    // The remainder by place. The one that is being divided may hold more than a limb.
    std::array<Column, Limbs + 3> rest{1};
    Columns quotient;
#pragma GCC unroll 13
    for (int k = 0; k <= Limbs; ++k) {
      const Column top = rest[k] * (Column{1} << (wide_limb_bits - shift)) +
                         ((rest[k + 1] + (rest[k + 2] >> wide_limb_bits)) >> shift);
      const auto digit = static_cast<std::int64_t>(top / divisor);
      quotient[k].real = digit;
#pragma GCC unroll 13
      for (int i = 0; i < Limbs; ++i) {
        if (k + i < count_of(rest)) rest[k + i] -= digit * limb(i);
      }
      rest[k + 1] += rest[k] * (2 * half_limb);
    }
    store(norm, quotient, -norm.exponent_, 0);
    return norm;
  }

  static void divide(WideComplex& out, const WideComplex& a, const WideComplex& b) {
    if (!(b.size_ > b.error_)) return store(out, Digits(), 0, INFINITY);
    WideComplex inverse = inverse_norm(b);
    inverse.error_ += inverse.size_ * (4 * unit_at(Limbs - 1) + b.error_ / (b.size_ - b.error_));
    multiply(inverse, inverse, sharpened(conjugate(b)));
    multiply(out, a, inverse);
  }
};

namespace {

/// Calls `operation` with the arithmetic for the working precision.
template <class Operation>
[[gnu::always_inline]] inline void with_working_limbs(const Operation& operation) {
  const int limbs = std::max(working_limbs(), 3);
  [&]<int... More>(std::integer_sequence<int, More...>) {
    static_cast<void>(
        ((limbs == 3 + More && (operation(WideArithmetic<3 + More>()), true)) || ...));
  }
  (std::make_integer_sequence<int, WideComplex::most_limbs - 2>());
}

bool is_short(long integer) { return integer != 0 && integer > -half_limb && integer < half_limb; }

}  // namespace

void WideComplex::assign(long integer) {
  if (integer == 0) return;
  size_ = std::abs(static_cast<double>(integer));
  if (is_short(integer)) {
    exponent_ = 0;
    limbs_[0].real = integer;
  } else {
    *this = WideComplex(Complex(integer));
  }
}

WideComplex::WideComplex(const Rational& real) {
  const mpz_srcptr numerator = mpq_numref(real.get());
  const mpz_srcptr denominator = mpq_denref(real.get());
  if (mpz_fits_slong_p(numerator) == 0 || mpz_fits_slong_p(denominator) == 0) {
    *this = WideComplex(Complex(real));
    return;
  }
  assign(mpz_get_si(numerator));
  if (!real.is_integer()) divide(*this, *this, mpz_get_si(denominator));
}

WideComplex::WideComplex(const Complex& z) {
  const Magnitude size = upper(z);
  if (size.is_zero()) return;
  if (!size.is_finite() || std::abs(size.exponent()) > -nothing) {
    add_error(Magnitude::infinity());
    return;
  }
  // Two bits of the first limb stay free, for the carry into it.
  exponent_ = static_cast<int>(std::floor(static_cast<double>(size.exponent() + 1) / limb_bits));
  std::array<double, 2> leading{};
  for (const int side : {0, 1}) {
    const arf_srcptr centre = arb_midref(side == 0 ? acb_realref(z.get()) : acb_imagref(z.get()));
    if (arf_is_zero(centre) != 0) continue;
    mp_srcptr words = nullptr;
    mp_size_t count = 0;
    ARF_GET_MPN_READONLY(words, count, centre);
    const auto word = [&](long i) -> Column { return i >= 0 && i < count ? words[i] : 0; };
    Column carry = 0;
    for (int i = most_limbs - 1; i >= 0; --i) {
      // The position of the limb's lowest bit among Arb's words.
      const long bit = 1L * limb_bits * (exponent_ - i) - ARF_EXP(centre) + 64 * count;
      const auto both = static_cast<std::uint64_t>(
          (word(bit >> 6) >> (bit & 63)) |
          ((word((bit >> 6) + 1) & (2 * half_limb - 1)) << (64 - (bit & 63))));
      const auto limb = static_cast<std::int64_t>(both & (2 * half_limb - 1));
      carry += arf_sgn(centre) < 0 ? -limb : limb;
      (side == 0 ? limbs_[i].real : limbs_[i].imaginary) = take_limb(carry);
    }
    is_real_ = side == 0;
  }
  const bool is_shifted = (limbs_[0].real | limbs_[0].imaginary) == 0;
  if (is_shifted) {
    std::shift_left(limbs_.begin(), limbs_.end(), 1);
    limbs_.back() = {};
    --exponent_;
  }
  for (int i = 2; i >= 0; --i) {
    leading = {leading[0] * unit_at(1) + static_cast<double>(limbs_[i].real),
               leading[1] * unit_at(1) + static_cast<double>(limbs_[i].imaginary)};
  }
  size_ = std::sqrt(leading[0] * leading[0] + leading[1] * leading[1]);
  error_ = unit_at(most_limbs - (is_shifted ? 2 : 1));
  add_error(radius(z));
}

WideComplex::operator Complex() const {
  Complex z;
  if (exponent_ == nothing) return z;
  int used = most_limbs;
  while (used > 1 && (limbs_[used - 1].real | limbs_[used - 1].imaginary) == 0) --used;
  for (const int side : {0, 1}) {
    const auto limb = [&](int i) { return side == 0 ? limbs_[i].real : limbs_[i].imaginary; };
    int first = 0;
    while (first < used && limb(first) == 0) ++first;
    if (first == used) continue;
    const int sign = limb(first) < 0 ? -1 : 1;
    std::array<mp_limb_t, most_limbs + 1> words{};
    Column carry = 0;
    for (int i = used - 1, bit = 0; i >= first; --i, bit += limb_bits) {
      carry += sign * limb(i);
      const Column digit = (carry & (2 * half_limb - 1)) << (bit % 64);
      carry >>= limb_bits;
      words[bit / 64] |= static_cast<mp_limb_t>(digit);
      words[bit / 64 + 1] |= static_cast<mp_limb_t>(digit >> 64);
    }
    mp_size_t count = count_of(words);
    while (count > 1 && words[count - 1] == 0) --count;
    const arf_ptr centre = arb_midref(side == 0 ? acb_realref(z.get()) : acb_imagref(z.get()));
    arf_set_mpn(centre, words.data(), count, sign < 0 ? 1 : 0);
    arf_mul_2exp_si(centre, centre, 1L * limb_bits * (exponent_ - used + 1));
  }
  // A real number stays one, as a cut along the real axis needs.
  widen(z, radius(*this));
  return is_real_ && size_ > 0 ? real_part(z) : z;
}

void WideComplex::cut(long top, std::span<ComplexDouble> slices) const {
  // Enough of what follows a slice to round it.
  constexpr int fraction_bits = 8;
  std::ranges::fill(slices, ComplexDouble());
  if (size_ == 0 || error_ == INFINITY) return;
  // What is left of the limbs that have been read, and the bits from their end to that of a slice.
  Column real = 0;
  Column imaginary = 0;
  long shift = top - limb_bits * (exponent_ + 1L);
  const auto* limb = limbs_.begin();
  for (ComplexDouble& slice : slices) {
    for (shift -= slice_bits; shift < fraction_bits; shift += limb_bits) {
      const Limb next = limb == limbs_.end() ? Limb() : *limb++;
      real = real * (2 * half_limb) + next.real;
      imaginary = imaginary * (2 * half_limb) + next.imaginary;
    }
    if (limb == limbs_.begin()) continue;
    const auto take = [bits = static_cast<int>(shift - fraction_bits)](Column& rest) {
      const auto whole =
          (static_cast<std::int64_t>(rest >> bits) + (1 << (fraction_bits - 1))) >> fraction_bits;
      rest -= static_cast<Column>(whole * (1 << fraction_bits)) * (std::int64_t{1} << bits);
      return static_cast<double>(whole);
    };
    slice = {take(real), take(imaginary)};
  }
}

WideComplex WideComplex::joined(long top, std::span<const Limb> slices) {
  WideComplex sum;
  with_working_limbs([&]<class With>(With) { With::join(sum, top, slices); });
  return sum;
}

void WideComplex::add_error(const Magnitude& error) {
  if (error.is_zero()) return;
  if (!error.is_finite()) {
    *this = {};
    exponent_ = 0;
    error_ = INFINITY;
    return;
  }
  const auto places = static_cast<int>(error.exponent() / limb_bits);
  if (places > exponent_ + 1) {  // nothing of the centre is left
    *this = {};
    exponent_ = places;
  }
  error_ +=
      error.mantissa() * unit_at(exponent_ - places) *
      std::bit_cast<double>(static_cast<std::uint64_t>(1023 + error.exponent() % limb_bits) << 52U);
}

void WideComplex::add(WideComplex& out, const WideComplex& a, const WideComplex& b) {
  with_working_limbs([&]<class With>(With) { With::template add<1>(out, a, b); });
}
void WideComplex::subtract(WideComplex& out, const WideComplex& a, const WideComplex& b) {
  with_working_limbs([&]<class With>(With) { With::template add<-1>(out, a, b); });
}
void WideComplex::multiply(WideComplex& out, const WideComplex& a, const WideComplex& b) {
  with_working_limbs([&]<class With>(With) { With::multiply(out, a, b); });
}
void WideComplex::divide(WideComplex& out, const WideComplex& a, const WideComplex& b) {
  with_working_limbs([&]<class With>(With) { With::divide(out, a, b); });
}
void WideComplex::multiply(WideComplex& out, const WideComplex& a, long b) {
  if (!is_short(b) || a.exponent_ == nothing) return multiply(out, a, WideComplex(b));
  with_working_limbs([&]<class With>(With) { With::scale(out, a, b); });
}
void WideComplex::divide(WideComplex& out, const WideComplex& a, long b) {
  if (!is_short(b) || a.exponent_ == nothing) return divide(out, a, WideComplex(b));
  with_working_limbs([&]<class With>(With) { With::shrink(out, a, b); });
}
void WideComplex::add_dot(WideComplex& sum, const WideComplex* a, long a_step, const WideComplex* b,
                          long b_step, long count) {
  with_working_limbs([&]<class With>(With) { With::add_dot(sum, a, a_step, b, b_step, count); });
}

}  // namespace gpdref::detail
