#include "gpdref/evolution/detail/itinerary.hpp"

#include <map>

namespace gpdref::detail {

Itinerary::Itinerary(const EvolutionPlan& plan)
    : evolved_(plan.sectors),
      weights_(plan.flavour),
      kind_mixes_(plan.channel.kind_mixes()),
      scales_{plan.q02} {
  std::map<Rational, int> positions{{plan.q02, 0}};
  for (const Rational& q2 : plan.q2) {
    for (const Leg& leg : plan.flavours.legs(plan.q02, q2)) {
      if (!positions.emplace(leg.to, count_of(scales_)).second) continue;
      auto stage = std::ranges::find(stages_, leg.nf, &Stage::nf);
      if (stage == stages_.end()) stage = stages_.insert(stage, {leg.nf, positions.at(leg.from)});
      stage->ends.push_back(count_of(scales_));
      scales_.push_back(leg.to);
      largest_share_ = std::max(largest_share_, abs(singlet_share(leg.nf)));
    }
    finals_.push_back(positions.at(q2));
  }
}

}  // namespace gpdref::detail
