#include <fmt/format.h>

#include <regex>
#include <set>

#include "files/options/compton_options.hpp"
#include "input/ranges.hpp"
#include "support/support.hpp"
#include "trials/error_trial.hpp"

namespace gpdref::test {
namespace {

/// Draws requests until this many values have been tested.
void sweep_errors(Target target, unsigned first_seed, int values) {
  const Scratch scratch;
  int tested = 0;
  for (unsigned seed = first_seed; tested < values; ++seed) {
    REQUIRE(seed < first_seed + 10 + values);  // or the values have lost their digits
    Genes genes(seed);
    const Trial trial = error_trial(genes, target, scratch.path());
    CAPTURE(name_of(target_names(), target), seed, trial.where,
            file_text(scratch.path("model.toml")));
    CHECK(trial.worst <= 1);
    tested += trial.tested;
  }
}

template <class Visitor>
void for_many_requests(const Visitor& visit) {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    Genes genes(seed);
    visit(any_request(genes, target_names()[seed % target_names().size()].second));
  }
}

}  // namespace

TEST_CASE("the sweeps draw every option and every key of a model", "[solver]") {
  namespace ranges = detail::ranges;
  // These replace a key of the model, give the points in another way, or come with the samples.
  std::set<std::string> drawn{"model",
                              "coupling",
                              "lambda",
                              "lambda-nf",
                              "alphas",
                              "alphas-q2",
                              "x-file",
                              "basis",
                              "description",
                              "lhapdf",
                              "no-force-positive",
                              "force-positive",
                              "ignore-stated",
                              "input-table",
                              "input-columns",
                              "input-error",
                              "input-quark-factor",
                              "input-gluon-factor"};
  const std::regex key(R"((\w+)(?: =|\.\w+\]|\]\n))");
  for_many_requests([&](const Request& request) {
    for (const auto& [name, value] : request.options.values()) drawn.insert(name);
    if (drawn.contains("d_term") && drawn.contains("pole") && drawn.contains("waves") &&
        drawn.contains("multipole") && drawn.contains("momentum") && drawn.contains("thresholds"))
      return;
    for (std::sregex_iterator found(request.model.begin(), request.model.end(), key), end;
         found != end; ++found)
      drawn.insert((*found)[1]);
  });
  std::vector<std::string> accepted;
  for (const auto* specs : {&case_option_specs(), &compton_option_specs()}) {
    for (const OptionSpec& spec : *specs) accepted.push_back(spec.name);
  }
  const auto& [file, coupling, component, multipole, term] = ranges::keys;
  for (const auto* keys : {&file, &coupling, &component, &multipole, &term})
    accepted.insert(accepted.end(), keys->begin(), keys->end());
  for (const std::string& name : accepted) {
    CAPTURE(name);
    CHECK(drawn.contains(name));
  }
}

TEST_CASE("the sweeps reach the limits of a model", "[solver]") {
  namespace ranges = detail::ranges;
  std::set<std::string> unreached{
      fmt::format("p = \"{}\"", ranges::power.highest.text()),
      fmt::format("q = \"{}\"", ranges::power.highest.text()),
      fmt::format("profile = {}\n", ranges::profile.highest.text()),
      fmt::format("profile = {}\n", ranges::profile.lowest.text()),
      fmt::format("regge_slope = {}.000", ranges::regge_slope.highest.text()),
      fmt::format("\nslope = {}.000", ranges::slope.highest.text()),
      fmt::format("power = {}.000", ranges::multipole_power.highest.text()),
      "p = \"-0.999\"",
      "q = \"-0.999\""};
  for_many_requests([&](const Request& request) {
    std::erase_if(unreached,
                  [&](const std::string& text) { return contains(request.model, text); });
  });
  CAPTURE(unreached);
  CHECK(unreached.empty());
}

TEST_CASE("the errors in double hold for anything that is accepted", "[solver]") {
  sweep_errors(Target::towers_in_double, 100, 30);
}

TEST_CASE("so do those of every route", "[solver][long]") {
  for (const auto& [name, target] : target_names()) sweep_errors(target, 200, 40);
}

}  // namespace gpdref::test
