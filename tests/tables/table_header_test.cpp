#include "files/tables/column_vocabulary.hpp"
#include "files/tables/x_grid.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

std::string names_above(const std::string& preamble,
                        const std::string& rows = "0.1 2.5 3.5\n0.2 2.5 3.5\n") {
  const NumericTable table = parse_table(preamble + "\n" + rows, "t");
  std::string names = table.doubtful_line > 0 ? "doubtful" : "";
  for (const std::string& name : table.header) names += detail::read_name(name).text() + " ";
  return names;
}

}  // namespace

TEST_CASE("a comment names the columns in any usual style", "[tables]") {
  const std::string preamble = GENERATE(
      "# columns: x gluon quark", "# Columns = x, gluon, quark", "## Format: x | g | Sigma",
      "# [1] x [2] gluon [3] quark", "# 1:x 2:glu 3:singlet", "# (1) x (2) gluon (3) quark",
      "# 1. x  2. gluon  3. quark", "#x;G;SIGMA", "# col1=x col2=gluon col3=quark",
      "# column 1: x\n# column 2: gluon\n# column 3: quark", "# 1 x\n# 2 gluon GPD\n# 3 quark GPD",
      "#  x   H^g(x, xi)   H^q(x, xi)", "% $x$ & $H_{g}$ & $H_{q}$ \\\\",
      "# ['x', 'gluon', 'quark']", R"(VARIABLES = "x", "gluon", "quark")", "* x gluon quark",
      "columns: x gluon quark", "# x gluon quark\n# x is symmetric",
      "# x gluon quark\n# -----------", "# x, gluon and quark", "# at xi = 0.3: x gluon quark",
      "# x gluon quark  (xi = 0.3)", "(* x, gluon, quark *)");
  CAPTURE(preamble);
  CHECK(names_above(preamble) == "x gluon quark ");
  CHECK(names_above(preamble, "0.1,2.5,3.5\n") == "x gluon quark ");
  CHECK(names_above(preamble, "{{0.1, 2.5, 3.5}}\n") == "x gluon quark ");
}

TEST_CASE("a line with a known name is never passed over", "[tables]") {
  const std::string doubtful = GENERATE(
      "# The columns are x, then the gluon, and last the quark.", "# the gluon and the quark at LO",
      "# first comes the gluon\n# and after it the quark", "# columns: x gluon", "# z gluon sea",
      "# here we list xSigma for some points", "# x gluon quark error", "# singlet evolution LO",
      "# the quark and the gluon at LO", "# the singlet GPDs of my code against x",
      "# x half of Sigma g", "# halved: x Sigma g", "# x Sigma g, all halved", "# x Sigma + 1 g",
      "# x Sigma g norm=2", "# the quark and gluon GPDs at x", "# a 2Sigma_NLO b c d",
      "# x -> gluon -> quark", "# x quark gluon\n# x gluon quark",
      "# x quark gluon\n# quark is x times Sigma");
  CAPTURE(doubtful);
  CHECK(names_above(doubtful) == "doubtful");
}

TEST_CASE("other prose leaves the default order", "[tables]") {
  const std::string harmless =
      GENERATE("# my code's evolution at LO, e.g. for a test", "# xi = 0.3, Q2 = 10",
               "# --sector singlet --xi 1/3 --q2 10", "# alpha_s = 0.35, Q^2: 10 GeV^2, t=-0.1");
  CAPTURE(harmless);
  CHECK(names_above(harmless).empty());
}

TEST_CASE("the usual names are known in any case", "[tables]") {
  CHECK(names_above("# X xSigma xg") == "x x*quark xg ");
  CHECK(names_above("# x  x*H_q  x*H_g") == "x x*quark x*gluon ");
  CHECK(names_above("# MU2 Q_GeV N_f") == "q2 q nf ");
  CHECK(names_above("x,-t [GeV^2],xB", "0.1,2.5,3.5\n") == "x -t xb ");
}

TEST_CASE("every word of a header is part of a name", "[tables]") {
  const auto [header, names] = GENERATE(table<std::string, std::string>({
      {"# x Sigma(x,Q2) g(x, xi = 0.3, Q2)", "x quark gluon "},
      {"# x  x Sigma  x g", "x x*quark xg "},
      {"# x x Sigma x g", "x x*quark xg "},
      {"# x   Sigma x   g", "x x*quark gluon "},
      {"# x, x times Sigma, x*g", "x x*quark xg "},
      {"# x 0.5 Sigma g / 2", "x 0.5*quark 1/2*gluon "},
      {"# x 1/2 x Sigma 2g", "x 1/2*x*quark 2*gluon "},
      {"# x (1+xi) Sigma g/(1+xi)", "x (1+xi)*quark 1/(1+xi)*gluon "},
      {"# 1: x 2: Sigma / 2 3: g", "x 1/2*quark gluon "},
      {"# 1 x\n# 2 x times the quark\n# 3 gluon", "x x*quark gluon "},
      {"# the gluon is small at large x\n# xi = 0.3\n# x g Sigma\n# good luck", "x gluon quark "},
      {"# x u(+) u (-)", "x u+ u- "},
      {"# x H^{q(+)}(x) u_v", "x quark+ u- "},
      {"# xi Re H Im(Ht)", "xi real imaginary(ht) "},
      {"# x Sigma(-x) g(x/2)", "x sigma(-x) g(x/2) "},
      {"# x Sigma[x100] g*(x)", "x sigma[x100] g*(x) "},
      {"# x Sigma**2 g", "x sigma**2 gluon "},

      {"# x[-] Sigma[-] g[-]", "x quark gluon "},
      {"# x x^2 Sigma g", "doubtful"},
  }));
  CAPTURE(header);
  CHECK(names_above(header) == names);
  CHECK(names_above(header, "0.1,2.5,3.5\n") == names);
  CHECK(names_above(header, "0.1|2.5|3.5\n") == names);
}

TEST_CASE("bars around a name are a modulus, unless they part the rows", "[tables]") {
  CHECK(names_above("# x |Sigma| g") == "x |sigma| gluon ");
  CHECK(names_above("# x |Sigma| g", "0.1|2.5|3.5\n") == "x quark gluon ");
}

TEST_CASE("text and empty cells are kept apart from numbers", "[tables]") {
  const std::string text = GENERATE(
      "x,note,quark\n0.5,,1.5\n0.7,coarse grid,2.5\n",
      "x\tnote\tquark\n0.5\t\t1.5\n0.7\tcoarse grid\t2.5\n",
      "code x quark\nmine 0.5 1.5\nmine 0.7 2.5\n", "x quark note\n0.5 1.5\n0.7 2.5 coarse grid\n",
      "code;x;quark\nmy code;0,5;1,5\n7;0,7;2,5\n", "x,quark,note\n0.5,1.5,\"a; b, c\"\n0.7,2.5\n",
      "x,quark,note\n0.5,1.5,\n0.7,2.5,\n", "code,x,quark\n,0.5,1.5\nmine,0.7,2.5\n");
  CAPTURE(text);
  const NumericTable table = parse_table(text, "t");
  REQUIRE(table.rows.size() == 2);
  REQUIRE(table.text_columns.size() == 1);
  CHECK(table.number(table.rows[0], table.column("x").value()) == number("0.5"));
  CHECK(table.number(table.rows[1], table.column("quark").value()) == number("2.5"));
  CHECK_THROWS_AS(table.require_numbers(table.text_columns.begin()->first), InputError);
}

TEST_CASE("text where a number is needed is refused", "[tables]") {
  const auto error = [](const std::string& text) {
    return input_error([&] { parse_table(text, "t"); });
  };
  CHECK(contains(error("x,quark,note\n0.5,,a\n0.6,1,b\n"), "line 2: a cell is empty"));
  CHECK(contains(error("x,quark,err\n0.5,1.5,0.1\n0.6,0.1\n"), "line 3: this row has 2"));
  CHECK(contains(error("code,x,quark\nmine,0.5,1.5\nmine,0.6,oops\n"), "line 3"));
  CHECK(contains(error("0.5 1 2\n# x g Sigma\n0.6 1 2\n"), "this header differs"));
}

TEST_CASE("a header of bare numbers is not a point", "[tables]") {
  CHECK(parse_table("0,1,2\n0.5,1.5,2.5\n", "t").rows.size() == 1);
  CHECK(parse_table("1\t2\t3\n0.5\t1.5\t2.5\n", "t").numbering_line == 1);
  CHECK(parse_table("0.0,1.0,2.0\n0.5,1.5,2.5\n", "t").rows.size() == 1);
  CHECK(parse_table("0 0 2\n0.5 1.5 2.5\n", "t").rows.size() == 2);
  for (const char* text : {"0,1\n0.5,1.5\n", "0,2,1\n0.5,1.5,2.5\n"})
    CHECK(contains(input_error([&] { parse_table(text, "t"); }), "may be a point, or a header"));
}

TEST_CASE("a table is refused where it passes a limit", "[tables]") {
  const Scratch scratch;
  std::string rows;
  std::string columns;
  for (int i = 0; i < 300000; ++i) {
    rows += "0.5\n";
    columns += "0.5 ";
  }
  CHECK(contains(input_error([&] { detail::x_grid_in(scratch.write("x", rows + "bad 1,2\n")); }),
                 "line 100001: the table is past the limit"));
  CHECK(contains(input_error([&] { parse_table(columns, "t"); }), "limit of 100000 columns"));
}

}  // namespace gpdref::test
