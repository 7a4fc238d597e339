#pragma once

// Densities as grids and functions, against the models from which they were written.

#include <fmt/format.h>

#include "gpdref/options/model_file.hpp"
#include "input/interpolation.hpp"
#include "support/random.hpp"

namespace gpdref::test {

inline std::function<double(double)> function_of(const Component& component) {
  std::vector<std::array<double, 3>> terms;
  for (const auto& [a, p, q] : component.terms)
    terms.push_back({to_double(a), to_double(p), to_double(q)});
  return [terms](double x) {
    double sum = 0;
    for (const auto& [a, p, q] : terms) sum += a * std::pow(x, p) * std::pow(1 - x, q);
    return sum;
  };
}

inline Case densities_as_functions(Case request) {
  for (auto& [name, component] : request.model.components) {
    component.density = function_of(component);
    component.terms.clear();
  }
  return request;
}

/// On knots that are even in ln x from 1e-9 to 0.1, and even in x above, with rounded values.
inline Case as_grids(Case request, int knots, int digits) {
  for (auto& [name, component] : request.model.components) {
    std::vector<InputTable::Row> points;
    const int low = 3 * knots / 5;
    for (int i = 0; i < knots; ++i) {
      const double x =
          i < low ? std::pow(10.0, -9 + 8.0 * i / low) : 0.1 + 0.9 * (i - low) / (knots - 1 - low);
      const double value =
          std::stod(fmt::format("{:.{}e}", function_of(component)(std::min(x, 1.0)), digits - 1));
      points.push_back(
          {x, value, std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - digits) / 2});
    }
    const Rational profile = component.profile;
    component = detail::grid_density(points, name.ends_with("_v") ? 0.2 : -0.8, name);
    component.profile = profile;
  }
  return request;
}

/// Its powers are sevenths, which no fit has.
inline Case case_of_odd_powers(Random& random) {
  Case request(load_model("les-houches"));
  request.polarisation =
      std::array{Polarisation::unpolarised, Polarisation::unpolarised, Polarisation::helicity}.at(
          random.integer(0, 2));
  const bool is_helicity = request.polarisation == Polarisation::helicity;
  request.model.components.clear();
  for (const std::string name : {"u_v", "d_v", "ubar", "gluon"}) {
    Component& component = request.model.components[name];
    component.profile = random.integer(1, 2);
    const Rational p(name.ends_with("_v") || is_helicity ? random.integer(20, 50) * 7 + 1
                                                         : random.integer(-17, 5) * 7 + 1,
                     490);
    const Rational q(random.integer(3, 8) * 7 + random.integer(1, 6), 7);
    component.terms = {
        {Rational(random.integer(2, 20), 10), p, q},
        {Rational(random.integer(is_helicity ? -30 : -1, 30), 10),
         p + Rational(random.integer(2, 6), 7), q},
        {Rational(random.integer(0, 50), 10), p + Rational(random.integer(8, 13), 7), q + 1}};
  }
  const Rational xi =
      Rational(random.integer(10, 30), 100) / integer_power(Rational(10), random.integer(0, 3));
  request.variables = Variables::symmetric;
  request.skewness = {xi};
  request.x = {xi * Rational(random.integer(1, 8), 10), xi,
               xi * Rational(random.integer(13, 25), 10), Rational(random.integer(62, 75), 100)};
  request.q2 = {request.q02,
                random.integer(0, 5) == 0 ? Rational(3, 2) : Rational(random.integer(3, 3000))};
  request.scheme.order = random.integer(0, 2) == 0 ? Order::nlo : Order::lo;
  if (const int kind = random.integer(0, 5); kind == 0) {
    request.sector = Sector::ns_minus;
    request.non_singlet_input = {{"u_v", 1}, {"d_v", -1}};
  } else if (kind == 1) {
    request.flavour = Combination{{random.integer(0, 1) == 0 ? "u" : "s+", 1}};
  }
  return request;
}

}  // namespace gpdref::test
