#pragma once

// Holds the error estimate of the towers against the truth on seeded points. The tests run a short
// sweep, and tools/benchmarks/tower_coverage.cpp a long one.

#include <random>
#include <string>
#include <vector>

#include "gpdref/gpdref.hpp"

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
  TowerSweep(unsigned seed, int highest_mmax) : engine_(seed), highest_mmax_(highest_mmax) {}

  /// Draws one case with 16 points, and adds a sample for each value that is not exact.
  void add_case(std::vector<TowerSample>& samples) {
    const Case request = draw_case();
    const Result result = evolve(request);
    const std::vector<Value> values = result.values();
    std::string text;
    for (const auto& [name, value] : describe(request)) {
      if (name != "x") text.append(" --").append(name).append(" ").append(value);
    }
    const auto truths = truths_of(request, values, result.mmax);
    const int partons = request.channel().partons();
    for (int i = 0; i < count_of(values); ++i) {
      const auto& [source, truth] = truths[i];
      const Magnitude gap = distance(values[i].centre, truth.centre);
      if (gap.is_zero() || !values[i].error().is_finite()) continue;
      samples.push_back({text + " --x " + request.x[i / partons].text() +
                             (i % partons == 0 ? " quark" : " gluon"),
                         source, ((values[i].error() + truth.error()) / gap).log10(),
                         truth.error() * 10.0 < values[i].error()});
    }
  }

 private:
  using Truth = std::pair<std::string, Value>;

  /// The direct integral, or else the series wherever it is the better, or else longer towers.
  static std::vector<Truth> truths_of(Case request, const std::vector<Value>& values, int mmax) {
    std::vector<Truth> truths;
    request.mmax.reset();
    request.accuracy.digits = 36;
    if (!request.evolves()) {
      for (const Value& value : input_distribution(request).values())
        truths.emplace_back("direct", value);
      return truths;
    }
    Case series = request;
    series.method = Method::series;
    series.sum = Sum::limit;
    series.nmax = request.scheme.is_integrated() ? 400 : 700;
    for (const Value& value : evolve(series).values()) truths.emplace_back("series", value);
    const int partons = request.channel().partons();
    const auto is_open = [&](int i) {
      return !(truths[i].second.error() * 10.0 < values[i].error());
    };
    Case longer = request;
    longer.mmax = mmax * 8 / 5 + 8;
    longer.accuracy.digits = 24;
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

  int below(int count) { return static_cast<int>(engine_() % count); }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[below(count_of(choices))];
  }
  Rational between(const Rational& low, const Rational& high) {
    return low + (high - low) * (1 + below(999)) / 1000;
  }
  Rational small(int fewest, int most) {
    return Rational(10 + below(90), 10) /
           integer_power(Rational(10), fewest + below(most - fewest + 1));
  }

  /// Sums of powers with signs, whose lowest moments are finite for the polarisation.
  void randomise(Model& model) {
    const Rational softest_sea =
        model.polarisation == Polarisation::unpolarised ? Rational(-1, 2) : Rational(1, 20);
    const bool is_steep = below(4) == 0;
    model.source = is_steep ? "random-steep" : "random";
    for (auto& [name, component] : model.components) {
      component.profile = Rational::parse(pick({"1", "1", "2", "2", "0.5", "3.5"}));
      const Rational softest = name.ends_with("_v") ? Rational(1, 20)
                               : name == "gluon"    ? Rational(-1, 2)
                                                    : softest_sea;
      component.terms = {{between(0, 3), between(softest, 1), between(1, 8)},
                         {between(-2, 2), between(1, 3), 2 + below(7)}};
      if (is_steep) component.terms = {{1, between(softest, 1), between(20, 60)}};
    }
  }

  Case draw_case() {
    Options options{{"model", pick({"cteq4lq", "les-houches", "les-houches-helicity",
                                    "goloskokov-kroll", "goloskokov-kroll-tiktaalik"})},
                    {"sector", pick({"singlet", "singlet", "ns+", "ns-"})},
                    {"order", pick({"lo", "nlo"})},
                    {"solution", pick({"product", "truncated", "exact"})},
                    {"method", "towers"},
                    {"arithmetic", "mpfr"}};
    options.set("xi", pick({"0", small(3, 7).text(), small(2, 4).text(), small(2, 2).text(),
                            between(0, {1, 2}).text(), between(0, {1, 2}).text(),
                            between({1, 2}, {19, 20}).text(), "0.95"}));
    if (options.text("model")->starts_with("gol") && below(2) == 0) options.set("t", "-0.3");
    if (options.text("sector") == "singlet" && below(4) == 0)
      options.set("flavour", pick({"u", "dbar", "c+"}));
    if (options.text("model")->starts_with("les") && below(4) == 0)
      options.set("thresholds", "2,20.25");
    Case request = case_from_options(options);
    if (below(3) == 0) randomise(request.model);
    request.q2 = {request.q02 *
                  Rational::parse(pick({"1", "1", "1", "0.6", "0.8", "1.1", "20", "5000"}))};
    if (highest_mmax_ > 0) request.mmax = 8 + below(highest_mmax_ - 7);
    const Rational& xi = request.skewness[0];
    const auto side = [&](int fewest, int most) {
      return xi * (1 + (below(2) == 0 ? 1 : -1) * small(fewest, most));
    };
    request.x = {xi,
                 side(2, 3),
                 side(3, 4),
                 side(5, 6),
                 side(7, 7),
                 side(7, 9),
                 side(10, 13),
                 xi * between(0, 1),
                 -xi * between(0, 1),
                 xi * small(2, 6),
                 xi * between(1, 2),
                 xi * between(2, 100),
                 small(2, 16),
                 1 - small(2, 2)};
    std::erase_if(request.x, [](const Rational& x) { return x == 0 || x >= 1; });
    while (request.x.size() < 16) request.x.push_back(between(-1, 1) + Rational(1, 7000));
    return request;
  }

  std::mt19937 engine_;
  int highest_mmax_;
};

}  // namespace gpdref::test
