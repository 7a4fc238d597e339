#include <fmt/format.h>

#include "gpdref/model/flavours.hpp"
#include "gpdref/options/options.hpp"
#include "series/pipeline.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {
namespace {

/// A few moments suffice, since flavours and thresholds are treated alike at every j.
constexpr int highest_flavour_degree = 9;

}  // namespace

Case Identities::with_thresholds(const std::vector<Rational>& thresholds) const {
  Case request = request_;
  request.sector = Sector::singlet;
  const Rational between = (request.q02 + request.q2[0]) / 2;
  request.thresholds =
      thresholds.empty() ? std::vector{std::min(request.q02, between) / 2, between} : thresholds;
  request.coupling.boundary = coupling_at_input(request_);
  request.scale_ratio = 1;
  if (!request.channel().kind_mixes()) request.scheme.order = Order::lo;  // for its gluon
  return request;
}

Verdict Identities::flavour_sum(const std::vector<Rational>& thresholds) const {
  Case request = with_thresholds(thresholds);
  const int degree = std::min(nmax_, highest_flavour_degree);
  const auto singlet = Pipeline<Interval>(request, degree, 0).moments(skewness_)[0];
  ConformalMoments<Interval> sum(singlet.size());
  for (const std::string& quark : quark_names) {
    request.flavour = {{quark + "+", 1}};
    const auto flavour = Pipeline<Interval>(request, degree, 0).moments(skewness_)[0];
    for (int j = 0; j <= degree; ++j) sum[j].quark += flavour[j].quark;
  }
  Residual residual;
  for (int j = 0; j <= degree; ++j) residual.compare(sum[j].quark, singlet[j].quark);
  return verdict(
      "flavours add up to the singlet",
      fmt::format("j to {} with thresholds at {}", degree, list_text(request.thresholds)),
      residual);
}

std::vector<Verdict> Identities::at_thresholds(const std::vector<Rational>& thresholds) const {
  Case request = with_thresholds(thresholds);
  const int degree = std::min(nmax_, highest_flavour_degree);
  const Rational hair = integer_power(Rational(10), -digits_ - 8);
  const auto [lowest, highest] = std::minmax(request_.q02, request_.q2[0]);
  Residual coupling;
  Residual distributions;
  std::vector<Rational> crossed;
  for (const Rational& mass : std::vector(request.thresholds)) {
    if (mass < lowest || mass > highest) continue;
    crossed.push_back(mass);
    request.q2 = {mass * (1 - hair), mass, mass * (1 + hair)};
    request.flavour = {{"u+", 1}, {quark_names.at(request.flavour_scheme().at(mass) - 1) + "+", 2}};
    const auto moments = Pipeline<Interval>(request, degree, 0).moments(skewness_);
    for (const int side : {0, 2}) {
      coupling.compare(request.a<Interval>(request.q2[side]), request.a<Interval>(mass));
      distributions.compare(moments[side], moments[1]);
    }
  }
  if (crossed.empty()) return at_thresholds({});
  const std::string scope =
      fmt::format("a relative 1e-{} to either side of {}", digits_ + 8, list_text(crossed));
  return {verdict("coupling continuous at thresholds", scope, coupling),
          verdict("distributions continuous at thresholds", scope, distributions)};
}

}  // namespace gpdref::detail
