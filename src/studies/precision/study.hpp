#pragma once

// The studies of truncation and rounding, and what they share in their options, tables and labels.

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "files/options/names.hpp"
#include "files/records/result_plot.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/options/case_options.hpp"
#include "studies/precision/study_options.hpp"

namespace gpdref::detail {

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

  [[nodiscard]] const Options& rest() const { return rest_; }
  [[nodiscard]] bool has_skewness() const { return rest_.has("zeta") || rest_.has("xi"); }

  /// Throws InputError if one of these options was given and has not been taken.
  void refuse(const std::vector<std::string>& unused) const {
    for (const std::string& name : unused) {
      if (rest_.has(name)) {
        throw InputError(
            fmt::format("--{} does not apply to the study {}; leave it out", name, study_));
      }
    }
  }
  void refuse_all(const std::vector<OptionSpec>& specs) const {
    for (const OptionSpec& spec : specs) refuse({spec.name});
  }

  /// The case, whose x is `default_x` if none was given.
  [[nodiscard]] Case rest_as_case(const std::string& default_x) const {
    refuse_all(study_option_specs());
    refuse({"ratio"});
    Case request = case_from_options(rest_);
    if (!rest_.has("x") && !rest_.has("x-file"))
      request.x = default_x.empty() ? std::vector<Rational>() : parse_list(default_x);
    return request;
  }

  /// The case of a study whose points are ratios x/ξ. It has `default_xi` if no skewness was given.
  [[nodiscard]] Case rest_as_case_over_xi(const std::string& default_xi) const {
    Case request = rest_as_case("");
    if (has_skewness()) return request;
    request.variables = Variables::symmetric;
    request.skewness = parse_list(default_xi);
    return request;
  }

  /// Most studies choose their own arithmetic and kind of sum.
  void refuse_accuracy() const { refuse({"arithmetic", "bits", "sum"}); }

 private:
  std::string study_;
  Options rest_;
};

/// The error of the partial sums against N_max: in norms, by region, and at each x of the case.
Study study_convergence(StudyOptions& options);
/// The digits that each stage loses, and the rounding error that fixed precisions really have.
Study study_cancellation(StudyOptions& options);
/// The error of the partial sum against the indices of the Jacobi weight (1 − z)^α (1 + z)^β.
Study study_basis(StudyOptions& options);
/// The case beside its variants: LO, the other solutions, the other coupling, no non-diagonal part.
Study study_solutions(StudyOptions& options);
/// The paper's figures 2 and 3, and its numerical claims beside our measurements of them.
Study study_paper(StudyOptions& options);
/// The error of the towers against their last term, and the digits of both routes over (x/ξ, ξ).
Study study_towers(StudyOptions& options);
/// The true rounding errors of `fast` and `double`, against certified partial sums.
Study study_fast_path(StudyOptions& options);

/// A table that records the case, less the settings that a study scans or has no use for.
inline Table study_table(const std::string& name, const Case& request,
                         const std::vector<std::string>& left_out) {
  Table table = table_for("study " + name, request);
  std::erase_if(table.metadata, [&](const auto& setting) {
    return setting.first == "sum" || setting.first == "arithmetic" ||
           std::ranges::count(left_out, setting.first) > 0;
  });
  return table;
}

inline void record_list(Table& table, const std::string& name, const std::vector<int>& list) {
  table.metadata.emplace_back(name, list_text({list.begin(), list.end()}));
}

/// Adds a column such as quark_error for each parton and each of the `endings`.
inline void add_parton_columns(Table& table, const Case& request,
                               const std::vector<std::string>& endings) {
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    for (const std::string& ending : endings)
      table.columns.push_back(names::partons[parton] + ending);
  }
}

/// Throws InputError unless there are degrees, each at least 1; gives the highest.
inline int highest_degree(const std::vector<int>& degrees) {
  if (degrees.empty() || std::ranges::min(degrees) < 1)
    throw InputError("a study needs degrees from 1 up; correct --nmax");
  return std::ranges::max(degrees);
}

/// Such as "ζ = 0.1, Q² = 10", for the title of a panel.
inline std::string single_case_label(const Case& single) {
  return fmt::format("{}, Q² = {:g}", skewness_label(single, single.skewness.at(0)),
                     to_double(single.q2.at(0)));
}

/// An empty panel for each parton, in which to draw its error over its peak.
inline std::vector<Panel> error_panels(const Case& single, const std::string& across,
                                       bool is_logarithmic) {
  std::vector<Panel> panels(single.channel().partons(),
                            {"", across, "error / peak", {}, is_logarithmic, true});
  for (int parton = 0; parton < count_of(panels); ++parton)
    panels[parton].title = fmt::format("{}, {}", names::partons[parton], single_case_label(single));
  return panels;
}

/// A row for each claim of the paper: its subject, the paper's figure, ours, and whether they
/// agree.
std::vector<Row> paper_claims();

}  // namespace gpdref::detail
