#include "solver/evolvers/term_list.hpp"

namespace gpdref::detail {

TermList::TermList(const Case& request, const Skewness& at) {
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

TermList::View::View(const TermList& list, std::span<const fast::Term> terms)
    : list_(&list), terms_(terms) {
  for (int i = 0; i < count_of(terms); ++i) {
    const FitTerm own = View::term(i);
    if (!(own.q > -1 && own.has_moments())) {
      throw InputError(
          "the moments of a term diverge, or it is beyond the range of double; make its powers "
          "larger, or use --nmax");
    }
  }
}

FitTerm TermList::View::term(int position) const {
  const fast::Term& given = terms_[position];
  const TermChannel& channel = list_->channels_.at(given.channel);
  const double p = given.p + (1 - channel.source.second);
  return {{given.coefficient * channel.weight, p, given.q, -p, {}},
          channel.source,
          channel.sigma,
          channel.profile};
}

}  // namespace gpdref::detail
