#include <fmt/format.h>

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("a high power beside a mild one stays within the error of the towers", "[towers]") {
  const auto [term, profile, xi] = GENERATE(table<std::string, std::string, std::string>(
      {{"A = 1e6, p = 95.29, q = 5.193", "2", "0.848"},
       {"A = 300, p = 131.6, q = 2.83", "6", "0.95"},
       {"A = 100, p = 152.23, q = 2.31", "\"none\"", "0.95"},
       {"A = 1e6, p = 95.29, q = 5.193", "2", "0.1"}}));
  const Scratch scratch;
  const std::string line =
      fmt::format("--sector ns- --order lo --q2 2 --xi {} --ratio 1,1.004,1.04 --model {}", xi,
                  scratch.write("model.toml", fmt::format(R"(version = 1
q02 = 2
nf = 4
coupling = {{ form = "exact", lambda = 0.2 }}
[components.u_v]
terms = [{{ A = 1, p = 0.5, q = 3 }}, {{ {} }}]
profile = {}
)",
                                                          term, profile)));
  const std::vector<Value> truths = input_distribution(case_of(line)).values();
  const std::vector<Value> values =
      evolve(case_of(line + " --method towers " +
                     GENERATE("--arithmetic fast", "--mmax 25 --digits 8")))
          .values();
  for (int i = 0; i < count_of(values); ++i) {
    CAPTURE(term, xi, i);
    CHECK(gap(values[i], truths[i]) <= values[i].error());
    // At a small skewness the high power adds nothing, and takes no digit.
    if (xi == "0.1") CHECK(values[i].digits(5) == 5);
  }
}

}  // namespace gpdref::test
