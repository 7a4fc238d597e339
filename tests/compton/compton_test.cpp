#include "gpdref/compton/compton.hpp"

#include <fmt/format.h>

#include "files/options/compton_options.hpp"
#include "files/options/names.hpp"
#include "gpdref/compare/compare.hpp"
#include "gpdref/numeric/complex.hpp"
#include "gpdref/qcd/coefficient_functions.hpp"
#include "gpdref/qcd/continuation.hpp"
#include "studies/verify/identities.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

ComptonResult form_factors(const std::string& line) {
  const auto [request, settings] = compton_from_options(options_of(line));
  return compton(request, settings);
}

double real_part(const ComptonResult& result, ComptonPart part = ComptonPart::total) {
  return to_double(result.points.at(0)[part].real);
}

constexpr const char* short_towers =
    "--xi 0.1 --q2 10 --mmax 4 --sum partial --solution truncated ";

}  // namespace

TEST_CASE("the coefficient functions are Gepard's", "[compton]") {
  const PrecisionScope scope(80);
  for (const Record& row : data_records("coefficients_gepard.csv")) {
    const auto complex = [&](const std::string& name) {
      return Complex(number(row.at(name + "_real")), number(row.at(name + "_imaginary")));
    };
    const Doublet<Complex> ours = compton_coefficients(Polarisation::unpolarised, complex("j"),
                                                       continued_harmonic_sums(complex("j"), 1).s1);
    CHECK(upper(ours.quark - complex("quark")) < ten_to(-12));
    CHECK(upper(ours.gluon - complex("gluon")) < ten_to(-12));
  }
}

TEST_CASE("the expected form factors lie within the errors", "[compton][long]") {
  std::map<std::string, std::vector<Record>> by_case;
  for (const Record& row : data_records("compton.csv")) {
    by_case[fmt::format("--model {} --order {} --solution {} --q2 {}", row.at("model"),
                        row.at("order"), row.at("solution"), row.at("q2"))]
        .push_back(row);
  }
  REQUIRE(by_case.size() == 5);
  for (const auto& [line, rows] : by_case) {
    std::string xi;
    for (int i = 0; i < count_of(rows); i += 3) xi += (i == 0 ? " --xi " : ",") + rows[i].at("xi");
    const ComptonResult result = form_factors(line + xi);
    for (int i = 0; i < count_of(rows); ++i) {
      const Record& row = rows[i];
      const ComplexValue& ours =
          result.points[i / 3][parse_choice(names::compton_part, row.at("part"))];
      CAPTURE(line, row.at("xi"), row.at("part"));
      for (const std::string side : {"real", "imaginary"}) {
        const Value& value = side == "real" ? ours.real : ours.imaginary;
        CHECK(gap(value, number(row.at(side))) <=
              value.error() + upper(number(row.at(side + "_error"))));
        CHECK(value.digits(20) >= (row.at("order") == "lo" ? 12 : 8));
      }
    }
  }
}

TEST_CASE("the Goloskokov-Kroll form factor is Gepard's", "[compton]") {
  const Run run =
      shell("gpdref compare " + source_path("tests/data/compton_gepard.csv") +
            " --model goloskokov-kroll --q2 4 --order lo --charges physical --rtol 2e-5 --strict");
  CHECK(run.status == 0);
  CHECK(contains(run.out, "6 points pass"));
}

TEST_CASE("seeded inputs give the integrals of the kernels in x", "[compton]") {
  Random random(5);
  for (int i = 0; i < 4; ++i) {
    Case request = case_of(i % 2 == 0 ? "--model les-houches" : "--model les-houches-helicity");
    for (auto& [name, component] : request.model.components) {
      component.terms.resize(1);
      component.terms[0].one_minus_x_power = random.between(3, 7);
      component.profile = random.between(1, 3);
    }
    // With such a power the contour must pass the first moment, and add its pole.
    if (i >= 2)
      request.model.components["ubar"].terms[0].x_power = i == 2 ? number("-0.9") : number("0.1");
    request.model.components["ubar"].profile = 3;
    request.variables = Variables::symmetric;
    request.skewness = {random.between(number("0.01"), number("0.3"))};
    request.q2 = {request.q02};
    request.accuracy.digits = 9;
    const ComptonPoint towers = compton(request).points[0];
    const auto integrals = detail::kernel_integrals(request);
    for (int part = 0; part < 3; ++part) {
      const auto [value, error] = integrals.at(part);
      CAPTURE(i, part, value, error);
      const ComplexValue& ours = towers.parts.at(part);
      const double size = std::abs(value);
      CHECK(std::abs(std::complex(to_double(ours.real), to_double(ours.imaginary)) - value) <
            error + 1e-9 * size);
      CHECK(error < (i < 2 ? 1e-6 : 1e-3) * size);
    }
  }
}

TEST_CASE("the total adds the parts at the order of the case", "[compton]") {
  const std::string line =
      short_towers + std::string("--model les-houches --factorisation-ratio 2 ");
  const ComptonResult nlo = form_factors(line + "--scale-ratio 3");
  const double a = to_double(case_of("--model les-houches").a<Double>(60));
  const double sum = real_part(nlo, ComptonPart::tree) +
                     a * (real_part(nlo, ComptonPart::quark) + real_part(nlo, ComptonPart::gluon));
  CHECK(std::abs(real_part(nlo) / sum - 1) < 1e-13);
  const ComptonResult lo = form_factors(line + "--order lo");
  CHECK(real_part(lo) == real_part(lo, ComptonPart::tree));
}

TEST_CASE("flavours and charges add up, also across thresholds", "[compton]") {
  const std::string line =
      short_towers + std::string("--model les-houches ") + GENERATE("", "--thresholds 3,20 ");
  const double up_type = real_part(form_factors(line + "--flavour u++c+"));
  const double down_type = real_part(form_factors(line + "--flavour d++s+"));
  CHECK(std::abs((up_type + down_type) / real_part(form_factors(line)) - 1) < 1e-13);
  CHECK(std::abs((4 * up_type + down_type) / 9 /
                     real_part(form_factors(line + "--charges physical")) -
                 1) < 1e-13);
  CHECK(real_part(form_factors(line + "--sector ns+"), ComptonPart::gluon) == 0);
}

TEST_CASE("the command gives each part of each point", "[compton]") {
  const Scratch scratch;
  const Run run = shell("gpdref compton --model goloskokov-kroll --format csv --t 0,-0.2 " +
                        std::string(short_towers) + "--plot " + scratch.path("a.svg"));
  CHECK(contains(run.out, "\nxi,q2,t,part,real,real_error,imaginary,imaginary_error\n"));
  const std::vector<Record> rows = csv_records(run.out);
  REQUIRE(rows.size() == 8);
  CHECK(rows[7].at("part") == "total");
  const double alone =
      real_part(form_factors(short_towers + std::string("--model goloskokov-kroll --t -0.2")));
  CHECK(std::abs(to_double(number(rows[7].at("real"))) / alone - 1) < 1e-14);
  CHECK(scratch.file_count() == 1);
  CHECK(compare(parse_table(run.out, "t"),
                options_of(short_towers + std::string("--model goloskokov-kroll --part gluon")))
            .count(Agreement::pass) == 2);
  CHECK(contains(input_error([&] {
                   compare(parse_table(run.out, "t"),
                           options_of("--model goloskokov-kroll --t -0.7"));
                 }),
                 "conflicts with --t"));
}

TEST_CASE("a case without a form factor is refused", "[compton]") {
  const auto [line, cause] = GENERATE(
      table<std::string, std::string>({{"--xi 0", "0 < xi"},
                                       {"--xi 1", "0 < xi"},
                                       {"--sector ns-", "q + qbar"},
                                       {"--flavour u", "q + qbar"},
                                       {"--polarisation transversity", "no Compton"},
                                       {"--nmax 20", "towers"},
                                       {"--x 0.5", "has no x"},
                                       {"--t 0,-0.1", "does not depend on t"},
                                       {"--charges physical --flavour u+", "all flavours"},
                                       {"--factorisation-ratio 0", "out of range"},
                                       {"--xi 0.1:0.2:100000 --q2 2:9:10", "past the limit"}}));
  CHECK(contains(input_error([&line = line] { form_factors(line); }), cause));
}

TEST_CASE("the usual faults of a form factor are named", "[compton]") {
  const std::string line = "--model les-houches --q2 10 --mmax 3 --sum partial ";
  const auto diagnosis = [&](const std::string& fault, double real, double imaginary) {
    const ComptonResult result = form_factors(line + "--xi 1/19,1/9 " + fault);
    std::string text = "xi ReH ImH\n";
    for (int i = 0; i < 2; ++i) {
      const ComplexValue& total = result.points[i][ComptonPart::total];
      text += fmt::format("{} {} {}\n", std::array{"1/19", "1/9"}.at(i),
                          real * to_double(total.real), imaginary * to_double(total.imaginary));
    }
    return compare(parse_table(text, "t"), options_of(line)).diagnosis;
  };
  CHECK(diagnosis("", 1, 1).empty());
  CHECK(contains(diagnosis("", 5.0 / 18, 5.0 / 18),
                 "a charge factor, that is a factor 5/18 in real"));
  CHECK(contains(diagnosis("", 1, -1), "the sign of the imaginary part"));
  CHECK(contains(diagnosis("--xi 1/37,1/17", 1, 1), "x_B for xi"));
  CHECK(contains(diagnosis("--order lo", 1, 1), "another order"));
  CHECK(contains(diagnosis("--charges physical", 1, 1), "--charges physical"));
}

}  // namespace gpdref::test
