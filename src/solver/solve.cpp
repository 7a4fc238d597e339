#include "solver/solve.hpp"

#include "case/inputs.hpp"

namespace gpdref::detail {
namespace {

Answer solve_summands(const Question& question, const std::vector<Summand>& summands) {
  Answer all(question);
  for (const Summand& summand : summands) {
    Question own = question.of(summand.request).with_share_of_work(summand.share_of_work);
    own.observable.is_expanded = false;
    Answer answer = solve(own);
    answer.for_each([&](const Index& at) {
      if (summand.gives[at.part]) all.take(at, answer, at);
    });
    all.account_for(answer);
  }
  return all;
}

}  // namespace

Answer solve(const Question& question) {
  const Case& request = question.request;
  if (question.observable.is_expanded)
    return solve_summands(question, summands_of(request, question.observable));
  if (const std::optional<InnerWaves> inner = InnerWaves::of(request))
    return solve_with_inner_waves(question, *inner);
  if (request.required_method() != Method::series && !input_traits(request).has_tower)
    return transfer_by_transfer(question, solve_densities);
  return by_groups_of_transfers(question, transfers_by_contour(question), solve_by_routes);
}

}  // namespace gpdref::detail
