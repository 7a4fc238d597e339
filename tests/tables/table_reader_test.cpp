#include "gpdref/tables/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/tables/x_grid.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// The header and the cells as fractions, with | between rows.
std::string as_read(const std::string& text) {
  const NumericTable table = parse_table(text, "t");
  std::string shown;
  for (const std::string& name : table.header) shown += name + " ";
  for (const auto& row : table.rows) {
    shown += "|";
    for (int i = 0; i < table.width(); ++i) {
      shown += " " + (row.cells[i].empty() ? "nan" : table.number(row, i).fraction());
    }
  }
  return shown;
}

/// digits · 10^exponent in one of the styles that programs write.
std::string spelt(long digits, int exponent, int style, char mark) {
  const std::string mantissa = fmt::format("{}{}{}{:03}", digits < 0 ? "-" : "",
                                           std::abs(digits) / 1000, mark, std::abs(digits) % 1000);
  const std::array<const char*, 6> styles{"{}e{}",    "{}E{:+03}", "{}D{:+03}",
                                          "{}{:+04}", "{}*^{}",    "{}`20.*^{}"};
  return fmt::format(fmt::runtime(styles.at(style)), mantissa, exponent + 3);
}

}  // namespace

TEST_CASE("tables are read as people save them", "[tables]") {
  const std::string text = GENERATE(
      "x quark\n0.5 1.25\n1 -2\n", "X,Quark,\r\n0.5,1.25,\r\n1,-2,\r\n,,\r\n",
      "\xEF\xBB\xBFx;quark\n0,5;1,25\n1;-2", "x\tquark\n0,5\t1,25\n1\t-2\n",
      "\"x\",\"quark\"\n\"0,5\",\"1,25\"\n\"1\",\"-2\"\n",
      "Table 1\nQ2 = 10\n\n# x  quark [GeV]\n# a note\n5D-1 1.25 # good\n\nsecond block\nx "
      "quark\n1. -2\nDone.\n",
      "(* made today *)\ndata = {{\"x\", \"quark\"},\n {1/2, 1.2\\\n5`16.}, {1,\n -2.*^0}};\n",
      ";x;quark\n;0.5;1.25\n;1;\u22122\n", "x quark\r.5 1.25;\r1 -2;\r");
  CAPTURE(text);
  CHECK(as_read(text) == "x quark | 1/2 5/4| 1 -2");
}

TEST_CASE("values that are not finite are kept as such", "[tables]") {
  CHECK(as_read("0.5 NaN -Infinity ***** -nan(ind) #N/A Indeterminate") ==
        "| 1/2 nan nan nan nan nan nan");
}

TEST_CASE("what is ambiguous is refused with its line", "[tables]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"0,5 1,25\n", "line 1"},
      {"0,5\n0,7\n", "line 1: the comma may be"},
      {"0,5;1\n1.234;2\n", "line 2: '1.234' has another decimal mark"},
      {"0.5 1\n0.6\n", "line 2: this row has 1"},
      {"0.5,,1\n", "line 1: a cell is empty"},
      {"0.5 1.0E+00-2.0E+00\n", "line 1"},
      {"0.5 1.5-3\n", "line 1"},
      {"0.5 1@2\n", "line 1"},
      {"0.5 1\nO.6 2\n", "line 2: 'O.6'"},
      {"0.5 1 2\nQ2=10 0.8 1 2\n", "line 2: this row has 4"},
      {"x,quark\nn/a,1.5\n0.5,2\n", "line 2: 'n/a'"},
      {"0.5\nn/a\n0.6\n", "line 2: 'n/a'"},
      {"x\nn/a\n0.6\n", "line 2: 'n/a'"},
      {"0.4x 1\n0.5 1\n", "line 1: '0.4x'"},
      {"x quark gluon\n0.5 1\n", "line 1: the header has 3"},
      {"x quark gluon\n0.5 1 2\nx gluon quark\n0.6 1 2\n", "line 3: this header differs"},
      {"{{0.5, 1},\n{0.6, 2", "line 2: the file ends inside braces"},
      {"only words\n", "no line that starts with a number"},
  }));
  const std::string error = input_error([&, &text = text] { parse_table(text, "t"); });
  CAPTURE(text, error);
  CHECK(contains(error, cause));
}

TEST_CASE("seeded tables come back exactly in every dialect", "[tables]") {
  Random random(12);
  for (int i = 0; i < 400; ++i) {
    const std::string separator = random.pick({" ", "   ", "\t", ",", ", ", ";"});
    const bool decimal_comma = (separator == ";" || separator == "\t") && i % 2 == 0;
    const std::string end =
        random.pick({"", separator}) + random.pick({"\n", "\r\n", "\n\n", "\n# note\n"});
    const int width = random.integer(2, 5);
    std::string text = random.pick({"", "A title\n", "! a comment, with 3 things; really\n"});
    std::string expected;
    for (int row = random.integer(1, 5); row > 0; --row) {
      expected += "|";
      for (int column = 0; column < width; ++column) {
        const long digits = random.integer(-99999, 99999);
        const int exponent = random.integer(-150, 150);
        text += spelt(digits, exponent, random.integer(0, decimal_comma ? 4 : 5),
                      decimal_comma ? ',' : '.');
        text += column + 1 < width ? separator : end;
        expected += " " + (digits * integer_power(Rational(10), exponent)).fraction();
      }
    }
    CAPTURE(text);
    CHECK(as_read(text).ends_with(expected));
    CHECK(count_of(parse_table(text, "t").rows) == std::ranges::count(expected, '|'));
  }
}

TEST_CASE("an x grid is a column, a row, or the column named x", "[tables]") {
  const Scratch scratch;
  const std::string text =
      GENERATE("0.25\n0.5\n", "0.25, 0.5\n", "n X\n1 0.25\n2 0.5\n", "x\n0,25\n0,5\n");
  CHECK(case_of("--x-file " + scratch.write("grid", text)).x == parse_list("1/4,1/2"));
  CHECK_THROWS_AS(detail::x_grid_in(scratch.write("grid", "1 0.25\n2 0.5\n")), InputError);
}

TEST_CASE("a complex cell becomes two columns", "[tables]") {
  const std::string cell =
      GENERATE("(1.5,-25)", "( 1.5D0 , -2.5D+01 )", "(1.5-25j)", "1.5-2.5e+1j", "1.5 - 25im",
               "1.5-25i", "1.5 - 2.5*^1*I", "1.5 - 25. I", "Complex[1.5, -25.]");
  const std::string layout =
      GENERATE("xi H q2\n0.1 @ 4\n0.2 3.5 4\n", "xi,H,q2\n0.1,\"@\",4\n0.2,3.5,4\n",
               "(* xi H q2 *)\n{{0.1, @, 4},\n{0.2, 3.5, 4}}\n");
  CAPTURE(cell, layout);
  const NumericTable table = parse_table(
      layout.substr(0, layout.find('@')) + cell + layout.substr(layout.find('@') + 1), "t");
  CHECK(table.header == std::vector<std::string>{"xi", "reh", "imh", "q2"});
  const auto row = [&](int i) {
    return std::vector{table.number(table.rows.at(i), 1), table.number(table.rows[i], 2),
                       table.number(table.rows[i], 3)};
  };
  CHECK(row(0) == std::vector<Rational>{{3, 2}, -25, 4});
  CHECK(row(1) == std::vector<Rational>{{7, 2}, 0, 4});
}

TEST_CASE("an array in square brackets is a table, unless rows were left out", "[tables]") {
  const std::string text = GENERATE(
      "[[0.1 2.5]\n [0.2 3. ]]\n", "array([[0.1, 2.5],\n       [0.2, 3. ]], dtype=float32)\n",
      "values = [[0.1, 2.5], [0.2, 3]]", "[\n  [0.1, 2.5],\n  [0.2, 3.0]\n]\n",
      "[0.1, 2.5]\n[0.2, 3.0]\n");
  CAPTURE(text);
  const NumericTable table = parse_table(text, "t");
  REQUIRE(table.rows.size() == 2);
  CHECK(table.number(table.rows[0], 1) == Rational(5, 2));
  CHECK(table.number(table.rows[1], 0) == Rational(1, 5));
  CHECK(
      contains(input_error([] { parse_table("[[0.1 2.5]\n ...\n [0.2 3.5]]", "t"); }), "savetxt"));
}

}  // namespace gpdref::test
