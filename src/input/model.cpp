#include "gpdref/model/model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "gpdref/model/flavours.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "input/ranges.hpp"

namespace gpdref {
namespace {

namespace ranges = detail::ranges;

/// A model defines what is not rational as rounded to 50 digits, so that it stays exact.
template <class Formula>
Rational to_fifty_digits(const Formula& formula) {
  const PrecisionScope scope(256);
  return Rational::parse(centre(formula()).text(50));
}

void validate_momentum_transfer(const Model& model) {
  if (!ranges::transfer.holds(model.t)) {
    throw InputError(fmt::format("t = {} is out of range; use a value from {} to 0 GeV²",
                                 model.t.text(), ranges::transfer.lowest.text()));
  }
  const auto depends_on_t = [](const auto& entry) {
    const Component& component = entry.second;
    return component.regge_slope != 0 || component.slope != 0 || component.multipole.power != 0 ||
           std::ranges::any_of(component.term_factors,
                               [](const auto& own) { return !own.second.is_constant(); });
  };
  if (model.t != 0 && std::ranges::none_of(model.components, depends_on_t) &&
      model.d_term_factor.is_constant() && model.pole_factor.is_constant()) {
    throw InputError(
        "this model does not depend on t; leave out --t, or use --model goloskokov-kroll");
  }
}

void validate_term(const std::string& name, const PowerTerm& term) {
  if (std::min(term.x_power, term.one_minus_x_power) <= ranges::power.lowest) {
    throw InputError(fmt::format(
        "the moments of {} diverge: its x f(x) has a term x^{} (1-x)^{}, so that no contour "
        "passes its poles; make both powers larger than -1",
        name, term.x_power.text(), term.one_minus_x_power.text()));
  }
  if (std::max(term.x_power, term.one_minus_x_power) > ranges::power.highest) {
    throw InputError(fmt::format("a power in {} is past the limit of {}; use a smaller one", name,
                                 ranges::power.highest.text()));
  }
}

void validate_factor(const std::string& name, const TransferFactor& factor) {
  if (!ranges::slope.holds(factor.slope)) {
    throw InputError(fmt::format("a slope of {} is out of range; use 0 to {} for slope", name,
                                 ranges::slope.highest.text()));
  }
  if (factor.multipole.mass2 <= 0 || !ranges::multipole_power.holds(factor.multipole.power)) {
    throw InputError(fmt::format(
        "the multipole of {} is out of range; use a positive mass2, and a power from 0 to {}", name,
        ranges::multipole_power.highest.text()));
  }
}

void validate_shape(const std::string& name, const Component& component) {
  if (count_of(component.waves) > ranges::most_waves)
    throw InputError(
        fmt::format("{} has too many waves; give at most {}", name, ranges::most_waves));
  if (!component.waves.empty() && component.density) {
    throw InputError(fmt::format(
        "{} has waves, which need its terms as a formula; leave out its waves or its function",
        name));
  }
  if (component.regge == Regge::pole && component.waves.empty()) {
    throw InputError(fmt::format(
        R"(regge = "pole" has no meaning for the double distribution {}; give it waves, or use "power")",
        name));
  }
  validate_factor(name, {component.slope, component.multipole});
  for (const auto& [position, factor] : component.term_factors) validate_factor(name, factor);
}

void validate_inner_waves(const std::string& what,
                          const std::map<std::string, std::vector<Rational>>& lists,
                          const TransferFactor& factor) {
  validate_factor(what, factor);
  for (const auto& [name, coefficients] : lists) {
    if (name != "gluon" && std::ranges::count(quark_names, name) == 0)
      throw InputError(
          fmt::format("{} has no flavour '{}'; use u, d, s, c, b, t or gluon", what, name));
    if (coefficients.empty() || count_of(coefficients) > ranges::most_d_term_coefficients) {
      throw InputError(fmt::format("{} of {} has {} coefficients; give 1 to {}", what, name,
                                   coefficients.size(), ranges::most_d_term_coefficients));
    }
  }
}

void validate_d_term_and_pole(const Model& model) {
  if (!model.d_term.empty() && model.polarisation != Polarisation::unpolarised)
    throw InputError("only unpolarised distributions have a D-term; leave out [d_term]");
  if (model.pole.contains("gluon") && model.polarisation != Polarisation::helicity)
    throw InputError("only the helicity gluon has even waves; leave the gluon out of [pole]");
  validate_inner_waves("the D-term", model.d_term, model.d_term_factor);
  validate_inner_waves("the pole", model.pole, model.pole_factor);
}

}  // namespace

PowerTerm term_with_momentum(const Rational& momentum, const Rational& x_power,
                             const Rational& one_minus_x_power) {
  validate_term("a component", {1, x_power, one_minus_x_power});
  const Rational a = x_power + 1;
  const Rational b = one_minus_x_power + 1;
  return {a.is_integer() || b.is_integer()
              ? momentum / beta_function<Rational>(a, b)
              : to_fifty_digits([&] { return momentum / beta_function<Float>(a, b); }),
          x_power, one_minus_x_power};
}

Rational TransferFactor::at(const Rational& t) const {
  if (t == 0) return 1;
  const Rational& power = multipole.power;
  const Rational base = 1 - t / multipole.mass2;
  return (slope == 0 ? 1 : to_fifty_digits([&] { return exp(Float(slope * t)); })) *
         (power.is_integer() ? integer_power(base, -power.floor())
                             : to_fifty_digits([&] { return exact_power<Float>(base, -power); }));
}

std::vector<PowerTerm> detail::terms_at_transfer(const Component& component, const Rational& t) {
  std::vector<PowerTerm> terms = component.terms;
  if (t == 0) return terms;
  const Rational shared = TransferFactor{component.slope, component.multipole}.at(t);
  for (int i = 0; i < count_of(terms); ++i) {
    const auto own = component.term_factors.find(i);
    terms[i].coefficient *=
        own == component.term_factors.end() ? shared : shared * own->second.at(t);
  }
  return terms;
}

bool detail::lacks_a_profile(const Model& model) {
  return std::ranges::any_of(model.components, [](const auto& entry) {
    return entry.second.waves.empty() && entry.second.profile == no_profile;
  });
}

Rational detail::parse_profile(std::string_view text) {
  if (text == "none") return no_profile;
  const bool is_word = text.find_first_of("0123456789") == std::string_view::npos;
  if (is_word || Rational::parse(text) == no_profile)
    throw InputError(fmt::format("'{:.40}' is no profile; use a number from 0 to {}, or none", text,
                                 ranges::profile.highest.text()));
  return Rational::parse(text);
}

std::string detail::profile_text(const Rational& b) { return b == no_profile ? "none" : b.text(); }

const std::vector<std::string>& component_names() {
  static const std::vector<std::string> names{
      "u_v", "ubar", "d_v",   "dbar", "s_v", "sbar", "c_v", "cbar", "b_v", "bbar",
      "t_v", "tbar", "gluon", "u",    "d",   "s",    "c",   "b",    "t"};
  return names;
}

Combination singlet_combination(const Model& model) {
  Combination singlet;
  for (const auto& [name, component] : model.components) {
    if (name == "gluon") continue;
    singlet[name] = name.ends_with("bar") && !model.components.contains(name.substr(0, 1)) ? 2 : 1;
  }
  return singlet;
}

Combination in_components(const Model& model, const Combination& combination) {
  Combination result;
  for (const auto& [name, weight] : combination) {
    const std::string quark = name.substr(0, 1);
    const bool has_whole_quark = model.components.contains(quark);
    if (name != (has_whole_quark ? quark + "_v" : quark)) {
      result[name] += weight;
      continue;
    }
    // q = q_v + qbar, and a model has either q or q_v.
    result[has_whole_quark ? quark : quark + "_v"] += weight;
    result[quark + "bar"] += has_whole_quark ? -weight : weight;
  }
  return result;
}

void validate(const Model& model) {
  int terms = 0;
  for (const auto& [name, component] : model.components) {
    if (std::ranges::count(component_names(), name) == 0) {
      throw InputError(fmt::format("unknown component '{}'; use one of {}", name,
                                   fmt::join(component_names(), ", ")));
    }
    if (component.profile != no_profile && !ranges::profile.holds(component.profile)) {
      throw InputError(
          fmt::format("the profile exponent of {} is {}; use one from 0 to {}, or none", name,
                      component.profile.text(), ranges::profile.highest.text()));
    }
    if (model.components.contains(name + "_v")) {
      throw InputError(
          fmt::format("the model has both {0} and {0}_v; give one of them, beside {0}bar", name));
    }
    if (!ranges::regge_slope.holds(component.regge_slope) ||
        !ranges::slope.holds(component.slope)) {
      throw InputError(fmt::format(
          "a slope of {} is out of range; use 0 to {} for regge_slope, and 0 to {} for slope", name,
          ranges::regge_slope.highest.text(), ranges::slope.highest.text()));
    }
    validate_shape(name, component);
    for (const PowerTerm& term : component.terms) validate_term(name, term);
    terms += count_of(component.terms) + (component.density ? 1 : 0);
  }
  validate_momentum_transfer(model);
  validate_d_term_and_pole(model);
  if ((terms == 0 && model.d_term.empty() && model.pole.empty()) || terms > ranges::most_terms) {
    throw InputError(fmt::format(
        "the model has {} terms; give it between 1 and {}, or a D-term or a pole with coefficients",
        terms, ranges::most_terms));
  }
}

}  // namespace gpdref
