// The outputs that people ask for: lines in x/ξ, lists of t, timelike and combined form factors,
// LaTeX.

#include <fmt/format.h>
#include <complex>
#include <numbers>

#include "files/options/compton_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("a ratio and a list of t give what single calls give", "[cli]") {
  const std::string line =
      "gpdref evolve --model goloskokov-kroll --order lo --arithmetic fast --format csv ";
  const Run all = shell(line + "--xi 0.1,0.4 --q2 5,10 --t -0.1,-0.5 --ratio 1,2");
  const std::vector<Record> rows = csv_records(all.out);
  REQUIRE(rows.size() == 16);
  const Record one = csv_records(shell(line + "--xi 0.4 --q2 5 --t -0.5 --x 0.8").out).at(0);
  CHECK(std::vector{rows[11].at("xi"), rows[11].at("q2"), rows[11].at("t"), rows[11].at("x")} ==
        std::vector<std::string>{"0.4", "5", "-0.5", "0.8"});
  CHECK(abs(number(rows[11].at("gluon")) / number(one.at("gluon")) - 1) < number("1e-8"));
  const Scratch scratch;
  const std::string compare =
      "gpdref compare " + scratch.write("all.csv", all.out) +
      " --order lo --arithmetic fast --rtol 1e-4 --strict --no-diagnosis --model goloskokov-kroll";
  CHECK(shell(compare).status == 0);
  CHECK(shell(compare + "-tiktaalik").status == 1);
  CHECK(contains(shell(line + "--xi 0.4 --ratio 1 --x 0.1").err, "--ratio"));
  CHECK(contains(shell(line + "--xi 0.4 --ratio 3").err, "ratio = 3 is out of range at xi = 0.4"));
}

TEST_CASE("the timelike form factor is the conjugate, less the derivative", "[compton]") {
  const auto [model, sign] =
      GENERATE(std::pair("les-houches", 1.0), std::pair("les-houches-helicity", -1.0));
  const auto total = [line = fmt::format("--model {} --xi 0.1 --mmax 6 --sum partial --digits 14 ",
                                         model)](const std::string& more) {
    const auto [request, settings] = compton_from_options(options_of(line + more));
    const ComplexValue value = compton(request, settings).points[0][ComptonPart::total];
    return std::complex(to_double(value.real), to_double(value.imaginary));
  };
  // At a fixed factorisation scale it is linear in ln Q².
  const std::complex<double> spacelike = total("--q2 10");
  const std::complex<double> slope =
      (total("--q2 20 --factorisation-ratio 0.5") - spacelike) / std::log(2.0);
  const std::complex<double> expected =
      sign * (std::conj(spacelike) - std::complex(0.0, std::numbers::pi) * std::conj(slope));
  CHECK(std::abs(total("--q2 10 --process timelike") / expected - 1.0) < 1e-12);
}

TEST_CASE("the published fits have the form factors of their codes", "[cli]") {
  const auto status = [](const std::string& file, const std::string& options) {
    return shell(fmt::format("gpdref compare {} --charges physical --order lo --strict --rtol 0 {}",
                             source_path("tests/data/moment_codes/" + file), options))
        .status;
  };
  CHECK(status("gump_fit_cff_lo.csv", "--model gump-fit --coupling-loops 2 --mtol 1e-6") == 0);
  CHECK(status("gepard_km15_sea_cff_lo.csv", "--model km15-sea --mtol 1e-4") == 0);
}

TEST_CASE("one table of four form factors is held against four models", "[cli]") {
  const std::string line = " --order lo --t -0.2 --charges physical --arithmetic fast";
  std::string row = "0.1,10";
  for (const char* ending : {"", "-e", "-htilde", "-etilde"}) {
    const Record total =
        csv_records(
            shell(fmt::format("gpdref compton --xi 0.1 --format csv --model goloskokov-kroll{}{}",
                              ending, line))
                .out)
            .at(3);
    row += "," + total.at("real") + "," + total.at("imaginary");
  }
  const Scratch scratch;
  const std::string compare =
      "gpdref compare " +
      scratch.write("four.csv", "xi,Q2,ReH,ImH,ReE,ImE,ReHt,ImHt,ReEt,ImEt\n" + row + "\n") + line +
      " --rtol 1e-4 --no-diagnosis --model goloskokov-kroll --model-e goloskokov-kroll-e "
      "--model-htilde goloskokov-kroll-htilde --model-etilde ";
  const Run right = shell(compare + "goloskokov-kroll-etilde --strict");
  CHECK(right.status == 0);
  CHECK(contains(right.out, "imaginary_et"));
  const Run wrong = shell(compare + "goloskokov-kroll-htilde");
  CHECK(wrong.status == 1);
  CHECK(contains(wrong.out, "The failures are in: real_et"));
  CHECK(contains(shell(compare + "goloskokov-kroll-e").err, "does not suit its columns"));

  const Run half =
      shell(compare + "goloskokov-kroll-etilde --columns xi,Q2,ReH,ImH,ReE,_,ReHt,ImHt,_,ImEt");
  CHECK(half.status == 0);
  CHECK(!contains(half.out, "imaginary_e "));
}

TEST_CASE("a golden table gives its input", "[cli]") {
  const std::string line = "gpdref input --format csv --reference " +
                           source_path("reference/no-profile/no-profile-ns-minus-lo.csv");
  const std::vector<Record> rows = csv_records(shell(line).out);
  REQUIRE(rows.size() > 5);
  const Record own = csv_records(shell("gpdref input --format csv --model les-houches --profile "
                                       "none --sector ns- --xi 0.3 --digits 20 --x " +
                                       rows[3].at("x"))
                                     .out)
                         .at(0);
  CHECK(rows[3].at("quark") == own.at("quark"));
  CHECK(csv_records(shell(line + " --x 0.25").out).size() == 1);
  CHECK(contains(shell(line + " --model cteq4lq").err, "conflicts with the reference"));
}

TEST_CASE("LaTeX keeps text as text, and shows what is not known", "[cli]") {
  const Table table{"test",
                    {{"model", "a\n\\input{b}"}},
                    {},
                    {"xi", "name", "quark", "quark_error"},
                    {{Cell::exact(number("0.3")),
                      Cell::label("[a_b & \\c%"),
                      {"-1.25e-03", true},
                      {"2.0e+00", true}},
                     {Cell::integer(1), Cell::label(""), {"0", true}, {"inf", true}}}};
  const std::string text = render(table, Format::latex);
  CHECK(contains(text,
                 R"($0.3$ & {[}a\_b \& \textbackslash{}c\% & $-1.25 \times 10^{-3}$ & $2.0$ \\)"));
  CHECK(contains(text, R"($1$ &  & ? & $\infty$ \\)"));
  CHECK(!contains(text, "\n\\input"));
  CHECK(contains(shell("gpdref tabulate gamma0 --j 1 --format latex").out, R"(\begin{tabular})"));
}

}  // namespace gpdref::test
