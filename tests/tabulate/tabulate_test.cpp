#include "studies/tabulate/tabulate_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

Tabulation tabulated(const std::string& line) {
  const Options options = options_of("--quantity " + line);
  return tabulate(case_from_options(options), tabulate_request_from_options(options));
}

Block<Rational> block_in(const Tabulation::Entry& row) {
  const auto at = [&](int i) { return row.values.at(i).centre.to_rational(); };
  return {at(0), at(1), at(2), at(3)};
}

Doublet<Rational> doublet_in(const Tabulation::Entry& row) {
  return {row.values.at(0).centre.to_rational(), row.values.at(1).centre.to_rational()};
}

using Texts = std::vector<std::string>;

}  // namespace

TEST_CASE("fractions are printed where they exist", "[tabulate]") {
  CHECK(tabulated("gamma-nd --j 3 --exact").rows.at(0).exact ==
        Texts{"967/243", "-262/27", "-143/27", "2321/54"});
  CHECK(tabulated("eigenvalues --j 1 --exact").rows.at(0).exact.at(0) == "56/9");
  CHECK(tabulated("alphas --model les-houches --q2 2 --exact").rows.at(0).exact == Texts{"7/20"});
  CHECK(tabulated("conformal-moments --model les-houches --sector ns- --q2 2 --exact")
            .rows.at(0)
            .exact == Texts{"2"});
  CHECK(contains(tabulated("gamma1 --j 2 --exact").rows.at(0).exact.at(0), "*zeta3"));
  CHECK(tabulated("evolution --exact").rows.at(0).exact.empty());
}

// The second moments in the α_s/4π convention: γ_ns⁽¹⁾ = 11744/243 − 256 N_f/81.
TEST_CASE("the forward normalisation gives the standard second moments", "[tabulate]") {
  CHECK(tabulated("gamma0 --j 1 --nf 3 --exact --normalisation forward").rows.at(0).exact ==
        Texts{"32/9", "-2", "-32/9", "2"});
  const auto two_loop = tabulated("gamma1 --sector ns+ --j 1 --nf 3 --normalisation forward");
  CHECK(std::abs(to_double(two_loop.rows.at(0).values.at(0)) - (48.32921811 - 3 * 3.160493827)) <
        1e-7);
}

TEST_CASE("the tabulated stages compose to the next one", "[tabulate]") {
  const std::string at = " --zeta 0.5 --digits 30 --q2 10";
  const auto input = tabulated("conformal-moments --j 1,3" + at + " --q2 0.49").rows;
  const auto diagonal = tabulated("evolution --j 1,3" + at).rows;
  const auto evolved = tabulated("conformal-moments --j 1,3" + at).rows;
  const Doublet<Rational> expected =
      block_in(diagonal[1]) * doublet_in(input[1]) +
      Rational(1, 4) *
          (block_in(tabulated("b-matrix --j 3" + at).rows.at(0)) * doublet_in(evolved[0]));
  CHECK(gap(evolved[1].values[0], expected.quark) < ten_to(-29));
  CHECK(gap(evolved[1].values[1], expected.gluon) < ten_to(-29));

  const auto e = tabulated("e-matrix --j 2 --k 0,2 --form gegenbauer" + at).rows;
  const Rational gluon = doublet_in(e[0]).gluon * doublet_in(evolved[0]).gluon +
                         doublet_in(e[1]).gluon * doublet_in(evolved[1]).gluon;
  CHECK(gap(tabulated("polynomial-moments --j 2" + at).rows.at(0).values[1], gluon) < ten_to(-29));
}

TEST_CASE("every quantity has honest errors in every arithmetic", "[tabulate]") {
  const std::string quantity =
      GENERATE("alphas", "gamma0", "gamma1", "gamma1 --j 0.5,7.25", "gamma-nd", "eigenvalues",
               "evolution", "evolution --solution exact", "b-matrix", "e-matrix",
               "e-matrix --form integral", "conformal-moments", "polynomial-moments");
  const std::string line =
      quantity + GENERATE(" --sector singlet", " --sector ns-") + " --nmax 6 --q2 5,0.49";
  CAPTURE(line);
  const auto truth = tabulated(line + " --digits 50").values();
  CHECK_FALSE(shortfall({Arithmetic::certified, 50, {}}, truth));
  for (const char* arithmetic : {" --arithmetic mpfr", " --arithmetic double"}) {
    const auto values = tabulated(line + arithmetic).values();
    REQUIRE(values.size() == truth.size());
    for (int i = 0; i < count_of(values); ++i)
      CHECK(gap(values[i], truth[i]) <= values[i].error() + truth[i].error());
  }
}

TEST_CASE("a table that does not exist is refused", "[tabulate]") {
  const std::string line = GENERATE(
      "gamma0 --j 0", "gamma1 --j -1", "gamma-nd --j 1.5", "gamma-nd --k 0", "gamma0 --form jacobi",
      "e-matrix --form appendix-c", "e-matrix --nmax 4000", "b-matrix --order lo", "gamma2");
  CAPTURE(line);
  CHECK_THROWS_AS(tabulated(line), InputError);
}

}  // namespace gpdref::test
