#include <fmt/format.h>

#include <cmath>

#include "files/tables/text.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

constexpr const char* input_case =
    "--model les-houches --q2 10 --order lo --x 0.5 --nmax 100 --sum limit --arithmetic mpfr ";

std::string ordinary_input(const std::string& name) {
  return input_case + ("--xi 0.3 --input-table " + source_path("tests/data/ordinary/" + name));
}

/// The clean input under another header, with {x}, {q}, {g}, {xq} and {xg} in `row`.
std::string input_as(const std::string& header, const std::string& row) {
  std::string text = header + "\n";
  for (const auto& [line, cells] :
       read_table(source_path("tests/data/ordinary/input_clean.dat")).rows) {
    const auto times_x = [&, &cells = cells](int i) {
      return (number(cells[0]) * number(cells[i])).text();
    };
    text += fmt::format(fmt::runtime(row + "\n"), fmt::arg("x", cells[0]), fmt::arg("q", cells[1]),
                        fmt::arg("g", cells[2]), fmt::arg("xq", times_x(1)),
                        fmt::arg("xg", times_x(2)));
  }
  return text;
}

void check_is_clean(const std::vector<Value>& values) {
  static const std::vector<Value> clean = values_of(ordinary_input("input_clean.dat"));
  CHECK(gap(values[0], clean[0]) < ten_to(-7));
  CHECK(gap(values[1], clean[1]) < ten_to(-7));
  CHECK(gap(values[0], number("0.9735527839")) < values[0].error());
  CHECK(gap(values[1], number("0.04253688833")) < values[1].error());
}

/// A set whose densities are those of les-houches at Q² = 2, and grow linearly in ln Q² from there.
std::string write_set(const Scratch& scratch, const std::string& info,
                      const std::string& member_keys = "") {
  const Model model = load_model("les-houches");
  const auto density = [&](const std::string& name, double x) {
    double sum = 0;
    for (const auto& [a, p, q] : model.components.at(name).terms)
      sum += to_double(a) * std::pow(x, to_double(p)) * std::pow(1 - x, to_double(q));
    return sum;
  };
  const std::vector<Rational> knots = parse_list("1e-7:0.1:60:log,0.12:1:45");
  std::string text = "PdfType: central\nFormat: lhagrid1\n" + member_keys + "---\n";
  for (const std::vector<double>& scales :
       {std::vector{1.0, 1.1, 1.3, 1.5, 2.0}, std::vector{2.0, 5.0}}) {
    for (const Rational& x : knots) text += fmt::format("{:.9e} ", to_double(x));
    text += "\n";
    for (const double q : scales) text += fmt::format("{:.9e} ", q);
    text += "\n-3 -2 -1 21 1 2 3 22\n";
    for (const Rational& knot : knots) {
      const double x = to_double(knot);
      const double sea = density("sbar", x);
      for (const double q : scales) {
        for (const double value : {sea, density("ubar", x), density("dbar", x), density("gluon", x),
                                   density("d_v", x) + density("dbar", x),
                                   density("u_v", x) + density("ubar", x), sea, 0.0})
          text += fmt::format(" {:.9e}", value * (1 + 0.1 * std::log(q * q / 2)));
        text += "\n";
      }
    }
    text += "---\n";
  }
  static_cast<void>(
      scratch.write("Toy_set.info", "SetDesc: 'a: test'\nFormat: lhagrid1\nOrderQCD: 1\n" + info));
  return scratch.write("Toy_set_0000.dat", text);
}

constexpr const char* fixed_set =
    "FlavorScheme: fixed\nNumFlavors: 4\nAlphaS_Type: ode\nAlphaS_MZ: 0.2\nMZ: 10\n";

}  // namespace

TEST_CASE("ordinary input tables give the clean one's result", "[options]") {
  check_is_clean(values_of(ordinary_input(
      GENERATE("input_labelled_header.dat", "input_short_names.dat", "input_x_times_quark.dat"))));
}

TEST_CASE("an input table takes the columns and factors of a comparison", "[options]") {
  const auto [header, row, more] = GENERATE(table<std::string, std::string, std::string>(
      {{"# x xSigma xg", "{x} {xq} {g}", "--xi 0.3"},
       {"# x xSigma xHg", "{x} {xq} {xg}", "--xi 0.3"},
       {"", "{x} {xq} {xg}", "--xi 0.3 --input-quark-factor x --input-gluon-factor x"},
       {"code,xi,t,x,q,g,seconds", "mine,0.3,-0.1,{x},{q},{g},7", ""},
       {"", "mine {x} {g} {q}", "--xi 0.3 --input-columns _,x,g,Sigma"}}));
  const Scratch scratch;
  CAPTURE(header, row);
  check_is_clean(
      values_of(input_case + more + " --input-table " + scratch.write("t", input_as(header, row))));
}

TEST_CASE("an xg that may be x times the gluon is refused with both readings", "[options]") {
  const Scratch scratch;
  const std::string path = scratch.write("t", input_as("# x xSigma xg", "{x} {xq} {xg}"));
  CHECK(contains(input_error([&] { case_of("--xi 0.3 --input-table " + path); }),
                 "'x,x*quark,gluon' or --input-columns 'x,x*quark,x*gluon'"));
}

TEST_CASE("columns of an input table set its case", "[options]") {
  const Scratch scratch;
  const Case request = case_of("--xi 0.3 --input-table " +
                               scratch.write("t", input_as("x Q nf Sigma g", "{x} 1.5 5 {q} {g}")));
  CHECK(request.q02 == number("2.25"));
  CHECK(request.nf == 5);
  CHECK(case_of("--x-file " + scratch.write("x", "0.5\n1.0000000000000002\n")).x ==
        parse_list("0.5,1"));
}

TEST_CASE("a coarse grid gives its digits, and says where it is coarse", "[options]") {
  const Run run = shell("gpdref evolve --format csv " + ordinary_input("input_log_grid.dat"));
  CHECK(run.status == 0);
  CHECK(contains(run.err, "needs more points from x = 0.255"));
  const Record row = csv_records(run.out).at(0);
  CHECK(row.at("gluon").starts_with("4"));
  CHECK(row.at("quark") == "nan");
  CHECK(number("0.9735527839") < number(row.at("quark_error")));
}

TEST_CASE("a logarithmic grid is interpolated well", "[options]") {
  const Scratch scratch;
  const std::string skewness = GENERATE("--xi 0", "--xi 0.001");
  const std::string line =
      "--model les-houches --q2 10 --order lo --nmax 200 --sum limit --arithmetic mpfr --x "
      "0.4,0.7 " +
      skewness;
  shell("gpdref input " + skewness +
        " --model les-houches --arithmetic double --x 1e-6:1:120:log --output " +
        scratch.path("t.csv"));
  const auto sampled = values_of(line + " --input-table " + scratch.path("t.csv"));
  const auto exact = values_of(line);
  for (int i = 0; i < count_of(exact); ++i) {
    CHECK(gap(sampled[i], exact[i]) <= sampled[i].error());
    CHECK(sampled[i].digits(3) == 3);
  }
}

TEST_CASE("a grid of les-houches evolves as its formulas do", "[options]") {
  const Scratch scratch;
  const std::string line =
      std::string(
          "--xi 0.2 --q02 2 --q2 50 --x 0.1,0.5,0.8 --nmax 60 --alphas 0.2 --alphas-q2 100 ") +
      GENERATE("", "--sector ns-", "--flavour dbar");
  const auto sampled = values_of(line + " --lhapdf " + write_set(scratch, fixed_set));
  const auto exact = values_of(line + " --model les-houches");
  for (int i = 0; i < count_of(exact); ++i) {
    CHECK(gap(sampled[i], exact[i]) <= sampled[i].error());
    CHECK(sampled[i].error() < ten_to(-3));
  }
}

TEST_CASE("a set gives the scale, the coupling and the masses", "[options]") {
  const Scratch scratch;
  const auto settings = [&](const std::string& info, const std::string& more = "",
                            const std::string& member = "") {
    std::string text;
    for (const auto& [name, value] :
         describe(case_of("--lhapdf " + write_set(scratch, info, member) + more)))
      text += fmt::format("{}={} ", name, value);
    return text;
  };
  const std::string at_two = detail::replaced(fixed_set, "MZ: 10", "MZ: 2");
  CHECK(contains(settings(fixed_set), "q02=1 nf=4 order=nlo solution=product coupling=exact "));
  CHECK(contains(settings(at_two, " --q02 4"), "alphas=0.2 alphas-q2=4 "));
  CHECK(contains(settings(at_two, " --q02 4", "AlphaS_MZ: 0.21\n"), "alphas=0.21 "));
  const std::string variable =
      "FlavorScheme: variable\nNumFlavors: 5\nMCharm: 1.5\nMBottom: 4\nThresholdBottom: 5\nMTop: "
      "173\n";
  const std::string table =
      "AlphaS_Type: ipol\nAlphaS_MZ: 0.118\nAlphaS_Qs: [1, 2, 2,\n  91]\nAlphaS_Vals: [0.5, 0.3, "
      "0.31, 0.118]\n";
  CHECK(contains(settings(variable + table), "thresholds=2.25,25 "));
  CHECK(contains(settings(variable + table, " --q02 4"), "alphas=0.31 alphas-q2=4 "));
  CHECK(contains(
      settings(variable + "AlphaS_Type: analytic\nAlphaS_Lambda3: 0.3\nAlphaS_OrderQCD: 1\n"),
      "coupling=expanded alphas=0.579856"));  // 4π/(9 ln(1/0.09))
}

TEST_CASE("a damaged set is refused with its cause", "[options]") {
  const Scratch scratch;
  const auto error = [](const std::string& line) {
    return input_error([&] { case_of("--lhapdf " + line); });
  };
  CHECK(contains(error(write_set(scratch, "Flavors: [1, 2\n")), "not valid YAML"));
  CHECK(contains(error(write_set(scratch, "NumFlavors: 4\n")), "no key AlphaS_MZ"));
  CHECK(contains(error(write_set(scratch, fixed_set) + " --q02 100"), "from 1 to 25"));
  CHECK(contains(error(scratch.path("Toy_set.info")), "not a member"));
  const std::string whole = file_text(scratch.path("Toy_set_0000.dat"));
  CHECK(contains(error(scratch.write("Toy_set_0001.dat", whole.substr(0, whole.size() - 4))),
                 "cut short"));
  CHECK(contains(error(scratch.write("Other_0000.dat", whole)), "Other.info"));
}

TEST_CASE("a range may have equal ratios", "[options]") {
  CHECK(parse_list("1e-5:1:6:log") == parse_list("1e-5,1e-4,1e-3,0.01,0.1,1"));
  CHECK(parse_list("-4:-1:3:log,1:2:3:log") == parse_list("-4,-2,-1,1,1.414213562373095,2"));
  CHECK(parse_integer_list("10:100:3:log") == std::vector{10, 32, 100});
  CHECK(contains(input_error([] { parse_list("0:1:5:log"); }), "not 0"));
  CHECK(contains(input_error([] { case_of("--nmax 10,20"); }), "one number is wanted"));
}

TEST_CASE("a TOML file past a limit is refused", "[options]") {
  std::string key = "a";
  std::string terms;
  for (int i = 0; i < 50000; ++i) {
    key += i % 2 == 0 ? ".a" : ".'#'";
    terms += i < 30000 ? "{A=1.5,p=0.5,q=3.5}," : "";
  }
  for (const std::string& text :
       {"[" + key + "]", key + " = 1", "a = \"\"\"\n\"\"\"\"\nb = {" + key + " = 1}"})
    CHECK(contains(input_error([&] { parse_model(text, "m"); }), "dotted parts"));
  const std::string model = file_text(source_path("models/les-houches.toml"));
  CHECK(contains(input_error([&] {
                   parse_model(model + "[components.cbar]\nprofile=1\nterms=[" + terms + "]", "m");
                 }),
                 "between 1 and 1000"));
}

}  // namespace gpdref::test
