#pragma once

// Seeded numbers, models and cases, for the tests.

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "gpdref/options/case_options.hpp"
#include "support/option_line.hpp"

namespace gpdref::test {

/// What a random model may be made of.
enum class Inputs { double_distributions, waves, any };

/// Draws the same numbers with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int count) { return integer(1, count) == 1; }
  Rational between(const Rational& low, const Rational& high) {
    return low + (high - low) * integer(0, 1000) / 1000;
  }
  /// Without the two ends.
  Rational inside(const Rational& low, const Rational& high) {
    return low + (high - low) * integer(1, 999) / 1000;
  }
  /// With two digits, the first of which stands at one of these decimal places.
  Rational small(int first_place, int last_place) {
    const Rational digits(integer(10, 99), 10);
    return digits / integer_power(Rational(10), integer(first_place, last_place));
  }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[integer(0, count_of(choices) - 1)];
  }

  /// The options of a valid case with a built-in model, without its degree, x and arithmetic.
  std::string physics() {
    std::string line = "--model " + pick({"cteq4lq", "les-houches", "les-houches-helicity"});
    line += " --sector " + pick({"singlet", "singlet", "ns+", "ns-"});
    line += " --order " + pick({"lo", "nlo", "nlo", "nlo"});
    line += " --solution " + pick({"product", "truncated", "exact"});
    return line + scales();
  }

  /// The options for the coupling, the final scale and the skewness.
  std::string scales() {
    std::string line = " --coupling " + pick({"expanded", "exact"});
    line += " --nf " + std::to_string(integer(3, 6));
    line += " --q2 " + pick({"0.4", "1", "4", "10", "1e4", "1e14"});
    line += pick({" --zeta ", " --xi "});
    return line + pick({"0", "1", "1/3", between(0, 1).text(), between(0, 1).text()});
  }

  /// A valid case with the options `line`, of any kind of distribution, sector and scheme. Three in
  /// four have a random model.
  Case any_case(const std::string& line, Inputs inputs = Inputs::any) {
    Options options = options_of(line);
    const auto draw = [&](const std::string& name, const std::vector<std::string>& choices) {
      const std::string choice = pick(choices);
      if (!options.has(name) && !choice.empty()) options.set(name, choice);
    };
    draw("model", {"cteq4lq", "les-houches", "les-houches-helicity", "soffer-transversity",
                   "goloskokov-kroll"});
    draw("order", {"lo", "nlo", "nlo"});
    draw("solution", {"product", "truncated", "exact"});
    if (!options.has("sector")) draw("flavour", {"", "", "", "", "", "u", "dbar", "c+"});
    const bool has_gluon =
        options.text("model") != "soffer-transversity" || options.text("order") == "lo";
    if (!options.has("flavour"))
      draw("sector", {has_gluon ? "singlet" : "ns+", has_gluon ? "singlet" : "ns-", "ns+", "ns-"});
    draw("thresholds", {"", "", "", "2,20.25"});
    if (!options.has("thresholds")) draw("scale-ratio", {"", "", "", "2", "1.3"});
    if (options.has("thresholds")) options.erase("nf");
    Case request = case_from_options(options);
    const bool is_random = !one_in(4);
    if (is_random) randomise(request.model);
    if (is_random || request.model.source == "goloskokov-kroll")
      request.model.t = Rational::parse(pick({"0", "0", "-0.3", "-1.7"}));
    if (inputs == Inputs::double_distributions || request.support != Support::full) return request;
    if (inputs == Inputs::waves || one_in(4)) give_waves(request.model);
    if (request.polarisation == Polarisation::unpolarised && one_in(5)) give_d_term(request.model);
    return request;
  }

  /// Gives every component other terms, another profile and other slopes. The lowest moments stay
  /// finite for the model's polarisation, and so does the input at x = ξ.
  void randomise(Model& model) {
    const int shape = integer(0, 5);
    model.source = "random-" + std::to_string(shape);
    for (auto& [name, component] : model.components) {
      component.profile = Rational::parse(pick({"1", "1", "2", "2", "0.5", "3.5", "2/3", "11.3"}));
      component.regge_slope = inside(0, 1);
      component.slope = between(0, 3);
      const bool has_charge =
          name.ends_with("_v") || (name != "gluon" && model.polarisation == Polarisation::helicity);
      component.terms =
          terms_of_shape(shape, inside(has_charge ? Rational(1, 20) : Rational(-1, 2), 1));
    }
  }

 private:
  /// To most components or to all, so that the supports may differ.
  void give_waves(Model& model) {
    model.source = "random-waves";
    const bool is_mixed = one_in(4);
    for (auto& [name, component] : model.components) {
      // The further waves of a helicity gluon need its moment j = 0.
      const bool has_charge =
          std::ranges::min(component.terms, {}, &PowerTerm::x_power).x_power > 0;
      if (is_mixed && one_in(3)) continue;
      component.waves = {1};
      for (int m = integer(0, 3);
           m > 0 && (has_charge || model.polarisation != Polarisation::helicity); --m)
        component.waves.push_back(between(-2, 2));
      component.regge = one_in(2) ? Regge::pole : Regge::power;
      component.multipole = {inside(0, 2), between(0, 3)};
    }
  }

  void give_d_term(Model& model) {
    for (const char* name : {"u", "d", "gluon"}) {
      for (int j = integer(1, 4); j > 0; --j) model.d_term[name].push_back(between(-2, 2));
    }
  }

  /// x^p (1 − x)^q times a series in T_k(1 − 2√x), as global fits have it. Its powers cancel.
  std::vector<PowerTerm> chebyshev_terms(const Rational& p, const Rational& q, int degree) {
    std::vector<PowerTerm> terms{{2, p, q}};
    for (int k = 1; k <= degree; ++k) {
      terms.push_back({0, p + Rational(k, 2), q});
      Rational coefficient = between(-1, 1);
      for (int l = 0; l <= k; ++l) {
        terms[l].coefficient += coefficient;
        coefficient *= Rational(-2L * (k - l) * (k + l), (l + 1L) * (2 * l + 1));
      }
    }
    return terms;
  }

  std::vector<PowerTerm> terms_of_shape(int shape, const Rational& p) {
    const Rational q = inside(1, 8);
    switch (shape) {
      case 0:
        return {{1, p, inside(20, 60)}};
      case 1:
      case 2:
        return chebyshev_terms(p, q, integer(2, shape == 1 ? 5 : 12));
      case 3: {  // nearly equal terms, whose difference is a logarithm
        const Rational apart = small(2, 11);
        return {
            {1 / apart, p, q},
            one_in(2) ? PowerTerm{-1 / apart, p + apart, q} : PowerTerm{-1 / apart, p, q + apart}};
      }
      default:
        return {{inside(0, 3), p, q}, {inside(-2, 2), inside(1, 3), integer(2, 8)}};
    }
  }

  std::mt19937 engine_;
};

/// A case as a command line, with a random model written out.
inline std::string line_of(Case request) {
  request.x.clear();
  std::string line;
  for (const auto& [name, value] : describe(request))
    line.append(" --").append(name).append(" ").append(value);
  if (!request.model.d_term.empty()) line += " with a D-term";
  if (!request.model.source.starts_with("random")) return line;
  for (const auto& [name, component] : request.model.components) {
    const auto& [a, p, q] = component.terms[0];
    line += " " + name + ": b " + component.profile.text() + " p " + p.text() + " q " + q.text();
    for (const Rational& wave : component.waves) line += " wave " + wave.text();
  }
  return line;
}

}  // namespace gpdref::test
