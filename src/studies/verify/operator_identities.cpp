#include <cmath>

#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/evolution/exact.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "gpdref/numeric/execution.hpp"
#include "studies/verify/identities.hpp"

namespace gpdref::detail {

using IntervalBlock = Block<Interval>;

// A relative residual needs moments that are not zero, so this fills in those that vanish, as
// they do above the waves of a D-term.
ConformalMoments<Interval> Identities::input_at_every_spin() const {
  ConformalMoments<Interval> moments = input_;
  for (int position = 0; position < gamma_.indices().count(); ++position) {
    const int j = gamma_.indices()[position];
    if ((upper(moments[j].quark) + upper(moments[j].gluon)).is_zero())
      moments[j].quark = Interval(integer_power(skewness_.zeta, j));
  }
  return moments;
}

Verdict Identities::projectors() const {
  const Indices indices{request_.channel_of(Sector::singlet).lowest_gluon_j(), 2, nmax_ + 1};
  const AnomalousDimensions<Interval> singlet(request_.channel_of(Sector::singlet), indices,
                                              Order::lo);
  const Magnitude one(1);
  Residual residual;
  for (int position = 0; position < indices.count(); ++position) {
    const auto modes = eigenmodes(singlet, indices[position]);
    const auto& [plus, p_plus] = modes.at(0);
    const auto& [minus, p_minus] = modes.at(1);
    residual.compare(p_plus + p_minus, IntervalBlock::scalar(Interval(1)));
    residual.compare(p_plus * p_plus, p_plus);
    residual.compare(p_minus * p_minus, p_minus);
    residual.compare(p_plus * p_minus, IntervalBlock(), one);
    residual.compare(plus * p_plus + minus * p_minus, singlet.one_loop(indices[position]));
  }
  return verdict("projector algebra",
                 "the singlet at every j that mixes to " + std::to_string(indices.last), residual);
}

// The derivatives in ln a are central differences with a step far below the tolerance.
std::vector<Verdict> Identities::differential_equations() const {
  const PrecisionScope scope(2 * bits_for_digits(digits_) + 200);
  const AnomalousDimensions<Interval> gamma(request_.channel(), gamma_.indices());
  const PerturbativeOperators<Interval> operators(gamma);
  const Interval h(integer_power(Rational(10), -digits_ / 2 - 8));
  const Interval a = sharpened(a_);
  const CouplingStep<Interval> here(sharpened(a0_), a);
  const CouplingStep<Interval> above(here.a0, a * exp(h));
  const CouplingStep<Interval> below(here.a0, a * exp(-h));
  const CouplingStep<Interval> none(here.a0, here.a0);
  const ColourFactors<Interval>& colour = gamma.colour();
  // −β0 d/d ln a
  const auto slope = [&](const IntervalBlock& up, const IntervalBlock& down) {
    return (-colour.beta0 / (2 * h)) * (up - down);
  };
  const Magnitude one(1);
  Residual diagonal;
  for (int position = 0; position < gamma.indices().count(); ++position) {
    report_progress("differential equations",
                    static_cast<double>(position) / gamma.indices().count());
    const int j = gamma.indices()[position];
    const auto at = [&](const auto& step) { return operators.diagonal(j, step, Order::nlo); };
    const auto [leading, correction] = at(here);
    const auto up = at(above);
    const auto down = at(below);
    const IntervalBlock& gamma0 = gamma.one_loop(j);
    const IntervalBlock r = gamma.two_loop(j) - (colour.beta1 / (2 * colour.beta0)) * gamma0;
    const Magnitude size = upper(leading.qq);
    diagonal.compare(slope(up.leading, down.leading), gamma0 * leading, size);
    diagonal.compare(slope(up.correction, down.correction), gamma0 * correction + a * r * leading,
                     size);
    const auto start = at(none);
    diagonal.compare((start.leading + start.correction) * gamma0, gamma0, one);
  }
  Residual mixing;
  for (const auto& [j, k] : sample_below_diagonal()) {
    const IntervalBlock b = operators.b_matrix(j, k, here);
    mixing.compare(slope(operators.b_matrix(j, k, above), operators.b_matrix(j, k, below)),
                   gamma.one_loop(j) * b - b * gamma.one_loop(k) + gamma.non_diagonal(j, k, a));
    mixing.compare(operators.b_matrix(j, k, none), IntervalBlock(), one);
  }
  return {
      verdict("E against its differential equation", "order by order at " + every_j(), diagonal),
      verdict("B against its differential equation",
              "a sample of k < j to " + std::to_string(gamma.indices().last), mixing)};
}

Verdict Identities::printed_b() const {
  const PerturbativeOperators<Interval> operators(gamma_);
  const CouplingStep<Interval> step(a0_, a_);
  const auto for_many_entries = operators.b_matrix_of(step);
  Residual residual;
  for (const auto& [j, k] : sample_below_diagonal()) {
    const IntervalBlock printed = printed_b_matrix(gamma_, j, k, step);
    residual.compare(operators.b_matrix(j, k, step), printed);
    residual.compare(for_many_entries(j, k, Interval(1)), printed);
  }
  return verdict("B as printed against the tuned form",
                 "a sample of k < j to " + std::to_string(gamma_.indices().last), residual);
}

std::vector<Verdict> Identities::exact_solution() const {
  const ExactSolution<Interval> solution(gamma_, skewness_.zeta);
  const ConformalMoments<Interval> input = input_at_every_spin();
  const Interval between = (2 * a0_ + a_) / 3;
  const auto one_leg = solution.evolve(input, a0_, a_, 0);
  Residual legs;
  legs.compare(one_leg, solution.evolve(solution.evolve(input, a0_, between, 0), between, a_, 0));
  Residual back;
  back.compare(input, solution.evolve(one_leg, a_, a0_, 0));
  return {verdict("exact in two legs against one", every_j(), legs),
          verdict("exact there and back", every_j(), back)};
}

// With both couplings scaled by ε, the distance from the exact solution must fall like ε².
std::vector<Verdict> Identities::perturbative_orders() const {
  const PrecisionScope scope(320);
  const ConformalMoments<Interval> input = input_at_every_spin();
  const auto evolved = [&](Solution solution, long inverse_epsilon) {
    return evolve_moments(gamma_, {Order::nlo, solution}, skewness_.zeta, input,
                          a0_ / inverse_epsilon, {a_ / inverse_epsilon}, 0)[0];
  };
  constexpr long inverse_epsilon = 1L << 36;
  const std::array exact{evolved(Solution::exact, inverse_epsilon),
                         evolved(Solution::exact, 2 * inverse_epsilon)};
  std::vector<Verdict> verdicts;
  for (const Solution solution : {Solution::product, Solution::truncated}) {
    std::array<Residual, 2> distances;
    for (int i = 0; i < 2; ++i)
      distances[i].compare(exact[i], evolved(solution, inverse_epsilon << i));
    const double order = (distances[0].value() / distances[1].value()).log2();
    verdicts.push_back(
        {std::string(solution == Solution::product ? "product" : "truncated") + " approaches exact",
         "the order in alpha_s minus 2 (absolute)", Magnitude(order - 2), Magnitude(1e-6)});
  }
  return verdicts;
}

}  // namespace gpdref::detail
