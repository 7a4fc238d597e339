#include "gpdref/verify/verify.hpp"

#include "studies/verify/identities.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// Agreement of the routes within wide errors would mean nothing.
double width_of_errors(const Verdict& verdict) {
  return std::stod(verdict.scope.substr(verdict.scope.find("these are") + 10));
}

}  // namespace

TEST_CASE("every identity holds", "[verify][long]") {
  const std::string line =
      GENERATE("--nmax 41 --digits 40", "--sector ns- --zeta 0 --nmax 12 --nf 6 --q2 0.4",
               "--model les-houches --xi 1 --nmax 8 --solution exact --q2 1e14",
               "--model les-houches --sector ns+ --xi 0.01 --nmax 3 --nf 3 --alpha 2 --digits 70",
               "--model les-houches-helicity --nmax 14 --thresholds 2,5",
               "--model les-houches-helicity --sector ns+ --nmax 5 --solution exact",
               "--model les-houches-helicity --flavour d_v --nmax 5",
               "--model goloskokov-kroll --t -0.2 --nmax 6 --q2 1 --thresholds 2");
  for (const Verdict& verdict : verify(case_of(line))) {
    CAPTURE(line, verdict.identity, verdict.residual);
    CHECK(verdict.passed());
    if (!verdict.identity.starts_with("towers")) continue;
    CHECK(width_of_errors(verdict) < 1e-6);
  }
}

TEST_CASE("the two routes are compared beyond the last of many waves", "[verify][long]") {
  Case request = case_of("--model gump-toy --sector ns+ --ns-input ubar --nmax 4");
  request.model.components["ubar"].waves.assign(16, Rational(1, 1000));
  int compared = 0;
  for (const Verdict& verdict : verify(request)) {
    CAPTURE(verdict.identity, verdict.residual);
    CHECK(verdict.passed());
    if (!verdict.identity.starts_with("towers")) continue;
    ++compared;
    CHECK(width_of_errors(verdict) < 1e-12);
  }
  CHECK(compared == 2);
}

TEST_CASE("the misprinted sign fails the sum rules", "[verify]") {
  const Run run = shell("gpdref verify --nmax 5 --misprinted-sign --format csv");
  CHECK(run.status == 1);
  CHECK(contains(run.err, "quark-number sum rule, momentum sum rule"));
  CHECK(csv_records(run.out).at(0).at("verdict") == "fail");
  CHECK(csv_records(run.out).at(2).at("verdict") == "pass");
}

TEST_CASE("the identities hold for transversity, and with a scale ratio", "[verify]") {
  const std::string line = GENERATE("--model soffer-transversity",
                                    "--model soffer-transversity --sector ns- --solution exact",
                                    "--model les-houches --xi 0.1 --scale-ratio 2");
  for (const Verdict& verdict : verify(case_of(line + " --nmax 6"))) {
    CAPTURE(line, verdict.identity);
    CHECK(verdict.passed());
  }
}

TEST_CASE("values without digits do not count as agreeing", "[verify]") {
  const Value sharp{Real(1), Magnitude(1e-12), {}};
  for (const Magnitude& error : {Magnitude(1e-9), Magnitude(1e-2), Magnitude::infinity()}) {
    detail::Agreements found(1e-6);
    found.add(sharp, {Real(1), {}, error}, Magnitude(1));
    CHECK((found.residual() <= Magnitude(1)) == (error < Magnitude(1e-6)));
  }
}

}  // namespace gpdref::test
