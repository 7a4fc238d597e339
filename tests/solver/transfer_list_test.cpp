#include <fmt/format.h>

#include "files/options/compton_options.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// Holds one t of a list against that t alone, and gives the fewest digits that it has in the list.
int digits_in_list(const std::string& line, const std::string& list, int position) {
  const std::vector<Rational> transfers = options_of("--t " + list).list("t").value();
  const Case request = case_of(line + " --t " + transfers.at(position).fraction());
  const std::vector<Value> alone = evolve(request).values();
  const std::vector<Value> all = evolve_at_transfers(request, transfers).values();
  const int block = request.x_count() * request.channel().partons();
  int fewest = 20;
  for (int i = 0; i < count_of(alone); ++i) {
    const Value& value = all.at((i / block * count_of(transfers) + position) * block + i % block);
    CAPTURE(line, i, to_double(value), to_double(alone[i]));
    CHECK(gap(value, alone[i]) <= value.error() + alone[i].error());
    fewest = std::min(fewest, value.digits(20));
    CHECK(value.digits(20) >= alone[i].digits(20) - 2);
  }
  return fewest;
}

std::string model_with(const Scratch& scratch, const std::string& components) {
  return " --model " + scratch.write("model.toml", R"(version = 1
q02 = 2
nf = 4
gluon_normalisation = "paper"
coupling = { form = "exact", lambda = 0.2 }
)" + components);
}

}  // namespace

TEST_CASE("a list of t gives the form factors that each t gives alone", "[solver]") {
  const std::string line =
      GENERATE("--model gepard-sea --total expanded", "--model goloskokov-kroll") +
      std::string(" --xi 0.01,0.1 --q2 5,10 --solution truncated --arithmetic fast --t ");
  const auto form_factors = [&](const std::string& t) {
    const auto [request, settings] = compton_from_options(options_of(line + t));
    return compton(request, settings).points;
  };
  const std::vector<ComptonPoint> all = form_factors("-0.1:-1.4:14");
  const std::vector<ComptonPoint> one = form_factors("-0.9");
  for (int i = 0; i < 4; ++i) {
    const ComptonPoint& point = all[14 * i + 8];
    CHECK(std::tie(point.xi, point.q2, point.t) == std::tie(one[i].xi, one[i].q2, one[i].t));
    const Value& value = point[ComptonPart::total].imaginary;
    CHECK(gap(value, one[i][ComptonPart::total].imaginary) <=
          value.error() + one[i][ComptonPart::total].imaginary.error());
    CHECK(value.digits(3) == 3);
  }
}

TEST_CASE("many t share the columns of an evolution in multiprecision", "[solver]") {
  const Scratch scratch;
  const std::string shape = GENERATE("profile = 2", "waves = [1, -0.3]");
  const std::string line = model_with(scratch, fmt::format(R"([components.ubar]
terms = [{{ A = 0.2, p = -0.1, q = 7 }}]
regge_slope = 0.15
{0}
[components.gluon]
terms = [{{ A = 1.7, p = -0.1, q = 5 }}]
slope = 2
{0}
)",
                                                           shape)) +
                           " --xi 0.05,0.1 --x 0.3 --q2 5,10 --mmax 4 --sum partial --digits 10 " +
                           GENERATE("--order lo", "--solution truncated");
  CHECK(digits_in_list(line, "-0.1:-1.3:13", 8) >= 10);
}

TEST_CASE("a list of t is right where its highest t is special", "[solver]") {
  const Scratch scratch;
  // At t = 0 the first terms cancel, and with them the rightmost pole.
  const std::string line = model_with(scratch, R"([components.u_v]
terms = [{ A = 1, p = 0.1, q = 3 }, { A = 1, p = 3, q = 3 }]
slope = 1
profile = 1
[components.d_v]
terms = [{ A = 1, p = 0.1, q = 3 }]
profile = 1
)") + " --sector ns- --ns-input u_v-d_v --order lo --q2 2 --xi 0.1 --x 0.05,0.3 --method towers " +
                           GENERATE("--arithmetic fast", "--digits 8");
  CHECK(digits_in_list(line, "0,-0.5", 1) >= 8);
}

TEST_CASE("one parton does not stand in for another that vanishes at the highest t", "[solver]") {
  const Scratch scratch;
  const Case request = case_of(model_with(scratch, R"([components.u_v]
terms = [{ A = 1, p = 0.5, q = 0 }, { A = -1, p = 0.5, q = 0, slope = 1 }]
profile = "none"
[components.gluon]
terms = [{ A = 1, p = -0.5, q = 0 }]
profile = "none"
)") + " --order lo --q2 2 --xi 0.3 --x 1 --method towers");
  const Result result = evolve_at_transfers(request, {0, Rational(-1, 2)});
  CHECK(result.points.at(0).quark.error().is_zero());
  CHECK(result.points.at(1).quark.error() > Magnitude(0.39));
}

TEST_CASE("a wide list of t keeps its digits at a small skewness", "[solver]") {
  CHECK(digits_in_list(
            "--model goloskokov-kroll --sector ns- --q2 4 --xi 1e-6 --x 3e-6 --arithmetic fast",
            "0,-0.6", 1) >= 11);
}

}  // namespace gpdref::test
