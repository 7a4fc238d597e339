#pragma once

// Holds the error estimate of the limit against the truth on seeded points. The tests run a short
// sweep, and tools/benchmarks/limit_coverage.cpp a long one.

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "gpdref/gpdref.hpp"

namespace gpdref::test {

struct CoverageSample {
  std::string where;
  /// log₁₀ of the estimate over the true error; below zero the estimate has failed.
  double margin;
};

class CoverageSweep {
 public:
  /// An evolved truth is the limit from `reference_factor` times the degree.
  CoverageSweep(unsigned seed, int highest_degree, int reference_factor)
      : engine_(seed), highest_degree_(highest_degree), reference_factor_(reference_factor) {}

  /// Draws one case with 12 points, and adds a sample for each value that is not exact.
  void add_case(std::vector<CoverageSample>& samples) {
    Case request = draw_case();
    const std::vector<Value> estimates = evolve(request).values();
    std::string text;
    for (const auto& [name, value] : describe(request)) {
      if (name != "x") text.append(" --").append(name).append(" ").append(value);
    }
    const int partons = request.channel().partons();
    request.nmax = *request.nmax * reference_factor_;
    request.accuracy.digits = 40;
    const std::vector<Value> truths =
        (request.evolves() ? evolve(request) : input_distribution(request)).values();
    for (int i = 0; i < count_of(truths); ++i) {
      const Magnitude error = distance(estimates[i].centre, truths[i].centre);
      if (error.is_zero()) continue;
      samples.push_back({text + " --x " + request.x[i / partons].text() +
                             (i % partons == 0 ? " quark" : " gluon"),
                         (estimates[i].error() / error).log10()});
    }
  }

 private:
  int below(int count) { return static_cast<int>(engine_() % count); }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[below(count_of(choices))];
  }
  Rational fraction() { return {1 + below(999), 1000}; }
  Rational small(int decades) {
    return Rational(10 + below(90), 100) / integer_power(Rational(10), 1 + below(decades));
  }

  Case draw_case() {
    Options options{{"model", pick({"cteq4lq", "les-houches"})},
                    {"sector", pick({"singlet", "singlet", "ns+", "ns-"})},
                    {"order", pick({"lo", "nlo", "nlo"})},
                    {"solution", pick({"product", "truncated", "product", "exact"})},
                    {"arithmetic", "mpfr"},
                    {"digits", "30"},
                    {"sum", "limit"}};
    options.set("q2", pick({"0.4", "3", "10", "1e4", "1e14"}));
    options.set("zeta", pick({"0", "1", small(4).text(), small(2).text(), (1 - small(3)).text(),
                              fraction().text(), fraction().text(), fraction().text()}));
    if (below(3) == 0) {
      options.set("alpha", pick({"-0.5", "0.5", "1", "2", "5"}));
      options.set("beta", below(2) == 0 ? *options.text("alpha") : pick({"-0.5", "0", "0.5", "3"}));
    }
    if (options.text("sector") != "singlet" && below(3) == 0) options.set("support", "positive");
    Case request = case_from_options(options);
    request.nmax = 30 + below(highest_degree_ - 29);
    if (below(2) == 0) request.q2 = {request.q02};
    const Rational& zeta = request.skewness[0];
    request.x = {zeta,         zeta + small(2), zeta - small(2),  zeta + small(8), zeta - small(8),
                 1 - small(4), small(4),        zeta * fraction()};
    std::erase_if(request.x, [](const Rational& x) { return x <= 0 || x >= 1; });
    while (request.x.size() < 12) request.x.push_back(fraction());
    return request;
  }

  std::mt19937 engine_;
  int highest_degree_;
  int reference_factor_;
};

inline double median_margin(std::vector<CoverageSample> samples) {
  std::ranges::sort(samples, {}, &CoverageSample::margin);
  return samples.at(samples.size() / 2).margin;
}

}  // namespace gpdref::test
