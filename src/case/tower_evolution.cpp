#include "case/tower_evolution.hpp"

#include <algorithm>

#include "gpdref/case/detail/moments.hpp"

namespace gpdref {
namespace detail {
namespace {

EvolutionPlan plan_within(const Case& request, const std::vector<Sector>& sectors) {
  EvolutionPlan plan = plan_of(request);
  plan.sectors = sectors;
  return plan;
}

/// What takes each W_m to the paper's 𝒪_j, but for a factor that the whole tower shares.
Tower conformal_factors(const Complex& n, int mmax) {
  Tower factors;
  Complex leading(1);
  for (int m = 0; m <= mmax; ++m) {
    const Complex j = n + 2 * m;
    factors.push_back({leading, upper(j).is_zero() ? leading : leading * j / 6});
    leading *= (2 * j + 3) * (2 * j + 5) / ((j + 1) * (j + 2));
  }
  return factors;
}

}  // namespace

std::vector<Sector> sectors_with(const Case& request, int sigma) {
  std::vector<Sector> sectors = request.evolved_sectors();
  std::erase_if(sectors,
                [&](Sector sector) { return request.channel_of(sector).sigma() != sigma; });
  return sectors;
}

TowerEvolution::TowerEvolution(const Case& request, int sigma)
    : request_(&request),
      sectors_(sectors_with(request, sigma)),
      evolution_(plan_within(request, sectors_)) {}

std::vector<std::vector<Tower>> TowerEvolution::operator()(const Complex& n, int mmax,
                                                           const std::vector<Rational>& xi,
                                                           long tolerance_bits) const {
  const Tower factors = conformal_factors(n, mmax);
  SectorMoments<Complex> input;
  for (const Sector sector : sectors_) {
    input[sector].resize(2 * mmax + 1);
    const Doublet<DoubleDistribution> distributions =
        request_->input_of(sector, Skewness::from_xi(0));
    for (int parton = 0; parton < 2; ++parton) {
      const std::vector<Complex> tower = tower_moments(distributions[parton], parton, n, mmax);
      for (int m = 0; m <= mmax; ++m) input[sector][2 * m][parton] = tower[m] * factors[m][parton];
    }
  }
  const auto gammas = evolution_.gammas([&](const Channel& channel) {
    return AnomalousDimensions<Complex>(channel, n, mmax, request_->scheme.order);
  });

  std::vector<Sector> quark_sectors = request_->quark_sectors();
  std::erase_if(quark_sectors, [&](Sector sector) { return input[sector].empty(); });
  std::vector<std::vector<Tower>> results;
  for (const Rational& value : xi) {
    SectorMoments<Complex> start = input;
    const Rational weight = gluon_weight(request_->model, Skewness::from_xi(value)) * (1 + value);
    for (Doublet<Complex>& moment : start[Sector::singlet]) moment.gluon *= weight;
    std::vector<Tower>& by_scale = results.emplace_back();
    for (const SectorMoments<Complex>& evolved :
         evolution_(gammas, std::move(start), 1, tolerance_bits)) {
      Tower& tower = by_scale.emplace_back(mmax + 1);
      for (int m = 0; m <= mmax; ++m) {
        for (const Sector sector : quark_sectors)
          tower[m].quark += evolved[sector][2 * m].quark / factors[m].quark;
        if (!evolved[Sector::singlet].empty())
          tower[m].gluon = evolved[Sector::singlet][2 * m].gluon / factors[m].gluon;
      }
    }
  }
  return results;
}

}  // namespace detail

std::vector<Tower> evolved_tower(const Case& request, int sigma, const Complex& n, int mmax,
                                 const Rational& xi) {
  detail::require_moments(request, 2 * mmax);
  if (request.probe || request.support != Support::full ||
      detail::sectors_with(request, sigma).empty()) {
    throw InputError(
        "this case has no such tower; use the signature of its sector, the full support and no "
        "probe");
  }
  return detail::TowerEvolution(request, sigma)(n, mmax, {xi}, 0)[0];
}

}  // namespace gpdref
