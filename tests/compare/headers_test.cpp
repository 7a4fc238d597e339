#include <fmt/format.h>

#include "gpdref/compare/compare.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

constexpr const char* gk_case = " --model goloskokov-kroll --order lo ";
constexpr const char* gk_partial_sum = " --xi 0.2 --q2 4 --nmax 12 ";

std::string ordinary_path(const std::string& name) {
  return source_path("tests/data/ordinary/" + name);
}

Comparison against_gk(const std::string& text, const std::string& more) {
  return compare(parse_table(text, "t"), options_of(gk_case + more));
}

/// One row, with x and our partial sum for each of these cases.
std::string row_of(const std::vector<std::string>& cases) {
  std::string row = "\n0.4";
  for (const std::string& each : cases)
    row += fmt::format(" {}", to_double(values_of(gk_case + each + gk_partial_sum + "--x 0.4")[0]));
  return row + "\n";
}

/// The option that a refusal ends with.
std::string advised(const Run& refusal, const std::string& option) {
  REQUIRE(refusal.status == 2);
  REQUIRE(contains(refusal.err, option));
  const std::string advice = refusal.err.substr(refusal.err.rfind(option));
  return " " + advice.substr(0, advice.find('\n'));
}

}  // namespace

TEST_CASE("a factor in the header of an input is applied and recorded", "[compare]") {
  const auto [name, reading] = GENERATE(table<std::string, std::string>(
      {{"toy_sigma.dat", "quark ('sigma'), gluon ('g')"},
       {"toy_x_star_sigma.dat", "x*quark ('x*sigma'), gluon ('g')"},
       {"toy_x_sigma.dat", "x*quark ('x sigma'), gluon ('g')"},
       {"toy_x_sigma_args.dat", "x*quark ('x sigma'), gluon ('x g')"},
       {"toy_half_sigma.dat", "1/2*quark ('sigma / 2'), gluon"}}));
  const Run run = shell(
      "gpdref evolve --model les-houches --xi 0.5 --q2 10 --x 0.7 --format csv --input-table " +
      ordinary_path(name));
  CAPTURE(name, run.out, run.err);
  const Record row = csv_records(run.out).at(0);
  CHECK(abs(number(row.at("quark")) - number("1.332857")) <=
        number(row.at("quark_error")) + number("5e-7"));
  CHECK(number(row.at("quark_error")) < number("0.01"));
  CHECK(contains(run.out, "By the header, the columns are read as x, " + reading));
}

TEST_CASE("what a name says of the case must be true", "[compare]") {
  const std::string options = std::string(gk_partial_sum) + "--flavour u+";
  const std::string row = row_of({"--flavour u+"});
  for (const std::string name : {"u(+)(x, xi = 0.2)", "u+[Q2=4 GeV^2]", "u+(x,Q=2,t=0,nf=4)"})
    CHECK(against_gk(fmt::format("# x {}{}", name, row), options).passed());
  for (const auto& [header, advice] :
       {std::pair("x u(+)(xi=0.5)", "give --xi 0.5"),
        {"x u+(x, zeta=0.2)", "give --zeta 0.2"},
        {"x u+[Q2=100]", "give --q2 100"},
        {"x DeltaSigma", "give --polarisation helicity or transversity"}}) {
    CAPTURE(header);
    CHECK(contains(
        input_error([&, line = "# " + std::string(header)] { against_gk(line + row, options); }),
        advice));
  }
  CHECK_FALSE(against_gk("# x u+(x;t=-0.3)" + row, options).passed());
  CHECK(contains(input_error([&] { against_gk("# x u+(x;t=-0.3)" + row, options + " --t 0"); }),
                 "give --t -0.3"));
  CHECK(contains(input_error([] { against_gk("# x[%] Sigma g\n40 1 1\n", ""); }), "not x itself"));
  CHECK(contains(input_error([] { against_gk("xi,Q[GeV^2],ReH,ImH\n0.1,4,1,1\n", ""); }),
                 "would change the case"));
  CHECK(contains(input_error([] {
                   values_of("--xi 0.5 --q02 2 --input-columns x,quark(q2=9),gluon --input-table " +
                             ordinary_path("toy_sigma.dat"));
                 }),
                 "give --q02 9"));
}

TEST_CASE("the files of other codes pass, and every report has their reading", "[compare]") {
  const auto [name, more, reading] = GENERATE(table<std::string, std::string, std::string>(
      {{"gk_u_plus.dat", "--xi 0.2 --q2 4", "read as x, u+"},
       {"gk_cff_all.csv", "--charges physical", "read as xi, q2, real"},
       {"gk_mur_equal.dat", "--flavour u+ --xi 0.2", "mur2 gives scale-ratio = 1"},
       {"gk_pipes.csv", "--columns x,xi,q2,quark --flavour u+", "read as x, xi, q2, quark"}}));
  CAPTURE(name);
  const Comparison comparison = against_gk(file_text(ordinary_path(name)), more + " --strict");
  CHECK(comparison.passed());
  for (const std::string& report : {comparison_report(comparison), comparison_junit(comparison),
                                    render(comparison_table(comparison), Format::csv),
                                    render(comparison_table(comparison), Format::json)})
    CHECK(contains(report, reading));
}

TEST_CASE("a sign in brackets chooses q + qbar or q - qbar", "[compare]") {
  const std::string plus = row_of({"--flavour u+"});
  const std::string minus = row_of({"--flavour u-"});
  const std::string all = row_of({"--flavour u", "--flavour u+", "--flavour u-"});
  const auto passes = [](const std::string& text, const std::string& more) {
    return against_gk(text, gk_partial_sum + more).passed();
  };
  CHECK(passes("x u(-)" + minus, ""));
  CHECK(passes("# x u (-)" + minus, "--flavour u_v"));
  CHECK(passes("x Hq(+)" + plus, "--flavour u+"));
  CHECK(passes("x Hq(+)" + plus, "--flavour u"));
  CHECK(passes("x Hq(-)" + minus, "--flavour u-"));
  CHECK(passes("x Hq(+)" + row_of({""}), ""));
  CHECK(passes("x Hq(-)" + row_of({"--sector ns-"}), ""));
  CHECK(passes("x u u(+) u(-)" + all, ""));
  for (const char* flavour : {"u", "u+", "u-"})
    CHECK(passes("x Hq Hq(+) Hq(-)" + all, std::string("--flavour ") + flavour));
  CHECK(contains(input_error([&] { passes("x Hq(-)" + minus, "--flavour u+"); }), "q - qbar"));
}

TEST_CASE("a constant ratio of the scales is the scale ratio", "[compare]") {
  const auto text = [](const char* second_mur2) {
    std::string rows = "x MuF2 MuR2 quark\n";
    for (const auto& [muf2, mur2] : {std::pair("5", "10"), std::pair("8", second_mur2)}) {
      const std::string line = "--xi 0.2 --nmax 12 --x 0.4 --scale-ratio 2 --q2 ";
      rows +=
          fmt::format("0.4 {} {} {}\n", muf2, mur2, to_double(values_of(gk_case + line + muf2)[0]));
    }
    return rows;
  };
  CHECK(against_gk(text("16"), "--xi 0.2 --nmax 12").passed());
  CHECK(contains(input_error([&] { against_gk(text("10"), "--xi 0.2"); }), "line 3"));
  CHECK(contains(input_error([&] { against_gk(text("16"), "--xi 0.2 --scale-ratio 1"); }),
                 "conflicts with --scale-ratio"));
}

TEST_CASE("the polarisation chooses among the form factors", "[compare]") {
  const std::string line = "--model les-houches-helicity --order lo --mmax 2 --sum partial";
  const Comparison comparison =
      compare(parse_table("xi Q2 ReH ImH Re(Ht) Im(Ht)\n0.2 4 1 2 3 4\n", "t"), options_of(line));
  CHECK(comparison.points.at(0).values.at(0).theirs == Rational(3));
  CHECK(comparison.points.at(0).values.at(1).theirs == Rational(4));
  CHECK(contains(input_error([] { against_gk("xi Q2 ReHt ImHt\n0.2 4 3 4\n", ""); }), "helicity"));
  const std::string command = std::string("gpdref compare --charges physical") + gk_case;
  const Run run = shell(command + ordinary_path("gk_cff_e.csv"));
  CHECK(contains(run.err, "a --model of E"));
  // The values of H stand in for those of a model of E.
  const Scratch scratch;
  CHECK(shell(command + scratch.write("t", "xi,Q2,Re(E),Im(E)\n0.2,4,2.09308342,7.64918952\n") +
              advised(run, "--columns"))
            .status == 0);
}

TEST_CASE("the columns that a refusal advises settle it", "[compare]") {
  const std::string row = row_of({"--sector ns+"});
  const std::string with_more = row.substr(0, row.size() - 1) + " 2000\n";
  const std::string text = GENERATE_COPY(
      "# the quark of my code" + row, "x Sigma of mine" + row, "# x Sigma^2 / 2 or so" + row,
      "x Hq(-)" + row, "x quark Q[MeV]" + with_more, "x quark MuR2" + with_more,
      "# The columns are x, and then the quark." + row, "x quark ln(Q2)" + with_more);
  const Scratch scratch;
  const std::string line = fmt::format("gpdref compare {} --sector ns+ {}{}",
                                       scratch.write("t", text), gk_case, gk_partial_sum);
  CAPTURE(text);
  CHECK(shell(line + advised(shell(line), "--columns")).status == 0);
}

TEST_CASE("the columns that the refusal of an input advises settle it", "[compare]") {
  const Scratch scratch;
  const std::string rows = file_text(ordinary_path("toy_sigma.dat"));
  const std::string line =
      "gpdref evolve --model les-houches --xi 0.5 --q2 10 --x 0.7 --format csv --input-table " +
      scratch.write("t",
                    GENERATE("# my singlet", "# x Sigma(-) g") + rows.substr(rows.find('\n'))) +
      " --sector singlet";
  const Run run = shell(line + advised(shell(line), "--input-columns"));
  CHECK(csv_records(run.out).at(0).at("quark").starts_with("1.33"));
}

}  // namespace gpdref::test
