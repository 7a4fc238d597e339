#include "gpdref/direct/closed_forms.hpp"

#include "case/sampled_case.hpp"
#include "case/sweep.hpp"
#include "case/work.hpp"
#include "gpdref/case/detail/moments.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/evolution/asymptotic.hpp"
#include "gpdref/model/direct_input.hpp"
#include "gpdref/model/partial_wave.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"

namespace gpdref {
namespace {

Symmetry symmetry_of(const Case& request, Sector sector, int parton) {
  if (request.support == Support::positive) return Symmetry::none;
  return detail::lowest_degree(request, sector, parton) == 0 ? Symmetry::even : Symmetry::odd;
}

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

/// A partial wave is a recurrence in fractions, which gain the bits of x/ζ at every step.
double probe_seconds(const Case& request) {
  if (!request.probe) return 0;
  const double steps = request.probe->j;
  double seconds = 0;
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    for (const Rational& x : request.x) {
      const Rational t = request.t_of(skewness, x);
      if (abs(t) < skewness.xi)
        seconds += steps * detail::seconds_per_fraction_step(
                               steps * (detail::bits_of(t / skewness.xi) / 4 + 1));
    }
  }
  return seconds;
}

/// `value_at.operator()<T>(skewness, t, parton)` at each point, in the case's arithmetic.
template <class Function>
Result at_each_point(Case request, const Function& value_at) {
  request.q2 = {request.q02};
  validate(request);
  detail::require_formula(request, "this");
  detail::require_x(request);
  const detail::ValueLayout layout(request);
  const auto [quark, gluon] = request.input(Skewness::from_xi(0));
  const double series_terms = 50.0 * (request.accuracy.wanted_digits() + 20) * layout.size();
  require_affordable({series_terms * (count_of(quark) + count_of(gluon)) *
                              seconds_per_product(request.accuracy, 0) +
                          probe_seconds(request),
                      layout.size() * detail::bytes_per_printed_value(request.accuracy)});

  const int points = count_of(request.x);
  auto [values, bits] = detail::raise_precision(request.accuracy, 8, [&](long /*goal_bits*/) {
    std::vector<Value> found(layout.size());
    detail::parallel_for("integration", count_of(request.skewness) * points, [&](int item) {
      const Skewness skewness = request.skewness_of(request.skewness[item / points]);
      const Rational t = request.t_of(skewness, request.x[item % points]);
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

}  // namespace

Result input_distribution(const Case& request) {
  return at_each_point(
      request, [&]<class T>(const Skewness& skewness, const Rational& t, int parton) {
        if (request.probe && request.probe->parton == parton) {
          return T(partial_wave(parton, request.probe->j, skewness.zeta, skewness.x_of_t(t)));
        }
        T sum;
        for (const Sector sector : sectors_of(request, parton)) {
          sum += direct_input<T>(request.input_of(sector, skewness)[parton],
                                 symmetry_of(request, sector, parton), skewness, t);
        }
        return sum;
      });
}

Result asymptotic_distribution(const Case& request) {
  if (request.support != Support::full) {
    throw InputError("the asymptotic forms belong to the full support; use --support full");
  }
  Case above_thresholds = request;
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
