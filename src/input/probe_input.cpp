#include "gpdref/model/partial_wave.hpp"
#include "input/input.hpp"
#include "numeric/fraction_cost.hpp"

namespace gpdref::detail {
namespace {

class ProbeInput final : public Input {
 public:
  ProbeInput(int parton, int j, Skewness skewness)
      : parton_(parton), j_(j), skewness_(std::move(skewness)) {}

  [[nodiscard]] InputTraits traits() const override {
    return {.powers = {0, 1, no_power, 1}, .terms = 1, .has_tower = false};
  }

  void add_moments(const Indices& degrees, AnyMoments moments) const override {
    if (!degrees.contains(j_ - parton_)) return;
    std::visit([&]<class T>(std::vector<T>* sums) { sums->at(j_ - parton_) += 1; }, moments);
  }

  void add_value(Symmetry /*symmetry*/, const Rational& t, AnyValue value) const override {
    const Rational wave = partial_wave(parton_, j_, skewness_.zeta, skewness_.x_of_t(t));
    std::visit([&](auto* sum) { *sum += wave; }, value);
  }

  /// It is a recurrence in fractions, which gain the bits of x/ξ at every step.
  [[nodiscard]] double seconds_for_value(const Rational& t, double /*of_term*/) const override {
    if (abs(t) >= skewness_.xi) return 0;
    return j_ * seconds_per_fraction_step(j_ * (bits_of(t / skewness_.xi) / 4 + 1));
  }

 private:
  int parton_;
  int j_;
  Skewness skewness_;
};

}  // namespace

InputPointer probe_input(int parton, int j, Skewness skewness) {
  return std::make_shared<ProbeInput>(parton, j, std::move(skewness));
}

}  // namespace gpdref::detail
