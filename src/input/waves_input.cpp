// An input that is given by its conformal moments. Its tower is W_m(n) = s_m h(n), where h is the
// Mellin moment of a density at N = n + 1. For the term A x^p (1 − x)^q of x f(x),
//   h(n) = A B(p + n + 1, q + 1) (p + n + q + 1)/(n − pole).
// With the pole at −p that is A B(p + n, q + 1). Regge::pole moves only the pole, and Regge::power
// p too.

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/numeric/special_functions.hpp"
#include "input/wave_term.hpp"

namespace gpdref::detail {
namespace {

struct WaveTerm {
  Rational coefficient;
  Rational p;
  Rational q;
  Rational pole;
  std::vector<Rational> waves;
  std::string component;
};

class WavesInput final : public Input {
 public:
  WavesInput(std::vector<WaveTerm> terms, int parton, Skewness skewness)
      : terms_(std::move(terms)), parton_(parton), skewness_(std::move(skewness)) {}

  [[nodiscard]] InputTraits traits() const override {
    InputTraits all;
    for (const WaveTerm& term : terms_) {
      all.include(
          {.powers = {to_double(parton_ - 1 - term.pole), 1.0 + parton_, to_double(term.q), 1},
           .pole = std::max(term.pole, -term.p - 1),
           .terms = 1,
           .has_values = false,
           .last_term = count_of(term.waves) - 1,
           .first_smooth_term = count_of(term.waves),
           .least_overhang = Rational(1, 4),
           .most_overhang = Rational(1, 4)});
      all.shapes.push_back({to_double(term.p), to_double(term.q), 1});
    }
    return all;
  }

  void require_moment(int degree) const override {
    for (const WaveTerm& term : terms_) {
      const int spin = lowest_spin(term, degree);
      if (term.pole < spin) continue;
      throw InputError(fmt::format(
          "the lowest moment of {} diverges: it has a pole at j = {}, which the contour cannot "
          "pass; make its p larger, or use a sector that does not need the moment j = {}",
          term.component, term.pole.text(), spin));
    }
  }

  void add_moments(const Indices& degrees, AnyMoments moments) const override {
    std::visit([&]<class T>(std::vector<T>* sums) { add_entries(*sums, conformal<T>(degrees)); },
               moments);
  }

  void add_tower(const Complex& n, std::vector<Complex>& tower) const override {
    // The terms may cancel each other, which the caller's choice of precision does not allow for.
    const PrecisionScope scope(working_precision() + 64);
    // The gluon has no moment j = 0, but its further waves start from that Mellin moment too.
    const int first = parton_ == 1 && upper(n).is_zero() ? 1 : 0;
    for (const WaveTerm& term : terms_) {
      const Complex a = n + (term.p + 1);
      const Complex h = term.coefficient * gamma_function(a) * gamma_function(Complex(term.q + 1)) *
                        reciprocal_gamma(a + term.q) / (n - term.pole);
      for (int m = first; m < std::min(count_of(tower), count_of(term.waves)); ++m)
        tower[m] += h * term.waves[m];
    }
  }

  void add_tower_in_double(const ComplexLanes& n, int mmax, TowerInDouble& tower) const override {
    for (const WaveTerm& term : terms_) {
      std::vector<double> waves;
      for (const Rational& wave : term.waves) waves.push_back(to_double(wave));
      WaveTermInDouble{to_double(term.coefficient), to_double(term.p), to_double(term.q),
                       to_double(term.pole), waves}
          .add_to(tower, parton_, n, mmax);
    }
  }

 private:
  /// The lowest n whose Mellin moment h(n) enters the conformal moments from this degree on.
  [[nodiscard]] int lowest_spin(const WaveTerm& term, int degree) const {
    return count_of(term.waves) > 1 ? (degree + parton_) % 2 : degree + parton_;
  }

  /// The monic moments times the leading coefficients of ζⁿ C^ν_n(t/ξ).
  template <class T>
  [[nodiscard]] std::vector<T> conformal(const Indices& degrees) const {
    require_moment(degrees.first);
    std::vector<T> moments(degrees.last + 1);
    for (const WaveTerm& term : terms_) {
      const int first = lowest_spin(term, degrees.first);
      T beta = term.coefficient * beta_function<T>(term.p + first + 1, term.q + 1);
      for (int n = first; n - parton_ <= degrees.last; n += 2) {
        const Rational a = term.p + n + 1;
        T wave = beta * ((a + term.q) / (n - term.pole));
        for (int m = 0; m < count_of(term.waves); ++m, wave *= square(skewness_.xi)) {
          if (degrees.contains(n + 2 * m - parton_))
            moments[n + 2 * m - parton_] += wave * term.waves[m];
        }
        beta *= a * (a + 1) / ((a + term.q + 1) * (a + term.q + 2));
      }
    }
    T leading(1);
    for (int n = 1; n <= degrees.last; ++n) {
      leading *= (2 - skewness_.zeta) * (2 * gegenbauer_index(parton_) + 2 * n - 2) / n;
      moments[n] *= leading;
    }
    return moments;
  }

  std::vector<WaveTerm> terms_;
  int parton_;
  Skewness skewness_;
};

}  // namespace

InputPointer waves_input(const Model& model, const Combination& combination, int parton,
                         Skewness skewness) {
  std::vector<WaveTerm> terms;
  for (const auto& [name, weight] : combination) {
    const auto found = model.components.find(name);
    if (found == model.components.end() || found->second.waves.empty()) continue;
    const Component& component = found->second;

    const Rational shift = component.regge_slope * model.t;
    for (const auto& [coefficient, p, q] : terms_at_transfer(component, model.t)) {
      WaveTerm added{weight * coefficient,
                     component.regge == Regge::pole ? p : p - shift,
                     q,
                     shift - p,
                     component.waves,
                     name};
      // Like terms merge, as the sea does in u − ū.
      const auto like = std::ranges::find_if(terms, [&](const WaveTerm& other) {
        return std::tie(other.p, other.q, other.pole, other.waves) ==
               std::tie(added.p, added.q, added.pole, added.waves);
      });
      if (like == terms.end()) {
        terms.push_back(std::move(added));
      } else {
        like->coefficient += added.coefficient;
      }
    }
  }
  std::erase_if(terms, [](const WaveTerm& term) { return term.coefficient == 0; });
  if (terms.empty()) return sum_of_inputs({});
  return std::make_shared<WavesInput>(std::move(terms), parton, std::move(skewness));
}

}  // namespace gpdref::detail
