#include "solver/route.hpp"

#include <map>

namespace gpdref::detail {

Route::Route(const Case& request)
    : evolved_(request.evolved_sectors()),
      weights_(request.flavour.value_or(Combination())),
      scales_{request.q02} {
  const FlavourScheme flavours = request.flavour_scheme();
  std::map<Rational, int> positions{{request.q02, 0}};
  for (const Rational& q2 : request.q2) {
    for (const Leg& leg : flavours.legs(request.q02, q2)) {
      if (!positions.emplace(leg.to, count_of(scales_)).second) continue;
      auto stage = std::ranges::find(stages_, leg.nf, &Stage::nf);
      if (stage == stages_.end()) stage = stages_.insert(stage, {leg.nf, positions.at(leg.from)});
      stage->ends.push_back(count_of(scales_));
      scales_.push_back(leg.to);
      largest_share_ = std::max(largest_share_, abs(weights_.singlet_share(leg.nf)));
    }
    finals_.push_back(positions.at(q2));
  }
}

}  // namespace gpdref::detail
