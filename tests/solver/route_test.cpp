#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("each point takes a route that reaches its digits, and the notes say which", "[solver]") {
  const Case request = case_of("--order lo --xi 0.001,1 --x 0.001,1 --q2 4,10 --digits 14");
  const Result result = evolve(request);
  using enum Method;
  CHECK(result.methods ==
        std::vector{towers, series, towers, series, series, series, series, series});
  CHECK_FALSE(shortfall(request.accuracy, result.values()));
  const std::string text = render(result_table(request, result), Format::csv);
  CHECK(contains(text, "The towers gave the rows 1, 3, from"));
  CHECK(contains(text, "The series gave the rows 2, 4-8, from"));
  const Value alone = values_of("--order lo --xi 0.001 --x 0.001 --q2 10 --digits 14")[1];
  CHECK(gap(*result.points[2].gluon, alone) <= alone.error() + result.points[2].gluon->error());
}

TEST_CASE("the cheaper route serves where both reach the digits", "[solver]") {
  CHECK(evolve(case_of("--xi 0.3 --x 0.6:0.9:30 --digits 10")).mmax == 0);
  CHECK(evolve(case_of("--xi 0 --x 0.03 --digits 10")).nmax == 0);
}

TEST_CASE("a setting of one route chooses it, and conflicts with the other", "[solver]") {
  for (const std::string line : {"--nmax 20", "--basis legendre", "--support full", "--alpha 1",
                                 "--bits 100", "--arithmetic double"})
    CHECK(case_of(line).required_method() == Method::series);
  CHECK(case_of("--mmax 20").required_method() == Method::towers);
  for (const auto& [line, cause] : std::map<std::string, std::string>{
           {"--method towers --nmax 20", "--mmax"},
           {"--mmax 20 --alpha 1", "basis"},
           {"--mmax 20 --xi 0.5 --input-table " + source_path("tests/data/ordinary/toy_sigma.dat"),
            "forward densities"},
           {"--method towers --arithmetic double", "multiprecision"},
           {"--mmax 26 --arithmetic fast", "out of range"},
           {"--method series --mmax 20", "--nmax"},
           {"--mmax 1001", "out of range"},
           {"--work 0", "out of range"},
           {"--mmax 1000 --solution exact --digits 1000 --x 0.3", "hours"}}) {
    CAPTURE(line);
    CHECK(contains(input_error([&, options = line] { values_of(options); }), cause));
  }
}

TEST_CASE("a very long table works in double, or is refused before it is planned", "[solver]") {
  CHECK(evolve(case_of("--xi 0.001 --x 0:0.01:3001 --order lo --arithmetic mpfr --work 1")).mmax ==
        limits::mmax_in_fast);
  CHECK(
      contains(input_error([] { values_of("--xi 0.001:0.002:10 --x 0:0.001:100000 --digits 90"); }),
               "hours"));
}

TEST_CASE("--work uses its budget", "[solver]") {
  const std::string line = "--model les-houches --order lo --xi 0.1 --x 0.1 --digits 40 --work 2";
  for (const Value& value : values_of(line)) CHECK(value.digits(24) == 24);
}

TEST_CASE("--work bounds the pursuit of digits", "[solver]") {
  const Case request = case_of("--xi 0.1 --x 0.1 --digits 40 --work 1");
  const Result result = evolve(request);
  CHECK(result.mmax < evolve(case_of("--xi 0.1 --x 0.1 --digits 40 --work 3")).mmax);
  CHECK(result.points[0].quark.digits(40) >= 4);
  CHECK(shortfall(request.accuracy, result.values()));
}

TEST_CASE("the series is extrapolated at x = ξ when it is named, or chooses its degree",
          "[solver][long]") {
  const std::string line =
      GENERATE("--model les-houches --xi 0.3 --x 0.3 --order lo", "--sector ns- --xi 0.6 --x -0.6",
               "--model les-houches-helicity --zeta 0.8 --x 0.8 --q2 2");
  const std::string series = line + " --nmax 600 --sum limit --arithmetic mpfr";
  const Value truth = values_of(line + " --mmax 50")[0];
  const Value extrapolated = values_of(series + " --method series")[0];
  CAPTURE(line);
  CHECK(gap(extrapolated, truth) <= extrapolated.error() + truth.error());
  CHECK(extrapolated.digits(16) >= std::max(4, values_of(series)[0].digits(16) + 2));
}

}  // namespace gpdref::test
