#include "gpdref/model/model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace {

constexpr int most_terms = 1000;
constexpr int largest_model_exponent = 200;

void validate_term(const std::string& name, const PowerTerm& term) {
  if (term.x_power <= -1 || term.one_minus_x_power <= -1) {
    throw InputError(fmt::format(
        "the moments of {} diverge: its x f(x) has a term x^{} (1-x)^{}; make both powers larger "
        "than -1",
        name, term.x_power.text(), term.one_minus_x_power.text()));
  }
  if (std::max(term.x_power, term.one_minus_x_power) > largest_model_exponent) {
    throw InputError(fmt::format("a power in {} is past the limit of {}; use a smaller one", name,
                                 largest_model_exponent));
  }
}

}  // namespace

const std::vector<std::string>& component_names() {
  static const std::vector<std::string> names{"u_v",  "ubar", "d_v",  "dbar", "s_v",  "sbar", "c_v",
                                              "cbar", "b_v",  "bbar", "t_v",  "tbar", "gluon"};
  return names;
}

Combination singlet_combination(const Model& model) {
  Combination singlet;
  for (const auto& [name, component] : model.components) {
    if (name != "gluon") singlet[name] = name.ends_with("bar") ? 2 : 1;
  }
  return singlet;
}

void validate(const Model& model) {
  int terms = 0;
  for (const auto& [name, component] : model.components) {
    if (std::ranges::count(component_names(), name) == 0) {
      throw InputError(fmt::format("unknown component '{}'; use one of {}", name,
                                   fmt::join(component_names(), ", ")));
    }
    if (component.profile < 0 || component.profile > largest_model_exponent) {
      throw InputError(fmt::format("the profile exponent of {} is {}; use one from 0 to {}", name,
                                   component.profile.text(), largest_model_exponent));
    }
    for (const PowerTerm& term : component.terms) validate_term(name, term);
    terms += count_of(component.terms);
  }
  if (terms == 0 || terms > most_terms) {
    throw InputError(
        fmt::format("the model has {} terms; give it between 1 and {}", terms, most_terms));
  }
}

}  // namespace gpdref
