#include <fmt/format.h>

#include "studies/tabulate/tabulate_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

Tabulation tabulation_of(const std::string& line) {
  const Options options = options_of(line);
  return tabulate(case_from_options(options), tabulate_request_from_options(options));
}

void check_kernel_rows(const std::string& arithmetic, int digits) {
  std::map<std::string, std::vector<Record>> by_case;
  for (const Record& row : data_records("kernel.csv")) {
    std::string line = "--quantity kernel --arithmetic " + arithmetic;
    for (const char* name : {"model", "sector", "nf", "xi", "loops", "colour"})
      line += fmt::format(" --{} {}", name, row.at(name));
    by_case[line].push_back(row);
  }
  REQUIRE(by_case.size() == 30);
  for (const auto& [line, rows] : by_case) {
    std::string x;
    for (const Record& row : rows) x += (x.empty() ? " --x " : ",") + row.at("x");
    const Tabulation table = tabulation_of(line + x);
    for (int i = 0; i < count_of(rows); ++i) {
      for (int entry = 0; entry < count_of(table.value_names); ++entry) {
        const std::string& name = table.value_names[entry];
        const Value& value = table.rows[i].values[entry];
        CAPTURE(line, rows[i].at("x"), name, value.error());
        CHECK(gap(value, number(rows[i].at(name))) <=
              value.error() + upper(number(rows[i].at(name + "_error"))));
        CHECK(value.error() <= upper(value.centre) * ten_to(-digits));
      }
    }
  }
}

Run compare_kernel(const std::string& file, const std::string& options) {
  return shell("gpdref compare " + file + " --quantity kernel --xi 1/3 --arithmetic fast " +
               options);
}

}  // namespace

TEST_CASE("the kernels in double agree with a separate implementation", "[tabulate]") {
  check_kernel_rows("fast", 3);
}

TEST_CASE("the kernels agree with it to 16 digits by default", "[tabulate][long]") {
  check_kernel_rows("certified", 15);
}

TEST_CASE("the colour pieces of a kernel add up, for any input", "[tabulate]") {
  const std::string line =
      "--quantity kernel --xi 0.4 --x 0.1,0.7 --nmax 11 --digits 25 " +
      GENERATE(std::string("--model les-houches --nf 5"),
               std::string("--model les-houches-helicity --flavour u"),
               std::string("--model soffer-transversity --sector ns-"),
               std::string("--model d-term"), std::string("--model gepard-sea --scheme csbar"));
  for (const auto& [loops, pieces] : std::map<int, std::vector<std::string>>{
           {1, {"CF", "CA", "T"}}, {2, {"CF^2", "CF*CA", "CA^2", "CF*T", "CA*T"}}}) {
    const std::vector<Value> whole =
        tabulation_of(fmt::format("{} --loops {}", line, loops)).values();
    std::vector<Rational> sums(whole.size());
    for (const std::string& piece : pieces) {
      const std::vector<Value> part =
          tabulation_of(fmt::format("{} --colour {}", line, piece)).values();
      for (int i = 0; i < count_of(sums); ++i) sums[i] += part.at(i).centre.to_rational();
    }
    CAPTURE(line, loops);
    for (int i = 0; i < count_of(sums); ++i) CHECK(gap(whole[i], sums[i]) < ten_to(-20));
    CHECK(whole[0].digits(20) == 20);
  }
}

TEST_CASE("at x = xi the two routes give a kernel within their errors", "[tabulate]") {
  const std::string line = "--quantity kernel --model smooth --sector ns- --xi 1/3 --ratio 1 ";
  const std::vector<Value> towers = tabulation_of(line + "--mmax 40").values();
  const std::vector<Value> series =
      tabulation_of(line + "--method series --nmax 600 --sum limit").values();
  for (int i = 0; i < 2; ++i) {
    CHECK(gap(towers[i], series[i]) <= towers[i].error() + series[i].error());
    CHECK(towers[i].digits(6) == 6);
    CHECK(series[i].digits(2) == 2);
  }
}

TEST_CASE("compare names the piece of a kernel that is off, and its option mends it", "[compare]") {
  const Run published = compare_kernel(source_path("tests/data/tiktaalik_formulas_unpolarised.csv"),
                                       "--model smooth --rtol 1e-5");
  CHECK(published.status == 0);
  const Run helicity = compare_kernel(source_path("tests/data/tiktaalik_kernel_helicity.csv"),
                                      "--model smooth-helicity --ptol 0.03 --exclude-near 0.05");
  CHECK(helicity.status == 1);
  CHECK(contains(helicity.out, "In gq at two loops the piece CF^2 is 2.0"));
  CHECK(
      contains(helicity.out,
               "In gg at two loops a constant is missing or wrong, so that it is ours plus 15.78"));

  const Scratch scratch;
  const std::string vary = " --vary 'qg:2:CA*T=1.01,qq:1:constant=0.5'";
  REQUIRE(shell("gpdref tabulate kernel --model smooth --xi 1/3 --x 0.05:0.85:5 --arithmetic fast "
                "--output " +
                scratch.path("k.csv") + vary)
              .status == 0);
  const Run found = compare_kernel(scratch.path("k.csv"), "--model smooth --ptol 1e-5");
  CHECK(contains(found.out, "qq:1:constant=0.5,qg:2:CA*T=1.01"));
  CHECK(compare_kernel(scratch.path("k.csv"), "--model smooth --ptol 1e-5" + vary).status == 0);
}

TEST_CASE("Mellin moments are the integrals of the values", "[tabulate]") {
  // The integral of x^(j+1) (1 − x²)³ is 3/(k (k + 1)(k + 2)(k + 3)), with k = j/2 + 1.
  const Tabulation smooth =
      tabulation_of("--quantity mellin-moments --model smooth --xi 0.6 --q2 4 --j 1,3 --exact");
  CHECK(smooth.rows[0].exact == std::vector<std::string>{"16/315", "16/35"});
  CHECK(smooth.rows[1].exact == std::vector<std::string>{"16/1155", "16/315"});

  const std::string line = "--model les-houches --xi 0.3 --q2 100 --order lo ";
  const Tabulation moments = tabulation_of(line + "--quantity mellin-moments --j 5");
  const std::vector<Value> values = values_of(line + "--x 0.005:0.995:100 --arithmetic fast");
  for (int parton = 0; parton < 2; ++parton) {
    double integral = 0;
    for (int i = 0; i < 100; ++i)
      integral += std::pow(0.005 + 0.01 * i, 5 - parton) * to_double(values[2 * i + parton]) / 100;
    CHECK(std::abs(integral / to_double(moments.rows[0].values[parton]) - 1) < 2e-3);
  }
  CHECK(contains(input_error([&] { tabulation_of(line + "--quantity mellin-moments --j 0"); }),
                 "diverge"));
  CHECK(contains(
      input_error([&] { tabulation_of(line + "--quantity mellin-moments --flavour u"); }), "u+"));
  CHECK(!tabulation_of("--model les-houches-helicity --quantity mellin-moments --j 0")
             .rows[0]
             .values[1]
             .error()
             .is_finite());
  const Run run =
      shell("gpdref tabulate mellin-moments --model les-houches-helicity --j 0 --digits 8");
  CHECK(run.status == 0);
  CHECK(run.err.empty());
}

TEST_CASE("the coefficients of a Mellin moment give it at any skewness", "[tabulate]") {
  const std::string line =
      "--j 5 --digits 25 --model " +
      GENERATE(std::string("cteq4lq"), std::string("d-term"), std::string("gump-fit --t -0.3"));
  const Tabulation moment = tabulation_of(line + " --quantity mellin-moments --xi 0.37");
  for (int parton = 0; parton < 2; ++parton) {
    Rational sum;
    for (const Tabulation::Entry& row :
         tabulation_of(line + " --quantity mellin-coefficients").rows)
      sum += row.values[parton].centre.to_rational() *
             integer_power(number("0.37"), row.keys[2].floor());
    CHECK(gap(moment.rows[0].values[parton], sum) < ten_to(-22));
    CHECK(moment.rows[0].values[parton].digits(25) == 25);
  }
}

}  // namespace gpdref::test
