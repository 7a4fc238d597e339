#include "compare/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compare/our_values.hpp"
#include "options/names.hpp"

namespace gpdref::detail {
namespace {

void add_key_causes(std::vector<Cause>& causes, const Comparison& sample, const Options& options) {
  const std::vector<std::string>& keys = sample.key_names;
  const std::string given = options.has("convert") ? *options.text("convert") + "," : "";
  const auto add = [&](const std::string& words, const std::string& hint,
                       const std::string& conversions) {
    causes.push_back({fmt::format("{} ({}--convert {}{})", words,
                                  hint.empty() ? "" : hint + ", or ", given, conversions),
                      {},
                      conversions});
  };
  if (compares_form_factors(options) && keys[0] == "xi") {
    add("x_B for xi: the skewness given is Bjorken's x", "name its column xB", "zeta-to-xi");
    add("x_B for xi: their code took x_B where xi belongs", "", "xi-to-zeta");
  } else if (compares_form_factors(options)) {
    add("xi for x_B: the number given is the skewness", "name its column xi", "xi-to-zeta");
  } else if (keys[0] == "xi" || keys[0] == "zeta") {
    const std::string other = keys[0] == "xi" ? "zeta" : "xi";
    const std::string words =
        fmt::format("{} for {}: the table is in the other variables", other, keys[0]);
    add(words, fmt::format("--{} with the same number", other), "other-variables");
    add(words, fmt::format("--{} with the converted number", other),
        fmt::format("{}-to-{},other-variables", keys[0], other));
    add("zeta for xi: the true skewness is s/(2 - s) of the s given", "", "zeta-to-xi");
    add("xi for zeta: the true skewness is 2s/(1 + s) of the s given", "", "xi-to-zeta");
  }
  if (sample.value_names.size() == 2)
    add(fmt::format("their {} and {} are swapped", sample.value_names[0], sample.value_names[1]),
        "name the columns with --columns", "swap");
  if (std::ranges::count(keys, "q2") == 0) return;
  add("Q for Q^2: the scale given is their Q", "--q", "q-to-q2");
  add("Q for Q^2: their Q^2 is the square root of the --q2 given", "", "q2-to-q");
}

void add_scheme_causes(std::vector<Cause>& causes, const Case& request, const Options& options) {
  const auto add = [&](const std::string& words, const Options& changes) {
    causes.push_back(with_changes(words, changes, options));
  };
  const Scheme& scheme = request.scheme;
  const std::string coupling = request.coupling.form == CouplingForm::exact ? "expanded" : "exact";
  if (loops_of(scheme.running()) > 1) add("another coupling", {{"coupling", coupling}});
  if (loops_of(scheme.running()) > 1)
    add("another order", {{"order", "lo"}, {"two-loop-running", "false"}, {"coupling-loops", ""}});
  if (scheme.loops() > 1 || !scheme.two_loop_running) {
    add("LO kernels with two-loop running",
        {{"order", "lo"}, {"two-loop-running", "true"}, {"coupling-loops", ""}});
    add("LO kernels with two-loop running and another coupling", {{"order", "lo"},
                                                                  {"two-loop-running", "true"},
                                                                  {"coupling", coupling},
                                                                  {"coupling-loops", ""}});
  }
  if (!scheme.two_loop_coupling)
    add("the LO solution with the two-loop coupling",
        {{"order", "lo"}, {"two-loop-running", "false"}, {"coupling-loops", "2"}});
  for (const auto& [name, solution] : names::solution) {
    if (scheme.loops() == 1) {
      add("another order",
          {{"order", "nlo"}, {"coupling-loops", ""}, {"solution", std::string(name)}});
    } else if (solution != scheme.solution) {
      add("another solution", {{"solution", std::string(name)}});
      add("another solution and coupling",
          {{"solution", std::string(name)}, {"coupling", coupling}});
    }
  }
  for (const Rational& ratio : {Rational(1), Rational(2), Rational(1, 2)}) {
    if (ratio != request.scale_ratio)
      add("another renormalisation scale", {{"scale-ratio", ratio.fraction()}});
  }
  if (scheme.loops() == 1) return;
  if (scheme.subtraction == Subtraction::msbar)
    add(scheme.non_diagonal ? "no non-diagonal part" : "they have the non-diagonal part",
        {{"no-non-diagonal", scheme.non_diagonal ? "true" : "false"}});
  add(request.misprinted_sign ? "they have the corrected sign" : "the misprinted sign",
      {{"misprinted-sign", request.misprinted_sign ? "false" : "true"}});
}

/// The conventions of the codes that work with moments.
void add_moment_code_causes(std::vector<Cause>& causes, const Case& request,
                            const Options& options) {
  if (!request.model.d_term.empty()) {
    causes.push_back(with_changes(
        request.with_d_term ? "a missing D-term: they have none" : "they have the D-term",
        {{"no-d-term", request.with_d_term ? "true" : "false"}}, options));
  }
  if (request.scheme.loops() == 1) return;
  const bool is_conformal = request.scheme.subtraction == Subtraction::csbar;
  const char* const scheme = is_conformal ? "msbar" : "csbar";
  // For a distribution, csbar is the cause "no non-diagonal part".
  if (is_conformal || compares_form_factors(options))
    causes.push_back(with_changes("the other scheme", {{"scheme", scheme}}, options));
  if (!compares_form_factors(options)) return;
  const char* const total = options.text("total") == "expanded" ? "full" : "expanded";
  causes.push_back(with_changes("the other total", {{"total", total}}, options));
  causes.push_back(
      with_changes("the other total and scheme", {{"total", total}, {"scheme", scheme}}, options));
}

}  // namespace

Cause with_changes(const std::string& words, const Options& changes, const Options& given) {
  std::string added;
  std::string removed;
  for (const auto& [name, value] : changes.values()) {
    if (value != "false" && !value.empty()) {
      added += " --" + name + (value == "true" ? "" : " " + value);
    } else if (given.text(name).value_or("false") != "false") {
      removed += " --" + name;
    }
  }
  if (!removed.empty()) added += fmt::format("{} without{}", added.empty() ? "" : ",", removed);
  return {added.empty() ? words : fmt::format("{} ({})", words, added.substr(1)), changes};
}

std::vector<Cause> usual_causes(const Comparison& sample, const Options& options) {
  const Case request = comparison_case(options);
  std::vector<Cause> causes;
  add_scheme_causes(causes, request, options);
  add_moment_code_causes(causes, request, options);
  for (int nf = 2; nf <= 6; ++nf) {
    if (nf != request.nf)
      causes.push_back(
          with_changes("another number of flavours", {{"nf", std::to_string(nf)}}, options));
  }
  if (compares_form_factors(options)) {
    causes.push_back(with_changes(
        "other charges", {{"charges", options.text("charges") == "physical" ? "unit" : "physical"}},
        options));
    if (options.text("part").value_or("total") == "total" && request.scheme.loops() > 1)
      causes.push_back(with_changes("another order: NLO evolution with the LO coefficient",
                                    {{"part", "tree"}}, options));
  } else if (options.has("quantity")) {
    const char* const other = options.text("normalisation") == "forward" ? "paper" : "forward";
    causes.push_back(with_changes("another normalisation", {{"normalisation", other}}, options));
  }
  add_key_causes(causes, sample, options);
  return causes;
}

}  // namespace gpdref::detail
