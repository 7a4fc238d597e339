#include "gpdref/model/partial_wave.hpp"

#include "gpdref/model/moments.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/special_functions.hpp"

namespace gpdref {

Rational partial_wave(int parton, int j, const Rational& zeta, const Rational& x) {
  if (zeta == 0) {
    throw InputError(
        "at ζ = 0 a partial wave, and so the asymptotic form, is a spike at x = 0 with no values; "
        "use a skewness above zero");
  }
  const int n = j - parton;
  if (n < 0 || x <= 0 || x >= zeta) return 0;
  const Rational nu = gegenbauer_index(parton);
  const Rational s = x / zeta;
  Rational previous;
  Rational gegenbauer = 1;
  for (int m = 0; m < n; ++m) {
    previous = std::exchange(
        gegenbauer,
        (2 * (m + nu) * (2 * s - 1) * gegenbauer - (m + 2 * nu - 1) * previous) / (m + 1));
  }
  // N_n(ν) = ∫ (s s̄)^(ν − 1/2) C^ν_n(2s − 1)² ds
  const Rational norm = pochhammer(n + 1, 2 + 2 * parton) / ((parton == 0 ? 8 : 288) * (n + nu));
  return integer_power(s * (1 - s), 1 + parton) * gegenbauer / (norm * integer_power(zeta, n + 1));
}

}  // namespace gpdref
