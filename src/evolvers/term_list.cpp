#include "evolvers/term_list.hpp"

#include <algorithm>

#include "input/term_tower.hpp"

namespace gpdref::detail {

TermList::TermList(const Case& request, const Skewness& at)
    : steepest_(input_traits(request).steepest()) {
  require_double_distribution(request, "an Evolver");
  for (const Sector sector : request.evolved_sectors()) {
    const Doublet<DoubleDistribution> input = request.input_of(sector, at);
    for (int parton = 0; parton < 2; ++parton) {
      for (const DoubleDistributionTerm& term : input[parton]) {
        const TermChannel own{{sector, parton},
                              request.channel_of(sector).sigma(),
                              to_double(term.b),
                              parton == 0 ? 1 : to_double(1 / gluon_weight(request.model, at))};
        terms.push_back({to_double(term.coefficient), to_double(term.p), to_double(term.q),
                         position_among(channels_, own)});
        components.push_back(term.component);
      }
    }
  }
}

std::optional<Leeway> TermList::leeway_needed(const FastTowers& towers,
                                              std::span<const fast::Term> input) const {
  std::optional<Leeway> leeway;
  for (const fast::Term& term : input) {
    const TermChannel& channel = channels_.at(term.channel);
    const double pole = channel.source.second - 1 - term.p;
    // The contour can pass the first moment of a signature, but not its second.
    const int furthest_allowed = channel.sigma == 1 ? 1 : channel.source.second;
    if (!(pole < furthest_allowed && term.q > -1 && term.p + term.q < 1e4 &&
          std::isfinite(term.coefficient))) {
      throw InputError(
          "the moments of a term diverge, or it is beyond the range of double; make its powers "
          "larger, or use --nmax");
    }
    make_room(leeway, towers.passes(channel.sigma, pole), pole, term.q - steepest_);
  }
  return leeway;
}

void TermList::evolve(const FastTowers& towers, std::span<const fast::Term> input,
                      std::span<double> workspace, bool with_errors) const {
  double power = INFINITY;
  for (const fast::Term& term : input)
    power = std::min(power, term.p + channels_[term.channel].profile + 1);
  const auto form = [&](const Source& source, const ComplexLanes& n, int mmax) {
    TermTower sum(source.second, n, mmax);
    for (const fast::Term& term : input) {
      const TermChannel& channel = channels_[term.channel];
      if (channel.source == source)
        sum.add(term.coefficient * channel.weight, term.p, term.q, channel.profile);
    }
    RoughTower tower;
    sum.add_to(tower, with_errors);
    return tower;
  };
  towers.evolve(std::ref(form), power, workspace);
}

}  // namespace gpdref::detail
