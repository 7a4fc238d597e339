#include "studies/precision/study_options.hpp"

#include "studies/precision/study.hpp"

namespace gpdref {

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
  const Choices<Study (*)(detail::StudyOptions&)> studies{
      {"convergence", detail::study_convergence},
      {"cancellation", detail::study_cancellation},
      {"basis", detail::study_basis},
      {"solutions", detail::study_solutions},
      {"towers", detail::study_towers},
      {"paper", detail::study_paper},
      {"fast-path", detail::study_fast_path}};
  detail::StudyOptions study_options(name, options);
  return parse_choice(studies, name)(study_options);
}

}  // namespace gpdref
