#include "studies/precision/study.hpp"

#include <fmt/format.h>

#include "gpdref/qcd/anomalous_dimensions.hpp"
#include "gpdref/solver/evolve.hpp"
#include "solver/closed_forms.hpp"
#include "studies/precision/norms.hpp"

namespace gpdref::detail {
namespace {

/// `holds_from` and `holds_to` are the range that we take the paper's words to mean.
Row claim(const std::string& subject, const std::string& paper, double measured, double holds_from,
          double holds_to) {
  const bool holds = measured >= holds_from && measured <= holds_to;
  return {Cell::label(subject),      Cell::label(paper),
          Cell::figure(measured, 2), Cell::figure(holds_from),
          Cell::figure(holds_to),    Cell::label(holds ? "holds" : "differs")};
}

Case paper_case(Options options) {
  options.set("arithmetic", "mpfr");
  return case_from_options(options);
}

/// The largest difference between one parton of two singlet results, over the peak of the second.
double gap_over_peak(const Result& a, const Result& b, int parton) {
  const std::vector<Value> first = a.values();
  const std::vector<Value> second = b.values();
  Magnitude gap;
  Magnitude peak;
  for (int i = parton; i < count_of(first); i += 2) {
    gap = std::max(gap, distance(first[i].centre, second[i].centre));
    peak = std::max(peak, upper(second[i].centre));
  }
  return (gap / peak).to_double();
}

void add_coupling_claims(std::vector<Row>& rows) {
  for (const auto& [q2, percent] : {std::pair("0.6", 15.0), std::pair("4", 3.0)}) {
    const auto alphas = [scale = Rational::parse(q2)](const char* form) {
      return to_double(paper_case({{"coupling", form}}).alphas<Float>(scale));
    };
    rows.push_back(claim(fmt::format("relative difference of the two couplings at q2 = {}", q2),
                         fmt::format("about {}%", percent),
                         std::abs(alphas("expanded") / alphas("exact") - 1), percent / 150,
                         percent / 75));
  }
}

void add_reconstruction_claims(std::vector<Row>& rows, const char* zeta) {
  Case single = single_cases(paper_case({{"zeta", zeta}, {"q2", "0.49"}}), 200, 1)[0];
  single.x = norm_grid(single, 200, true);
  const Samples samples = sample_series(single, 200);
  const std::vector<Norm> norms = norms_over(single.x, single.skewness[0], 200);
  for (int parton = 0; parton < 2; ++parton) {
    for (const auto& [nmax, words, most] :
         {std::tuple(50, "1e-1 to 1e-2", 1e-1), std::tuple(100, "1e-2 to 1e-3", 1e-2),
          std::tuple(200, "1e-4", 1e-4)}) {
      rows.push_back(claim(
          fmt::format("largest error of the input {} over its peak at zeta = {} and nmax = {}",
                      names::partons[parton], zeta, nmax),
          words, norms.front().error(samples[parton], nmax).known() / peak_of(samples[parton]), 0,
          most));
    }
  }
  const double far = norms.back().error(samples[0], 100).known() /
                     std::ranges::find(norms, "near", &Norm::name)->error(samples[0], 100).known();
  rows.push_back(
      claim(fmt::format("quark error at x > zeta over that near zeta = {} at nmax = 100", zeta),
            "only x near zeta is sensitive", far, 0, 0.1));
}

void add_evolution_claims(std::vector<Row>& rows) {
  const auto limit = [](const char* zeta, const char* q2, const char* order) {
    return paper_case({{"zeta", zeta},
                       {"q2", q2},
                       {"order", order},
                       {"x", "0:1:101"},
                       {"nmax", "300"},
                       {"sum", "limit"},
                       {"digits", "4"}});
  };
  rows.push_back(claim("LO minus NLO quark over its peak at zeta = 0.1 and q2 = 10", "10% to 30%",
                       gap_over_peak(with_best_limits(limit("0.1", "10", "lo")),
                                     with_best_limits(limit("0.1", "10", "nlo")), 0),
                       0.1, 0.3));
  for (const char* zeta : {"1", "0.5", "0.1"}) {
    const Case far = limit(zeta, "1e14", "nlo");
    rows.push_back(claim(
        fmt::format("NLO quark at q2 = 1e14 minus its asymptotic form over the peak at zeta = {}",
                    zeta),
        "approximately reached",
        gap_over_peak(with_best_limits(far), asymptotic_distribution(far), 0), 0, 0.25));
  }
}

// With σ = (−1)^(j+1) left alternating, the even moments evolve as ns- and the odd ones as ns+.
void add_signature_claims(std::vector<Row>& rows) {
  constexpr int nmax = 40;
  const PrecisionScope scope(400);
  const AnomalousDimensions<Float> plus({Sector::ns_plus}, {0, 1, 10});
  const AnomalousDimensions<Float> minus({Sector::ns_minus}, {0, 1, 10});
  for (const int j : {1, 10}) {
    rows.push_back(claim(
        fmt::format("relative change of the two-loop anomalous dimension with sigma at j = {}", j),
        "at most 1e-4", std::abs(to_double(plus.two_loop(j).qq / minus.two_loop(j).qq - 1)), 0,
        1e-4));
  }
  for (const char* zeta : {"0.1", "0.5"}) {
    const auto valence = [&](const char* sector) {
      return paper_case(
          {{"zeta", zeta}, {"sector", sector}, {"support", "positive"}, {"x", "0:1:51"}});
    };
    const auto fixed = study_moments<Float>(valence("ns-"), nmax);
    auto alternating = study_moments<Float>(valence("ns+"), nmax);
    for (int j = 0; j <= nmax; j += 2) alternating[j] = fixed[j];
    const auto right = partial_sums_from(valence("ns-"), nmax, fixed)[0];
    const auto wrong = partial_sums_from(valence("ns-"), nmax, alternating)[0];
    double breakdown = NAN;
    for (int n = nmax; n > 0; --n) {
      Magnitude gap;
      Magnitude peak;
      for (int point = 0; point < count_of(right); ++point) {
        gap = std::max(gap, distance(right[point].partial_sums[n], wrong[point].partial_sums[n]));
        peak = std::max(peak, upper(right[point].partial_sums[n]));
      }
      if (gap > peak * 0.1) breakdown = n;
    }
    rows.push_back(claim(fmt::format("nmax at which an alternating sigma moves the series on 0 <= "
                                     "x <= 1 by a tenth of its peak at zeta = {}",
                                     zeta),
                         "about 10", breakdown, 5, 15));
  }
}

}  // namespace

std::vector<Row> paper_claims() {
  std::vector<Row> rows;
  add_coupling_claims(rows);
  add_reconstruction_claims(rows, "0.1");
  add_reconstruction_claims(rows, "0.5");
  add_evolution_claims(rows);
  add_signature_claims(rows);
  return rows;
}

}  // namespace gpdref::detail
