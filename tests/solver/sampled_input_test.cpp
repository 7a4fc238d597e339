#include <fmt/format.h>
#include <boost/math/quadrature/tanh_sinh.hpp>

#include <cmath>

#include "support/support.hpp"

namespace gpdref::test {
namespace {

Case as_functions(Case request) {
  for (auto& entry : request.model.components) {
    entry.second.density = [terms = std::exchange(entry.second.terms, {})](double x) {
      const PrecisionScope scope(128);  // the terms may cancel
      const Real y = Real::from_double(x);
      Real sum;
      for (const auto& [a, p, q] : terms) sum += a * exp(p * log(y) + q * log(1 - y));
      return to_double(sum);
    };
  }
  return request;
}

/// Checks that every error covers the distance from the closed form, and gives the largest error
/// from the input over the peak of its column.
double covering_error(const Case& sampled, const Case& formula) {
  const auto values = evolve(sampled).values();
  const auto exact = evolve(formula).values();
  const int partons = formula.channel().partons();
  Doublet<Magnitude> peak;
  Doublet<Magnitude> error;
  for (int i = 0; i < count_of(values); ++i) {
    CAPTURE(i, to_double(exact[i]));
    CHECK(gap(values[i], exact[i]) <= values[i].error() + exact[i].error());
    peak[i % partons] = std::max(peak[i % partons], upper(exact[i].centre));
    error[i % partons] =
        std::max(error[i % partons], formula.takes_limit() ? values[i].input : values[i].error());
  }
  return std::max(error.quark / peak.quark, partons == 2 ? error.gluon / peak.gluon : Magnitude())
      .to_double();
}

/// The paper's O(x) at the symmetric t, by quadrature over the profile.
double double_distribution_at(const DoubleDistribution& terms, double xi, double t) {
  static boost::math::quadrature::tanh_sinh<double> rule;
  if (t <= -xi) return 0;
  const int b = static_cast<int>(terms.at(0).b.floor());
  std::vector<std::array<double, 3>> powers;
  for (const auto& term : terms)
    powers.push_back({to_double(term.coefficient), to_double(term.p), to_double(term.q)});
  const double highest = std::min(1.0, t / xi);
  const auto integrand = [&](double below) {
    const double u = highest - below;
    const double y = (std::max(t - xi, 0.0) + xi * below) / (1 - xi * u);
    double sum = 0;
    for (const auto& [a, p, q] : powers)
      sum += a * std::pow(y, p) * std::pow((1 - t) / (1 - xi * u), q);
    return y > 0 ? sum * std::pow(1 - u * u, b) / (1 - xi * u) : 0;
  };
  return (1 + xi) * (b == 1 ? 0.75 : 0.9375) * rule.integrate(integrand, 0.0, highest + 1, 1e-10);
}

std::string geometric_grid() {
  std::string list;
  for (int i = -120; i < -20; ++i) list += fmt::format("{:.3g},", std::pow(10.0, i / 20.0));
  return list;
}

std::string input_csv(const std::string& line) {
  const Case request = case_of(line);
  return render(points_table("input", request, input_distribution(request).points,
                             request.accuracy.wanted_digits()),
                Format::csv);
}

}  // namespace

TEST_CASE("cteq4lq as densities in double evolves to 1e-10 of the peak", "[solver]") {
  const Case formula =
      case_of(std::string("--nmax 200 --x 0:1:21 ") +
              GENERATE("--zeta 0.1,0.5", "--zeta 0,1 --sector ns- --arithmetic mpfr",
                       "--zeta 0.1 --arithmetic fast"));
  CHECK(covering_error(as_functions(formula), formula) < 1e-10);
}

TEST_CASE("so does cteq4lq as a distribution in double", "[solver]") {
  const Case formula = case_of("--nmax 200 --x 0:1:21 --zeta 0.1 --arithmetic mpfr");
  const auto input = formula.input(Skewness::from_zeta(formula.skewness[0]));
  Case sampled = formula;
  for (const int parton : {0, 1}) {
    sampled.sampled.distributions[parton == 0 ? "quark" : "gluon"] = [&, parton](double x,
                                                                                 double zeta) {
      const double xi = zeta / (2 - zeta);
      const double t = (2 * x - zeta) / (2 - zeta);
      return (double_distribution_at(input[parton], xi, t) +
              (2 * parton - 1) * double_distribution_at(input[parton], xi, -t)) /
             2;
    };
  }
  CHECK(covering_error(sampled, formula) < 1e-10);
}

TEST_CASE("the error of functions covers random cases", "[solver]") {
  Random random(11);
  for (int i = 0; i < 25; ++i) {
    const Case formula = case_of(random.physics() + " --x 0.1:0.9:5 --nmax " +
                                 std::to_string(random.integer(1, 50)));
    Case sampled = as_functions(formula);
    sampled.sampled.smallest_x = std::pow(10.0, -random.integer(5, 20));
    CAPTURE(i, formula.model.source, formula.skewness[0], formula.q2[0], *formula.nmax,
            formula.sector);
    // One power cannot continue the helicity singlet, whose second term leaves x^0.7 in the
    // moments.
    CHECK(covering_error(sampled, formula) <
          1e4 * std::pow(sampled.sampled.smallest_x, 0.7) + 1e-10);
  }
}

TEST_CASE("the error of functions covers random models", "[solver][long]") {
  Random random(12);
  for (int i = 0; i < 25; ++i) {
    Case formula = random.any_case(
        random.scales() + " --x 0.1:0.9:5 --nmax " + std::to_string(random.integer(1, 50)),
        Inputs::double_distributions);
    formula.model.t = 0;
    CAPTURE(line_of(formula));
    covering_error(as_functions(formula), formula);
  }
}

TEST_CASE("noise in a function is not amplified, and shows in the error", "[solver]") {
  const Case formula = case_of(
      "--model les-houches --zeta 0.1 --nmax 120 --x 0.2:0.9:8 --thresholds 2,9 --flavour ubar");
  Case sampled = as_functions(formula);
  for (auto& entry : sampled.model.components) {
    entry.second.density = [exact = entry.second.density](double x) {
      return static_cast<float>(exact(x));
    };
  }
  CHECK(covering_error(sampled, formula) < 1e-4);
  const Value value = evolve(sampled).points[0].quark;
  CHECK(value.input > value.rounding * 1e6);
  CHECK(value.truncation.is_zero());
}

TEST_CASE("a stated error of the input reaches the result", "[solver]") {
  const Case formula = case_of("--nmax 40 --x 0.3,0.7");
  Case sampled = as_functions(formula);
  sampled.model.components["gluon"].density =
      [exact = sampled.model.components["gluon"].density](double x) {
        return exact(x) * (1 + 1e-4 * std::cos(9 * x));
      };
  sampled.sampled.relative_error = 1e-4;
  CHECK(covering_error(sampled, formula) < 1e-2);
}

TEST_CASE("the error of a table covers its interpolation and its digits", "[solver]") {
  const Scratch scratch;
  const auto [physics, grid, bound] = GENERATE(table<std::string, std::string, double>(
      {{"--zeta 0.5", "--x 0:1:201", 1e-2},
       {"--model les-houches --xi 0.3", "--x 0.01:0.99:50 --digits 5", 1e-1},
       {"--model les-houches-helicity --xi 0.6", "--x -1:1:401", 1e-3},
       {"--model goloskokov-kroll --xi 0.2 --sector ns-", "--x 0.005:0.95:100", 1e-2},
       {"--model les-houches --xi 0", "--x " + geometric_grid() + "0.1:0.98:89", 1e-1},
       {"--xi 1 --sector ns+", "--x 0.02:0.98:25", 1e-1}}));
  const std::string file =
      scratch.write("input.csv", input_csv(physics + " --arithmetic double --digits 10 " + grid));
  for (const std::string sum : {" --nmax 30", " --nmax 120 --sum limit"}) {
    const std::string line = physics + sum + " --x 0.15,0.4,0.7,0.85 --q2 20";
    CAPTURE(line);
    const double error =
        covering_error(case_of(fmt::format("{} --input-table {}", line, file)), case_of(line));
    // At ξ = 0 the partial sums of a sea diverge, and so do their errors.
    if (contains(sum, "limit") || !physics.ends_with("--xi 0")) CHECK(error < bound);
  }
}

TEST_CASE("the few digits of a plain table count as its error", "[solver]") {
  const Scratch scratch;
  const std::string format = GENERATE("{} {:.3f}\n", "{} {:.2e}\n");
  std::string text;
  const Result input =
      input_distribution(case_of("--sector ns- --xi 0.5 --x 0:1:201 --arithmetic double"));
  for (const Point& point : input.points) {
    text += fmt::format(fmt::runtime(format), point.x.text(), to_double(point.quark));
  }
  const std::string line = "--sector ns- --xi 0.5 --x 0.02:0.92:16 --nmax 100 --sum limit";
  const double error = covering_error(
      case_of(line + " --input-table " + scratch.write("input.dat", text)), case_of(line));
  CHECK(error > 1e-3);
  CHECK(error < 3e-2);
}

TEST_CASE("a table that is singular at x = 0 has an error that covers it", "[solver]") {
  const Scratch scratch;
  const std::string physics =
      "--xi 0.0799 --sector ns- --order lo --model " + scratch.write("model.toml", R"(version = 1
q02 = 1
nf = 3
coupling = { form = "exact", lambda = 0.149 }
[components.u_v]
terms = [{ A = "0.5", p = "0.2", q = "8" }]
profile = "none"
)");
  const bool is_even = GENERATE(true, false);
  std::string grid = "1";
  for (int i = 1; i < 100; ++i)
    grid += fmt::format(",{:.4g}", is_even ? i / 100.0 : std::pow(1e-4, i / 100.0));
  const std::string file = scratch.path("input.csv");
  REQUIRE(shell(fmt::format("gpdref input {} --x {} --format csv --output {}", physics, grid, file))
              .status == 0);
  const std::string line = physics + " --q2 1 --nmax 69 --sum partial --x 0.0003722,0.1465";
  // The first gap of the even grid holds a third of the integral, which then has no digit.
  CHECK(covering_error(case_of(line + " --input-table " + file), case_of(line)) <
        (is_even ? 100 : 0.05));
}

TEST_CASE("a limit beside x = 0 allows for a table that jumps there", "[solver]") {
  const Scratch scratch;
  const std::string physics = "--xi 0.814 --sector ns+ --order lo --q2 1 --model " +
                              scratch.write("model.toml", R"(version = 1
q02 = 1
nf = 3
coupling = { form = "exact", lambda = 0.149 }
[components.u_v]
terms = [{ A = "2", p = "1", q = "3" }]
profile = "none"
)");
  // The coarser table cannot show the jump, nor rule it out.
  const std::string grid = GENERATE("0.28,0.54,0.8,0.82,0.86,0.9,0.93,0.96,1", "0.02:1:50");
  const std::string file = scratch.path("input.csv");
  REQUIRE(shell(fmt::format("gpdref input {} --x {} --format csv --output {}", physics, grid, file))
              .status == 0);
  const std::string line =
      physics + " --input-table " + file + " --sum limit --x 0.0002,0.4 --nmax ";
  const auto truths = input_distribution(case_of(physics + " --x 0.0002,0.4")).values();
  for (const char* degree : {"15", "100"}) {
    const auto values = evolve(case_of(line + degree)).values();
    for (int i = 0; i < 2; ++i) CHECK(gap(values[i], truths[i]) <= values[i].error());
  }
  CHECK(evolve(case_of(line + "100")).values()[1].error() <
        Magnitude(grid.starts_with("0.02") ? 0.1 : 10));
}

TEST_CASE("three points inside x < xi do not vouch for each other", "[solver]") {
  const Scratch scratch;
  const std::string physics =
      "--xi 0.103 --sector ns+ --order lo --model " + scratch.write("model.toml", R"(version = 1
q02 = 1.944
nf = 6
polarisation = "helicity"
coupling = { form = "exact", lambda = 0.0841 }
[components.u_v]
terms = [{ A = 0.6479, p = 0.4808, q = 6.33 }]
profile = 2
[components.d_v]
terms = [{ A = 2.045, p = 0.3054, q = 1.071 }]
profile = 1
[components.ubar]
terms = [{ A = 1.547, p = 0.3642, q = 33.42 }, { A = 0.9804, p = 0.9752, q = 5.454 },
         { A = 2.632, p = 0.5371, q = 5.772 }]
profile = 0.9878
)");
  const std::string file = scratch.path("input.csv");
  std::string grid = "1";
  for (int i = 1; i < 35; ++i) grid += fmt::format(",{:.4g}", i / 35.0);
  REQUIRE(shell(fmt::format("gpdref input {} --x {} --digits 12 --output {}", physics, grid, file))
              .status == 0);
  const std::string line =
      physics + " --q2 16.76 --scale-ratio 0.03925 --nmax 132 --sum partial --x 0.04924";
  CHECK(covering_error(case_of(line + " --input-table " + file), case_of(line)) < 0.2);
}

TEST_CASE("the errors of a flavour at x and at -x do not cancel", "[solver]") {
  std::string text = "x u u_error\n";
  for (int i = -50; i <= 50; ++i)
    text += fmt::format("{} {} 0.01\n", i / 50.0, std::pow(1 - i * i / 2500.0, 2) * (1 + i / 50.0));
  const Scratch scratch;
  const std::string line =
      "--xi 0.4 --order lo --q02 1 --q2 1 --x -0.7,0.7 --nmax 60 --sum limit --input-table " +
      scratch.write("input.dat", text) + " --flavour " + GENERATE("u+", "u-", "u", "ubar");
  for (const Point& point : evolve(case_of(line)).points) {
    CHECK(point.quark.input > Magnitude(0.02));
    CHECK(point.quark.input < Magnitude(0.5));
  }
}

TEST_CASE("a wide gap of a table has an error that covers it", "[solver]") {
  const Scratch scratch;
  const auto [terms, points, line] = GENERATE(table<std::string, int, std::string>(
      {{"{ A = 1.7, p = 0.2, q = 8.6 }, { A = 5.7, p = 0.54, q = 4 }", 136,
        "--xi 0.00314 --q2 1 --x 0.00245"},
       {"{ A = 1.48, p = 0.3, q = 1.98 }, { A = 2.1, p = 0.69, q = 3.28 }", 40,
        "--xi 0.179 --q2 100 --x 0.9:0.98:9"}}));
  const std::string physics = line + " --sector ns- --order lo --model " +
                              scratch.write("model.toml", fmt::format(R"(version = 1
q02 = 1
nf = 3
coupling = {{ form = "exact", lambda = 0.149 }}
[components.u_v]
terms = [{}]
profile = "none"
)",
                                                                      terms));
  Case input = case_of(physics);
  input.q2 = {input.q02};
  input.x.clear();
  for (int i = 0; i < points; ++i)
    input.x.push_back(Rational::parse(fmt::format("{:.4g}", std::pow(1e-4, 1.0 * i / points))));
  std::string text = "x quark\n";
  for (const Point& point : input_distribution(input).points)
    text += fmt::format("{} {:.4e}\n", point.x.text(), to_double(point.quark));
  const std::string sum = physics + " --nmax 179 --sum partial";
  CHECK(covering_error(case_of(sum + " --input-table " + scratch.write("input.dat", text)),
                       case_of(sum)) < 1);
}

TEST_CASE("a function loses digits beside x = 0 only if it is singular there", "[solver]") {
  const double cusp = GENERATE(0.0, 1e-3, 1.0);
  const double power = GENERATE(0.3, 1.2);
  const auto quark = [&](double x, double /*xi*/) {
    return (std::cos(x) + cusp * std::pow(std::abs(x), power)) * std::pow(1 - x * x, 3);
  };
  Case request =
      case_of("--sector ns- --order lo --q02 1 --q2 1 --xi 0.5 --x 0.0001 --nmax 200 --sum limit");
  request.sampled.distributions["quark"] = quark;
  const Value value = evolve(request).values().at(0);
  CAPTURE(cusp, power);
  CHECK(std::abs(to_double(value) - quark(1e-4, 0.5)) <= value.error().to_double());
  CHECK((value.digits(9) == 9) == (cusp == 0));
}

TEST_CASE("a table by flavour gives any flavour", "[solver]") {
  const std::string physics = "--model goloskokov-kroll --xi 0.4 ";
  std::vector<std::vector<Point>> flavours;
  for (const char* name : {"u", "d", "s"})
    flavours.push_back(
        input_distribution(case_of(physics + "--arithmetic double --x -1:1:101 --flavour " + name))
            .points);
  std::string text = "x u d s gluon\n";
  for (int i = 0; i < 101; ++i) {
    text += fmt::format("{} {} {} {} {}\n", flavours[0][i].x.text(),
                        to_double(flavours[0][i].quark), to_double(flavours[1][i].quark),
                        to_double(flavours[2][i].quark), to_double(*flavours[0][i].gluon));
  }
  const Scratch scratch;
  const std::string line = physics + "--nmax 40 --x -0.2,0.1,0.6 --thresholds 2,9 --q2 50 " +
                           GENERATE("", "--flavour dbar", "--flavour u_v", "--flavour b+");
  CHECK(covering_error(case_of(line + " --input-table " + scratch.write("input.dat", text)),
                       case_of(line)) < 2e-2);
}

TEST_CASE("a table sets the skewness and scale, and its results are labelled estimates",
          "[solver]") {
  const Scratch scratch;
  const std::string file = scratch.write("input.csv", input_csv("--xi 0.25 --q02 3 --x 0:1:41"));
  const Run run =
      shell("gpdref evolve --nmax 20 --x 0.5 --digits 14 --format csv --input-table " + file);
  CHECK(run.status == 3);
  CHECK(contains(run.err, "the input is not known that well"));
  CHECK(contains(run.out, "# xi: 0.25"));
  CHECK(contains(run.out, "# q02: 3"));
  CHECK(contains(run.out, "The errors are estimates"));
  CHECK_FALSE(contains(run.out, "are certified"));
}

TEST_CASE("input that cannot serve is refused with its cause", "[solver]") {
  const Scratch scratch;
  const auto error = [&](const std::string& text, const std::string& line) {
    return input_error([&] {
      values_of("--nmax 8 --x 0.5 --input-table " + scratch.write("table", text) + " " + line);
    });
  };
  const std::string whole = input_csv("--xi 0.5 --x -1:1:41 --sector ns-");
  CHECK(contains(error(whole, "--sector ns-"), "no error"));
  CHECK(contains(error(whole, "--sector ns+"), "conflicts with --sector"));
  CHECK(contains(error(whole, "--sector ns+ --ignore-stated sector"), "is not odd"));
  CHECK(contains(error(whole, "--ignore-stated sector"), "is not odd"));
  CHECK(contains(error(whole, "--sector ns- --xi 0.4"), "conflicts with --xi"));
  CHECK(contains(error(whole, "--sector ns- --zeta 0.5"), "give --xi 0.5"));
  CHECK(contains(error(whole, "--sector ns- --support positive"), "full support"));
  CHECK(contains(error(input_csv("--xi 0.5 --x 0:0.7:41"), ""), "does not cover x from"));
  CHECK(contains(error(input_csv("--xi 0.5 --x 0:1:21,0.25"), ""), "twice"));
  CHECK(contains(error("0.1 1 2\n0.2 1 2\n", ""), "give it with --xi"));
  CHECK(contains(error("x a b\n0.1 1 2\n", "--xi 0.5"), "--input-columns"));
  CHECK(contains(error("0.1 1 NaN\n", "--xi 0.5"), "line 1"));

  Case sampled = as_functions(case_of("--model les-houches --nmax 8 --sector ns- --ns-input ubar"));
  CHECK(contains(input_error([&] { evolve(sampled); }), "diverges"));
  sampled.model.components["ubar"].density = [](double x) { return std::sqrt(x - 0.5); };
  CHECK(contains(input_error([&] { evolve(sampled); }), "make it finite"));
  sampled.model.components["ubar"].density = [](double x) { return x; };
  CHECK(contains(input_error([&] {
                   evolved_moments<Float>(sampled, Skewness::from_zeta({1, 2}), 2);
                 }),
                 "needs the formulas"));
}

}  // namespace gpdref::test
