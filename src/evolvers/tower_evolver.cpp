#include "evolvers/tower_evolver.hpp"

#include <algorithm>

namespace gpdref::detail {
namespace {

void follow(const Recipe& recipe, const FastTowers& towers, const TermList& list,
            std::span<const fast::Term> terms, std::span<double> values, std::span<double> errors,
            std::span<double> workspace) {
  list.evolve(towers, terms, workspace, !errors.empty());
  const bool vanishes =
      std::ranges::all_of(terms, [](const fast::Term& term) { return term.q > 0; });
  for (int i = 0; i < count_of(recipe.shares); ++i) {
    const Estimate value = recipe.value(i, towers, workspace, !errors.empty(), vanishes);
    values[i] = value.value;
    if (!errors.empty())
      errors[i] = std::isnan(value.value + value.error()) ? INFINITY : value.error();
  }
}

}  // namespace

TowerEvolver::TowerEvolver(Case request, TermList terms, std::vector<Site> sites, Cook cook)
    : EvolverRoute(std::move(terms)),
      request_(std::move(request)),
      sites_(std::move(sites)),
      cook_(std::move(cook)),
      towers_(request_, sites_, room_for_fits()) {
  require_affordable({1e-3 * count_of(sites_), 3e5 * count_of(sites_)});
  towers_.keep_operators();
  recipe_ = cook_(towers_);
}

void TowerEvolver::evolve(std::span<const std::vector<fast::Term>> inputs, std::span<double> values,
                          std::span<double> errors, std::span<double> workspace) const {
  const std::size_t width = value_count();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::span<double> own = values.subspan(i * width, width);
    const std::span<double> own_errors = errors.empty() ? errors : errors.subspan(i * width, width);
    if (const std::optional<Leeway> leeway = input.leeway_needed(towers_, inputs[i])) {
      const FastTowers wider(request_, sites_, *leeway);
      std::vector<double> space(wider.workspace_size());
      follow(cook_(wider), wider, input, inputs[i], own, own_errors, space);
    } else {
      follow(recipe_, towers_, input, inputs[i], own, own_errors, workspace);
    }
  }
}

}  // namespace gpdref::detail
