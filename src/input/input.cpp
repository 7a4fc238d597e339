#include "input/input.hpp"

#include <algorithm>
#include <cfloat>
#include <stdexcept>

namespace gpdref::detail {
namespace {

constexpr std::array all_powers{&InputPowers::at_zero, &InputPowers::at_crossing,
                                &InputPowers::at_one, &InputPowers::profile};

class SumOfInputs final : public Input {
 public:
  explicit SumOfInputs(std::vector<InputPointer> parts) : parts_(std::move(parts)) {}

  [[nodiscard]] InputTraits traits() const override {
    InputTraits all;
    for (const InputPointer& part : parts_) all.include(part->traits());
    return all;
  }
  void require_moment(int degree) const override {
    for (const InputPointer& part : parts_) part->require_moment(degree);
  }
  void add_moments(const Indices& degrees, AnyMoments moments) const override {
    for (const InputPointer& part : parts_) part->add_moments(degrees, moments);
  }
  void add_legendre_moments(const Indices& degrees, bool rough,
                            std::vector<double>& moments) const override {
    for (const InputPointer& part : parts_) part->add_legendre_moments(degrees, rough, moments);
  }
  void add_tower(const Complex& n, std::vector<Complex>& tower) const override {
    for (const InputPointer& part : parts_) part->add_tower(n, tower);
  }
  void add_wide_tower(const Complex& n, std::vector<WideComplex>& tower) const override {
    for (const InputPointer& part : parts_) part->add_wide_tower(n, tower);
  }
  void add_tower_in_double(const ComplexLanes& n, int mmax, TowerInDouble& tower) const override {
    for (const InputPointer& part : parts_) part->add_tower_in_double(n, mmax, tower);
  }
  void add_value(Symmetry symmetry, const Rational& t, AnyValue value) const override {
    for (const InputPointer& part : parts_) part->add_value(symmetry, t, value);
  }
  [[nodiscard]] double seconds_for_value(const Rational& t, double of_term) const override {
    double seconds = 0;
    for (const InputPointer& part : parts_) seconds += part->seconds_for_value(t, of_term);
    return seconds;
  }

 private:
  std::vector<InputPointer> parts_;
};

}  // namespace

InputPointer sum_of_inputs(std::vector<InputPointer> parts) {
  return std::make_shared<SumOfInputs>(std::move(parts));
}

void InputTraits::include(const InputTraits& other) {
  for (const auto power : all_powers) powers.*power = std::min(powers.*power, other.powers.*power);
  pole = std::max(pole, other.pole);
  terms += other.terms;
  has_tower = has_tower && other.has_tower;
  can_have_tower = can_have_tower && other.can_have_tower;
  has_values = has_values && other.has_values;
  is_exact = is_exact && other.is_exact;
  is_singular_at_zero = is_singular_at_zero || other.is_singular_at_zero;
  last_term = std::max(last_term, other.last_term);
  first_smooth_term = std::max(first_smooth_term, other.first_smooth_term);
  least_overhang = std::min(least_overhang, other.least_overhang);
  most_overhang = std::max(most_overhang, other.most_overhang);
  inner_spin = std::max(inner_spin, other.inner_spin);
  shapes.insert(shapes.end(), other.shapes.begin(), other.shapes.end());
}

bool InputTraits::covers(const InputTraits& other) const {
  return std::ranges::all_of(all_powers,
                             [&](auto power) { return powers.*power <= other.powers.*power; }) &&
         pole >= other.pole && steepest() >= other.steepest() && last_term >= other.last_term &&
         first_smooth_term >= other.first_smooth_term && least_overhang <= other.least_overhang &&
         most_overhang >= other.most_overhang &&
         (is_singular_at_zero || !other.is_singular_at_zero);
}

double InputTraits::steepest() const {
  return shapes.empty() ? 0 : std::max(0.0, std::ranges::max(shapes, {}, &TermShape::q).q);
}

double TowerInDouble::noise() const {
  double worst = 1;
  for (int m = 0; m < most_terms_in_double; ++m) {
    if (sizes[m] > 0) worst = std::max(worst, sizes[m] / moments[m].size());
  }
  return worst;
}

void Input::add_tower(const Complex& /*n*/, std::vector<Complex>& /*tower*/) const {
  throw std::logic_error("this input has no tower");
}

void Input::add_value(Symmetry /*symmetry*/, const Rational& /*t*/, AnyValue /*value*/) const {
  throw std::logic_error("this input has no closed form");
}

void Input::add_wide_tower(const Complex& n, std::vector<WideComplex>& tower) const {
  std::vector<Complex> balls(tower.size());
  add_tower(n, balls);
  add_entries(tower, converted<WideComplex, Complex>(balls));
}

// The precision rises until a double has all its digits.
void Input::add_tower_in_double(const ComplexLanes& n, int mmax, TowerInDouble& tower) const {
  constexpr long first_bits = 70;
  const auto is_sharp = [](const WideComplex& z) { return radius(z) <= upper(z) * DBL_EPSILON; };
  for (int lane = 0; lane < lane_count; ++lane) {
    for (long bits = first_bits;; bits *= 2) {
      const PrecisionScope scope(bits);
      std::vector<WideComplex> moments(mmax + 1);
      add_wide_tower(exact(n.at(lane)), moments);
      if (bits < WideComplex::most_bits && !std::ranges::all_of(moments, is_sharp)) continue;
      for (int m = 0; m <= mmax; ++m) {
        tower.moments[m].set(lane, tower.moments[m].at(lane) + rounded(Complex(moments[m])));
        tower.sizes[m] +=
            std::max(upper(moments[m]), radius(moments[m]) * (1 / DBL_EPSILON)).to_double();
      }
      break;
    }
  }
}

}  // namespace gpdref::detail
