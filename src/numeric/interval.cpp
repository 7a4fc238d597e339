#include "gpdref/numeric/interval.hpp"

#include <algorithm>

namespace gpdref {
namespace {

Interval apply_mpfi(int (*function)(mpfi_ptr, mpfi_srcptr), const Interval& x) {
  Interval result;
  function(result.get(), x.get());
  return result;
}

/// ±1 if both ends are finite and have that sign, else 0.
int strict_sign(mpfi_srcptr x) {
  if (!mpfr_regular_p(&x->left) || !mpfr_regular_p(&x->right)) return 0;
  return (MPFR_SIGN(&x->left) + MPFR_SIGN(&x->right)) / 2;
}

/// MPFI turns an integer operand into an interval first, which costs two allocations.
void scale_endpoints(int (*scale)(mpfr_ptr, mpfr_srcptr, long, mpfr_rnd_t), mpfi_ptr out,
                     mpfi_srcptr a, long b) {
  scale(&out->left, &a->left, b, b > 0 ? MPFR_RNDD : MPFR_RNDU);
  scale(&out->right, &a->right, b, b > 0 ? MPFR_RNDU : MPFR_RNDD);
  if (b < 0) mpfr_swap(&out->left, &out->right);
}

}  // namespace

void Interval::add(Interval& out, const Interval& a, const Interval& b) {
  mpfi_add(out.value_, a.value_, b.value_);
}

void Interval::subtract(Interval& out, const Interval& a, const Interval& b) {
  mpfi_sub(out.value_, a.value_, b.value_);
}

void Interval::multiply(Interval& out, const Interval& a, const Interval& b) {
  // MPFI allocates a temporary for every product. Operands of one sign each need none.
  const int sign_a = strict_sign(a.value_);
  const int sign_b = strict_sign(b.value_);
  if (sign_a == 0 || sign_b == 0 || &out == &a || &out == &b) {
    mpfi_mul(out.value_, a.value_, b.value_);
    return;
  }
  const auto end = [](const Interval& x, bool left) {
    return left ? &x.value_->left : &x.value_->right;
  };
  mpfr_mul(&out.value_->left, end(a, sign_b > 0), end(b, sign_a > 0), MPFR_RNDD);
  mpfr_mul(&out.value_->right, end(a, sign_b < 0), end(b, sign_a < 0), MPFR_RNDU);
}

void Interval::divide(Interval& out, const Interval& a, const Interval& b) {
  mpfi_div(out.value_, a.value_, b.value_);
}

void Interval::multiply(Interval& out, const Interval& a, long b) {
  if (b == 0) {
    mpfi_set_si(out.value_, 0);
  } else {
    scale_endpoints(mpfr_mul_si, out.value_, a.value_, b);
  }
}

void Interval::divide(Interval& out, const Interval& a, long b) {
  if (b == 0) {
    mpfi_div_si(out.value_, a.value_, b);
  } else {
    scale_endpoints(mpfr_div_si, out.value_, a.value_, b);
  }
}

Magnitude upper(const Interval& x) {
  return std::max(detail::upper_magnitude(&x.get()->left),
                  detail::upper_magnitude(&x.get()->right));
}

Magnitude lower(const Interval& x) {
  if (mpfi_nan_p(x.get()) != 0 || mpfi_has_zero(x.get()) != 0) return {};
  return std::min(detail::lower_magnitude(&x.get()->left),
                  detail::lower_magnitude(&x.get()->right));
}

Real centre(const Interval& x) {
  const PrecisionScope scope(x.precision());
  Real result;
  if (mpfi_bounded_p(x.get()) != 0) mpfi_mid(result.get(), x.get());
  return result;
}

Magnitude radius(const Interval& x) {
  const Real middle = centre(x);
  return std::max(distance(middle, Real::from_mpfr(&x.get()->left)),
                  distance(middle, Real::from_mpfr(&x.get()->right)));
}

void widen(Interval& x, const Magnitude& error) {
  if (!error.is_zero()) mpfi_increase(x.get(), Real::from_magnitude(error).get());
}

double to_double(const Interval& x) { return mpfi_get_d(x.get()); }

Interval exp(const Interval& x) { return apply_mpfi(mpfi_exp, x); }
Interval expm1(const Interval& x) { return apply_mpfi(mpfi_expm1, x); }
Interval log(const Interval& x) { return apply_mpfi(mpfi_log, x); }
Interval sqrt(const Interval& x) { return apply_mpfi(mpfi_sqrt, x); }
Interval cos(const Interval& x) { return apply_mpfi(mpfi_cos, x); }

}  // namespace gpdref
