#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "support/support.hpp"

namespace gpdref::test {
namespace {

const std::string limit_of_set = " --xi 0.2 --q2 10 --x 0.5 --nmax 100 --sum limit";

std::string stored_set(const std::string& name) {
  return "--lhapdf " + source_path("tests/data/lhapdf/" + name + "_0000.dat");
}

/// The set `plain` with these lines of keys. One without a value takes its key away.
std::string changed_set(const Scratch& scratch, const std::string& keys,
                        const std::string& member = "") {
  std::string info;
  std::istringstream lines(file_text(source_path("tests/data/lhapdf/plain.info")));
  for (std::string line; std::getline(lines, line);) {
    if (!contains("\n" + keys, "\n" + line.substr(0, line.find(':') + 1))) info += line + "\n";
  }
  static_cast<void>(scratch.write("set.info", info + keys));
  return "--lhapdf " +
         scratch.write(
             "set_0000.dat",
             member.empty() ? file_text(source_path("tests/data/lhapdf/plain_0000.dat")) : member);
}

/// A member with x f(x) of each code in `partons`, which is the same at both of its scales.
std::string member_of(const std::vector<int>& partons,
                      const std::function<double(int, double)>& density) {
  std::string text = "Format: lhagrid1\n---\n";
  const std::vector<Rational> knots = parse_list("1e-6:0.1:40:log,0.125:1:36");
  for (const Rational& x : knots) text += fmt::format("{:.8e} ", to_double(x));
  text += "\n1.3 2\n";
  for (const int code : partons) text += fmt::format("{} ", code);
  for (const Rational& x : knots) {
    std::string row = "\n";
    for (const int code : partons) row += fmt::format("{:.8e} ", density(code, to_double(x)));
    text += row + row;
  }
  return text + "\n---\n";
}

std::string notes_of_set(const std::string& line) {
  std::string text;
  for (const std::string& note : case_of(line).notes) text += note + "\n";
  return text;
}

double input_coupling(const std::string& line) {
  const Case request = case_of(line);
  return to_double(request.alphas<Interval>(request.q02));
}

}  // namespace

TEST_CASE("a set takes the profile of a whole quark for its valence part", "[options]") {
  const Scratch scratch;
  const std::string model =
      scratch.write("m.toml",
                    "version = 1\nq02 = 2\nnf = 4\ncoupling = { form = \"exact\", lambda = 0.2 }\n"
                    "[components.u]\nprofile = 5\nterms = [{ A = 1, p = 1, q = 3 }]\n");
  const Case request = case_of(stored_set("plain") + " --model " + model);
  CHECK(request.model.components.at("u_v").profile == 5);
  CHECK(request.model.components.at("d_v").profile == 1);
}

TEST_CASE("a set has a value at every x of the default grid", "[options]") {
  const Run run =
      shell("gpdref evolve --xi 0.01 --order lo --arithmetic fast " + stored_set("plain"));
  CHECK(run.status == 0);
  CHECK(run.err.empty());
}

TEST_CASE("noise in a flavour that hardly counts does not refuse a set", "[options][lhapdf]") {
  const std::string line =
      " --polarisation helicity --xi 0.1 --q2 10 --x 0.5 --nmax 200 --sum limit";
  const Value noisy = values_of(stored_set("helicity_noise") + line)[0];
  CHECK(gap(noisy, values_of(stored_set("helicity_clean") + line)[0]) < ten_to(-7));
  CHECK(gap(noisy, number("0.11502")) < ten_to(-5));
}

TEST_CASE("nor does noise of any shape, whose effect the error covers", "[options][lhapdf]") {
  const Scratch scratch;
  Random random(5);
  const auto values = [&](const std::string& line, double noise, double growth) {
    const auto density = [&](int code, double x) {
      const double sea = -0.1 * std::pow(x, 0.7) * std::pow(1 - x, 7);
      if (std::abs(code) == 4)
        return noise * std::pow(x / 1e-6, -growth) * random.integer(-300, 1000) / 1000;
      return code < 0 ? sea : sea + std::pow(x, 0.8) * std::pow(1 - x, 3) / code;
    };
    const std::string member = member_of({-4, -2, 2, 4, 21}, density);
    return values_of(changed_set(scratch, "Flavors:\n", member) + line);
  };
  const std::string line = std::string(" --xi 0.1 --x 0.5 --nmax 12 --polarisation ") +
                           GENERATE("helicity", "transversity --flavour c", "unpolarised");
  const Value clean = values(line, 0, 0)[0];
  for (int i = 0; i < 6; ++i) {
    const double noise = std::pow(10.0, -random.integer(6, 12));
    CAPTURE(line, i, noise);
    const Value noisy = values(line, noise, 0.3 * (i % 3))[0];
    CHECK(gap(noisy, clean) < noisy.error() + clean.error());
    CHECK(noisy.error() < clean.error() * 2.0 + ten_to(-2));
  }
}

TEST_CASE("seas of opposite signs may cancel below the grid", "[options][lhapdf]") {
  const Scratch scratch;
  // Their sum changes sign a little above the smallest x that is sampled.
  const auto density = [](int code, double x) {
    const double sea =
        std::abs(code) == 1 ? 0.001 * std::pow(x / 1e-13, 0.05) : -0.001 * std::pow(x / 1e-13, 0.1);
    return (code == 21 ? std::sqrt(x) : sea) * std::pow(1 - x, 4);
  };
  const std::string set =
      changed_set(scratch, "Flavors:\n", member_of({-2, -1, 1, 2, 21}, density));
  CHECK(input_error([&] { values_of(set + " --polarisation helicity --x 0.7 --nmax 4"); }) ==
        "no error");
}

TEST_CASE("a sea that does diverge is still refused", "[options][lhapdf]") {
  CHECK(contains(
      input_error([] { values_of(stored_set("plain") + " --polarisation helicity --nmax 4"); }),
      "diverges"));
}

TEST_CASE("a set that is no parton density is refused", "[options][lhapdf]") {
  const Scratch scratch;
  const auto error = [&](const std::string& keys, const std::string& member = "") {
    return input_error([&] { case_of(changed_set(scratch, keys, member)); });
  };
  CHECK(contains(error("Particle: 211\nSetType: fragfn\n"), "SetType 'fragfn'"));
  const std::string of_pion = "Particle: 211\nSetDesc: joint PDF/FF analysis\n";
  CHECK(contains(error(of_pion), "add 'SetType: pdf'"));
  CHECK(error(of_pion + "SetType: pdf\n") == "no error");
  CHECK(contains(error("SetDesc: Fragmentation functions of the proton\n"), "fragmentation"));
  CHECK(error("SetDesc: joint PDF/FF analysis\n") == "no error");
  CHECK(error("Particle: 211\nSetDesc: pion, in the FFNS\n") == "no error");

  const auto one = [](int, double x) { return 1 - x; };
  CHECK(contains(error("Flavors: [900, 901]\n", member_of({900, 901}, one)), "no quark"));
  CHECK(contains(error("Flavors: [100, 21]\n", member_of({100, 21}, one)), "no quark"));
  CHECK(contains(error("Flavors: [2]\n", member_of({2}, [](int, double) { return 0.0; })), "zero"));
  CHECK(contains(error("", member_of({2, 0}, one)), "'Flavors: [2, 21]'"));
  CHECK(error("Flavors: [2, 21]\n", member_of({2, 0}, one)) == "no error");
}

TEST_CASE("a set's coupling reaches the input scale with its own flavours", "[options][lhapdf]") {
  const Scratch scratch;
  const auto coupling = [&](const std::string& keys, const std::string& more = "") {
    return input_coupling(changed_set(scratch, keys) + more);
  };
  // LHAPDF 6.5.6 reads the order of a coupling that it computes as the number of loops.
  const std::string ode = "AlphaS_Type: ode\nAlphaS_OrderQCD: 2\n";
  const std::string set = changed_set(
      scratch,
      ode +
          "FlavorScheme: fixed\nNumFlavors: 3\nAlphaS_FlavorScheme: variable\nAlphaS_NumFlavors: "
          "5\nAlphaS_Reference: 0.118\nAlphaS_MassReference: 91.1876\n");
  constexpr double of_lhapdf = 0.37254;
  CHECK(std::abs(input_coupling(set) - of_lhapdf) < 2e-4);
  CHECK(contains(notes_of_set(set), "equal only at the input scale"));

  const double variable = coupling(ode);
  CHECK(std::abs(variable - of_lhapdf) < 2e-4);
  CHECK(std::abs(coupling(ode, " --nf 3") - variable) < 1e-11);
  CHECK(std::abs(coupling(ode + "AlphaS_NumFlavors: 4\n") - coupling(ode + "NumFlavors: 4\n")) <
        1e-11);
  const std::string masses = "AlphaS_MCharm: 1.3\nAlphaS_MBottom: 4\nAlphaS_MTop: 172\n";
  CHECK(coupling(ode + masses) == variable);
  CHECK(std::abs(coupling(ode + masses + "AlphaS_MDown: 0\nAlphaS_MUp: 0\nAlphaS_MStrange: 0\n") -
                 coupling(ode + "MBottom: 4\n")) < 1e-11);

  // From LHAPDF 6.5.6, for which a missing type is analytic.
  for (const auto& [loops, alphas] :
       {std::pair(1, 0.5450912040), {2, 0.3968836155}, {3, 0.4086729071}}) {
    CHECK(std::abs(coupling(fmt::format("AlphaS_Type:\nMCharm: 1.5\nAlphaS_Lambda4: "
                                        "0.326\nAlphaS_Lambda5: 0.226\nAlphaS_OrderQCD: {}\n",
                                        loops)) -
                   alphas) < 1e-8);
  }
  CHECK(
      std::abs(
          coupling("AlphaS_Qs: [1, 1.5, 2, 5, 91]\nAlphaS_Vals: [0.5, 0.37, 0.31, 0.2, 0.118]\n") -
          0.41252393) < 1e-8);
  CHECK(std::abs(coupling("AlphaS_Qs: [1.5, 2, 5, 91]\nAlphaS_Vals: [0.37, 0.31, 0.2, 0.118]\n") -
                 0.40403969) < 1e-8);
  CHECK(contains(input_error([&] { coupling("AlphaS_Type: spline\n"); }), "none of analytic"));
  CHECK(coupling("AlphaS_Type: spline\n", " --alphas 0.25 --alphas-q2 1.69") == 0.25);
}

TEST_CASE("another order of a set's coupling is noted", "[options][lhapdf]") {
  const Scratch scratch;
  const std::string set = changed_set(scratch, "OrderQCD: 0\n");
  CHECK(contains(notes_of_set(set + " --order lo"), "AlphaS_OrderQCD 1"));
  CHECK_FALSE(contains(notes_of_set(set + " --order lo --two-loop-running"), "OrderQCD"));
  CHECK_FALSE(contains(notes_of_set(set + " --order lo --alphas 0.3"), "OrderQCD"));
  CHECK(contains(notes_of_set(set), "has OrderQCD 0"));
  // Where LHAPDF solves for the coupling, that key counts the loops.
  const Scratch other;
  const std::string solved =
      changed_set(other, "OrderQCD: 0\nAlphaS_Type: ode\nAlphaS_MZ: 0.118\n");
  CHECK_FALSE(contains(notes_of_set(solved + " --order lo"), "OrderQCD"));
  CHECK(contains(notes_of_set(solved + " --order lo --two-loop-running"), "AlphaS_OrderQCD 1"));
}

TEST_CASE("a set without masses has those of LHAPDF", "[options][lhapdf]") {
  const Scratch scratch;
  const std::string set = changed_set(scratch, "MCharm:\nMBottom:\nMTop:\nNumFlavors: 6\n");
  CHECK(case_of(set).thresholds == parse_list("1.6641,17.5561,29894.41"));
  CHECK(contains(notes_of_set(set), "no key MCharm"));
  CHECK(case_of(changed_set(scratch, "MBottom: 1e10\nMTop: 1e10\nNumFlavors: 6\n"))
            .flavour_scheme()
            .at(1000000) == 4);
  CHECK(contains(input_error([&] { case_of(changed_set(scratch, "MBottom: 1\n")); }), "rising"));
}

TEST_CASE("a knot in Q that stands twice is a threshold", "[options][lhapdf]") {
  CHECK(gap(values_of(stored_set("repeated_q") + limit_of_set)[0],
            values_of(stored_set("plain") + limit_of_set)[0]) < ten_to(-9));

  const Scratch scratch;
  std::string member = "Format: lhagrid1\n---\n0.1 0.2 0.4 0.6 0.8 1\n1 2 2 4\n21\n";
  for (int i = 0; i < 6; ++i) member += "1\n1\n3\n5\n";
  const std::string set = changed_set(scratch, "Flavors:\n", member + "---\n");
  for (const auto& [q02, gluon] : {std::pair{"3", 1}, std::pair{"4", 3}, std::pair{"8", 4}}) {
    CAPTURE(q02);
    CHECK(std::abs(case_of(set + " --q02 " + q02).model.components.at("gluon").density(0.5) -
                   gluon) < 1e-12);
  }
}

}  // namespace gpdref::test
