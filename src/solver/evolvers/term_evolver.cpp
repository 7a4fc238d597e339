#include "solver/evolvers/term_evolver.hpp"

#include <numeric>

namespace gpdref::detail {

TermEvolver::TermEvolver(TermList terms, TowerEvolver towers)
    : EvolverRoute(std::move(terms)),
      towers_(std::move(towers)),
      all_points_(towers_.point_count()) {
  std::iota(all_points_.begin(), all_points_.end(), 0);
}

void TermEvolver::serve_points_beyond(Case request, std::span<const fast::Point> points) {
  if (towers_.beyond().empty()) return;
  if (request.skewness.size() > 1 || request.q2.size() > 1 ||
      request.evolved_sectors().size() > 1 || request.required_method() == Method::towers) {
    return towers_.require_contours("leave that point out, or give it an Evolver with --nmax");
  }
  request.sum = Sum::limit;
  request.x.clear();
  for (const int point : towers_.beyond()) request.x.push_back(points[point].x);
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    for (const int point : towers_.beyond()) beyond_.push_back(parton * count_of(points) + point);
  }
  // The distance to one lower degree may vanish by chance.
  for (const int nmax : {200, 140, 100}) {
    request.nmax = nmax;
    series_.emplace_back(request);
  }
}

std::size_t TermEvolver::workspace_size(std::size_t /*batch*/) const {
  const std::size_t of_series = series_.empty() ? 0 : beyond_.size() + series_[0].workspace_size(1);
  return std::max<std::size_t>(towers_.workspace_size(), of_series) + value_count();
}

void TermEvolver::put_points_beyond(const std::vector<fast::Term>& terms, const EvolverValues& sums,
                                    std::span<double> workspace) const {
  constexpr double safety = 10;
  for (const SeriesEvolver& series : series_) {
    series.evolve({&terms, 1}, workspace.first(beyond_.size()), {},
                  workspace.subspan(beyond_.size()));
    for (int i = 0; i < count_of(beyond_); ++i) {
      double& value = sums.values[beyond_[i]];
      double& error = sums.errors[beyond_[i]];
      if (&series == series_.data()) {
        value = workspace[i];
        error = 0;
      }
      error += safety * std::abs(workspace[i] - value);
    }
  }
}

void TermEvolver::evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
                         std::span<double> errors, std::span<double> workspace) const {
  const std::size_t width = value_count();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const EvolverValues sums{
        values.subspan(i * width, width),
        errors.empty() ? workspace.last(width) : errors.subspan(i * width, width)};
    std::ranges::fill(sums.values, 0);
    std::ranges::fill(sums.errors, 0);
    const TermList::View terms(input, inputs[i]);
    const InputAtPoints everywhere{&terms, all_points_};
    const auto by_series = [&](int /*input*/, const auto& /*is_known*/) {
      put_points_beyond(inputs[i], sums, workspace);
    };
    towers_.evaluate({&everywhere, 1}, sums, workspace, std::ref(by_series));
  }
}

}  // namespace gpdref::detail
