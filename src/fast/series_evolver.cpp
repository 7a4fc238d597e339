#include "fast/series_evolver.hpp"

#include <algorithm>

#include "case/sampled_case.hpp"
#include "fast/fast_towers.hpp"

namespace gpdref::detail {

SeriesEvolver::SeriesEvolver(const Case& request)
    : input_([&] {
        const fast::Layout layout = fast::layout_of(request);
        require_formula(request, "an Evolver");
        const Skewness skewness = request.skewness_of(request.skewness.at(0));
        return fast::InputMoments(layout, skewness, request.input(skewness));
      }()),
      components_(TermList(request).components),
      operator_(fast::evolution_operator(request)),
      summation_(fast::summation(request)) {}

void SeriesEvolver::evolve(std::span<const std::vector<fast::Term>> inputs,
                           std::span<double> values, std::span<double> errors,
                           std::span<double> workspace) const {
  const std::size_t size = inputs.size() * operator_.rows();
  input_.apply(inputs, workspace.first(size), workspace.subspan(2 * size));
  operator_.apply(workspace.first(size), workspace.subspan(size, size));
  summation_.apply(workspace.subspan(size, size), values);
  std::ranges::fill(errors, INFINITY);
}

}  // namespace gpdref::detail
