#include "solver/evolvers/model_parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "gpdref/numeric/errors.hpp"

namespace gpdref::detail {
namespace {

/// Like terms merge, as the sea must in u − ū.
void merge_into(std::vector<std::pair<FitTerm, const std::string*>>& terms, const FitTerm& term,
                const std::string& name) {
  const auto like = std::ranges::find_if(terms, [&](const auto& entry) {
    const FitTerm& other = entry.first;
    return std::tie(other.source, other.p, other.q, other.pole, other.profile) ==
               std::tie(term.source, term.p, term.q, term.pole, term.profile) &&
           std::ranges::equal(other.waves, term.waves);
  });
  if (like == terms.end()) {
    terms.emplace_back(term, &name);
  } else {
    like->first.coefficient += term.coefficient;
  }
}

/// The set-up must not rely on terms that are zero or cancel, since other values may change that.
/// Only a sea that has to cancel, for its moments to be finite, is left as it is.
Case with_generic_terms(const Case& request) {
  Case generic = request;
  int count = 0;
  for (auto& [name, component] : generic.model.components) {
    for (PowerTerm& term : component.terms) {
      ++count;
      term.coefficient = 1 + Rational(1, count + 100);
    }
  }
  try {
    validate_input(generic);
    return generic;
  } catch (const InputError&) {
    return request;
  }
}

/// The dependence on t, for `numbers` that start with slope, mass2 and power.
double factor_at(std::span<const double> numbers, double t) {
  return std::exp(numbers[0] * t) *
         (numbers[2] == 0 ? 1 : std::pow(1 - t / numbers[1], -numbers[2]));
}

Case with_unit_wave(Case request, std::map<std::string, std::vector<Rational>> Model::*lists,
                    const std::string& flavour, int index) {
  constexpr int digits = 14;
  for (auto& [name, component] : request.model.components) component.terms.clear();
  request.model.d_term.clear();
  request.model.pole.clear();
  request.model.t = 0;
  std::vector<Rational>& coefficients = (request.model.*lists)[flavour];
  coefficients.resize(index + 1);
  coefficients.back() = 1;
  request.accuracy = {Arithmetic::fast, digits, {}, limits::default_seconds, true};
  return request;
}

}  // namespace

Rational steepest_transfer(Case request, const Rational& lowest, const Rational& highest) {
  auto& components = request.model.components;
  const bool is_steepened = std::ranges::any_of(
      components, [](const auto& entry) { return entry.second.regge_slope != 0; });
  // A slope may be zero in the model, and still be a parameter.
  components[components.empty() ? "gluon" : components.begin()->first].slope = 1;
  for (const Rational& t : {lowest, highest}) {
    request.model.t = t;
    validate(request);
  }
  return is_steepened ? highest : 0;
}

ModelParameters::ModelParameters(const Case& request) {
  if (request.probe) throw InputError("a probe has no parameters; leave out --probe");
  require_formula(request, "an evolver");
  for (const auto& [name, component] : request.model.components)
    add_component(request, name, component);
  if (!request.model.components.empty()) {
    outer_case_ = with_generic_terms(request);
    outer_case_->with_d_term = false;
    outer_case_->model.pole.clear();
  }
  if (has_d_term(request))
    add_inner_waves(request, "d_term", &Model::d_term, request.model.d_term_factor);
  if (has_pole(request)) add_inner_waves(request, "pole", &Model::pole, request.model.pole_factor);
}

void ModelParameters::add_inner_waves(const Case& request, const std::string& name,
                                      std::map<std::string, std::vector<Rational>> Model::*lists,
                                      const TransferFactor& factor) {
  const int of_factor = add_factor(name, factor);
  for (const auto& [flavour, coefficients] : request.model.*lists) {
    for (int i = 0; i < count_of(coefficients); ++i) {
      inner_positions_.emplace_back(
          add(fmt::format("{}.{}[{}]", name, flavour, i), coefficients[i]), of_factor);
      inner_cases_.push_back(with_unit_wave(request, lists, flavour, i));
    }
  }
}

double ModelParameters::inner_factor(int which, std::span<const double> values, double t) const {
  const auto [coefficient, factor] = inner_positions_[which];
  return values[coefficient] * factor_at(values.subspan(factor), t);
}

int ModelParameters::add_factor(const std::string& name, const TransferFactor& factor) {
  const int first = add(name + ".slope", factor.slope);
  add(name + ".multipole.mass2", factor.multipole.mass2, 0);
  add(name + ".multipole.power", factor.multipole.power);
  if (factor.slope == 0) unused_.insert(first);
  if (factor.multipole.power == 0) unused_.insert({first + 1, first + 2});
  return first;
}

int ModelParameters::add(const std::string& name, const Rational& value, double least) {
  values_.push_back(to_double(value));
  least_.push_back(least);
  return positions_[name] = count_of(values_) - 1;
}

void ModelParameters::add_component(const Case& request, const std::string& name,
                                    const Component& component) {
  Layout& layout = components_.emplace_back(
      Layout{name, component.regge, count_of(values_), count_of(component.waves)});
  if (component.waves.empty()) add(name + ".profile", component.profile, -DBL_MIN);
  for (int m = 0; m < layout.waves; ++m)
    add(fmt::format("{}.waves[{}]", name, m), component.waves[m]);
  layout.regge_slope = add(name + ".regge_slope", component.regge_slope);
  layout.factor = add_factor(name, {component.slope, component.multipole});
  if (component.regge_slope == 0) unused_.insert(layout.regge_slope);
  if (component.waves.empty() && component.profile == no_profile) unused_.insert(layout.shape);
  for (int i = 0; i < count_of(component.terms); ++i) {
    const auto& [a, p, q] = component.terms[i];
    const std::string term = fmt::format("{}.terms[{}].", name, i);
    // A program may have changed the term since its file was read.
    const auto momentum = component.momenta.find(i);
    const bool has_momentum = momentum != component.momenta.end() &&
                              term_with_momentum(momentum->second, p, q).coefficient == a;
    layout.terms.emplace_back(
        has_momentum ? add(term + "momentum", momentum->second) : add(term + "A", a), has_momentum);
    add(term + "p", p, -1);
    add(term + "q", q, -1);
    add_factor(term.substr(0, term.size() - 1), component.term_factors.contains(i)
                                                    ? component.term_factors.at(i)
                                                    : TransferFactor());
  }
  for (const Sector sector : request.evolved_sectors()) {
    const bool is_gluon = name == "gluon";
    const Rational weight = is_gluon ? Rational(sector == Sector::singlet ? 1 : 0)
                                     : request.components_of(sector)[name];
    if (weight != 0)
      layout.shares.emplace_back(Source(sector, is_gluon ? 1 : 0),
                                 request.channel_of(sector).sigma(), to_double(weight));
  }
}

auto ModelParameters::named() const -> Named {
  Named parameters;
  for (const auto& [name, position] : positions_) {
    if (!unused_.contains(position)) parameters[name] = values_[position];
  }
  return parameters;
}

std::vector<double> ModelParameters::with(const Named& changed) const {
  std::vector<double> values = values_;
  for (const auto& [name, value] : changed) {
    const auto found = positions_.find(name);
    if (found == positions_.end()) {
      std::vector<std::string> alike;
      for (const auto& [known, position] : positions_) {
        if (known.starts_with(name.substr(0, name.find('.')) + '.')) alike.push_back(known);
      }
      if (positions_.empty()) throw InputError("this case has no parameters; give none");
      if (alike.empty()) alike.push_back(positions_.begin()->first);
      throw InputError(
          fmt::format("the model has no parameter '{:.80}'; use one of the evolver's parameters, "
                      "such as {:.600}",
                      name, fmt::to_string(fmt::join(alike, ", "))));
    }
    const double least = least_[found->second];
    if (!(std::isfinite(value) && value > least))
      throw InputError(
          fmt::format("{} = {} is out of range; give a finite number{}", name, value,
                      std::isfinite(least)
                          ? (least == -DBL_MIN ? " from 0 up" : fmt::format(" above {}", least))
                          : ""));
    values[found->second] = value;
  }
  return values;
}

void ModelParameters::for_each_term(const Layout& layout, std::span<const double> values, double t,
                                    const std::function<void(const WaveTermInDouble&)>& visit) {
  const double factor = factor_at(values.subspan(layout.factor), t);
  const double shift = values[layout.regge_slope] * t;
  for (const auto& [first, is_momentum] : layout.terms) {
    const double p = values[first + 1];
    const double q = values[first + 2];
    visit({factor * factor_at(values.subspan(first + 3), t) * values[first] /
               (is_momentum ? beta_at(p + 1, q + 1).real() : 1),
           layout.regge == Regge::pole ? p : p - shift, q, shift - p,
           values.subspan(layout.shape, layout.waves)});
  }
}

Case ModelParameters::outer_case_at(std::span<const double> values, double t) const {
  Case request = outer_case_.value();
  request.model.t = Rational::from_double(t);
  for (const Layout& layout : components_) {
    Component& component = request.model.components.at(layout.name) = {};
    component.regge = layout.regge;
    if (layout.regge == Regge::pole)
      component.regge_slope = Rational::from_double(values[layout.regge_slope]);
    for (const double wave : values.subspan(layout.shape, layout.waves))
      component.waves.push_back(Rational::from_double(wave));
    if (layout.waves == 0) {
      const double profile = values[layout.shape];
      component.profile = is_no_profile(profile) ? no_profile : Rational::from_double(profile);
    }
    for_each_term(layout, values, t, [&](const WaveTermInDouble& term) {
      component.terms.push_back({Rational::from_double(term.coefficient),
                                 Rational::from_double(term.p), Rational::from_double(term.q)});
    });
  }
  return request;
}

ListedInput ModelParameters::input_at(std::span<const double> values, double t) const {
  std::vector<std::pair<FitTerm, const std::string*>> terms;
  for (const Layout& layout : components_) {
    for_each_term(layout, values, t, [&](const WaveTermInDouble& term) {
      for (const auto& [source, sigma, weight] : layout.shares) {
        FitTerm share{term, source, sigma, layout.waves == 0 ? values[layout.shape] : 0};
        share.coefficient *= weight;
        merge_into(terms, share, layout.name);
      }
    });
  }
  ListedInput input;
  for (const auto& [term, name] : terms) {
    if (term.coefficient == 0) continue;
    if (!term.has_moments()) {
      throw InputError(fmt::format(
          "the lowest moment of {} diverges, or its terms are beyond the range of double; "
          "make its p larger, or its numbers less extreme",
          *name));
    }
    input.terms.push_back(term);
  }
  return input;
}

}  // namespace gpdref::detail
