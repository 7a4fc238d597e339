#include "solver/evolvers/fit_input.hpp"

#include "input/term_tower.hpp"
#include "towers/late_peak.hpp"

namespace gpdref::detail {
namespace {

template <class Measure>
double largest_over(const FitInput& input, const Measure& measure) {
  double largest = -std::numeric_limits<double>::infinity();
  for (int i = 0; i < input.size(); ++i)
    largest = std::max<double>(largest, measure(input.term(i)));
  return largest;
}

double third_moment(const FitTerm& term) {
  return term.coefficient * beta_at(term.p + 2, term.q + 1).real();
}

}  // namespace

TowerInDouble FitInput::tower(const Source& source, const ComplexLanes& n, int mmax) const {
  TowerInDouble tower;
  std::optional<TermTower> sum;
  for (int i = 0; i < size(); ++i) {
    const FitTerm own = term(i);
    if (own.source != source) continue;
    if (!own.waves.empty()) {
      own.add_to(tower, source.second, n, mmax);
      continue;
    }
    if (!sum) sum.emplace(source.second, n, mmax);
    sum->add(own.coefficient, own.p + (source.second - 1), own.q, own.profile);
  }
  if (sum) sum->add_to(tower);
  return tower;
}

double FitInput::power_at_crossing() const {
  return -largest_over(*this, [](const FitTerm& own) {
    return -(own.source.second + (own.waves.empty() ? own.p + own.profile : 1));
  });
}

bool FitInput::vanishes_at_ends() const {
  return largest_over(*this, [](const FitTerm& own) { return -own.q; }) < 0;
}

double FitInput::rightmost_pole(int sigma) const {
  return largest_over(*this, [&](const FitTerm& own) {
    return own.sigma == sigma ? std::max(own.pole, -own.p - 1) : -HUGE_VAL;
  });
}

double FitInput::steepest() const {
  return largest_over(*this, [](const FitTerm& own) { return own.q; });
}

double FitInput::size_of_moments() const {
  // The terms of one source may cancel, as those of a polynomial do.
  constexpr int most_sources = 8;
  boost::container::small_vector<std::pair<Source, double>, most_sources> moments;
  for (int i = 0; i < size(); ++i) {
    const FitTerm own = term(i);
    auto entry = std::ranges::find(moments, own.source, &std::pair<Source, double>::first);
    if (entry == moments.end()) entry = moments.insert(entry, {own.source, 0});
    entry->second += third_moment(own);
  }
  double sum = 0;
  for (const auto& [source, part] : moments) sum += std::abs(part);
  return sum;
}

double FitInput::cancellation() const {
  double sum = 0;
  for (int i = 0; i < size(); ++i) sum += std::abs(third_moment(term(i)));
  return sum / size_of_moments();
}

Magnitude FitInput::missed_of_late_peaks(const TowerPoint& point) const {
  Magnitude missed;
  for (int i = 0; i < size(); ++i) {
    const FitTerm own = term(i);
    if (own.waves.empty())
      missed += missed_of_late_peak({own.p, own.q, own.profile, Magnitude(own.coefficient)}, point);
  }
  return missed;
}

FoldedTowers::Moments FoldedMoments::operator()(const FitInput& input) {
  const NodeSet& nodes = towers_->nodes();
  FoldedTowers::Moments moments = towers_->zero_moments();
  std::vector<double> sizes(moments.values.size());
  for (int i = 0; i < input.size(); ++i) {
    const FitTerm term = input.term(i);
    std::vector<ComplexLanes>& shape = shapes_[{term.p, term.q}];
    while (count_of(shape) < nodes.blocks())
      shape.push_back(term.shape(nodes.spins(count_of(shape))));
    const auto source =
        static_cast<int>(std::ranges::find(nodes.sources(), term.source) - nodes.sources().begin());
    const double noise = noise_of_beta(term.p, term.q);
    with_widest_vectors([&] {
      for (int block = 0; block < nodes.blocks(); ++block) {
        term.for_each_wave(term.source.second, nodes.spins(block), shape[block],
                           towers_->waves() - 1, [&](int m, const ComplexLanes& moment) {
                             moments.values[towers_->position(source, m, block)] += moment;
                             sizes[towers_->position(source, m, block)] += moment.size() * noise;
                           });
      }
    });
  }
  for (int i = 0; i < count_of(sizes); ++i) {
    if (sizes[i] > 0) moments.noise = std::max(moments.noise, sizes[i] / moments.values[i].size());
  }
  return moments;
}

}  // namespace gpdref::detail
