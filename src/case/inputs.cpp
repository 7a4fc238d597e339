#include "case/inputs.hpp"

#include <algorithm>
#include <functional>

#include "case/sweep.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref::detail {
namespace {

/// The coefficients of a D-term or a pole in a sector. It adds to a quark and, with the sign of the
/// sector, to its antiquark, so q + q̄ or q − q̄ has it twice.
std::vector<Rational> inner_coefficients(const Case& request,
                                         const std::map<std::string, std::vector<Rational>>& lists,
                                         const TransferFactor& factor, Sector sector, int parton) {
  if (parton == 1 && sector != Sector::singlet) return {};
  Combination weights = request.components_of(sector);
  const auto weight_of = [&](const std::string& name) -> Rational {
    if (sector == Sector::singlet) return parton == 1 ? 1 : 2;
    if (sector == Sector::ns_plus) return weights[name] + weights[name + "bar"];
    return weights[name] - weights[name + "bar"] + 2 * weights[name + "_v"];
  };
  std::vector<Rational> sums;
  for (const auto& [name, coefficients] : lists) {
    if ((name == "gluon") != (parton == 1) || weight_of(name) == 0) continue;
    const Rational weight = weight_of(name) * factor.at(request.model.t);
    sums.resize(std::max(sums.size(), coefficients.size()));
    for (int i = 0; i < count_of(coefficients); ++i) sums[i] += weight * coefficients[i];
  }
  return sums;
}

std::vector<Rational> d_term_of(const Case& request, Sector sector, int parton) {
  if (!has_d_term(request) || sector == Sector::ns_minus) return {};
  return inner_coefficients(request, request.model.d_term, request.model.d_term_factor, sector,
                            parton);
}

std::vector<Rational> pole_of(const Case& request, Sector sector, int parton) {
  if (!has_pole(request) || request.channel_of(sector).lowest_j() != 0) return {};
  return inner_coefficients(request, request.model.pole, request.model.pole_factor, sector, parton);
}

bool takes_inner_waves_of_model(const Case& request) {
  return !request.probe && (!request.sampled.replaces_model() || request.model.components.empty());
}

}  // namespace

bool has_d_term(const Case& request) {
  return request.with_d_term && !request.model.d_term.empty() &&
         takes_inner_waves_of_model(request);
}

bool has_pole(const Case& request) {
  return !request.model.pole.empty() && takes_inner_waves_of_model(request);
}

bool evolves_pole(const Case& request) {
  return std::ranges::any_of(request.evolved_sectors(), [&](Sector sector) {
    return !pole_of(request, sector, 0).empty() || !pole_of(request, sector, 1).empty();
  });
}

Symmetry symmetry_of(const Case& request, Sector sector, int parton) {
  if (request.support == Support::positive) return Symmetry::none;
  return request.channel_of(sector).lowest_j() == parton ? Symmetry::even : Symmetry::odd;
}

void keep_parton(Case& request, int parton) {
  const auto is_other = [&](const auto& entry) {
    return (entry.first == "gluon") != (parton == 1);
  };
  std::erase_if(request.model.components, is_other);
  std::erase_if(request.model.d_term, is_other);
  std::erase_if(request.model.pole, is_other);
  std::erase_if(request.sampled.distributions, is_other);
  if (request.sampled.table) std::erase_if(request.sampled.table->columns, is_other);
}

bool may_underflow(const Case& request, const Rational& t, const Rational& to_end) {
  constexpr double least_decades = -200;
  const double decades = upper(to_end).log10();
  for (const auto& [name, component] : request.model.components) {
    for (const auto& [a, p, q] : terms_at_transfer(component, t)) {
      if (a != 0 && upper(a).log10() + to_double(q) * decades < least_decades) return true;
    }
  }
  return false;
}

std::optional<int> last_term_of_towers(const Case& request) {
  const int last = input_traits(request).last_term;
  if (last == endless || feeds_higher_waves(request)) return std::nullopt;
  return last;
}

SampledParton sampled_parton(const Case& request, Sector sector, int parton, const Skewness& at) {
  const FlavourWeights flavours(sector == Sector::singlet
                                    ? Combination{{"singlet", 1}}
                                    : request.flavour.value_or(Combination()));
  return {&request.model,
          &request.sampled,
          request.variables,
          at,
          parton,
          request.components_of(sector),
          flavours.of(sector)};
}

void inspect_samples(Case& request) {
  bool& is_singular = request.sampled.is_singular_at_centre;
  for (const Rational& value : request.skewness) {
    // Without skewness the centre is x = ξ, which is singular anyway.
    if (value == 0 || !request.sampled.replaces_model()) continue;
    for (const Sector sector : request.evolved_sectors()) {
      for (int parton = 0; parton < request.channel_of(sector).partons(); ++parton) {
        is_singular =
            is_singular || !is_smooth_at_centre(
                               sampled_parton(request, sector, parton, request.skewness_of(value)),
                               lowest_degree(request, sector, parton));
      }
    }
  }
}

Doublet<InputPointer> inputs_of(const Case& request, Sector sector, const Skewness& at) {
  Doublet<DoubleDistribution> terms = request.input_of(sector, at);
  Doublet<InputPointer> inputs;
  for (int parton = 0; parton < 2; ++parton) {
    std::vector<InputPointer> parts;
    if (!terms[parton].empty())
      parts.push_back(double_distribution_input(std::move(terms[parton]), parton,
                                                symmetry_of(request, sector, parton), at));
    if (!request.probe && !request.sampled.replaces_model() &&
        (parton == 0 || sector == Sector::singlet)) {
      const Combination weights = parton == 0
                                      ? request.components_of(sector)
                                      : Combination{{"gluon", gluon_weight(request.model, at)}};
      parts.push_back(waves_input(request.model, weights, parton, at));
    }
    if (const auto d = d_term_of(request, sector, parton); !d.empty())
      parts.push_back(d_term_input(d, parton, at));
    if (const auto c = pole_of(request, sector, parton); !c.empty())
      parts.push_back(pole_input(c, parton, at));
    if (request.probe && request.probe->parton == parton)
      parts.push_back(probe_input(parton, request.probe->j, at));
    if (request.is_sampled() && parton < request.channel_of(sector).partons())
      parts.push_back(sampled_input(sampled_parton(request, sector, parton, at)));
    inputs[parton] = sum_of_inputs(std::move(parts));
  }
  return inputs;
}

InputTraits input_traits(const Case& request, const std::vector<Sector>& sectors,
                         std::initializer_list<int> partons) {
  InputTraits all;
  for (const Sector sector : sectors) {
    const Doublet<InputPointer> inputs = inputs_of(request, sector);
    for (const int parton : partons) all.include(inputs[parton]->traits());
  }
  return all;
}

template <class T>
ConformalMoments<T> exact_moments(const Case& request, Sector sector, const Skewness& at,
                                  const Indices& indices) {
  const Doublet<InputPointer> inputs = inputs_of(request, sector, at);
  ConformalMoments<T> moments(indices.last + 1);
  for (int parton = 0; parton < 2; ++parton) {
    const Indices degrees = degrees_of(indices, parton);
    std::vector<T> by_degree(degrees.last + 1);
    inputs[parton]->add_moments(degrees, &by_degree);
    for (int n = 0; n <= degrees.last; ++n) moments[n + parton][parton] = std::move(by_degree[n]);
  }
  return moments;
}

#define INSTANTIATE(T) \
  template ConformalMoments<T> exact_moments(const Case&, Sector, const Skewness&, const Indices&);
GPDREF_FOR_REAL_TYPES(INSTANTIATE)
#undef INSTANTIATE

SampledMoments::SampledMoments(const Case& request, int nmax) {
  if (input_traits(request).is_exact) return;
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (const Sector sector : request.evolved_sectors()) {
      const Doublet<InputPointer> inputs = inputs_of(request, sector, skewness);
      for (int parton = 0; parton < 2; ++parton) {
        const Indices degrees = degrees_of(request.indices_of(sector, nmax), parton);
        std::vector<double>& fine = moments_[{skewness.xi, sector, InputKind::value}][parton];
        std::vector<double>& rough = moments_[{skewness.xi, sector, InputKind::deviation}][parton];
        inputs[parton]->add_legendre_moments(degrees, false, fine);
        inputs[parton]->add_legendre_moments(degrees, true, rough);
        std::ranges::transform(fine, rough, rough.begin(), std::minus());
      }
    }
  }
}

LegendreMoments SampledMoments::at(const Skewness& skewness, Sector sector, InputKind kind) const {
  return moments_.empty() ? LegendreMoments() : moments_.at({skewness.xi, sector, kind});
}

void require_formula(const Case& request, const std::string& task) {
  if (!request.is_sampled()) return;
  throw InputError(
      task +
      (request.sampled.replaces_model()
           ? " needs a model or forward densities; a table or a function of x and the skewness "
             "serves evolve and compare"
           : " needs the formulas of a model; write one for these densities with gpdref fit"));
}

void require_double_distribution(const Case& request, const std::string& task) {
  require_formula(request, task);
  if (!request.is_double_distribution()) {
    throw InputError(
        task +
        " needs double distributions alone, without waves, a D-term, a pole or a probe; "
        "use a ModelEvolver");
  }
}

}  // namespace gpdref::detail
