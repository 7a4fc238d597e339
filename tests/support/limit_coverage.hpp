#pragma once

// Holds the error estimate of the limit against the truth on seeded points. These inputs are mild,
// so the estimates must also be tight; tests/trials has all the others.

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "gpdref/gpdref.hpp"
#include "solver/closed_forms.hpp"
#include "support/random.hpp"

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
      : random_(seed), highest_degree_(highest_degree), reference_factor_(reference_factor) {}

  /// Draws one case with 12 points, and adds a sample for each value that is not exact.
  void add_case(std::vector<CoverageSample>& samples) {
    Case request = draw_case();
    const std::vector<Value> estimates = evolve(request).values();
    const std::string text = line_of(request);
    const int partons = request.channel().partons();
    request.nmax = *request.nmax * reference_factor_;
    request.accuracy = {Arithmetic::mpfr, 40, {}};
    const std::vector<Value> truths =
        (request.evolves() || !request.is_double_distribution() ? evolve(request)
                                                                : input_distribution(request))
            .values();
    for (int i = 0; i < count_of(truths); ++i) {
      const Magnitude error = distance(estimates[i].centre, truths[i].centre);
      if (error.is_zero()) continue;
      samples.push_back({text + " --x " + request.x[i / partons].text() +
                             (i % partons == 0 ? " quark" : " gluon"),
                         (estimates[i].error() / error).log10()});
    }
  }

 private:
  Case draw_case() {
    Random& r = random_;
    const auto fraction = [&] { return r.inside(0, 1); };
    const auto small = [&](int decades) { return r.small(2, decades + 1); };
    std::string line = "--sum limit --q2 " + r.pick({"0.4", "3", "10", "1e4", "1e14"});
    line += " --zeta " + r.pick({"0", "1", small(4).text(), small(2).text(), (1 - small(3)).text(),
                                 fraction().text(), fraction().text(), fraction().text()});
    const int variant = r.integer(0, 8);
    line += variant == 0 ? " --arithmetic fast" : " --arithmetic mpfr --digits 30";
    if (variant > 0 && r.one_in(3)) {
      const std::string alpha = r.pick({"-0.5", "0.5", "1", "2", "5"});
      line += " --alpha " + alpha + " --beta " +
              (r.one_in(2) ? alpha : r.pick({"-0.5", "0", "0.5", "3"}));
    }
    if (variant == 1 || variant == 2)
      line += " --support positive --sector " + r.pick({"ns+", "ns-"});
    Case request = r.any_case(line);
    request.q2[0] = std::max(request.q2[0], request.q02 * Rational(2, 5));
    request.nmax = r.integer(30, highest_degree_);
    if (r.one_in(2)) request.q2 = {request.q02};

    const Rational& zeta = request.skewness[0];
    request.x = {zeta,         zeta + small(2), zeta - small(2),  zeta + small(8), zeta - small(8),
                 1 - small(4), small(4),        zeta * fraction()};
    std::erase_if(request.x, [](const Rational& x) { return x <= 0 || x >= 1; });
    while (request.x.size() < 12) request.x.push_back(fraction());
    return request;
  }

  Random random_;
  int highest_degree_;
  int reference_factor_;
};

inline double median_margin(std::vector<CoverageSample> samples) {
  std::ranges::sort(samples, {}, &CoverageSample::margin);
  return samples.at(samples.size() / 2).margin;
}

}  // namespace gpdref::test
