#include "checks/audit/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "checks/audit/ladder.hpp"
#include "files/options/compton_options.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref {
namespace {

constexpr int highest_rung = 5;

/// The worst error of each test that is past the tolerance becomes a finding.
void apply_tolerance(detail::Bench& bench, double tolerance) {
  std::map<std::tuple<int, std::string, std::string, std::string>, AuditEntry> worst;
  for (AuditEntry& check : bench.result.checks) {
    if (check.verdict == AuditEntry::Verdict::fail || !(check.error > tolerance)) continue;
    check.verdict = AuditEntry::Verdict::fail;
    AuditEntry& kept =
        worst.try_emplace({check.rung, check.test, check.polarisation, check.order}, check)
            .first->second;
    if (check.error > kept.error) kept = check;
  }
  for (const auto& [key, check] : worst)
    bench.find(
        check,
        fmt::format("the numerical error of {:.2g} is past the tolerance ({}, {}, xi = {}, {})",
                    check.error, check.test, check.sector, check.xi, check.region));
}

/// What a code declines blocks nothing, but a pass needs a check of what the rungs are for.
void require_evidence(Audit& result, int last_rung) {
  const int least_rung = std::min(last_rung, 3);
  const auto is_evidence = [&](const AuditEntry& check) {
    return check.verdict != AuditEntry::Verdict::unsupported && check.rung >= least_rung;
  };
  if (!result.findings.empty() || std::ranges::any_of(result.checks, is_evidence)) return;
  result.checks.push_back({.rung = last_rung,
                           .test = "any check",
                           .verdict = AuditEntry::Verdict::inconclusive,
                           .words = "the code has answered no case that tests these rungs"});
}

}  // namespace

const std::vector<OptionSpec>& audit_option_specs() {
  static const std::vector<OptionSpec> specs = [] {
    std::vector<OptionSpec> all{
        {"x", "LIST",
         "The code's grid, if it needs the input there (default: 0:1:101, and the points at which "
         "it answers)"},
        {"x-file", "FILE", "The same, from a table"},
        {"xi", "LIST", "The skewnesses; most cases take the one nearest to 0.4 (default 0.3,0.01)"},
        {"polarisation", "NAME", "Keep to unpolarised, helicity or transversity"},
        {"sector", "NAME", "Keep to singlet, ns+ or ns-"},
        {"order", "NAME", "The highest order to test: nlo (default) or lo"},
        {"rungs", "LIST",
         "The rungs to report, from 1 to 5; those below them run too (default: all)"},
        {"tolerance", "NUMBER", "Make a numerical error above this share of the peak a finding"},
        {"timeout", "SECONDS", "End the command after this long on one case (default 600)"},
        {"waves", "",
         "Give inputs by their moments (default: only if the code refuses the others)"},
        {"q02", "NUMBER", "The input scale in GeV^2 (default 4)"},
        {"nf", "2..6", "The one number of flavours to test (default 4, and 3 in short steps)"},
        {"thresholds", "LIST", "The squared masses of a code that has them fixed, instead of --nf"},
        {"alphas", "NUMBER", "A reference value of alpha_s (default 0.3)"},
        {"alphas-q2", "NUMBER", "Its scale (default: the input scale)"},
        {"coupling", "NAME", "exact (default) or expanded"},
        {"solution", "NAME", "The solution to ask for: exact (default), truncated or product"},
        {"columns", "NAMES",
         "What the columns of its answer are, such as x,quark,gluon (default: the header)"},
        {"quark-factor", "PRODUCT", "The quark of its answer is ours times this, such as x"},
        {"gluon-factor", "PRODUCT", "The same for the gluon"}};
    for (const auto* shared : {&case_option_specs(), &compton_option_specs()}) {
      std::ranges::copy_if(*shared, std::back_inserter(all), [](const OptionSpec& spec) {
        return detail::is_among(
            spec.name, "lambda lambda-nf two-loop-running coupling-loops scheme charges total");
      });
    }
    return all;
  }();
  return specs;
}

Audit audit(const Code& code, const Options& options, const std::vector<std::string>& command) {
  const std::vector<int> rungs =
      options.get("rungs", parse_integer_list).value_or(parse_integer_list("1:5:5"));
  if (std::ranges::min(rungs) < 1 || std::ranges::max(rungs) > highest_rung)
    throw InputError("--rungs is out of range; use 1 to 5");
  const std::optional<Rational> tolerance = options.number("tolerance");
  if (tolerance && *tolerance <= 0)
    throw InputError("--tolerance is out of range; use a positive share of the peak");
  static_cast<void>(compton_from_options({{"charges", options.text("charges").value_or("unit")},
                                          {"total", options.text("total").value_or("full")}}));
  detail::Bench bench(code, options, command);
  detail::Ladder ladder(bench);
  ladder.explore();
  const std::array tests{&detail::Ladder::test_no_evolution, &detail::Ladder::test_coupling,
                         &detail::Ladder::test_short_steps, &detail::Ladder::test_long_evolutions,
                         &detail::Ladder::test_realistic_inputs};
  for (int rung = 0; rung < std::ranges::max(rungs); ++rung) (ladder.*tests.at(rung))();
  if (std::ranges::max(rungs) >= 3) ladder.doubt_unconfirmed_couplings();
  if (tolerance) apply_tolerance(bench, to_double(*tolerance));
  Audit result = std::move(bench.result);
  // The higher rungs rest on the lower ones, so what is wrong or open there is kept.
  std::erase_if(result.checks, [&](const AuditEntry& check) {
    return std::ranges::count(rungs, check.rung) == 0 &&
           check.verdict != AuditEntry::Verdict::inconclusive;
  });
  require_evidence(result, std::ranges::max(rungs));
  for (auto* entries : {&result.checks, &result.findings})
    std::ranges::stable_sort(*entries, {}, &AuditEntry::rung);
  for (const OptionSpec& spec : audit_option_specs()) {
    if (options.has(spec.name))
      result.settings.emplace_back(spec.name, options.text(spec.name).value());
  }
  return result;
}

}  // namespace gpdref
