#include "gpdref/fast/evolver.hpp"
#include "gpdref/tabulate/tabulate.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

Value quark_of(const std::string& line) { return values_of(line).at(0); }
Rational exactly(const Value& value) { return value.centre.to_rational(); }
bool agree(const Value& a, const Value& b) { return gap(a, b) <= a.error() + b.error(); }

}  // namespace

TEST_CASE("flavours across thresholds agree with APFEL++", "[solver]") {
  const auto rows = data_records("apfelxx_thresholds.csv");
  REQUIRE(rows.size() == 8);
  for (const Record& row : rows) {
    for (const std::string flavour : {"u_v", "u+", "c+", "b+", "singlet"}) {
      const auto values = values_of(
          "--order lo --xi 1/3 --q2 1e4 --thresholds 2,20.25 --nmax 240 --sum limit --arithmetic "
          "mpfr --model " +
          row.at("model") + " --x " + row.at("x") + " --flavour " + flavour);
      CAPTURE(row.at("model"), row.at("x"), flavour, to_double(values[0]));
      CHECK(gap(values[0], number(row.at(flavour))) < upper(values[0].centre) * 1e-4);
      if (flavour != "u_v")
        CHECK(gap(values.at(1), number(row.at("gluon"))) < upper(values[1].centre) * 1e-4);
    }
  }
}

TEST_CASE("flavours are the sums of sectors that their names say", "[solver]") {
  const std::string base = std::string("--xi 0.2 --nmax 25 --digits 30 --q2 50 --model ") +
                           GENERATE("les-houches", "les-houches-helicity");
  const auto at = [&](const std::string& more) {
    return exactly(quark_of(base + " --x 0.4 " + more));
  };
  const Magnitude tiny = ten_to(-28);
  CHECK(upper(at("--flavour u_v") - at("--sector ns-")) < tiny);
  CHECK(upper(at("--flavour singlet") - at("")) < tiny);
  CHECK(upper(at("--flavour u+-d+") - at("--sector ns+ --ns-input u_v+2*ubar-d_v-2*dbar")) < tiny);
  CHECK(upper(at("--flavour u+ubar") - at("--flavour u+ --sector ns+")) < tiny);
  CHECK(upper(at("--flavour u-ubar") - at("--flavour u-")) < tiny);
  const int sign = contains(base, "helicity") ? 1 : -1;
  CHECK(upper(at("--flavour dbar") - sign * exactly(quark_of(base + " --x -0.4 --flavour d"))) <
        tiny);
  CHECK(quark_of(base + " --x 0.4 --flavour b+").error().is_zero());
}

TEST_CASE("the limit of a flavour without symmetry is its input", "[solver]") {
  const Case request = case_of(
      "--model goloskokov-kroll --t -0.2 --q2 4 --xi 0.3 --x -0.7,-0.1,0,0.1,0.6 --flavour d "
      "--nmax 240 --sum limit");
  const auto truth = input_distribution(request).values();
  const auto limit = evolve(request).values();
  for (int i = 0; i < count_of(truth); ++i) {
    CHECK(agree(limit[i], truth[i]));
    CHECK(limit[i].error() < ten_to(-6));
  }
}

TEST_CASE("nothing jumps at a threshold, upward or downward", "[solver]") {
  const std::string base =
      std::string("--model les-houches --thresholds 1.5,20.25 --x 0.6 --nmax 20 --digits 30 ") +
      GENERATE("--q02 2", "--q02 100", "--q02 20.25", "--q02 100 --solution exact --flavour b+",
               "--q02 100 --order lo --flavour u", "--q02 100 --lambda 0.2 --coupling expanded");
  for (const Rational& mass : {number("1.5"), number("20.25")}) {
    const Rational hair = mass * number("1e-25");
    const Result result =
        evolve(case_of(base + " --q2 " + list_text({mass - hair, mass, mass + hair})));
    for (const int side : {0, 2}) {
      CAPTURE(base, mass, side);
      CHECK(gap(result.points[side].quark, result.points[1].quark) < ten_to(-23));
      CHECK(gap(*result.points[side].gluon, *result.points[1].gluon) < ten_to(-23));
      CHECK(gap(*result.points[side].gluon, *result.points[1].gluon) > ten_to(-28));
    }
  }
}

TEST_CASE("a heavy flavour starts from zero, and its digits hold a hair above", "[solver]") {
  const std::string base =
      "--model les-houches --thresholds 2,20.25 --flavour b+ --x 0.6 --nmax 16 --solution exact "
      "--q2 ";
  CHECK(quark_of(base + "20.25").error().is_zero());
  CHECK(quark_of(base + "20.25").centre.sign() == 0);
  for (const std::string q2 : {"20.250000000000000000000000000001", "20.250001", "30"}) {
    const Value certified = quark_of(base + q2 + " --digits 30");
    CHECK(certified.digits(30) == 30);
    for (const char* arithmetic : {"mpfr", "double", "fast"}) {
      CAPTURE(q2, arithmetic);
      CHECK(agree(quark_of(base + q2 + " --arithmetic " + arithmetic), certified));
    }
  }
}

TEST_CASE("between its thresholds a case is one with fixed flavours", "[solver]") {
  const std::string base = "--x 0.6 --nmax 20 --digits 30 --q2 ";
  CHECK(agree(quark_of(base + "10 --thresholds 0.3,10"), quark_of(base + "10")));
  CHECK(agree(quark_of(base + "10 --thresholds 30 --lambda-nf 3"), quark_of(base + "10 --nf 3")));
  CHECK(agree(quark_of(base + "1.2 --model les-houches --thresholds 2"),
              quark_of(base + "1.2 --model les-houches --nf 3")));
  CHECK_FALSE(agree(quark_of(base + "10 --thresholds 0.3,9"), quark_of(base + "10")));
}

TEST_CASE("a coupling fixed on either side of the thresholds is one curve", "[solver]") {
  const std::string base =
      std::string("--thresholds 2,20.25,30000 --coupling ") + GENERATE("exact", "expanded");
  const Case low = case_of(base + " --lambda 0.3 --lambda-nf " + GENERATE("3", "5"));
  const Case high =
      case_of(base + " --alphas-q2 1e6 --alphas " + centre(low.alphas<Interval>(1000000)).text(35));
  for (const int q2 : {1, 2, 10, 100, 30000})
    CHECK(upper(low.alphas<Interval>(q2) - high.alphas<Interval>(q2)) < ten_to(-30));
  // The Les Houches benchmark quotes this value for its variable-flavour NLO runs.
  CHECK(
      std::abs(to_double(case_of("--model les-houches --thresholds 2,20.25").alphas<Float>(10000)) -
               0.116032) < 1e-6);
}

TEST_CASE("every arithmetic agrees on random flavours and thresholds", "[solver]") {
  Random random(7);
  for (int i = 0; i < 30; ++i) {
    Options options = options_of(random.physics() + " --x 0.35,0.8 --nmax " +
                                 std::to_string(random.integer(0, 16)));
    options.erase("sector");
    options.erase("nf");
    options.set("thresholds", random.pick({"1", "2,20.25", "0.45,3,100"}));
    options.set("flavour", random.pick({"u", "dbar", "c+", "b+", "u_v-d_v", "s+-c+"}));
    const auto certified = evolve(case_from_options(options)).values();
    for (const char* arithmetic : {"mpfr", "double", "fast"}) {
      options.set("arithmetic", arithmetic);
      const auto values = evolve(case_from_options(options)).values();
      CAPTURE(i, arithmetic);
      for (int v = 0; v < count_of(values); ++v) CHECK(agree(values[v], certified[v]));
    }
  }
}

TEST_CASE("operators and tables cross thresholds too", "[solver]") {
  const std::string line =
      "--model les-houches-helicity --thresholds 3,20.25 --q2 100 --nmax 21 --x 0.7";
  const fast::Evolver evolver(case_of(line));
  std::vector<double> values(2);
  std::vector<double> workspace = evolver.workspace();
  evolver.evolve(std::array{evolver.terms()}, values, workspace);
  const auto expected = values_of(line);
  for (int parton = 0; parton < 2; ++parton)
    CHECK(std::abs(values[parton] - to_double(expected[parton])) < 1e-14);

  const auto lowest = [&](Quantity quantity, const std::string& q2) {
    return exactly(tabulate(case_of(line + " --q2 " + q2), {quantity, {0}}).values().at(0));
  };
  CHECK(upper(lowest(Quantity::conformal_moments, "100") -
              lowest(Quantity::evolution, "100") * lowest(Quantity::conformal_moments, "2")) <
        ten_to(-16));
}

TEST_CASE("asymptotically the active flavours share the quarks' momentum", "[solver]") {
  const auto limit = [](const std::string& more) {
    return exactly(
        asymptotic_distribution(case_of("--model les-houches --x 0.1 --digits 25 " + more))
            .points[0]
            .quark);
  };
  CHECK(upper(limit("--thresholds 3,20 --solution exact --flavour b+") * 5 - limit("--nf 5")) <
        ten_to(-23));
  CHECK(upper(limit("--flavour u") * 2 - limit("") / 4 - limit("--sector ns-")) < ten_to(-23));
}

TEST_CASE("helicity on the positive support is the same distribution beyond ζ", "[solver]") {
  const std::string base =
      std::string("--model les-houches-helicity --x 0.75 --nmax 100 --sum limit --sector ") +
      GENERATE("singlet", "ns+", "ns-");
  const auto full = values_of(base);
  const auto positive = values_of(base + " --support positive");
  for (int i = 0; i < count_of(full); ++i) {
    CAPTURE(base, to_double(full[i]), to_double(positive[i]));
    CHECK(gap(full[i], exactly(positive[i]) / 2) < full[i].error() + positive[i].error());
    CHECK(positive[i].error() < ten_to(-6));
  }
}

TEST_CASE("wrong flavours and thresholds are refused with their cause", "[solver]") {
  const auto error = [](const std::string& line) {
    return input_error([&] { values_of("--nmax 4 " + line); });
  };
  CHECK(contains(error("--thresholds 20,2"), "rising"));
  CHECK(contains(error("--thresholds 1,2,3,4"), "one to three"));
  CHECK(contains(error("--thresholds 0"), "positive"));
  CHECK(contains(error("--thresholds 2 --nf 4"), "conflicts"));
  CHECK(contains(error("--thresholds 2 --lambda-nf 5"), "never give"));
  CHECK(contains(error("--flavour gluon"), "its own column"));
  CHECK(contains(error("--flavour u --sector ns-"), "leave out --sector"));
  CHECK(contains(error("--flavour u-u"), "cancel"));
  CHECK(contains(error("--t -0.1"), "does not depend on t"));
  CHECK(contains(error("--model goloskokov-kroll --t 0.1"), "out of range"));
  CHECK(contains(error("--model les-houches-helicity --probe gluon:0"), "no such partial wave"));
}

}  // namespace gpdref::test
