#include <fmt/format.h>

#include "gpdref/case/limits.hpp"
#include "studies/precision/norms.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

/// Without `given_betas`, β = α on the full support, and β takes each α on the positive one.
std::vector<Basis> bases_to_scan(const Case& request, const std::vector<Rational>& alphas,
                                 const std::vector<Rational>& given_betas) {
  const bool symmetric = given_betas.empty() && request.support == Support::full;
  const std::vector<Rational>& betas = given_betas.empty() ? alphas : given_betas;
  if (alphas.empty() || alphas.size() * betas.size() > 10000) {
    throw InputError("the scan needs from 1 to 10000 pairs of indices; change --alpha or --beta");
  }
  std::vector<Basis> bases;
  for (const Rational& beta : betas) {
    for (const Rational& alpha : alphas) {
      if (!symmetric || alpha == beta) bases.push_back(Basis::jacobi(alpha, beta));
    }
  }
  Case checked = request;
  for (const Basis& basis : bases) {
    checked.basis = {basis, basis};
    validate(checked);
  }
  return bases;
}

/// The largest error over the last tenth of the degrees, so that no index wins by a lucky phase.
Measurement envelope(const Norm& norm, const std::vector<SampledSeries>& samples, int nmax) {
  Measurement largest{0};
  for (int n = nmax - nmax / 10; n <= nmax; ++n)
    largest = larger_of(largest, norm.error(samples, n));
  return largest.over(peak_of(samples));
}

/// A scan along α = β has a curve for each norm. Any other has the L2 norm for each β.
void add_to_panel(Panel& panel, bool along_diagonal, const Basis& basis, const std::string& norm,
                  double error) {
  if (!along_diagonal && norm != "l2") return;
  const std::string label = along_diagonal ? norm : "l2, β = " + basis.beta.text();
  auto curve = std::ranges::find(panel.curves, label, &Curve::label);
  if (curve == panel.curves.end()) {
    curve = panel.curves.insert(
        curve, {label, {}, norm == "max" ? Stroke::dashed : Stroke::line_with_points});
  }
  curve->points.emplace_back(to_double(basis.alpha), error);
}

void add_basis_scan(Study& study, Case single, const std::vector<Basis>& bases, int grid) {
  const int nmax = *single.nmax;
  const int partons = single.channel().partons();
  single.basis = {};
  single.x = norm_grid(single, grid, false);
  const std::vector<Norm> norms = norms_over(single.x, single.skewness[0], grid);
  const int degree = reference_degree(single, nmax);
  const PrecisionScope scope(study_bits(single, degree));
  const auto moments = study_moments<Float>(single, degree);
  const Samples reference = sample_series(single, nmax, moments);
  const bool along_diagonal =
      std::ranges::all_of(bases, [](const Basis& basis) { return basis.alpha == basis.beta; });

  std::vector<Panel> panels = error_panels(single, along_diagonal ? "α = β" : "α", false);
  std::vector<std::pair<double, Basis>> best(partons, {INFINITY, {}});
  for (const Basis& basis : bases) {
    single.basis = {basis, basis};
    Samples samples = partial_sums_from(single, nmax, moments);
    for (int i = 0; i < partons * count_of(single.x); ++i)
      samples[i % partons][i / partons].truth = reference[i % partons][i / partons].truth;
    for (const Norm& norm : norms) {
      Row row{Cell::exact(single.skewness[0]), Cell::exact(single.q2[0]), Cell::integer(nmax),
              Cell::exact(basis.alpha),        Cell::exact(basis.beta),   Cell::label(norm.name)};
      for (int parton = 0; parton < partons; ++parton) {
        const Measurement measured = envelope(norm, samples[parton], nmax);
        const double error = measured.known();
        row.push_back(measured.cell());
        row.push_back(
            Cell::bound(Magnitude(norm.truth_error(samples[parton]) / peak_of(samples[parton]))));
        add_to_panel(panels[parton], along_diagonal, basis, norm.name, error);
        if (norm.name == "l2" && error < best[parton].first) best[parton] = {error, basis};
      }
      study.table.rows.push_back(std::move(row));
    }
  }
  for (int parton = 0; parton < partons; ++parton) {
    const auto& [error, basis] = best[parton];
    if (std::isinf(error)) continue;
    study.table.notes.push_back(
        fmt::format("At {} the {}'s L2 error is least for alpha = {} and beta = {}: {:.1e}.",
                    single_case_text(single), names::partons[parton], basis.alpha.text(),
                    basis.beta.text(), error));
  }
  study.plot.panels.insert(study.plot.panels.end(), panels.begin(), panels.end());
}

}  // namespace

Study study_basis(StudyOptions& options) {
  std::vector<Rational> alphas{{-1, 2}, 0, {1, 2}, 1, {3, 2}, 2, 3, 4, 6};
  std::vector<Rational> betas;
  int grid = 100;
  options.take("alpha", parse_list, alphas);
  options.take("beta", parse_list, betas);
  options.take("grid", parse_integer, grid);
  options.refuse_accuracy();
  const Case request = options.rest_as_case("");
  const int nmax = highest_degree({request.nmax.value_or(100)});
  const std::vector<Basis> bases = bases_to_scan(request, alphas, betas);
  Study study{
      study_table("basis", request,
                  {"nmax", "x", "basis", "alpha", "beta", "gluon-alpha", "gluon-beta", "digits"}),
      {fmt::format("Error at N_max = {} against the basis: {}", nmax, case_label(request))}};
  Table& table = study.table;
  table.metadata.emplace_back("nmax", std::to_string(nmax));
  table.metadata.emplace_back("alpha", list_text(alphas));
  if (!betas.empty()) table.metadata.emplace_back("beta", list_text(betas));
  table.metadata.emplace_back("grid", std::to_string(grid));
  table.notes.emplace_back(
      "These are truncation errors over the peak, inside 0 < x < 1, at their largest over the "
      "last tenth of the degrees. truth_error is that of the reference, and a figure that it "
      "could move by a tenth is left out.");
  if (request.basis.quark != Basis() || request.basis.gluon != Basis())
    table.notes.emplace_back(
        "The scan sets the basis of both partons, so the one given is not used.");
  table.columns = {request.skewness_name(), "q2", "nmax", "alpha", "beta", "measure"};
  add_parton_columns(table, request, {"_over_peak", "_truth_error"});
  for (const Case& single : single_cases(request, nmax, count_of(bases)))
    add_basis_scan(study, single, bases, grid);
  return study;
}

}  // namespace gpdref::detail
