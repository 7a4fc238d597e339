#include "case/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "case/sweep.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/model/flavours.hpp"

namespace gpdref::detail {
namespace {

void validate_probe(const Case& request) {
  const auto [parton, j] = request.probe.value();
  if (parton < 0 || parton >= request.channel().partons() || j < parton ||
      !request.indices(limits::nmax).contains(j)) {
    throw InputError(
        fmt::format("this sector has no such partial wave; use an {} j, and the gluon only in the "
                    "singlet and above j = 0",
                    request.channel().lowest_j() == 0 ? "even" : "odd"));
  }
  if (std::ranges::min(request.skewness) == 0)
    throw InputError("a probe needs a skewness above zero; give one");
  if (request.flavour || request.sampled.replaces_model()) {
    throw InputError(
        "a probe is the whole input, and has no flavours; leave out --flavour, --charges "
        "or --input-table");
  }
}

void validate_flavour(const Case& request) {
  const std::vector<Sector> parts = request.quark_sectors();
  if (parts.empty()) throw InputError("the flavours cancel to nothing; give another sum");
  if (request.sector != Sector::singlet && request.channel().kind_mixes() &&
      parts != std::vector{request.sector}) {
    throw InputError(
        "this flavour does not lie in that sector: ns+ holds sums of q+, and ns- sums of q-; leave "
        "out --sector");
  }
}

void validate_non_singlet_input(const Case& request) {
  for (const auto& [name, weight] : request.non_singlet_input) {
    const Model& model = request.model;
    const std::string quark = name.substr(0, 1);
    const bool has_waves_inside =
        (model.d_term.contains(quark) && (name == quark || name == quark + "bar")) ||
        (model.pole.contains(quark) && std::ranges::count(component_names(), name) > 0);
    const bool has_part = std::ranges::any_of(
        in_components(model, {{name, 1}}),
        [&](const auto& part) { return model.components.contains(part.first); });
    if (name == "gluon" || !(has_part || has_waves_inside)) {
      throw InputError(fmt::format(
          "the non-singlet input '{}' is not a quark component of the model; choose one that it "
          "has with --ns-input",
          name));
    }
  }
}

void validate_distribution_names(const Case& request) {
  const SampledInput& sampled = request.sampled;
  const auto given = [&](const std::string& name) { return sampled.has(name); };
  const auto flavours = std::ranges::count_if(quark_names, given);
  const std::size_t known = flavours + (given("quark") ? 1 : 0) + (given("gluon") ? 1 : 0);
  if (known != sampled.distributions.size() + (sampled.table ? sampled.table->columns.size() : 0) ||
      known == 0 || (given("quark") && flavours > 0)) {
    throw InputError(
        "the names of the input's distributions are not clear; give quark, or else some of u, d, "
        "s, c, b and t, and gluon, each once");
  }
  if (given("quark") ? request.flavour.has_value()
                     : !request.flavour && request.sector != Sector::singlet) {
    throw InputError(
        "an input named quark is that of --sector, and one given by flavour needs the singlet or "
        "--flavour; change one to suit");
  }
}

void validate_sampled(const Case& request) {
  const SampledInput& sampled = request.sampled;
  if (request.support != Support::full) {
    throw InputError("a table or a function is expanded on the full support; use --support full");
  }
  if (!(sampled.relative_error >= 0 && sampled.relative_error <= 1 &&
        sampled.smallest_x >= 1e-100 && sampled.smallest_x <= 1e-3)) {
    throw InputError(
        "the input's relative error or smallest x is out of range; use 0 to 1 for the one, and "
        "1e-100 to 1e-3 for the other");
  }
  if (sampled.table && request.skewness != std::vector{sampled.table->skewness}) {
    throw InputError(fmt::format("the table {} holds for {} = {} alone; give that one value",
                                 sampled.table->source, request.skewness_name(),
                                 sampled.table->skewness.text()));
  }
  if (sampled.replaces_model()) validate_distribution_names(request);
}

void require_finite_input(const Case& request, Sector sector, int parton) {
  try {
    inputs_of(request, sector)[parton]->require_moment(lowest_degree(request, sector, parton));
  } catch (const InputError& error) {
    if (request.polarisation == request.model.polarisation) throw;
    throw InputError(fmt::format("{}. {}", error.what(), borrowed_densities_note));
  }
}

}  // namespace

void validate_input(const Case& request) {
  if (!request.sampled.replaces_model() || has_d_term(request) || has_pole(request))
    validate(request.model);
  if (evolves_pole(request) && std::ranges::min(request.skewness) == 0)
    throw InputError("a [pole] is infinite at a skewness of zero; give one above zero");
  if (has_d_term(request) && request.polarisation != Polarisation::unpolarised)
    throw InputError("only unpolarised distributions have a D-term; add --no-d-term");
  if (request.support != Support::full && !request.is_double_distribution() && !request.probe &&
      !request.is_sampled())
    throw InputError(
        "waves, a D-term and a pole are defined on the full support; use --support full");
  if (request.probe) validate_probe(request);
  if (request.flavour) validate_flavour(request);
  if (request.is_sampled()) validate_sampled(request);
  if (request.sector != Sector::singlet && !request.probe && !request.flavour &&
      !request.sampled.replaces_model())
    validate_non_singlet_input(request);
  for (const Sector sector : request.evolved_sectors()) {
    const Channel channel = request.channel_of(sector);
    if (channel.has_pole_at_zero() && request.support == Support::positive && request.evolves()) {
      throw InputError(
          "on 0 ≤ x ≤ 1 the singlet has a pole at j = 0 and cannot be evolved; use --support full, "
          "or set --q2 to the input scale");
    }
    for (int parton = 0; parton < channel.partons(); ++parton) {
      require_finite_input(request, sector, parton);
    }
  }
}

}  // namespace gpdref::detail
