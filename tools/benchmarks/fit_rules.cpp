// Fits the constants in the first part of src/towers/rules.hpp again, and shows how well the
// other rules hold. It prints each rule as it is and as it is measured.
//
// Usage: fit_rules [--large]
// --large takes longer sums too, and many times as long.

#include <fmt/format.h>

#include <cmath>

#include <Eigen/QR>
#include "gpdref/gpdref.hpp"
#include "timing.hpp"
#include "towers/tower_route.hpp"

namespace gpdref {
namespace {

namespace rules = detail::rules;

struct Regime {
  const char* name;
  rules::Growth rule;
  const char* scheme;
  std::vector<Rational> ratios;
};

/// How many digits the margins leave between truncation and the other errors, at the least.
struct Margins {
  double rounding = INFINITY;
  double quadrature = INFINITY;
};

std::vector<double> least_squares(const std::vector<std::vector<double>>& rows,
                                  const std::vector<double>& targets) {
  Eigen::MatrixXd system(rows.size(), rows.at(0).size());
  for (int i = 0; i < count_of(rows); ++i)
    system.row(i) = Eigen::RowVectorXd::Map(rows[i].data(), system.cols());
  const Eigen::VectorXd solution =
      system.householderQr().solve(Eigen::VectorXd::Map(targets.data(), system.rows()));
  return {solution.begin(), solution.end()};
}

Case case_at(const std::string& line) {
  return case_from_options(
      test::options_of("--model les-houches --q2 100 --arithmetic mpfr " + line));
}

// The logarithm of a Growth is linear in its constants.
void fit_growth(const Regime& regime, const std::vector<int>& lengths, Margins& margins) {
  const bool has_angle = regime.ratios.size() > 1;
  std::vector<std::vector<double>> rows;
  std::vector<double> targets;
  for (const Rational& xi : parse_list("0.001,0.1,0.3,0.5")) {
    for (const int mmax : lengths) {
      Case request =
          case_at(fmt::format("{} --xi {} --mmax {} --digits 30", regime.scheme, xi.text(), mmax));
      request.x.clear();
      for (const Rational& ratio : regime.ratios) request.x.push_back(ratio * xi);
      for (const Point& point : evolve(request).points) {
        const Value& value = point.quark;
        const double digits = (upper(value.centre) / value.truncation).log10();
        if (!(digits > 1 && digits < 29)) continue;
        margins = {std::min(margins.rounding, (value.truncation / value.rounding).log10()),
                   std::min(margins.quadrature, (value.truncation / value.quadrature).log10())};
        rows.push_back(
            {1, std::log(to_double(1 - xi)), std::log(rules::extrapolation.share_of_terms * mmax)});
        if (has_angle) rows.back().push_back(std::log(detail::TowerPoint(xi, point.x).angle));
        targets.push_back(std::log(digits + rules::extrapolation.safety));
      }
    }
  }
  const std::vector<double> fit = least_squares(rows, targets);
  const auto [factor, of_angle, of_skewness, of_terms] = regime.rule;
  fmt::print("{:28} is {{{}, {}, {}, {}}}, and {} values give {{{:.2f}, {:.2f}, {:.2f}, {:.2f}}}\n",
             regime.name, factor, of_angle, of_skewness, of_terms, rows.size(), std::exp(fit[0]),
             has_angle ? fit[3] : 0, fit[1], fit[2]);
}

template <class T = Complex>
double measured_product(long bits) {
  constexpr int count = 1000;
  const PrecisionScope scope(bits);
  const T a(Complex(Rational(1, 3), Rational(1, 7)));
  const T b = exp(a);
  T sum;
  const auto work = [&] {
    for (int i = 0; i < count; ++i) sum += a * b;
  };
  return timed(fmt::format("{} products of {} bits", count, bits), work, 3, 1) / count;
}

void fit_product() {
  std::vector<std::vector<double>> rows;
  for (const int limbs : {3, 4, 6, 8, 12, 16, 24}) {
    const double seconds = measured_product(64L * limbs);
    rows.push_back({1 / seconds, std::pow(limbs, rules::product.power_of_limbs) / seconds});
  }
  const std::vector<double> fit = least_squares(rows, std::vector(rows.size(), 1.0));
  fmt::print("{:28} is {{{}, {}, {}}}, and this machine gives {{{:.2g}, {:.2g}, {:.2g}}}\n",
             "product", rules::product.of_two_limbs, rules::product.fixed, rules::product.per_limb,
             measured_product(128), fit[0], fit[1]);
  fmt::print("{:28} is {}, and this machine gives {:.2g}\n", "share_of_wide_product",
             rules::share_of_wide_product,
             measured_product<detail::WideComplex>(224) / measured_product(224));
}

void check_counts() {
  for (const char* scheme : {"--order lo", "--solution truncated", "--solution exact"}) {
    const Case request =
        case_at(fmt::format("{} --xi 0.01 --mmax 24 --digits 8 --x 0.005,0.01,0.02", scheme));
    const std::vector<detail::KinematicPoint> places = detail::places_of(request);
    report("measured over predicted",
           timed(
               scheme, [&] { evolve(request); }, 1, 1) /
               detail::TowerRoute().seconds({request, detail::value_at_x(request), places}));
  }
}

void measure_rules(const Options& options) {
  const std::vector<int> lengths =
      options.has("large") ? std::vector{16, 24, 36, 54, 80} : std::vector{16, 22, 30};
  Margins margins;
  for (const Regime& regime : {Regime{"at_crossing", rules::at_crossing, "--order lo", {1}},
                               {"at_crossing_with_logarithms",
                                rules::at_crossing_with_logarithms,
                                "--solution truncated",
                                {1}},
                               {"below_crossing", rules::below_crossing, "--solution truncated",
                                parse_list("0.5,0.9,0.99")},
                               {"above_crossing", rules::above_crossing, "--solution truncated",
                                parse_list("1.003,1.02,1.1")}})
    fit_growth(regime, lengths, margins);
  report("digits from truncation down to rounding, at least", margins.rounding);
  report("the same for the quadrature", margins.quadrature);
  fit_product();
  check_counts();
}

}  // namespace

int benchmarks::fit_rules(const Arguments& arguments) {
  measure_rules(options_in(arguments));
  return 0;
}

}  // namespace gpdref
