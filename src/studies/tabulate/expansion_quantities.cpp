#include <algorithm>

#include "case/work.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/series/e_matrix.hpp"
#include "studies/tabulate/tabulator.hpp"

namespace gpdref::detail {
namespace {

using IndexPairs = std::vector<std::pair<int, int>>;

/// The chosen entries, from rows that are dropped as the recurrence moves on.
template <class T>
std::vector<TermSum<T>> entries_by_recurrence(const Polynomials& polynomials, int parton,
                                              const IndexPairs& pairs, int last) {
  std::vector<std::vector<int>> wanted(last + 1);
  for (int i = 0; i < count_of(pairs); ++i) wanted[pairs[i].first].push_back(i);
  const std::vector<T> normalisations = polynomials.normalisations<T>(last);
  ExpansionRows<T> rows(polynomials, parton, last);
  std::vector<TermSum<T>> entries(pairs.size());
  for (int j = 0; j <= last; ++j) {
    report_progress("E matrix", static_cast<double>(j) / (last + 1));
    if (j > 0) rows.advance();
    for (const int i : wanted[j]) {
      const int k = pairs[i].second;
      if (k <= j)
        entries[i].value = normalisations[j] * rows.row()[k] / rows.conformal_normalisation()[k];
    }
  }
  return entries;
}

template <class T>
std::vector<TermSum<T>> e_entries(const Case& request, const std::optional<EForm>& form,
                                  const Skewness& skewness, int parton, const IndexPairs& pairs,
                                  int last) {
  const Basis& basis = request.basis[parton];
  if (!form)
    return entries_by_recurrence<T>({basis, request.support, skewness}, parton, pairs, last);
  const PrintedForm<T> printed(*form, basis, request.support, skewness, parton, last);
  std::vector<TermSum<T>> entries(pairs.size());
  parallel_for("E matrix", count_of(pairs),
               [&](int i) { entries[i] = printed(pairs[i].first, pairs[i].second); });
  return entries;
}

double e_products(const std::optional<EForm>& form, const IndexPairs& pairs, double last) {
  double products = 4 * last * last;
  for (const auto& [j, k] : pairs) {
    const double terms = std::max(0, j - k);
    if (form) products += 8.0 * j;
    if (form == EForm::jacobi) products += 3 * terms * terms;
    if (form == EForm::integral) products += 2 * last * (2 * terms + 20);
  }
  return products;
}

/// The bits by which the fractions of E_jk and of the moments grow with each degree.
double bits_per_degree(const Case& request) {
  double most = 0;
  for (const Rational& skewness : request.skewness) most = std::max(most, bits_of(skewness));
  const auto& [quark, gluon] = request.basis;
  return most / 2 + std::max(bits_of(quark.alpha) + bits_of(quark.beta),
                             bits_of(gluon.alpha) + bits_of(gluon.beta)) /
                        2;
}

/// For each scale and parton, 𝒪_j or ℳ_j at position j.
template <class T>
SeriesTerms<T> moment_lists(const Case& request, const Skewness& skewness, Quantity quantity,
                            int last, const std::vector<ConformalMoments<T>>& conformal) {
  SeriesTerms<T> lists(conformal.size());
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    if (quantity == Quantity::conformal_moments) {
      for (int s = 0; s < count_of(lists); ++s) {
        for (const Doublet<T>& moment : conformal[s]) lists[s][parton].push_back(moment[parton]);
      }
      continue;
    }
    const Polynomials polynomials(request.basis[parton], request.support, skewness);
    const std::vector<T> normalisations = polynomials.normalisations<T>(last);
    const auto monic = polynomial_moments(polynomials, parton, last, conformal);
    for (int s = 0; s < count_of(lists); ++s)
      lists[s][parton] = series_terms(normalisations, monic[s]);
  }
  return lists;
}

}  // namespace

Tabulation Tabulator::e_matrix() const {
  const std::vector<int> rows = whole_j(0, {0, 1, nmax()});
  const int last = std::ranges::max(rows);
  const int partons = request_->channel().partons();
  const IndexPairs pairs = index_pairs(rows, 0, 0, 1);
  const long lost_bits = (what_->form ? 4L : 2L) * last + 32;
  const double exact_bits = last * bits_per_degree(*request_);
  const double each = what_->exact ? seconds_per_fraction_step(exact_bits) / 8
                                   : seconds_per_product(request_->accuracy, lost_bits);
  require_affordable(
      {e_products(what_->form, pairs, last) * partons * count_of(request_->skewness) * each});
  require_affordable_values(1.0 * count_of(pairs) * partons * count_of(request_->skewness), 0,
                            exact_bits / 2);
  Tabulation table{{request_->skewness_name(), "j", "k"}, parton_names(), {}};
  add_rows(table, {keys_of(request_->skewness), keys_of(pairs)});
  table.notes.emplace_back(
      "k is the degree of the conformal polynomial: the gluon's moment is k + 1.");

  std::vector<Magnitude> largest_terms;
  fill(table, lost_bits, [&]<class T>() {
    std::vector<T> values(table.rows.size() * partons);
    largest_terms.resize(values.size());
    for (int s = 0; s < count_of(request_->skewness); ++s) {
      const Skewness skewness = request_->skewness_of(request_->skewness[s]);
      for (int parton = 0; parton < partons; ++parton) {
        int at = s * count_of(pairs) * partons + parton;
        for (TermSum<T>& entry :
             e_entries<T>(*request_, what_->form, skewness, parton, pairs, last)) {
          values[at] = std::move(entry.value);
          largest_terms[at] = entry.largest_term;
          at += partons;
        }
      }
    }
    return values;
  });
  if (!what_->form) return table;

  for (const std::string& name : table.value_names) {
    table.figure_names.push_back(name + "_largest_term");
    table.figure_names.push_back(name + "_digits_lost");
  }
  auto largest = largest_terms.begin();
  for (Tabulation::Entry& row : table.rows) {
    for (const Value& value : row.values) {
      const TermSum<Real> sum{value.digits(1) > 0 ? value.centre : Real(), *largest++};
      row.figures.insert(row.figures.end(), {sum.largest_term, Magnitude(sum.digits_lost())});
    }
  }
  return table;
}

Tabulation Tabulator::moments() const {
  const bool conformal = what_->quantity == Quantity::conformal_moments;
  const std::vector<int> rows = whole_j(
      0, conformal && !request_->flavour ? request_->indices(nmax()) : Indices{0, 1, nmax()});
  const int last = std::ranges::max(rows);
  Tabulation table{{request_->skewness_name(), "q2", "j"}, parton_names(), {}};
  add_rows(table, {keys_of(request_->skewness), keys_of(request_->q2), keys_of(rows)});
  table.notes.emplace_back("These are moments of the paper's distributions in the paper's x.");
  require_affordable_moments(*request_, last);
  if (what_->exact)
    require_affordable_values(1.0 * count_of(table.rows), 1.0 * last * last / count_of(rows),
                              last * bits_per_degree(*request_));
  fill(table, predicted_lost_bits(*request_, last), [&]<class T>() {
    std::vector<T> values;
    for (const Rational& value : request_->skewness) {
      const Skewness skewness = request_->skewness_of(value);
      const auto evolved = moments_at_scales<T>(*request_, skewness, last);
      for (const auto& lists : moment_lists(*request_, skewness, what_->quantity, last, evolved)) {
        for (const int j : rows) {
          values.push_back(lists.quark[j]);
          if (!lists.gluon.empty()) values.push_back(lists.gluon[j]);
        }
      }
    }
    return values;
  });
  return table;
}

}  // namespace gpdref::detail
