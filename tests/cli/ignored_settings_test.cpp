// Each of these settings could be dropped or misread without a word.

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("a file of x says which lines it skipped, and knows the ends of an input table",
          "[cli]") {
  const Scratch scratch;
  const std::string grid = scratch.write("x.txt", "x\n0.1\nabout 0.3\n-1.0000001\n");
  const std::string input = scratch.path("in.CSV");
  REQUIRE(shell("gpdref input --xi 0.3 --x 0:1:41 --digits 6 --output " + input).status == 0);
  CHECK(contains(file_text(input), "\nxi,q2,x,quark"));
  const Run run =
      shell("gpdref evolve --nmax 4 --format csv --input-table " + input + " --x-file " + grid);
  CHECK(contains(run.out, "File of x: Lines of text that were skipped: 1, from line 3"));
  CHECK(csv_records(run.out).at(1).at("x") == "-1");
}

TEST_CASE("an input table cannot have two input scales", "[cli]") {
  const Scratch scratch;
  const Run run = shell("gpdref evolve --xi 0.3 --input-table " +
                        scratch.write("in.dat", "x q02 q2 quark gluon\n0.5 1 4 1 1\n"));
  CHECK(run.status == 2);
  CHECK(contains(run.err, "'the column q2 = 4' differs from 'the column q02 = 1'"));
}

TEST_CASE("a sweep keeps the choice of mixing, and records what it scanned", "[cli]") {
  const std::string line =
      "gpdref study fast-path --nmax 6 --sector ns- --zeta 0.5 --q2 10 --format csv";
  const Run run = shell(line + " --no-non-diagonal");
  CHECK(csv_records(run.out) != csv_records(shell(line).out));
  CHECK(contains(run.out, "# nmax: 6\n# sector: ns-\n"));
}

TEST_CASE("an operator is refused for a flavour outside its sector", "[cli]") {
  const Scratch scratch;
  const Run run = shell(
      "gpdref operator --model soffer-transversity --nmax 6 --order lo --flavour u+ --sector ns- "
      "--output " +
      scratch.path("o.npy"));
  CHECK(contains(run.err, "another sector"));
  CHECK(scratch.file_count() == 0);
}

TEST_CASE("a golden case takes the charges only for a form factor", "[cli]") {
  const Scratch scratch;
  static_cast<void>(scratch.write(
      "cases.toml", "version = 1\n[[case]]\nname = 'a'\nnmax = 3\ncharges = 'physical'\n"));
  CHECK(
      contains(shell("gpdref golden generate " + scratch.path("")).err, "applies to form factors"));
}

TEST_CASE("the slips of a newcomer get a hint", "[cli]") {
  const auto [line, hint] = GENERATE(table<std::string, std::string>(
      {{"evolve --Q2 10", "did you mean --q2?"},
       {"evolve --flavor=u", "did you mean --flavour?"},
       {"evolve --x 0.1:0.9:0.1", "not their step"},
       {"evolve --nmax 3 --alphas 0.118 --format csv", "--alphas is taken at 0.49 GeV^2"},
       {"evolve --model les-houches --polarisation helicity", "--model les-houches-helicity"},
       {"input --sector ns- --polarisation helicity --format csv", "of another polarisation"},
       {"evolve --xi 1e-4 --x 1e-4 --arithmetic double", "use --arithmetic mpfr"},
       {"compare t.dat --reference les-houches", "gpdref golden list"},
       {"golden list --only small-xi-les", "small-xi-les-houches-singlet-nlo"},
       {"compton --help", "Bjorken's x"}}));
  const Run run = shell("gpdref " + line);
  CAPTURE(line, run.err);
  CHECK(contains(run.out + run.err, hint));
}

TEST_CASE("an underflow in double is no exact zero", "[cli]") {
  const Run run = shell("gpdref input --xi 0 --x 1e-200 --arithmetic double --format csv");
  CHECK(csv_records(run.out).at(0).at("gluon_error") != "0");
}

}  // namespace gpdref::test
