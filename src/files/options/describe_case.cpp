#include <fmt/format.h>
#include <fmt/ranges.h>

#include "files/options/names.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref {
namespace {

using Settings = std::vector<std::pair<std::string, std::string>>;

/// Text cannot hold functions, but without their names the settings would describe the model.
void describe_functions(const Case& request, Settings& settings) {
  std::vector<std::string> densities;
  for (const auto& [name, component] : request.model.components) {
    if (component.density) densities.push_back(name);
  }
  std::vector<std::string> distributions;
  for (const auto& [name, function] : request.sampled.distributions) distributions.push_back(name);
  if (!densities.empty())
    settings.emplace_back("densities", fmt::to_string(fmt::join(densities, ",")));
  if (!distributions.empty())
    settings.emplace_back("distributions", fmt::to_string(fmt::join(distributions, ",")));
}

void describe_input(const Case& request, Settings& settings) {
  if (request.polarisation != Polarisation::unpolarised ||
      request.polarisation != request.model.polarisation) {
    settings.emplace_back("polarisation", name_of(names::polarisation, request.polarisation));
  }
  if (request.model.t != 0) settings.emplace_back("t", request.model.t.text());
  if (!request.with_d_term) settings.emplace_back("no-d-term", "true");
  const SampledInput& sampled = request.sampled;
  if (sampled.grid.empty()) {
    describe_functions(request, settings);
  } else {
    settings.emplace_back("lhapdf", sampled.grid);
    if (sampled.keeps_negative) settings.emplace_back("no-force-positive", "true");
  }
  if (sampled.table) {
    settings.emplace_back("input-table", sampled.table->source);
    settings.insert(settings.end(), sampled.table->read_with.begin(),
                    sampled.table->read_with.end());
  }
  settings.insert(settings.end(), request.input_options.begin(), request.input_options.end());
  if (sampled.relative_error != 0)
    settings.emplace_back("input-error", fmt::format("{}", sampled.relative_error));
  if (request.probe) {
    settings.emplace_back(
        "probe", names::partons.at(request.probe->parton) + ":" + std::to_string(request.probe->j));
  } else if (request.flavour) {
    settings.emplace_back("flavour", combination_text(*request.flavour));
  } else if (request.sector != Sector::singlet && !sampled.replaces_model()) {
    settings.emplace_back("ns-input", combination_text(request.non_singlet_input));
  }
}

void describe_evolution(const Case& request, Settings& settings) {
  settings.emplace_back("q02", request.q02.text());
  if (request.thresholds.empty()) {
    settings.emplace_back("nf", std::to_string(request.nf));
  } else {
    settings.emplace_back("thresholds", list_text(request.thresholds));
  }
  settings.emplace_back("order", name_of(names::order, request.scheme.order));
  settings.emplace_back("solution", name_of(names::solution, request.scheme.solution));
  settings.emplace_back("coupling", name_of(names::coupling, request.coupling.form));
  if (const auto* reference = std::get_if<ReferenceValue>(&request.coupling.boundary)) {
    settings.emplace_back("alphas", reference->alphas.text());
    settings.emplace_back("alphas-q2", reference->q2.text());
  } else {
    settings.emplace_back("lambda", std::get<Lambda>(request.coupling.boundary).value.text());
    if (!request.thresholds.empty()) settings.emplace_back("lambda-nf", std::to_string(request.nf));
  }
  if (request.scale_ratio != 1) settings.emplace_back("scale-ratio", request.scale_ratio.text());
  if (!request.scheme.non_diagonal) settings.emplace_back("no-non-diagonal", "true");
  if (request.scheme.two_loop_running) settings.emplace_back("two-loop-running", "true");
  if (request.scheme.two_loop_coupling) settings.emplace_back("coupling-loops", "2");
  if (request.scheme.subtraction != Subtraction::msbar)
    settings.emplace_back("scheme", name_of(names::subtraction, request.scheme.subtraction));
  if (request.misprinted_sign) settings.emplace_back("misprinted-sign", "true");
}

void describe_series(const Case& request, Settings& settings) {
  if (request.method != Method::automatic || request.required_method() != Method::series)
    settings.emplace_back("method", name_of(names::method, request.method));
  if (request.mmax) settings.emplace_back("mmax", std::to_string(*request.mmax));
  if (request.nmax) settings.emplace_back("nmax", std::to_string(*request.nmax));
  settings.emplace_back("sum",
                        name_of(names::sum, request.takes_limit() ? Sum::limit : Sum::partial));
  const auto& [quark, gluon] = request.basis;
  const Family family = quark.family == gluon.family ? quark.family : Family::jacobi;
  settings.emplace_back("basis", name_of(names::family, family));
  if (family != Family::legendre) {
    settings.emplace_back("alpha", quark.alpha.text());
    settings.emplace_back("beta", quark.beta.text());
  }
  if (gluon != quark) {
    settings.emplace_back("gluon-alpha", gluon.alpha.text());
    settings.emplace_back("gluon-beta", gluon.beta.text());
  }
  settings.emplace_back("support", name_of(names::support, request.support));
}

}  // namespace

Settings describe(const Case& request) {
  Settings settings{{"model", request.model.source},
                    {"sector", name_of(names::sector, request.sector)}};
  describe_input(request, settings);
  settings.emplace_back(request.skewness_name(), list_text(request.skewness));
  settings.emplace_back("q2", list_text(request.q2));
  if (!request.x.empty()) settings.emplace_back("x", list_text(request.x));
  if (!request.ratio.empty()) settings.emplace_back("ratio", list_text(request.ratio));
  describe_evolution(request, settings);
  describe_series(request, settings);
  const Accuracy& accuracy = request.accuracy;
  settings.emplace_back("arithmetic", name_of(names::arithmetic, accuracy.arithmetic));
  if (accuracy.digits) settings.emplace_back("digits", std::to_string(*accuracy.digits));
  if (accuracy.seconds) settings.emplace_back("work", fmt::format("{}", *accuracy.seconds));
  if (accuracy.bits) settings.emplace_back("bits", std::to_string(*accuracy.bits));
  return settings;
}

}  // namespace gpdref
