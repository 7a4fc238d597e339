#include "studies/precision/study_options.hpp"

#include <fmt/format.h>

#include "gpdref/options/case_options.hpp"

namespace gpdref {
namespace {

/// Hands out the options that a study reads itself, and leaves the rest to its case.
class StudyOptions {
 public:
  StudyOptions(std::string study, Options options)
      : study_(std::move(study)), rest_(std::move(options)) {}

  template <class Parser, class Setting>
  void take(const std::string& name, const Parser& parse, Setting& setting) {
    if (auto value = rest_.get(name, parse)) setting = std::move(*value);
    rest_.erase(name);
  }

  [[nodiscard]] bool has(const std::string& name) const { return rest_.has(name); }

  [[nodiscard]] std::optional<std::string> text(const std::string& name) const {
    return rest_.text(name);
  }

  void refuse(const std::vector<OptionSpec>& specs) const {
    for (const OptionSpec& spec : specs) {
      if (rest_.has(spec.name)) {
        throw InputError(
            fmt::format("--{} does not apply to the study {}; leave it out", spec.name, study_));
      }
    }
  }

  /// The case, whose x is `default_x` if none was given.
  [[nodiscard]] Case rest_as_case(const std::string& default_x) const {
    refuse(study_option_specs());
    refuse({{"ratio", "", ""}});
    Case request = case_from_options(rest_);
    if (!rest_.has("x") && !rest_.has("x-file"))
      request.x = default_x.empty() ? std::vector<Rational>() : parse_list(default_x);
    return request;
  }

  /// The case of a study whose points are ratios x/ξ. It has `default_xi` if no skewness was given.
  [[nodiscard]] Case rest_as_case_over_xi(const std::string& default_xi) const {
    Case request = rest_as_case("");
    if (has("zeta") || has("xi")) return request;
    request.variables = Variables::symmetric;
    request.skewness = parse_list(default_xi);
    return request;
  }

  /// For a study that measures partial sums in a precision of its own.
  void refuse_accuracy() const {
    refuse({{"arithmetic", "", ""}, {"bits", "", ""}, {"sum", "", ""}});
  }

 private:
  std::string study_;
  Options rest_;
};

Study run_convergence(StudyOptions& options) {
  ConvergenceSettings settings;
  options.take("nmax", parse_integer_list, settings.degrees);
  options.take("tolerance", Rational::parse, settings.tolerance);
  options.take("grid", parse_integer, settings.grid);
  options.refuse_accuracy();
  return study_convergence(options.rest_as_case(""), settings);
}

Study run_cancellation(StudyOptions& options) {
  CancellationSettings settings;
  options.take("nmax", parse_integer_list, settings.degrees);
  options.take("bits", parse_integer_list, settings.bits);
  options.refuse_accuracy();
  return study_cancellation(options.rest_as_case("0.025:0.975:20"), settings);
}

Study run_basis(StudyOptions& options) {
  BasisSettings settings;
  options.take("alpha", parse_list, settings.alphas);
  options.take("beta", parse_list, settings.betas);
  options.take("grid", parse_integer, settings.grid);
  options.refuse_accuracy();
  return study_basis(options.rest_as_case(""), settings);
}

Study run_solutions(StudyOptions& options) {
  return study_solutions(options.rest_as_case("0:1:51"));
}

/// A sweep keeps its own schemes unless the options name one.
void choose_schemes(std::vector<Scheme>& schemes, const Case& request,
                    const StudyOptions& options) {
  if (options.has("order") || options.has("solution")) schemes = {request.scheme};
  for (Scheme& scheme : schemes) {
    scheme.non_diagonal = request.scheme.non_diagonal;
    scheme.subtraction = request.scheme.subtraction;
  }
}

Study run_fast_towers(StudyOptions& options) {
  FastTowerSettings settings;
  options.take("ratio", parse_list, settings.ratios);
  options.refuse_accuracy();
  options.refuse({{"x", "", ""}, {"x-file", "", ""}, {"nmax", "", ""}, {"mmax", "", ""}});
  const Case request = options.rest_as_case_over_xi("1e-5,1e-3,0.1,0.5");
  if (options.has("sector") || request.flavour) settings.sectors = {request.sector};
  choose_schemes(settings.schemes, request, options);
  return study_fast_towers(request, settings);
}

Study run_fast_path(StudyOptions& options) {
  if (options.has("ratio") || options.text("method") == "towers") return run_fast_towers(options);

  FastPathSettings settings;
  options.take("nmax", parse_integer_list, settings.degrees);
  options.refuse_accuracy();
  Case request = options.rest_as_case("0:1:41");
  if (!options.has("zeta") && !options.has("xi")) request.skewness = parse_list("0,0.1,0.5,1");
  if (!options.has("q2")) request.q2 = parse_list("10,1e14");
  if (options.has("sector") || request.flavour || request.is_sampled())
    settings.sectors = {request.sector};
  choose_schemes(settings.schemes, request, options);
  return study_fast_path(request, settings);
}

Study run_towers(StudyOptions& options) {
  TowerSettings settings;
  options.take("mmax", parse_integer_list, settings.last_terms);
  options.take("nmax", parse_integer, settings.nmax);
  options.take("ratio", parse_list, settings.ratios);
  options.refuse_accuracy();
  options.refuse({{"x", "", ""}, {"x-file", "", ""}, {"method", "", ""}, {"digits", "", ""}});
  const Case request = options.rest_as_case_over_xi("1e-5,1e-3,0.1,0.5,0.9");
  return study_towers(request, settings);
}

Study run_paper(StudyOptions& options) {
  PaperSettings settings;
  options.take("nmax", parse_integer, settings.nmax);
  options.take(
      "curves", [](const std::string& text) { return text == "true"; }, settings.curves);
  options.refuse(study_option_specs());
  options.refuse(case_option_specs());
  return study_paper(settings);
}

}  // namespace

const std::vector<OptionSpec>& study_option_specs() {
  static const std::vector<OptionSpec> specs{
      {"tolerance", "NUMBER",
       "convergence: the error over the peak to find N_max for (default 1e-3)"},
      {"grid", "N", "convergence, basis: the steps in x for the norms (default 200, 100)"},
      {"curves", "", "paper: tabulate the curves of the figures instead of the claims"},
  };
  return specs;
}

Study run_study(const std::string& name, const Options& options) {
  const Choices<Study (*)(StudyOptions&)> studies{{"convergence", run_convergence},
                                                  {"cancellation", run_cancellation},
                                                  {"basis", run_basis},
                                                  {"solutions", run_solutions},
                                                  {"towers", run_towers},
                                                  {"paper", run_paper},
                                                  {"fast-path", run_fast_path}};
  StudyOptions study_options(name, options);
  return parse_choice(studies, name)(study_options);
}

}  // namespace gpdref
