#include "gpdref/model/partial_wave.hpp"
#include "input/input.hpp"
#include "numeric/fraction_cost.hpp"

namespace gpdref::detail {
namespace {

/// A few whole partial waves, which vanish for |x| ≥ ξ.
class InnerWavesInput final : public Input {
 public:
  /// `moments` are the 𝒪_j, by j.
  InnerWavesInput(int parton, std::map<int, Rational> moments, Skewness skewness)
      : parton_(parton), moments_(std::move(moments)), skewness_(std::move(skewness)) {}

  [[nodiscard]] InputTraits traits() const override {
    return {.powers = {0, 1, no_power, 1}, .terms = 1, .inner_spin = moments_.rbegin()->first};
  }

  void add_moments(const Indices& degrees, AnyMoments moments) const override {
    for (const auto& wave : moments_) {
      const int degree = wave.first - parton_;
      if (degrees.contains(degree))
        std::visit([&](auto* sums) { sums->at(degree) += wave.second; }, moments);
    }
  }

  void add_tower(const Complex& /*n*/, std::vector<Complex>& /*tower*/) const override {}

  void add_value(Symmetry /*symmetry*/, const Rational& t, AnyValue value) const override {
    if (abs(t) >= skewness_.xi) return;
    Rational waves;
    for (const auto& [j, moment] : moments_)
      waves += moment * partial_wave(parton_, j, skewness_.zeta, skewness_.x_of_t(t));
    std::visit([&](auto* sum) { *sum += waves; }, value);
  }

  /// Each wave is a recurrence in fractions, which gain the bits of x/ξ at every step.
  [[nodiscard]] double seconds_for_value(const Rational& t, double /*of_term*/) const override {
    if (abs(t) >= skewness_.xi) return 0;
    const double steps = moments_.rbegin()->first;
    return count_of(moments_) * steps *
           seconds_per_fraction_step(steps * (bits_of(t / skewness_.xi) / 4 + 1));
  }

 private:
  int parton_;
  std::map<int, Rational> moments_;
  Skewness skewness_;
};

// With z = x/ξ, a D-term adds (1 − z²) Σ d_j C_j^(3/2)(z) to H^q, and (3/2) ξ (1 − z²)² Σ d_j
// C_(j−1)^(5/2)(z) to H^g. Their moments follow from the norms of those polynomials.
InputPointer gegenbauer_waves(const std::vector<Rational>& coefficients, int first_spin, int parton,
                              const Skewness& skewness, const Rational& scale) {
  std::map<int, Rational> moments;
  for (int i = 0; i < count_of(coefficients); ++i) {
    const int j = 2 * i + first_spin;
    const Rational of_quark(1L * (j + 1) * (j + 2), 2 * j + 3);
    moments[j] = coefficients[i] * scale * integer_power(skewness.zeta, j) *
                 (parton == 0 ? of_quark : of_quark * (j * (j + 3)) / 12);
  }
  return std::make_shared<InnerWavesInput>(parton, std::move(moments), skewness);
}

}  // namespace

InputPointer probe_input(int parton, int j, Skewness skewness) {
  return std::make_shared<InnerWavesInput>(parton, std::map<int, Rational>{{j, 1}},
                                           std::move(skewness));
}

InputPointer d_term_input(const std::vector<Rational>& coefficients, int parton,
                          const Skewness& skewness) {
  return gegenbauer_waves(coefficients, 1, parton, skewness, (1 + skewness.xi) / 2 * skewness.zeta);
}

// Compared with a D-term, a pole has a further factor 1/ξ.
InputPointer pole_input(const std::vector<Rational>& coefficients, int parton,
                        const Skewness& skewness) {
  return gegenbauer_waves(coefficients, parton == 0 ? 0 : 2, parton, skewness, 1);
}

}  // namespace gpdref::detail
