#include <fmt/format.h>

#include "gpdref/compare/compare.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

constexpr const char* ordinary_case = " --model les-houches --xi 0.3 --q2 10 --order lo";
constexpr const char* short_case = "--model goloskokov-kroll --xi 0.3 --order lo --nmax 16";

Comparison ordinary(const std::string& name, const std::string& more = "") {
  return compare(read_table(source_path("tests/data/ordinary/" + name)),
                 options_of(ordinary_case + more));
}

/// Our partial sums under a header, with {x}, {q} and {g} in `row`, and {xq} and {xg} for x times
/// those.
std::string saved_as(const std::string& header, const std::string& row,
                     const std::string& more = "") {
  std::string text = header + "\n";
  for (const Point& point : evolve(case_of(short_case + (" --x 0.15,0.6,0.8 " + more))).points) {
    const double x = to_double(point.x);
    const double quark = to_double(point.quark);
    const double gluon = to_double(*point.gluon);
    text += fmt::format(fmt::runtime(row + "\n"), fmt::arg("x", x), fmt::arg("q", quark),
                        fmt::arg("g", gluon), fmt::arg("xq", x * quark), fmt::arg("xg", x * gluon),
                        fmt::arg("q_x", quark / x), fmt::arg("odd", 1.2718281 * quark));
  }
  return text;
}

Comparison held(const std::string& text, const std::string& more = " --q2 10") {
  return compare(parse_table(text, "t"), options_of(short_case + more));
}

}  // namespace

TEST_CASE("ordinary tables pass, and say how they were read", "[compare]") {
  const auto [name, words] = GENERATE(
      table<std::string, std::string>({{"evolved_clean.dat", ""},
                                       {"evolved_labelled_header.csv", ""},
                                       {"evolved_text_column.csv", "The column code is not used"},
                                       {"evolved_note_column.csv", "The column note is not used"},
                                       {"evolved_numbered_header.csv", "numbers the columns"},
                                       {"evolved_last_x_rounded_up.dat", "taken as that end"}}));
  const Comparison comparison = ordinary(name, " --strict");
  CAPTURE(name);
  CHECK(comparison.passed());
  CHECK(contains(comparison_report(comparison), words));
}

TEST_CASE("a column that changes the case is used or refused", "[compare]") {
  CHECK(ordinary("evolved_t_column.csv", " --model goloskokov-kroll").passed());
  CHECK(contains(input_error([] { ordinary("evolved_t_column.csv"); }), "does not depend on t"));
  CHECK(held(saved_as("x N_f Sigma g", "{x} 5 {q} {g}", "--nf 5")).passed());
  CHECK(held(saved_as("x -t Sigma g", "{x} 0.2 {q} {g}", "--t -0.2")).passed());
  CHECK(held(saved_as("x Q0 Sigma g", "{x} 1.5 {q} {g}", "--q02 2.25")).passed());
  CHECK(held(saved_as("x Q Sigma g", "{x} 3 {q} {g}", "--q2 9"), "").passed());
  CHECK(held(saved_as("x mu2 q g", "{x} 9 {q} {g}", "--q2 9"), "").passed());
  CHECK(held(saved_as("x q g", "{x} {q} {g}")).passed());
  const auto error = [](const std::string& text, const std::string& more = " --q2 10") {
    return input_error([&] { held(text, more); });
  };
  CHECK(contains(error(saved_as("x lambda quark gluon", "{x} {x} {q} {g}")),
                 "line 3: the column lambda changes"));
  CHECK(contains(error(saved_as("x nf quark gluon", "{x} 5 {q} {g}"), " --q2 10 --nf 4"),
                 "conflicts with --nf"));
  CHECK(contains(error(saved_as("x order quark gluon", "{x} NLO {q} {g}")),
                 "conflicts with --order"));
  CHECK(contains(error(saved_as("x mur quark gluon", "{x} 2 {q} {g}")), "would change the case"));
  CHECK(contains(error(saved_as("# the gluon comes before the quark", "{x} {g} {q}")), "line 1"));
}

TEST_CASE("a name can carry the factor x, and xg is the gluon itself", "[compare]") {
  CHECK(held(saved_as("# x xSigma xg", "{x} {xq} {g}")).passed());
  CHECK(held(saved_as("# x x*Hg x*Hq", "{x} {xg} {xq}")).passed());
  CHECK(contains(held(saved_as("# x xSigma xg", "{x} {xq} {xg}")).diagnosis, "--gluon-factor 'x'"));
  CHECK(contains(held(saved_as("# x xSigma g", "{x} {q} {g}")).diagnosis, "--quark-factor '1'"));
}

TEST_CASE("a factor in brackets or after them counts, and so does a unit", "[compare]") {
  CHECK(held(saved_as("# x Sigma(x)*x g(x)", "{x} {xq} {g}")).passed());
  CHECK(held(saved_as("# x Sigma(x) * x g", "{x} {xq} {g}")).passed());
  CHECK(held(saved_as("# x Sigma(x) / x g", "{x} {q_x} {g}")).passed());
  CHECK(contains(input_error([] { held(saved_as("# gluon / quark / x", "{g} {q} {x}")); }),
                 "--columns"));
  CHECK(held(saved_as("x,Sigma(x)*x,g(x)", "{x},{xq},{g}")).passed());
  CHECK(contains(input_error([] { held(saved_as("x Sigma(x) g(x)/y", "{x} {q} {g}")); }),
                 "'g(x)/y' of t may be"));
  CHECK(
      held(saved_as("x quark gluon", "{x} {xq} {g}"), " --q2 10 --quark-factor 2/(2/x)").passed());
  CHECK(held(saved_as("x quark gluon", "{x} {q} {g}"), " --q2 10 --quark-factor 1.3*x/(x*(1+xi))")
            .passed());
  CHECK(contains(input_error([] {
                   held(saved_as("x quark gluon", "{x} {q} {g}"), " --q2 10 --quark-factor 1/(2*x");
                 }),
                 "bracket"));
  CHECK(
      contains(input_error([] { held(saved_as("x Q[MeV] quark gluon", "{x} 3000 {q} {g}"), ""); }),
               "in GeV"));
}

TEST_CASE("an option for a column that the table lacks is not passed over in silence",
          "[compare]") {
  const std::string report =
      comparison_report(held(saved_as("x quark", "{x} {q}"), " --q2 10 --gluon-factor 7"));
  CHECK(contains(report, "--gluon-factor does not apply"));
  CHECK_FALSE(contains(report, "gluon-factor=7"));
}

TEST_CASE("a reference refuses the options of another case", "[compare]") {
  const std::string file = source_path("reference/paper/paper-nlo-n10.csv");
  const auto against_itself = [&](const std::string& more) {
    Options options = options_of(more);
    options.set("reference", file);
    return compare(read_table(file), options);
  };
  CHECK(against_itself("--q02 0.490 --scale-ratio 1").passed());
  for (const char* other :
       {"--scale-ratio 2", "--no-non-diagonal", "--polarisation helicity", "--flavour u", "--nf 5"})
    CHECK(contains(input_error([&] { against_itself(other); }), "conflicts with the reference"));
  CHECK(shell("grep -v nan " + source_path("reference/table/table-lo.csv") +
              " | gpdref compare - --reference table-lo --ptol 0.01 --no-strict")
            .status == 0);
}

TEST_CASE("a table is compared with the evolution of an input table, also from a pipe",
          "[compare]") {
  const Scratch scratch;
  const std::string input = scratch.path("in.csv");
  const std::string theirs = scratch.path("out.csv");
  CHECK(shell("gpdref input --xi 0.3 --x 0:1:201 --digits 10 --output " + input +
              " && gpdref evolve --nmax 8 --x 0.5,0.6 --input-table " + input + " --output " +
              theirs)
            .status == 0);
  CHECK(shell("gpdref compare " + theirs + " --nmax 8 --ptol 0.1 --input-table " + input).status ==
        0);
  CHECK(
      shell("cat " + input + " | gpdref compare " + theirs + " --nmax 8 --ptol 0.1 --input-table -")
          .status == 0);
}

TEST_CASE("flavours are compared side by side", "[compare]") {
  const auto of = [](const std::string& flavour) {
    return values_of(short_case + (" --x 0.6 --flavour " + flavour));
  };
  const auto u = of("u");
  const auto text = [&](double d) {
    return fmt::format("x u d g\n0.6 {} {} {}\n", to_double(u[0]), d, to_double(u[1]));
  };
  const double d = to_double(of("d")[0]);
  CHECK(held(text(d)).passed());
  CHECK(held(text(d)).value_names == std::vector<std::string>{"u", "gluon", "d"});
  CHECK(contains(held(text(2 * d)).diagnosis, "For d: A cause that fits"));
  CHECK(held(fmt::format("x u nf solution\n0.6 {} 4 exact\n", to_double(u[0]))).passed());
  CHECK(contains(input_error([] { held("x u order\n0.6 1 nlo\n"); }), "conflicts with --order"));
}

TEST_CASE("any constant factor is found, and a simple fraction named", "[compare]") {
  CHECK(
      contains(ordinary("evolved_constant_factor.dat").diagnosis, "their quark is 4/9 times ours"));
  CHECK(contains(held(saved_as("x quark gluon", "{x} {odd} {g}")).diagnosis,
                 "their quark is 1.2718281 times ours"));
  // Another N_f is no possible cause here.
  CHECK(contains(held(saved_as("x quark gluon", "{x} {odd} {g}", "--thresholds 2,20"),
                      " --q2 10 --thresholds 2,20")
                     .diagnosis,
                 "1.2718281 times ours"));
}

TEST_CASE("swapped columns, a factor beside a second fault, and a forgotten model are named",
          "[compare]") {
  CHECK(contains(held(saved_as("x quark gluon", "{x} {g} {q}")).diagnosis,
                 "quark and gluon are swapped"));
  const std::string diagnosis = held(saved_as("x quark gluon", "{x} {q} {xg}", "--nf 3")).diagnosis;
  CHECK(diagnosis.starts_with("Nothing fits"));
  CHECK(contains(diagnosis, "(--gluon-factor 'x'); add that"));
  const NumericTable table = parse_table(saved_as("x quark gluon", "{x} {q} {g}"), "t");
  CHECK(contains(compare(table, options_of("--xi 0.3 --q2 10 --order lo --nmax 16")).diagnosis,
                 "No --model was given"));
}

TEST_CASE("a report shows the digits in which the values differ", "[compare]") {
  Comparison comparison{"caf\xC3\xA9 \xFF.dat", {}, {"x"}, {"quark"}};
  const PrecisionScope scope(200);
  const Value rough{Real(number("1.26")), Magnitude(0.05), {}};
  const Value fine{Real(number("1.00000000000000000004")), Magnitude(1e-40), {}};
  comparison.points = {{1, {1}, "all", {{1, rough, Agreement::fail, 2, 0.7}}},
                       {2, {2}, "all", {{1, fine, Agreement::fail, 2, 19.4}}}};
  CHECK(contains(comparison_report(comparison), "1 against 1.26e+00 +- 5.1e-02"));
  CHECK(contains(comparison_report(comparison), "1 against 1.000000000000000000040e+00"));
  const std::string xml = comparison_junit(comparison);
  CHECK(contains(xml, "caf\xC3\xA9 \uFFFD.dat"));
  CHECK(contains(xml, "\">quark is 1 against 1.26e+00"));
}

}  // namespace gpdref::test
