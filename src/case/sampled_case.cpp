#include "case/sampled_case.hpp"

#include <algorithm>
#include <functional>

#include "model/sampled_moments.hpp"

namespace gpdref::detail {

SampledMoments::SampledMoments(const Case& request, int nmax) {
  if (!request.is_sampled()) return;
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (const Sector sector : request.evolved_sectors()) {
      const FlavourWeights flavours(sector == Sector::singlet
                                        ? Combination{{"singlet", 1}}
                                        : request.flavour.value_or(Combination()));
      for (int parton = 0; parton < request.channel_of(sector).partons(); ++parton) {
        const SampledParton input{&request.model,
                                  &request.sampled,
                                  request.variables,
                                  skewness,
                                  parton,
                                  degrees_of(request.indices_of(sector, nmax), parton),
                                  request.components_of(sector),
                                  flavours.of(sector)};
        std::vector<double> fine = sampled_moments(input, false);
        std::vector<double> rough = sampled_moments(input, true);
        std::ranges::transform(fine, rough, rough.begin(), std::minus());
        moments_[{skewness.xi, sector, InputKind::value}][parton] = std::move(fine);
        moments_[{skewness.xi, sector, InputKind::deviation}][parton] = std::move(rough);
      }
    }
  }
}

LegendreMoments SampledMoments::at(const Skewness& skewness, Sector sector, InputKind kind) const {
  return moments_.empty() ? LegendreMoments() : moments_.at({skewness.xi, sector, kind});
}

void require_formula(const Case& request, const std::string& task) {
  if (request.is_sampled()) {
    throw InputError(
        task + " needs the formulas of a model; a table or a function serves evolve and compare");
  }
}

}  // namespace gpdref::detail
