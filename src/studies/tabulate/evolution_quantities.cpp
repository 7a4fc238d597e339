#include <array>

#include "gpdref/evolution/evolve_moments.hpp"
#include "gpdref/evolution/perturbative.hpp"
#include "gpdref/numeric/execution.hpp"
#include "studies/tabulate/tabulator.hpp"

namespace gpdref::detail {
namespace {

/// ℰ_j at position j. At zero skewness no j mix, so its columns are evolved unit moments.
template <class T>
std::vector<Block<T>> diagonal_blocks(const Case& request, const Indices& indices,
                                      const Rational& q2) {
  std::array<ConformalMoments<T>, 2> columns;
  for (int parton = 0; parton < 2; ++parton) {
    columns[parton].resize(indices.last + 1);
    for (int j = parton; j <= indices.last; ++j) columns[parton][j][parton] = T(1);
  }
  for (const Leg& leg : request.flavour_scheme().legs(request.q02, q2)) {
    Channel channel = request.channel();
    channel.nf = leg.nf;
    const AnomalousDimensions<T> gamma(channel, indices, request.scheme.order);
    for (int parton = 0; parton < channel.partons(); ++parton) {
      columns[parton] =
          evolve_moments(gamma, request.scheme, 0, columns[parton], request.a<T>(leg.from),
                         {request.a<T>(leg.to)}, precision_of<T>() + 16)[0];
    }
  }
  std::vector<Block<T>> blocks;
  for (int j = 0; j <= indices.last; ++j) {
    blocks.push_back(
        {columns[0][j].quark, columns[1][j].quark, columns[0][j].gluon, columns[1][j].gluon});
  }
  return blocks;
}

}  // namespace

Tabulation Tabulator::evolution() const {
  const std::vector<int> rows = conformal_j();
  Tabulation table{{"q2", "j"}, block_names(), {}};
  add_rows(table, {keys_of(request_->q2), keys_of(rows)});
  const double terms =
      request_->scheme.is_integrated() ? request_->accuracy.wanted_digits() + 20 : 2;
  require_affordable({300 * terms * covering(rows).count() * count_of(request_->q2) *
                      seconds_per_product(request_->accuracy, 64)});
  fill_with_decimals(table, 64, [&]<class T>() {
    std::vector<T> values;
    for (const Rational& q2 : request_->q2) {
      const auto blocks = diagonal_blocks<T>(*request_, covering(rows), q2);
      for (const int j : rows) append(values, in_normalisation(blocks[j], j));
    }
    return values;
  });
  return table;
}

Tabulation Tabulator::b_matrix() const {
  const Scheme& scheme = request_->scheme;
  if (scheme.is_integrated() || !scheme.mixes_spins()) {
    throw InputError(
        "B is the non-diagonal part of the NLO product and truncated solutions; choose one of "
        "them");
  }
  const std::vector<int> rows = conformal_j();
  const auto pairs = index_pairs(rows, first_j(), 2, 2);
  require_affordable_values(
      1.0 * count_of(pairs) * count_of(request_->q2) * count_of(block_names()), 40, 0);
  Tabulation table{{"q2", "j", "k"}, block_names(), {}};
  add_rows(table, {keys_of(request_->q2), keys_of(pairs)});
  table.notes.emplace_back("This is B(1). On the moments it acts with a factor zeta^(j-k).");
  fill_with_decimals(table, 48, [&]<class T>() {
    const AnomalousDimensions<T> gamma(request_->channel(), covering(rows), Order::lo);
    const PerturbativeOperators<T> operators(gamma);
    std::vector<T> values;
    for (const Rational& q2 : request_->q2) {
      const CouplingStep<T> step(request_->a<T>(request_->q02), request_->a<T>(q2));
      std::vector<Block<T>> blocks(pairs.size());
      parallel_for("B matrix", q2 == request_->q02 ? 0 : count_of(pairs), [&](int i) {
        blocks[i] = operators.b_matrix(pairs[i].first, pairs[i].second, step);
      });
      for (const Block<T>& block : blocks) append(values, block);
    }
    return values;
  });
  return table;
}

}  // namespace gpdref::detail
