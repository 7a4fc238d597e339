#include <fmt/format.h>
#include <complex>
#include "files/options/compton_options.hpp"
#include "gpdref/compare/compare.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// With the options in the table's second line, and these.
Comparison moment_code(const std::string& name, const std::string& more) {
  const NumericTable table = read_table(source_path("tests/data/moment_codes/" + name + ".csv"));
  return compare(table, options_of(table.comments.at(1) + " --arithmetic fast " + more));
}

/// Our own form factors, as a sum of those of some cases with weights, plus a real constant.
NumericTable planted_form_factors(const std::map<std::string, double>& cases, double constant = 0) {
  std::array<std::complex<double>, 3> sums{constant, constant, constant};
  for (const auto& [line, weight] : cases) {
    const auto [request, settings] =
        compton_from_options(options_of(line + " --xi 0.01,0.03,0.1 --q2 10 --arithmetic fast"));
    const ComptonResult result = compton(request, settings);
    for (int i = 0; i < 3; ++i) {
      const auto& [real, imaginary] = result.points[i][ComptonPart::total];
      sums.at(i) += weight * std::complex(to_double(real), to_double(imaginary));
    }
  }
  std::string text = "xi q2 real imaginary\n";
  for (int i = 0; i < 3; ++i)
    text += fmt::format("{} 10 {} {}\n", std::array{0.01, 0.03, 0.1}.at(i), sums.at(i).real(),
                        sums.at(i).imag());
  return parse_table(text, "t");
}

}  // namespace

TEST_CASE("the tables of Gepard and GUMP pass, to the accuracy of their integrals", "[compare]") {
  const auto [name, tolerance] =
      GENERATE(table<std::string, std::string>({{"gepard_cff_lo", "2e-5"},
                                                {"gepard_cff_csbar", "1e-3"},
                                                {"gepard_cff_msbar", "1e-2"},
                                                {"gump_cff_lo", "1e-6"},
                                                {"gump_cff_nlo_mended", "1e-3"}}));
  CAPTURE(name);
  CHECK(moment_code(name, "--strict --rtol " + tolerance).passed());
}

TEST_CASE("two of their tables are right at the input scale alone", "[compare]") {
  const std::string name = GENERATE("gepard_x_lo", "gump_cff_nlo");
  const Comparison comparison = moment_code(name, "--rtol 1e-3");
  for (const ComparedPoint& point : comparison.points)
    CHECK(point.verdict() == (point.keys[1] == 4 ? Agreement::pass : Agreement::fail));
  CHECK(contains(comparison.diagnosis, "a non-diagonal part that is ours times -1") ==
        (name == "gump_cff_nlo"));
}

TEST_CASE("a D-term that only their distributions have is named", "[compare]") {
  const std::string line = "--model les-houches --order lo --arithmetic fast --xi 0.3 --q2 10";
  Case theirs = case_of(line + " --x 0.02:0.5:13");
  theirs.model.d_term = {{"u", {-1, number("0.3")}}, {"gluon", {number("0.5")}}};
  const NumericTable table =
      parse_table(render(result_table(theirs, evolve(theirs)), Format::csv), "t");
  CHECK(
      contains(compare(table, options_of(line)).diagnosis, "fits: a D-term that our model lacks"));
}

TEST_CASE("the conventions of the moment codes are named", "[compare]") {
  const std::string base = "--model gump-toy --solution truncated ";
  const auto cause = [&](const NumericTable& theirs, const std::string& ours) {
    return compare(theirs, options_of(ours + " --arithmetic fast --rtol 1e-4")).diagnosis;
  };
  for (const auto& [option, words] :
       {std::pair("--total expanded", "the other total"),
        {"--scheme csbar", "the other scheme"},
        {"--coupling-loops 2 --order lo", "the LO solution with the two-loop coupling"}}) {
    CHECK(cause(planted_form_factors({{base + option, 1}}), base) ==
          fmt::format("A cause that fits: {} ({}).", words, option));
  }
  CHECK(cause(planted_form_factors({{base, 2}, {base + "--no-non-diagonal", -1}}), base) ==
        "A cause that fits: a non-diagonal part that is ours times 2 (--non-diagonal-factor 2).");
  CHECK(contains(cause(planted_form_factors({{base, 1}}, -3), base),
                 "fits: a D-term that our model lacks"));

  const Scratch scratch;
  const std::string with_d_term =
      "--solution truncated --model " +
      scratch.write("m.toml",
                    file_text(source_path("models/gump-toy.toml")) + "[d_term]\nu = [-2]\n");
  CHECK(contains(cause(planted_form_factors({{base, 1}}), with_d_term), "fits: a missing D-term"));
}

}  // namespace gpdref::test
