#include "gpdref/evolution/equation.hpp"
#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/evolution/exact.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

template <class T>
ConformalMoments<T> random_moments(const AnomalousDimensions<T>& gamma, unsigned seed) {
  Random random(seed);
  ConformalMoments<T> moments(gamma.indices().last + 1);
  for (int position = 0; position < gamma.indices().count(); ++position) {
    for (int parton = 0; parton < gamma.channel().partons(); ++parton) {
      moments[gamma.indices()[position]][parton] = T(random.between(-1, 1));
    }
  }
  return moments;
}

}  // namespace

TEST_CASE("applying B equals multiplying by its entries", "[evolution]") {
  const Channel channel{GENERATE(Sector::singlet, Sector::ns_minus), GENERATE(3, 4, 5, 6)};
  const PrecisionScope scope(200);
  const AnomalousDimensions<Interval> gamma(channel, {channel.lowest_j(), 2, 61});
  const PerturbativeOperators<Interval> operators(gamma);
  const CouplingStep<Interval> step{Interval(number("0.08")), Interval(number("0.03"))};
  const auto moments = random_moments(gamma, 4);
  const Rational zeta(9, 10);
  const auto applied = operators.apply_b_matrix(zeta, {step}, {moments})[0];
  for (int j = channel.lowest_j(); j <= 61; j += 2) {
    Doublet<Interval> sum;
    for (int k = channel.lowest_j(); k < j; k += 2) {
      sum = sum + operators.b_matrix(j, k, step, Interval(integer_power(zeta, j - k))) * moments[k];
    }
    CHECK(upper(sum.quark - applied[j].quark) + upper(sum.gluon - applied[j].gluon) < ten_to(-45));
  }
}

TEST_CASE("the equation's right-hand side is the slope of the exact solution", "[evolution]") {
  const Channel channel{GENERATE(Sector::singlet, Sector::ns_minus), 5};
  const PrecisionScope scope(300);
  const AnomalousDimensions<Interval> gamma(channel, {channel.lowest_j(), 2, 15});
  const auto moments = random_moments(gamma, 7);
  const Rational zeta(3, 5);
  const Interval a(number("0.05"));
  const Interval step(number("1e-30"));
  const auto evolved = ExactSolution<Interval>(gamma, zeta).evolve(moments, a, a + step, 0);
  const auto derivative = EvolutionEquation<Interval>(gamma, zeta).derivative(a, moments);
  const Interval running = gamma.colour().beta0 * a * a * (1 + gamma.colour().b() * a) / 2;
  for (int j = channel.lowest_j(); j <= 15; j += 2) {
    for (int parton = 0; parton < (j == 0 ? 1 : channel.partons()); ++parton) {
      const Interval slope = (evolved[j][parton] - moments[j][parton]) / step * running;
      CHECK(upper(slope - derivative[j][parton]) < ten_to(-25));
    }
  }
}

TEST_CASE("the exact solution encloses the closed form of a non-singlet moment", "[evolution]") {
  const auto [from, to] = GENERATE(std::pair("0.08", "0.004"), std::pair("0.02", "1.5"));
  const Interval evolved = [a0 = number(from), a = number(to)] {
    const PrecisionScope scope(300);
    const AnomalousDimensions<Interval> gamma({Sector::ns_plus, 4}, {1, 2, 9});
    ConformalMoments<Interval> moments(10);
    moments[9].quark = Interval(1);
    return ExactSolution<Interval>(gamma, 1).evolve(moments, Interval(a0), Interval(a), 0)[9].quark;
  }();
  const PrecisionScope scope(600);
  const AnomalousDimensions<Rational> gamma({Sector::ns_plus, 4}, {1, 2, 9});
  const Rational beta0(-25, 3);
  const Rational b(77, 25);
  const Rational leading = -gamma.one_loop(9).qq / beta0;
  const Rational subleading = -gamma.two_loop(9).qq / (beta0 * b) - leading;
  CHECK(evolved.contains(
      exp(leading * log(Interval(number(to) / number(from))) +
          subleading * log(Interval((1 + b * number(to)) / (1 + b * number(from)))))));
  CHECK(radius(evolved) < upper(evolved) * ten_to(-65));
}

TEST_CASE("a list of scales gives what each scale gives alone", "[evolution]") {
  const Scheme scheme{Order::nlo,
                      GENERATE(Solution::product, Solution::truncated, Solution::exact)};
  const PrecisionScope scope(160);
  const AnomalousDimensions<Interval> gamma({Sector::singlet, 4}, {1, 2, 15});
  const auto moments = random_moments(gamma, 5);
  const Interval a0(number("0.05"));
  std::vector<Interval> targets;
  for (const char* a : {"0.02", "0.07", "0.04", "0.02", "0.06"}) targets.emplace_back(number(a));
  const auto together = evolve_moments(gamma, scheme, 1, moments, a0, targets, 0);
  for (int s = 0; s < count_of(targets); ++s) {
    const auto alone = evolve_moments(gamma, scheme, 1, moments, a0, {targets[s]}, 0)[0];
    CHECK(upper(alone[15].gluon - together[s][15].gluon) < ten_to(-30));
  }
}

}  // namespace gpdref::test
