#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("lists and combinations are read exactly", "[options]") {
  CHECK(parse_list("0:1:4") == std::vector<Rational>{0, {1, 3}, {2, 3}, 1});
  CHECK(parse_list("1/3, 2:1:2") == std::vector<Rational>{{1, 3}, 2, 1});
  CHECK(list_text(parse_list("0:1:201")) == "0:1:201");
  CHECK(parse_combination("u_v - 2*dbar + 1e-1*u_v") ==
        Combination{{"u_v", {11, 10}}, {"dbar", -2}});
  for (const char* bad : {"", "1,", "0:1", "0:1:1", "0:1:2.5", "0:1:1e9"}) {
    CHECK_THROWS_AS(parse_list(bad), InputError);
  }
}

TEST_CASE("the record of a case reproduces it", "[options]") {
  Random random(8);
  for (int i = 0; i < 40; ++i) {
    std::string line = random.physics() + " --nmax 6 --x 0.3";
    line += random.pick({"", " --alphas 0.3 --alphas-q2 3", " --lambda 0.2 --q02 1"});
    line += random.pick({"", " --mu 2 --gluon-mu 3", " --alpha 1 --gluon-beta 2", " --gluon-mu 1"});
    line += random.pick({"", " --no-non-diagonal", " --two-loop-running", " --misprinted-sign"});
    Options recorded;
    for (const auto& [name, value] : describe(case_of(line))) recorded.set(name, value);
    CAPTURE(line);
    const auto again = evolve(case_from_options(recorded)).values();
    CHECK(again.back().centre == values_of(line).back().centre);
  }
}

}  // namespace gpdref::test
