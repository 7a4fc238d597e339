#include <regex>

#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// Does what the first advice of a message says: "use OPTIONS", "leave out OPTION", or both.
void follow_advice(Options& options, const std::string& message) {
  static const std::regex advice(
      "(?:; |digits, )(?=use --|leave out --)"
      "(?:use((?: --[a-z]+ [a-z0-9]+(?:\\.[0-9]+)?)+))?(?:, and )?(?:leave out --([a-z]+))?");
  std::smatch found;
  CAPTURE(message);
  REQUIRE(std::regex_search(message, found, advice));
  const Options added = options_of(found[1]);
  for (const auto& [name, value] : added.values()) options.set(name, value);
  if (found[2].matched) options.erase(found[2]);
}

Run evolve_with(const Options& options) {
  std::string line = "gpdref evolve --format csv";
  for (const auto& [name, value] : options.values())
    line.append(" --").append(name).append(" ").append(value);
  return shell(line);
}

/// The quark, once the advice has been followed as long as there is any.
double quark_after_advice(const std::string& line) {
  Options options = options_of(line);
  Run run = evolve_with(options);
  CAPTURE(line);
  REQUIRE_FALSE(run.err.empty());
  for (int step = 0; step < 2 && !run.err.empty(); ++step) {
    follow_advice(options, run.err);
    run = evolve_with(options);
  }
  CAPTURE(run.err);
  CHECK(run.status == 0);
  CHECK(run.err.empty());
  return std::stod(csv_records(run.out).at(0).at("quark"));
}

}  // namespace

TEST_CASE("advice on missing digits leads to the value", "[cli]") {
  const auto [physics, setting] = GENERATE(table<std::string, std::string>({
      {"--xi 1e-4 --x 1e-4", "--nmax 40 --sum limit"},
      {"--xi 1e-4 --x 1e-4", "--method series --work 0.01"},
      {"--xi 1e-4 --x 1e-4", "--mmax 3"},
      {"--xi 1e-4 --x 1e-4", "--mmax 3 --arithmetic fast"},
      {"--xi 1e-4 --x 1e-4", "--mmax 14 --digits 15"},
      {"--xi 0.2 --x 0.5", "--nmax 10 --sum limit --mu 2"},
      {"--xi 0.2 --x 0.5", "--nmax 100 --sum limit --mu 2 --arithmetic double"},
      {"--xi 0.2 --x 0.5", "--nmax 100 --sum limit --bits 40"},
      {"--xi 0.2 --x 0.5", "--arithmetic fast --digits 18"},
  }));
  const std::string line = "--model les-houches --order lo --sector ns- " + physics;
  const double truth = to_double(values_of(line + " --arithmetic fast")[0]);
  CHECK(std::abs(quark_after_advice(line + " " + setting) / truth - 1) < 1e-2);
}

TEST_CASE("advice on a set of densities leaves a limit a limit", "[cli]") {
  const std::string line = "--xi 0 --q2 100 --x 0.1 --solution exact --lhapdf " +
                           source_path("tests/data/lhapdf/plain_0000.dat");
  CHECK(std::abs(quark_after_advice(line + " --method series") - 11.95) < 0.1);
}

TEST_CASE("a point without a value gets no advice that cannot work", "[cli]") {
  CHECK(contains(shell("gpdref evolve --order lo --xi 0 --x 0").err, "move those points"));
}

TEST_CASE("the first commands that a user runs give every value, and no warning", "[cli][long]") {
  static const std::regex command(R"re(gpdref" (evolve [^\\\n]*))re");
  const std::string script = file_text(source_path("tools/quickstart"));
  int count = 0;
  for (std::sregex_iterator found(script.begin(), script.end(), command), end; found != end;
       ++found, ++count) {
    const Run run = shell("gpdref " + (*found)[1].str());
    CHECK(run.status == 0);
    CHECK(run.err.empty());
  }
  CHECK(count == 2);
}

}  // namespace gpdref::test
