#pragma once

// Holds the error estimate of the towers against the truth on seeded points. These inputs are mild,
// so the estimates must also be tight; tests/trials has all the others.

#include <random>
#include <string>
#include <vector>

#include "gpdref/compton/evolver.hpp"
#include "gpdref/gpdref.hpp"
#include "solver/closed_forms.hpp"
#include "support/random.hpp"

namespace gpdref::test {

struct TowerSample {
  std::string where;
  /// "direct", "series" or "longer towers".
  std::string truth;
  /// log₁₀ of the two errors over the distance; below zero an estimate has failed.
  double margin;
  /// Whether the truth is so much the better that the sample tests the towers' estimate.
  bool is_decisive;
};

class TowerSweep {
 public:
  /// The last term is drawn up to `highest_mmax`; 0 leaves it to the default.
  TowerSweep(unsigned seed, int highest_mmax, std::string arithmetic = "mpfr")
      : random_(seed), highest_mmax_(highest_mmax), arithmetic_(std::move(arithmetic)) {}

  /// Every fifth case is a form factor.
  std::vector<TowerSample> samples(int cases) {
    std::vector<TowerSample> all;
    for (int i = 1; i <= cases; ++i) i % 5 == 0 ? add_form_factors(all) : add_case(all);
    return all;
  }

 private:
  /// Draws one case with 16 points, and adds a sample for each value that is not exact. In `fast`
  /// it also tries an evolver.
  void add_case(std::vector<TowerSample>& samples) {
    const Case request = draw_case();
    const Result result = evolve(request);
    const std::vector<Value> values = result.values();
    const auto truths = truths_of(request, values, result.mmax);
    const int partons = request.channel().partons();
    const auto where = [&](int i) {
      return line_of(request) + " --x " + request.x[i / partons].text() +
             (i % partons == 0 ? " quark" : " gluon");
    };
    for (int i = 0; i < count_of(values); ++i) add_sample(samples, where(i), values[i], truths[i]);
    if (request.accuracy.arithmetic != Arithmetic::fast || !request.is_double_distribution())
      return;
    const std::vector<Value> of_evolver = values_of(fast::Evolver(request));
    for (int i = 0; i < count_of(values); ++i) {
      add_sample(samples, where(i) + " of an evolver",
                 of_evolver[i % partons * count_of(request.x) + i / partons], truths[i]);
    }
  }

  /// The same for the parts of a form factor at two skewnesses.
  void add_form_factors(std::vector<TowerSample>& samples) {
    std::string line =
        "--model " + random_.pick({"cteq4lq", "les-houches", "les-houches-helicity"});
    line += " --sector " + random_.pick({"singlet", "singlet", "ns+"});
    line += " --xi " + random_.small(2, 5).text();
    line += "," + random_.inside({1, 50}, {2, 5}).text();
    Case request = with_scale_and_length(random_.any_case(line + " --arithmetic " + arithmetic_));
    const ComptonSettings settings{{}, Rational::parse(random_.pick({"1", "1", "2"}))};
    const ComptonResult result = compton(request, settings);
    Case longer = request;
    longer.mmax = result.mmax * 7 / 5 + 6;
    longer.accuracy = {Arithmetic::mpfr, {}, {}};
    if (request.accuracy.arithmetic == Arithmetic::fast) {
      longer.mmax = std::min(*longer.mmax, limits::mmax_in_fast + 15);
      longer.accuracy.digits = 12;
    }
    const ComptonResult truths = compton(longer, settings);
    const std::string where = line_of(request) + " form factor";
    const std::vector<Value> values = result.values();
    for (int i = 0; i < count_of(values); ++i)
      add_sample(samples, where, values[i], {"longer towers", truths.values()[i]});
    if (request.accuracy.arithmetic != Arithmetic::fast || !request.is_double_distribution())
      return;
    const std::vector<Value> of_evolver = values_of(fast::compton_evolver(request, settings));
    for (int i = 0; i < count_of(of_evolver); ++i) {
      const ComplexValue& total = truths.points[i % 2][ComptonPart::total];
      add_sample(samples, where + " of an evolver", of_evolver[i],
                 {"longer towers", i < 2 ? total.real : total.imaginary});
    }
  }

  using Truth = std::pair<std::string, Value>;

  static void add_sample(std::vector<TowerSample>& samples, std::string where, const Value& value,
                         const Truth& truth) {
    const Magnitude gap = distance(value.centre, truth.second.centre);
    if (gap.is_zero() || !value.error().is_finite() || !truth.second.error().is_finite()) return;
    samples.push_back({std::move(where), truth.first,
                       ((value.error() + truth.second.error()) / gap).log10(),
                       truth.second.error() * 10.0 < value.error()});
  }

  static std::vector<Value> values_of(const fast::Evolver& evolver) {
    std::vector<double> centres(evolver.value_count());
    std::vector<double> errors(evolver.value_count());
    std::vector<double> workspace = evolver.workspace();
    evolver.evolve({&evolver.terms(), 1}, centres, errors, workspace);
    std::vector<Value> values;
    values.reserve(centres.size());
    for (int i = 0; i < count_of(centres); ++i)
      values.push_back(
          {Real::from_double(std::isnan(centres[i]) ? 0 : centres[i]), Magnitude(errors[i]), {}});
    return values;
  }

  /// The direct integral, or else the series wherever it is the better, or else longer towers.
  static std::vector<Truth> truths_of(Case request, const std::vector<Value>& values, int mmax) {
    std::vector<Truth> truths;
    request.mmax.reset();
    const bool is_fast = request.accuracy.arithmetic == Arithmetic::fast;
    request.accuracy = {Arithmetic::mpfr, is_fast ? 18 : 36, {}};
    if (!request.evolves() && request.is_double_distribution()) {
      for (const Value& value : input_distribution(request).values())
        truths.emplace_back("direct", value);
      return truths;
    }
    Case series = request;
    series.method = Method::series;
    series.sum = Sum::limit;
    series.nmax = (request.scheme.is_integrated() ? 400 : 700) / (is_fast ? 3 : 1);
    for (const Value& value : evolve(series).values()) truths.emplace_back("series", value);
    const int partons = request.channel().partons();
    // Where a double has no digit the towers are dearest, and the series is truth enough.
    const auto is_open = [&](int i) {
      return (!is_fast || values[i].digits(1) > 0) &&
             !(truths[i].second.error() * 10.0 < values[i].error());
    };
    Case longer = request;
    longer.mmax = is_fast ? mmax + 8 : mmax * 8 / 5 + 8;
    longer.accuracy.digits = is_fast ? 14 : 24;
    longer.x.clear();
    std::vector<int> open;
    for (int point = 0; point < count_of(request.x); ++point) {
      if (!is_open(point * partons) && !is_open(point * partons + partons - 1)) continue;
      open.push_back(point);
      longer.x.push_back(request.x[point]);
    }
    const std::vector<Value> better = open.empty() ? std::vector<Value>() : evolve(longer).values();
    for (int k = 0; k < count_of(better); ++k) {
      const int i = open[k / partons] * partons + k % partons;
      if (is_open(i) && better[k].error() < truths[i].second.error())
        truths[i] = {"longer towers", better[k]};
    }
    return truths;
  }

  Case with_scale_and_length(Case request) {
    request.q2 = {request.q02 * Rational::parse(random_.pick(
                                    {"1", "1", "1", "0.6", "0.8", "1.1", "20", "5000"}))};
    if (highest_mmax_ > 0) request.mmax = random_.integer(8, highest_mmax_);
    return request;
  }

  Case draw_case() {
    Random& r = random_;
    const std::string skewness =
        r.pick({"0", r.small(3, 7).text(), r.small(2, 4).text(), r.small(2, 2).text(),
                r.inside(0, {1, 2}).text(), r.inside(0, {1, 2}).text(),
                r.inside({1, 2}, {19, 20}).text(), "0.95"});
    Case request = with_scale_and_length(
        r.any_case("--method towers --xi " + skewness + " --arithmetic " + arithmetic_));
    const Rational& xi = request.skewness[0];
    const auto side = [&](int first_place, int last_place) {
      const int sign = r.one_in(2) ? 1 : -1;
      return xi * (1 + sign * r.small(first_place, last_place));
    };
    request.x = {xi,
                 side(2, 3),
                 side(3, 4),
                 side(5, 6),
                 side(7, 7),
                 side(7, 9),
                 side(10, 13),
                 xi * r.inside(0, 1),
                 -xi * r.inside(0, 1),
                 xi * r.small(2, 6),
                 xi * r.inside(1, 2),
                 xi * r.inside(2, 100),
                 r.small(2, 16),
                 1 - r.small(2, 2)};
    const Rational end = arithmetic_ == "fast" ? Rational(99, 100) : Rational(1);
    std::erase_if(request.x, [&](const Rational& x) { return x == 0 || x > end || x == 1; });
    while (request.x.size() < 16) request.x.push_back(end * r.inside(-1, 1) + Rational(1, 7000));
    return request;
  }

  Random random_;
  int highest_mmax_;
  std::string arithmetic_;
};

}  // namespace gpdref::test
