// Over a short step the difference is that of the kernels, order by order and channel by channel.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "checks/audit/channel_faults.hpp"
#include "checks/audit/ladder.hpp"
#include "files/options/names.hpp"
#include "gpdref/options/case_options.hpp"
#include "studies/tabulate/quantity_names.hpp"

namespace gpdref::detail {
namespace {

/// A numerical error falls clearly on a grid that is this many times finer, and a fault does not.
constexpr int finer = 4;

/// α_s/2π at the input scale.
double coupling_of(const Options& options) {
  const Case request = case_from_options(options);
  const PrecisionScope scope(64);
  return to_double(request.a<Float>(request.q02));
}

/// All that one channel of one kind and order shows.
struct ChannelFinding {
  AuditEntry entry;
  std::set<std::string> sectors{};
  std::set<std::string> flavours{};
  std::set<std::string> regions{};
  std::optional<PieceFit> piece{};
  int unexplained = 0;
  int explained = 0;

  void add(const AuditEntry& place, const ChannelStep& step, const ChannelFault& fault) {
    sectors.insert(place.sector);
    flavours.insert(place.nf);
    regions.insert(fault.regions.begin(), fault.regions.end());
    entry.error = std::fmax(entry.error, peak_of(step.reading.within(step.difference)) / step.peak);
    ++(fault.piece ? explained : unexplained);
    if (fault.piece && (!piece || fault.piece->remainder < piece->remainder)) piece = fault.piece;
  }

  void report(Bench& bench, const std::string& remark) {
    entry.sector = fmt::to_string(fmt::join(sectors, ", "));
    entry.nf = fmt::to_string(fmt::join(flavours, ", "));
    entry.region = fmt::to_string(fmt::join(regions, " and "));
    std::string cause = "no one colour factor fits";
    if (piece && explained >= unexplained) {
      entry.colour =
          piece->change.piece ? name_of(names::colour, *piece->change.piece) : "constant";
      // A step of finite length leaves the number a little off.
      cause = fit_in_words(*piece, fmt::format("about {:.2f}", to_double(piece->change.number)));
    }
    bench.find(entry, fmt::format("the kernel is off by {:.2g} of its peak{}; {} ({}; N_f = {}){}",
                                  entry.error, entry.region == "all" ? "" : " at " + entry.region,
                                  cause, entry.sector, entry.nf, remark));
  }
};

bool vanishes_on_finer_grid(const ChannelStep& step, const std::vector<ChannelStep>& refined) {
  return std::ranges::any_of(refined, [&](const ChannelStep& other) {
    return other.entry == step.entry && other.reading.trial.sector == step.reading.trial.sector &&
           other.size() * clear_ratio < step.size();
  });
}

}  // namespace

std::vector<Trial> Ladder::variants_of(const Trial& trial) {
  const Trial main = short_step(trial, q02_);
  std::vector<Trial> variants{main};
  const Options& shared = bench_->requests.shared;
  for (const Rational& mass2 : shared.list("thresholds").value_or(std::vector<Rational>())) {
    if (mass2 > main.q2 && variants.size() == 1) variants.push_back(short_step(trial, 2 * mass2));
  }
  if (shared.has("nf") && !bench_->given->has("nf")) variants.push_back(main.with({{"nf", "3"}}));
  for (const Rational& xi : std::span(skewnesses_).subspan(1)) {
    if (xi == 0 || xi * 10 >= 1) variants.emplace_back(main).xi = xi;
  }
  return variants;
}

std::vector<std::vector<Trial>> Ladder::sectors_by_variant(Polarisation kind, Order order) {
  std::vector<std::vector<Trial>> by_variant;
  for (const Trial& trial : served_) {
    if (trial.kind != kind || trial.order != order) continue;
    const std::vector<Trial> variants = variants_of(trial);
    by_variant.resize(variants.size());
    for (int i = 0; i < count_of(variants); ++i) by_variant[i].push_back(variants[i]);
  }
  return by_variant;
}

std::optional<Trial> Ladder::order_below(const Trial& trial) const {
  const auto is_below = [&](const Trial& other) {
    return other.kind == trial.kind && other.sector == trial.sector && is_leading(other.order);
  };
  if (is_leading(trial.order) || std::ranges::none_of(served_, is_below)) return std::nullopt;
  Trial lower = trial;
  lower.order = Order::lo;
  lower.changes.erase("solution");
  return lower;
}

void Ladder::add_channel_steps(std::vector<ChannelStep>& all, const Trial& trial) {
  const std::optional<Step> step = step_of(trial, own_coupling_at(trial));
  if (!step) return;
  const Reading& reading = step->reading;
  const Options own = own_coupling_at(trial);
  const Options options = bench_->reference_options(reading, own);
  const double a = coupling_of(options);
  Curves change = step->our_change;
  if (!is_leading(trial.order)) {
    const Options leading = merged(own, {{"order", "lo"}, {"two-loop-running", "true"}});
    change = minus(change, bench_->our_change(reading, leading));
  }
  const std::optional<Trial> below = order_below(trial);
  std::optional<Step> lower = below ? step_of(*below, own_coupling_at(*below)) : std::nullopt;
  if (lower && lower->reading.points.points != reading.points.points) lower.reset();
  const double scale = lower ? a / coupling_of(bench_->reference_options(
                                       lower->reading, own_coupling_at(lower->reading.trial)))
                             : 0;
  for (const auto& [name, difference] : step->difference) {
    const int entry = (name == "gluon" ? 2 : 0) + (trial.start == Start::gluon ? 1 : 0);
    ChannelStep& channel = all.emplace_back(ChannelStep{
        reading, entry, difference, peak_of(reading.within(change.at(name))), step->rounding, NAN,
        std::log(to_double(trial.q2 / trial.q02)) * std::pow(a, loops_of(trial.order)), options,
        reading.resolution_of(change.at(name))});
    if (!lower) continue;
    channel.size_below = relative_size(lower->reading, lower->difference.at(name),
                                       peak_of(lower->reading.within(lower->our_change.at(name))));
    channel.difference -= scale * lower->difference.at(name);
    channel.rounding += lower->rounding;
  }
}

std::vector<ChannelStep> Ladder::channel_steps(const std::vector<Trial>& trials, int refinement) {
  std::vector<ChannelStep> all;
  for (const Trial& trial : trials) {
    for (Trial alone : trial.from_each_parton()) {
      alone.refinement = refinement;
      add_channel_steps(all, alone);
    }
  }
  std::erase_if(all, [](const ChannelStep& step) { return step.peak == 0; });
  for (ChannelStep& step : all) {
    const Trial& trial = step.reading.trial;
    double largest = 0;
    for (const ChannelStep& other : all) {
      if (other.entry != step.entry && other.reading.trial.sector == trial.sector)
        largest = std::max(largest, other.size() * other.peak);
    }
    step.rounding += leak_between_channels * std::log(to_double(trial.q2 / trial.q02)) *
                     coupling_of(step.options) * largest;
  }
  return all;
}

void Ladder::test_one_order(Polarisation kind, Order order) {
  const std::vector<std::vector<Trial>> by_variant = sectors_by_variant(kind, order);
  if (by_variant.empty() || bench_->is_blocked(by_variant[0][0])) return;
  std::map<int, ChannelFinding> findings;
  for (const std::vector<Trial>& trials : by_variant) {
    if (!is_worth_a_test(trials[0], by_variant[0][0])) continue;
    const std::vector<ChannelStep> steps = channel_steps(trials, 1);
    for (const ChannelStep& step : steps) {
      std::optional<ChannelFault> fault = fault_in(step, steps);
      if (fault && bench_->requests.can_refine(trials[0].xi) &&
          vanishes_on_finer_grid(step, channel_steps({step.reading.trial}, finer)))
        fault.reset();
      const AuditEntry entry = bench_->entry_for(step.reading.trial, names::channels[step.entry]);
      bench_->record(step.reading, entry.channel, step.difference, step.peak,
                     fault ? fault->regions : std::set<std::string>());
      if (fault)
        findings.try_emplace(step.entry, ChannelFinding{entry})
            .first->second.add(entry, step, *fault);
      if (!fault) numerical_error_[order] = std::max(numerical_error_[order], step.size());
    }
  }
  const bool lacks_lower = !is_leading(order) && !order_below(by_variant[0][0]);
  for (auto& [entry, finding] : findings)
    finding.report(*bench_,
                   lacks_lower ? ". The code has no LO, so the fault may lie at either order" : "");
  if (!findings.empty()) bench_->block(kind, order);
}

bool Ladder::is_worth_a_test(const Trial& variant, const Trial& main) {
  const Trial of_gluon = variant.from_each_parton().back();
  const std::optional<Reading> reading = bench_->ask(of_gluon);
  if (!reading && bench_->refuses(of_gluon))
    bench_->leave_out(variant, AuditEntry::Verdict::unsupported,
                      variant.xi != main.xi ? "xi = " + variant.xi.text()
                                            : "N_f = " + bench_->entry_for(variant).nf);
  if (!variant.changes.has("nf")) return reading || variant.xi == main.xi;
  const std::optional<Reading> usual = bench_->ask(main.from_each_parton().back());
  const bool ignores_nf = reading && usual && reading->points.points == usual->points.points &&
                          peak_of(minus(reading->values, usual->values)) == 0 &&
                          matters(*reading, {{"nf", "4"}});
  if (ignores_nf)
    bench_->leave_out(variant, AuditEntry::Verdict::inconclusive,
                      "the code does not follow the option nf; give its own with --nf, or its "
                      "masses with --thresholds");
  return reading && !ignores_nf;
}

bool Ladder::matters(const Reading& reading, const Options& changes) {
  constexpr double least_share = 0.01;
  return peak_of(minus(bench_->ours(reading, changes), bench_->ours(reading))) >
         least_share * peak_of(bench_->our_change(reading));
}

void Ladder::test_short_steps() {
  bench_->begin(3, "short steps");
  for (const Order order : all_orders) {
    for (const auto& [name, kind] : names::polarisation) test_one_order(kind, order);
  }
}

}  // namespace gpdref::detail
