#include <algorithm>
#include <map>

#include "input/term_tower.hpp"

namespace gpdref::detail {
namespace {

/// Whether the terms that have no profile join their mirror image without a kink, as they do if
/// they add up to a polynomial with that symmetry.
bool is_smooth_at_zero(const DoubleDistribution& terms, Symmetry symmetry) {
  std::map<long, Rational> by_power;
  for (const auto& [coefficient, p, q, b, component] : terms) {
    if (b != no_profile) continue;
    if (symmetry == Symmetry::none || !p.is_integer() || !q.is_integer() || p < 0) return false;
    Rational binomial = coefficient;
    for (long k = 0; k <= q.floor(); ++k) {
      by_power[p.floor() + k] += binomial;
      binomial *= (k - q) / (k + 1);
    }
  }
  return std::ranges::all_of(by_power, [&](const auto& entry) {
    return entry.second == 0 || (entry.first % 2 == 1) == (symmetry == Symmetry::odd);
  });
}

class DoubleDistributionInput final : public Input {
 public:
  DoubleDistributionInput(DoubleDistribution terms, int parton, Symmetry symmetry,
                          Skewness skewness)
      : terms_(std::move(terms)),
        parton_(parton),
        symmetry_(symmetry),
        skewness_(std::move(skewness)) {}

  [[nodiscard]] InputTraits traits() const override {
    InputTraits all{.last_term = endless,
                    .least_overhang = 0,
                    .is_singular_at_zero = !is_smooth_at_zero(terms_, symmetry_)};
    for (const auto& [coefficient, p, q, b, component] : terms_) {
      all.include(
          {{to_double(p), to_double(p + b + 1), to_double(q), to_double(b)}, parton_ - 1 - p, 1});
      all.shapes.push_back(
          {to_double(p + 1 - parton_), to_double(q), to_double(b), upper(coefficient)});
    }
    return all;
  }

  void require_moment(int degree) const override { require_finite_moment(terms_, degree); }

  void add_moments(const Indices& degrees, AnyMoments moments) const override {
    const auto add = [&]<class T>(std::vector<T>* sums) {
      add_entries(*sums, gegenbauer_moments(power_moments<T>(terms_, skewness_.xi, degrees),
                                            parton_, skewness_, degrees));
    };
    std::visit(add, moments);
  }

  void add_tower(const Complex& n, std::vector<Complex>& tower) const override {
    add_entries(tower, tower_moments(terms_, parton_, n, count_of(tower) - 1));
  }

  void add_wide_tower(const Complex& n, std::vector<WideComplex>& tower) const override {
    add_entries(tower, wide_tower_moments(terms_, parton_, n, count_of(tower) - 1));
  }

  void add_tower_in_double(const ComplexLanes& n, int mmax, TowerInDouble& tower) const override {
    TermTower sum(parton_, n, mmax);
    for (const auto& [coefficient, p, q, b, component] : terms_)
      sum.add(to_double(coefficient), to_double(p), to_double(q), to_double(b));
    sum.add_to(tower);
  }

  void add_value(Symmetry symmetry, const Rational& t, AnyValue value) const override {
    std::visit([&]<class T>(T* sum) { *sum += direct_input<T>(terms_, symmetry, skewness_, t); },
               value);
  }

 private:
  DoubleDistribution terms_;
  int parton_;
  Symmetry symmetry_;
  Skewness skewness_;
};

}  // namespace

InputPointer double_distribution_input(DoubleDistribution terms, int parton, Symmetry symmetry,
                                       Skewness skewness) {
  return std::make_shared<DoubleDistributionInput>(std::move(terms), parton, symmetry,
                                                   std::move(skewness));
}

}  // namespace gpdref::detail
