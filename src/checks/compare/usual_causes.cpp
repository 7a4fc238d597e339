#include "checks/compare/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "checks/compare/our_values.hpp"
#include "files/options/names.hpp"

namespace gpdref::detail {
namespace {

void add_column_causes(Causes& causes, const Comparison& sample) {
  const std::vector<std::string>& values = sample.value_names;
  if (values.size() == 2)
    causes.add_conversion(fmt::format("their {} and {} are swapped", values[0], values[1]),
                          "name the columns with --columns", "swap");
  if (std::ranges::count(sample.key_names, "q2") == 0) return;
  causes.add_conversion("Q for Q^2: the scale given is their Q", "--q", "q-to-q2");
  causes.add_conversion("Q for Q^2: their Q^2 is the square root of the --q2 given", "", "q2-to-q");
}

void add_scheme_causes(Causes& causes, const Case& request) {
  const Scheme& scheme = request.scheme;
  const std::string coupling = request.coupling.form == CouplingForm::exact ? "expanded" : "exact";
  if (!is_leading(scheme.running())) causes.add("another coupling", {{"coupling", coupling}});
  if (!is_leading(scheme.running()))
    causes.add("another order",
               {{"order", "lo"}, {"two-loop-running", "false"}, {"coupling-loops", ""}});
  if (!scheme.is_leading() || !scheme.two_loop_running) {
    causes.add("LO kernels with two-loop running",
               {{"order", "lo"}, {"two-loop-running", "true"}, {"coupling-loops", ""}});
    causes.add("LO kernels with two-loop running and another coupling",
               {{"order", "lo"},
                {"two-loop-running", "true"},
                {"coupling", coupling},
                {"coupling-loops", ""}});
  }
  if (!scheme.two_loop_coupling)
    causes.add("the LO solution with the two-loop coupling",
               {{"order", "lo"}, {"two-loop-running", "false"}, {"coupling-loops", "2"}});
  for (const auto& [name, solution] : names::solution) {
    if (scheme.is_leading()) {
      causes.add("another order",
                 {{"order", "nlo"}, {"coupling-loops", ""}, {"solution", std::string(name)}});
    } else if (solution != scheme.solution) {
      causes.add("another solution", {{"solution", std::string(name)}});
      causes.add("another solution and coupling",
                 {{"solution", std::string(name)}, {"coupling", coupling}});
    }
  }
  for (const Rational& ratio : {Rational(1), Rational(2), Rational(1, 2)}) {
    if (ratio != request.scale_ratio)
      causes.add("another renormalisation scale", {{"scale-ratio", ratio.fraction()}});
  }
  if (scheme.is_leading()) return;
  if (scheme.subtraction == Subtraction::csbar)
    causes.add("the other scheme", {{"scheme", "msbar"}});
  if (scheme.subtraction == Subtraction::msbar)
    causes.add(scheme.non_diagonal ? "no non-diagonal part" : "they have the non-diagonal part",
               {{"no-non-diagonal", scheme.non_diagonal ? "true" : "false"}});
  causes.add(request.misprinted_sign ? "they have the corrected sign" : "the misprinted sign",
             {{"misprinted-sign", request.misprinted_sign ? "false" : "true"}});
}

}  // namespace

std::vector<Cause> usual_causes(const Comparison& sample, const Options& options) {
  const Case request = comparison_case(options);
  Causes causes{options};
  add_scheme_causes(causes, request);
  if (!request.model.d_term.empty()) {
    causes.add(request.with_d_term ? "a missing D-term: they have none" : "they have the D-term",
               {{"no-d-term", request.with_d_term ? "true" : "false"}});
  }
  for (int nf = 2; nf <= 6; ++nf) {
    if (nf != request.nf) causes.add("another number of flavours", {{"nf", std::to_string(nf)}});
  }
  quantity_of(options).add_causes(causes, request, sample.key_names);
  add_column_causes(causes, sample);
  return causes.list;
}

}  // namespace gpdref::detail
