#include "solver/closed_forms.hpp"

#include "case/answer.hpp"
#include "case/inputs.hpp"
#include "case/sweep.hpp"
#include "case/work.hpp"
#include "gpdref/case/detail/moments.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/evolution/asymptotic.hpp"
#include "gpdref/model/direct_input.hpp"
#include "gpdref/model/partial_wave.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/solver/evolve.hpp"
#include "solver/densities/density_fit.hpp"

namespace gpdref {
namespace {

std::vector<Sector> sectors_of(const Case& request, int parton) {
  return parton == 0 ? request.quark_sectors() : std::vector{Sector::singlet};
}

/// The lowest moments as Q² → ∞. The scale of `above_thresholds` has all flavours active.
template <class T>
detail::SectorMoments<T> asymptotic_moments(const Case& above_thresholds,
                                            const Skewness& skewness) {
  const int nf = above_thresholds.flavour_scheme().most();
  const T a0 = above_thresholds.a<T>(above_thresholds.q2[0]);
  const auto to_infinity = [&](Sector sector, ConformalMoments<T> moments) {
    Channel channel = above_thresholds.channel_of(sector);
    channel.nf = nf;
    Doublet<T>& lowest = moments[channel.lowest_j()];
    lowest = asymptotic_moment(channel, lowest, above_thresholds.scheme, a0);
    return std::vector(1, moments);
  };
  const detail::ScaleEvolution<T> evolution(detail::plan_of(above_thresholds));
  detail::SectorMoments<T> input;
  for (const Sector sector : above_thresholds.evolved_sectors())
    input[sector] = above_thresholds.input_moments_of<T>(sector, skewness, 1);
  const auto gammas = detail::whole_gammas(evolution, above_thresholds, 1);
  return evolution.itinerary().advance(
      nf, evolution(gammas, input, skewness.zeta, precision_of<T>() + 52)[0], to_infinity)[0];
}

/// Each term of an input is a series about as long as its digits.
void require_affordable_values(const Case& request) {
  const double of_term =
      50.0 * (request.accuracy.wanted_digits() + 20) * seconds_per_product(request.accuracy, 0);
  double seconds = 0;
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    const auto [quark, gluon] = detail::inputs_of(request, request.sector, skewness);
    for (const Rational& x : request.x_at(value)) {
      const Rational t = request.t_of(skewness, x);
      seconds += quark->seconds_for_value(t, of_term) + gluon->seconds_for_value(t, of_term);
      require_affordable({seconds});
    }
  }
}

/// `value_at.operator()<T>(skewness, t, parton)` at each point, in the case's arithmetic.
template <class Function>
Result at_each_point(Case request, const Function& value_at) {
  request.q2 = {request.q02};
  validate(request);
  detail::require_formula(request, "this");
  detail::require_x(request);
  const detail::ValueLayout layout(request);
  require_affordable({0, layout.size() * detail::bytes_per_printed_value(request.accuracy)});
  require_affordable_values(request);
  const std::vector<detail::KinematicPoint> places = detail::places_of(request);
  const int points = request.x_count();
  auto [values, bits] = detail::raise_precision(request.accuracy, 8, [&](long /*goal_bits*/) {
    std::vector<Value> found(layout.size());
    detail::parallel_for("integration", count_of(request.skewness) * points, [&](int item) {
      const Skewness skewness = request.skewness_of(request.skewness[item / points]);
      const Rational t = request.t_of(skewness, places[item].x);
      for (int parton = 0; parton < request.channel().partons(); ++parton) {
        found[layout(item / points, 0, item % points, parton)] =
            detail::with_number_type(request.accuracy.arithmetic, [&]<class T>() {
              return to_value(value_at.template operator()<T>(skewness, t, parton) *
                              request.value_factor(skewness, parton));
            });
      }
    });
    return found;
  });
  return {detail::points_of(request, std::move(values)), 0, bits};
}

/// As Q² → ∞ only the lowest moments are left, so no range of x needs a better fit than another.
Result asymptotic_of_densities(const Case& request) {
  detail::DensityFit fit(request, {0.01, 0.1});
  const auto in_floats = [](Case changed) {
    changed.accuracy.arithmetic = Arithmetic::mpfr;
    changed.method = Method::automatic;
    return asymptotic_distribution(changed);
  };
  Result result = in_floats(fit.fitted());
  for (const Case& doubt : fit.doubts()) {
    const std::vector<Point> doubts = in_floats(doubt).points;
    for (int i = 0; i < count_of(doubts); ++i) {
      Point& point = result.points[i];
      fit.add_doubt(point.quark, doubts[i].quark, 0);
      if (point.gluon) fit.add_doubt(*point.gluon, doubts[i].gluon.value_or(Value()), 0);
    }
  }
  result.fit = fit.report();
  return result;
}

}  // namespace

Result input_distribution(const Case& request) {
  Case unevolved = request;
  unevolved.q2 = {request.q02};
  validate(unevolved);
  if (const auto traits = detail::input_traits(unevolved);
      !traits.has_values && traits.can_have_tower) {
    unevolved.method = Method::automatic;
    unevolved.nmax = unevolved.mmax = std::nullopt;
    unevolved.sum.reset();
    unevolved.basis = {};
    if (unevolved.accuracy.arithmetic == Arithmetic::plain_double)
      unevolved.accuracy.arithmetic = Arithmetic::fast;
    return evolve(unevolved);
  }
  return at_each_point(request,
                       [&]<class T>(const Skewness& skewness, const Rational& t, int parton) {
                         T sum;
                         for (const Sector sector : sectors_of(request, parton)) {
                           detail::inputs_of(request, sector, skewness)[parton]->add_value(
                               detail::symmetry_of(request, sector, parton), t, &sum);
                         }
                         return sum;
                       });
}

Result asymptotic_distribution(const Case& request) {
  if (request.support != Support::full) {
    throw InputError("the asymptotic forms belong to the full support; use --support full");
  }
  Case above_thresholds = request;
  above_thresholds.q2 = {request.q02};
  if (request.is_sampled() && !request.sampled.replaces_model()) {
    validate(above_thresholds);
    return asymptotic_of_densities(above_thresholds);
  }
  above_thresholds.q2 = {
      request.thresholds.empty() ? request.q02 : std::max(request.q02, request.thresholds.back())};
  return at_each_point(request,
                       [&]<class T>(const Skewness& skewness, const Rational& t, int parton) {
                         const auto moments = asymptotic_moments<T>(above_thresholds, skewness);
                         T sum;
                         for (const Sector sector : sectors_of(request, parton)) {
                           const int j = request.channel_of(sector).lowest_j();
                           sum += moments[sector][j][parton] *
                                  partial_wave(parton, j, skewness.zeta, skewness.x_of_t(t));
                         }
                         return sum;
                       });
}

}  // namespace gpdref
