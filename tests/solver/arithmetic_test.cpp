#include <future>

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("enclosures at 15, 50 and 300 digits nest", "[solver]") {
  Random random(6);
  for (int i = 0; i < 24; ++i) {
    std::string line = random.scales();
    line += " --nmax " + std::to_string(random.integer(1, 30));
    Case request = random.any_case(line + " --digits 15 --x 1," + random.between(0, 1).text());
    CAPTURE(line_of(request));
    std::vector<Value> outer = evolve(request).values();
    for (const int digits : {50, 300}) {
      request.accuracy.digits = digits;
      const auto inner = evolve(request).values();
      for (int v = 0; v < count_of(inner); ++v) {
        CHECK(inner[v].digits(digits) == digits);
        CHECK(gap(inner[v], outer[v]) + inner[v].rounding <= outer[v].rounding);
      }
      outer = inner;
    }
  }
}

TEST_CASE("the estimates of floats cover their true errors", "[solver]") {
  Random random(7);
  for (int i = 0; i < 60; ++i) {
    std::string line = random.scales();
    line += " --nmax " + std::to_string(random.integer(0, 50));
    line += " --x 0,1,0.999," + random.between(0, 1).text();
    Case request =
        random.any_case(line + random.pick({"", "", " --alpha 2 --beta 0.5", " --mu 3"}));
    request.accuracy.digits = 70;
    const auto truth = evolve(request).values();
    for (const Accuracy& accuracy : {Accuracy{Arithmetic::plain_double, {}, {}},
                                     {Arithmetic::mpfr, {}, {}},
                                     {Arithmetic::mpfr, {}, 113}}) {
      request.accuracy = accuracy;
      CAPTURE(line_of(request));
      const auto values = evolve(request).values();
      for (int v = 0; v < count_of(values); ++v) {
        CHECK(gap(values[v], truth[v]) <= values[v].rounding + truth[v].rounding);
      }
    }
  }
}

TEST_CASE("double keeps digits at low degree and stays finite up to its limit", "[solver]") {
  const Case low = case_of("--zeta 0.1 --nmax 20 --x 0.3 --arithmetic double");
  CHECK(evolve(low).points[0].quark.digits(16) >= 8);
  CHECK_FALSE(shortfall(low.accuracy, evolve(low).values()));
  const std::string variant = GENERATE("--zeta 0,0.1", "--zeta 0.1 --solution exact --q2 1e14",
                                       "--zeta 0.001 --sector ns- --support positive");
  const Case high = case_of("--nmax 300 --x 0.3,1 --arithmetic double " + variant);
  CHECK(contains(shortfall(high.accuracy, evolve(high).values()).value(), "--arithmetic mpfr"));
}

TEST_CASE("threads at different precisions give their serial results", "[solver][threads]") {
  const auto output = [](const std::string& accuracy, int threads) {
    const ExecutionScope scope({threads, {}});
    const Case request = case_of("--zeta 0.1,0.6 --q2 3,50 --nmax 30 --x 0.2,0.9 " + accuracy);
    return render(result_table(request, evolve(request)), Format::csv);
  };
  const std::vector<std::string> accuracies{"--digits 15",
                                            "--digits 300",
                                            "--bits 70",
                                            "--digits 40 --solution exact --coupling exact",
                                            "--arithmetic mpfr --digits 120",
                                            "--arithmetic double",
                                            "--arithmetic fast",
                                            "--sum limit --thresholds 2,20 --flavour c+"};
  std::vector<std::future<std::string>> concurrent;
  concurrent.reserve(accuracies.size());
  for (const std::string& accuracy : accuracies) {
    concurrent.push_back(std::async(std::launch::async, output, accuracy, 3));
  }
  for (int i = 0; i < count_of(accuracies); ++i)
    CHECK(concurrent[i].get() == output(accuracies[i], 1));
}

TEST_CASE("an exact zero is printed as one, and meets any digits", "[solver]") {
  const Case request = case_of("--zeta 0.5 --x 0.25 --nmax 40 --digits 1000");
  const Result result = evolve(request);
  CHECK(print_value(result.points[0].quark, 1000).number == "0");
  CHECK(result.points[0].gluon->digits(1000) == 1000);
  CHECK_FALSE(shortfall(request.accuracy, result.values()));
}

}  // namespace gpdref::test
