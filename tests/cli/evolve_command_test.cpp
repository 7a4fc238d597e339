#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("evolve writes the case, a header and the digits asked for", "[cli]") {
  const Run run =
      shell("gpdref evolve --zeta 0.1 --q2 10 --nmax 100 --digits 30 --x -0.2,0.3 --format csv");
  CHECK(run.status == 0);
  CHECK(run.err.empty());
  CHECK(contains(run.out, "# lambda: 0.246\n"));
  CHECK(contains(run.out, "\nzeta,q2,x,quark,quark_error,gluon,gluon_error\n"));
  const auto rows = csv_records(run.out);
  CHECK(rows.at(0).at("quark") == "-1.84522168872500197031724132140e+00");
  CHECK(rows.at(1).at("gluon") == "2.32960101617398518935961694943e-01");
}

TEST_CASE("bad input exits 2 and names its cause", "[cli]") {
  const auto [options, cause] = GENERATE(table<std::string, std::string>({
      {"--nmax 9 --q2 0.05", "Landau pole"},
      {"--nmax 9 --q02 0.060516", "Landau pole"},
      {"--nmax 9 --q2 -1", "positive"},
      {"--nmax 9 --zeta 1.01", "zeta = 1.01 is out of range"},
      {"--nmax 9 --zeta 0.5 --x -0.6", "from -0.5 to 1"},
      {"--nmax 9 --zeta 0.5 --xi 0.5", "conflicts"},
      {"--nmax 9 --lambda 0.2 --alphas 0.3", "conflicts"},
      {"--nmax 9 --arithmetic certified --bits 100", "conflicts"},
      {"--nmax 9 --nf 7", "from 2 to 6"},
      {"--nmax 9 --x nan", "not a number"},
      {"--nmax 9 --order nnlo", "use one of nlo, lo"},
      {"--nmax 9 --model les-houche", "did you mean 'les-houches'"},
      {"--nmax 9 --model les-houches --sector ns- --ns-input dbar", "diverges"},
      {"--nmax 9 --output /no/such/folder/a.csv", "cannot write"},
      {"--nmax 9 --nmx 3", "--nmx"},
      {"--nmax 4001", "from 0 to 4000"},
      {"--nmax 9 --digits 1001", "from 1 to 1000"},
      {"--nmax 9 --x 0:1:1000000000", "past the limit"},
      {"--nmax 4000 --zeta 0:1:5000", "hours"},
  }));
  const Run run = shell("gpdref evolve " + options);
  CAPTURE(options, run.err);
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK(contains(run.err, cause));
}

TEST_CASE("a missed accuracy exits 3 with the results written", "[cli]") {
  const std::string options =
      GENERATE("--arithmetic double --nmax 60", "--arithmetic double --nmax 200",
               "--bits 100 --nmax 50 --digits 25");
  const Run run = shell("gpdref evolve --zeta 0.1 --format csv " + options);
  CHECK(run.status == 3);
  CHECK(contains(run.err, "--arithmetic mpfr"));
  CHECK(csv_records(run.out).size() == 21);
  for (const Record& row : csv_records(run.out))
    CHECK((row.at("quark") != "0" || std::stod(row.at("quark_error")) < 1e-30));
  CHECK_FALSE(contains(run.out, "inf"));
}

}  // namespace gpdref::test
