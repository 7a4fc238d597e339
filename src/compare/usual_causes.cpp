#include "compare/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compare/our_values.hpp"
#include "options/names.hpp"

namespace gpdref::detail {
namespace {

void add_key_causes(std::vector<Cause>& causes, const std::vector<std::string>& keys,
                    bool of_form_factors) {
  if (of_form_factors) {
    const auto converted = [is_xi = keys[0] == "xi"](const Rational& given) {
      return is_xi ? Skewness::from_zeta(given).xi : Skewness::from_xi(given).zeta;
    };
    causes.push_back({keys[0] == "xi"
                          ? "x_B for xi: the skewness given is Bjorken's x (name its column xB)"
                          : "xi for x_B: the number given is the skewness (name its column xi)",
                      {},
                      0,
                      converted});
    if (keys[0] == "xi") {
      causes.push_back(
          {"x_B for xi: their code took x_B where xi belongs", {}, 0, [](const Rational& xi) {
             return Skewness::from_xi(xi).zeta;
           }});
    }
  } else if (keys[0] == "xi" || keys[0] == "zeta") {
    const std::string other = keys[0] == "xi" ? "zeta" : "xi";
    const auto to_xi = [](const Rational& zeta) { return Skewness::from_zeta(zeta).xi; };
    const auto to_zeta = [](const Rational& xi) { return Skewness::from_xi(xi).zeta; };
    causes.push_back(
        {fmt::format(
             "{0} for {1}: the table is in the other variables (--{0} with the same number)", other,
             keys[0]),
         {},
         -1,
         {},
         true});
    causes.push_back(
        {fmt::format(
             "{0} for {1}: the table is in the other variables (--{0} with the converted number)",
             other, keys[0]),
         {},
         0,
         keys[0] == "xi" ? +to_zeta : +to_xi,
         true});
    causes.push_back({"zeta for xi: the true skewness is s/(2 - s) of the s given", {}, 0, to_xi});
    causes.push_back(
        {"xi for zeta: the true skewness is 2s/(1 + s) of the s given", {}, 0, to_zeta});
  }
  const int scale = static_cast<int>(std::ranges::find(keys, "q2") - keys.begin());
  if (scale == count_of(keys)) return;
  causes.push_back(
      {"Q for Q^2: the scale given is their Q (--q)", {}, scale, [](const Rational& q) {
         return square(q);
       }});
  causes.push_back({"Q for Q^2: their Q^2 is the square root of the --q2 given",
                    {},
                    scale,
                    [](const Rational& q2) { return Rational::parse(sqrt(Real(q2)).text(32)); }});
}

/// A cause that is a change of options, which its description spells out.
Cause changed_options(const std::string& words, const Options& changes) {
  std::string flags;
  for (const auto& [name, value] : changes.values()) {
    if (value != "false" && !value.empty())
      flags += " --" + name + (value == "true" ? "" : " " + value);
  }
  return {flags.empty() ? words : fmt::format("{} ({})", words, flags.substr(1)), changes};
}

void add_scheme_causes(std::vector<Cause>& causes, const Case& request) {
  const auto add = [&](const std::string& words, const Options& changes) {
    causes.push_back(changed_options(words, changes));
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
    causes.push_back(changed_options(
        request.with_d_term ? "a missing D-term: they have none" : "they have the D-term",
        {{"no-d-term", request.with_d_term ? "true" : "false"}}));
  }
  if (request.scheme.loops() == 1) return;
  const bool is_conformal = request.scheme.subtraction == Subtraction::csbar;
  const char* const scheme = is_conformal ? "msbar" : "csbar";
  // For a distribution, csbar is the cause "no non-diagonal part".
  if (is_conformal || compares_form_factors(options))
    causes.push_back(changed_options("the other scheme", {{"scheme", scheme}}));
  if (!compares_form_factors(options)) return;
  const char* const total = options.text("total") == "expanded" ? "full" : "expanded";
  causes.push_back(changed_options("the other total", {{"total", total}}));
  causes.push_back(
      changed_options("the other total and scheme", {{"total", total}, {"scheme", scheme}}));
}

}  // namespace

std::vector<Cause> usual_causes(const Comparison& sample, const Options& options) {
  const Case request = comparison_case(options);
  std::vector<Cause> causes;
  add_scheme_causes(causes, request);
  add_moment_code_causes(causes, request, options);
  for (int nf = 2; nf <= 6; ++nf) {
    if (nf != request.nf)
      causes.push_back(changed_options("another number of flavours", {{"nf", std::to_string(nf)}}));
  }
  if (compares_form_factors(options)) {
    causes.push_back(changed_options(
        "other charges",
        {{"charges", options.text("charges") == "physical" ? "unit" : "physical"}}));
    if (options.text("part").value_or("total") == "total" && request.scheme.loops() > 1)
      causes.push_back(changed_options("another order: NLO evolution with the LO coefficient",
                                       {{"part", "tree"}}));
  } else if (options.has("quantity")) {
    const char* const other = options.text("normalisation") == "forward" ? "paper" : "forward";
    causes.push_back(changed_options("another normalisation", {{"normalisation", other}}));
  }
  add_key_causes(causes, sample.key_names, compares_form_factors(options));
  return causes;
}

}  // namespace gpdref::detail
