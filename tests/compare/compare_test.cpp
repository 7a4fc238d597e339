#include "gpdref/compare/compare.hpp"

#include "support/support.hpp"

namespace gpdref::test {
namespace {

Comparison compared(const std::string& text, const std::string& line) {
  return compare(parse_table(text, "t"), options_of(line));
}

Comparison peer(const std::string& file, const std::string& line) {
  return compare(read_table(source_path("tests/data/" + file)),
                 options_of("--xi 1/3 --q2 10 " + line));
}

/// Our own partial sums as another code would save them, times a factor.
std::string planted(const std::string& line,
                    const std::function<Rational(const Rational&)>& factor = {}) {
  std::string text;
  for (const Point& point : evolve(case_of("--x 0.15,0.6,0.8 --nmax 16 " + line)).points) {
    const Rational scale = factor ? factor(point.x) : 1;
    text += point.x.text() + " " + (point.quark.centre * scale).text(14) + " " +
            (point.gluon->centre * scale).text(14) + "\n";
  }
  return text;
}

}  // namespace

TEST_CASE("APFEL++ passes on its fine grid, and fails at x < ξ on its default one", "[compare]") {
  const std::string line = "--order lo --rtol 1e-4 --exclude-near 0.01";
  const Comparison fine = peer("apfelxx_lo_fine.dat", line + " --strict");
  CHECK(fine.passed());
  CHECK(fine.count(Agreement::pass) == 12);
  const Comparison coarse = peer("apfelxx_lo_default.dat", line);
  CHECK_FALSE(coarse.passed());
  CHECK(
      contains(comparison_report(coarse), "The failures are in: quark at x < xi; gluon at x < xi"));
  CHECK(coarse.diagnosis.starts_with("Nothing fits"));
}

TEST_CASE("tiktaalik passes as the exact solution, and that is named otherwise", "[compare]") {
  const std::string line =
      "--coupling exact --atol 0.01 --rtol 0 --exclude-near 0.15 --strict --solution ";
  CHECK(peer("tiktaalik_nlo.dat", line + "exact").passed());
  CHECK(peer("tiktaalik_nlo.dat", line + "product").diagnosis ==
        "A cause that fits: another solution (--solution exact).");
}

TEST_CASE("each usual cause is named", "[compare]") {
  const auto [fault, words] = GENERATE(table<std::string, std::string>(
      {{"--zeta 0.4", "zeta for xi"},
       {"--xi 0.25", "zeta for xi"},
       {"--xi 0.4 --q2 100", "Q for Q^2"},
       {"--xi 0.4 --order lo", "another order"},
       {"--xi 0.4 --solution truncated", "(--solution truncated)"},
       {"--xi 0.4 --coupling exact", "(--coupling exact)"},
       {"--xi 0.4 --scale-ratio 2", "(--scale-ratio 2)"},
       {"--xi 0.4 --scale-ratio 1/2", "(--scale-ratio 1/2)"},
       {"--xi 0.4 --nf 3", "(--nf 3)"},
       {"--xi 0.4 --no-non-diagonal", "no non-diagonal part"},
       {"--xi 0.4 --misprinted-sign", "the misprinted sign"},
       {"--xi 0.4 --order lo --two-loop-running", "LO kernels with two-loop running ("}}));
  const std::string diagnosis = compared(planted(fault), "--xi 0.4 --q2 10 --nmax 16").diagnosis;
  CAPTURE(fault, diagnosis);
  CHECK(diagnosis.starts_with("A cause that fits"));
  CHECK(contains(diagnosis, words));
}

TEST_CASE("a factor is named, and is an option", "[compare]") {
  const std::string factor = GENERATE("x", "2", "(1+xi)");
  const std::string text = planted("--xi 0.4", [&](const Rational& x) {
    return factor == "x" ? x : factor == "2" ? 2 : number("1.4");
  });
  const std::string line = "--xi 0.4 --q2 10 --nmax 16";
  CHECK(contains(compared(text, line).diagnosis, "--gluon-factor '" + factor + "'"));
  CHECK(compared(text, line + " --quark-factor " + factor + " --gluon-factor " + factor).passed());
}

TEST_CASE("what our error leaves open is inconclusive, and NaN fails", "[compare]") {
  const std::string text = "zeta q2 x quark\n0.5 10 0.5 3.1\n0.5 10 0.8 4.627540820e-2\n";
  const std::string line = "--nmax 120 --sum limit";
  CHECK_FALSE(compared(text, line).passed());
  CHECK(compared(text, line + " --no-strict").passed());
  CHECK(compared(text, line).points[0].verdict() == Agreement::inconclusive);
  CHECK_FALSE(compared(text, line + " --strict").passed());
  CHECK_FALSE(compared("zeta q2 x quark\n0.5 10 0.5 3.1\n", line + " --no-strict").passed());
  CHECK(compared(text + "0.5 10 0.9 *****\n", line).count(Agreement::fail) == 1);
  // Degree 200 cannot decide this point, and a higher one can.
  CHECK(compared("zeta q2 x quark\n0.5 10 0.6 0.80226942620390\n", "--rtol 1e-10").passed());
}

TEST_CASE("a table that could be misread is refused", "[compare]") {
  const auto error = [](const std::string& text, const std::string& line) {
    return input_error([&] { compared(text, line + " --nmax 5"); });
  };
  CHECK(contains(error("0.5 1 2\n0.5 1 3\n", "--xi 0.2 --q2 4"),
                 "line 2: this is the point of line 1"));
  CHECK(contains(error("0.5 1 2 3\n", "--xi 0.2 --q2 4"), "--columns"));
  CHECK(contains(error("x quark h2\n0.5 1 2\n", "--xi 0.2 --q2 4"), "'h2' may be"));
  CHECK(contains(error("0.5 1 2\n", "--xi 0.2"), "no column q2"));
  CHECK(contains(error("xi x quark\n0.3 0.5 1\n", "--xi 0.2 --q2 4"), "conflicts"));
}

TEST_CASE("a tabulated quantity is compared, and its fault named", "[compare]") {
  CHECK(compared("j k qq gg\n3 1 967/243 42.98148148\n", "--quantity gamma-nd").passed());
  CHECK(contains(
      compared("j qq\n0 1.1111111111\n", "--quantity gamma1 --sector ns- --atol 1e-8").diagnosis,
      "the misprinted sign"));
}

TEST_CASE("the command reads standard input, and writes CSV, JUnit and a plot", "[compare]") {
  const Scratch scratch;
  const std::string ours =
      "gpdref evolve --xi 1/3 --q2 4,10 --nmax 9 --x 0.2,0.7 --format csv | gpdref compare - "
      "--nmax 9 ";
  const Run run = shell(ours + "--format csv --junit " + scratch.path("a.xml") + " --plot " +
                        scratch.path("a.svg"));
  CHECK(run.status == 0);
  CHECK(csv_records(run.out).size() == 4);
  CHECK(contains(file_text(scratch.path("a.xml")), R"(tests="4" failures="0")"));
  CHECK(scratch.file_count() == 2);
  CHECK(shell(ours + "--nf 5").status == 2);
  CHECK(shell(ours + "--nf 5 --ignore-stated nf").status == 1);
  const std::string theirs = scratch.write("a<&.dat", "0.5 1 2\n");
  CHECK(shell("gpdref compare '" + theirs + "' --xi 0.2 --q2 4 --output '" + theirs + "'").status ==
        2);
  CHECK(contains(
      comparison_junit(compare(read_table(theirs), options_of("--xi 0.2 --q2 4 --nmax 3"))),
      "a&lt;&amp;.dat"));
}

TEST_CASE("the fault in tiktaalik's helicity kernels is found in the gluon", "[compare]") {
  const Run run = shell("gpdref compare " + source_path("tests/data/tiktaalik_helicity_nlo.dat") +
                        " --model les-houches-helicity --xi 1/3 --q2 100 --solution exact --ptol "
                        "0.01 --nmax 140 --sum limit");
  CHECK(run.status == 1);
  CHECK(contains(run.out, "The gluon is furthest off, by 0.06"));
}

TEST_CASE("a tolerance of each peak suits columns of different sizes", "[compare][long]") {
  const std::string line =
      "gpdref compare " + source_path("tests/data/tiktaalik_nlo.dat") +
      " --xi 1/3 --q2 10 --solution exact --coupling exact --exclude-near 0.15 --ptol ";
  CHECK(shell(line + "1e-3").status == 0);
  CHECK(shell(line + "1e-5").status == 1);
}

TEST_CASE("a table at small ξ is decided at every point", "[compare]") {
  const Run run = shell(
      "gpdref compare --model les-houches --xi 0.001 --q2 1e4 --order lo --rtol 1e-3 --format "
      "csv " +
      source_path("tests/data/apfelxx_lo_small_xi.dat"));
  CHECK(run.status == 1);
  const std::vector<Record> rows = csv_records(run.out);
  REQUIRE(rows.size() == 4);
  for (const Record& row : rows) {
    const bool at_crossing = row.at("x") == "0.001";
    CHECK(row.at("quark_verdict") == (at_crossing ? "fail" : "pass"));
    CHECK(row.at("gluon_verdict") == "pass");
    CHECK((row.at("region") == "x near xi") == at_crossing);
  }
}

}  // namespace gpdref::test
