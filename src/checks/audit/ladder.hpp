#pragma once

// The rungs of an audit, and what each hands on to the next.

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "checks/audit/bench.hpp"

namespace gpdref::detail {

/// The ratio of the scales of a long evolution.
inline constexpr int long_ratio = 25;

/// How the change of the code's values over a step differs from ours.
struct Step {
  Reading reading;
  Curves our_change;
  Curves difference;
  /// What the digits of its output and our own error may add to the difference.
  double rounding;
};

struct ChannelStep;

class Ladder {
 public:
  explicit Ladder(Bench& bench);

  /// Finds which kinds, sectors and orders the code does, and with which inputs.
  void explore();
  void test_no_evolution();
  void test_coupling();
  void test_short_steps();
  void test_long_evolutions();
  void test_realistic_inputs();
  /// A coupling that was fitted to the short steps takes up any factor in the kernels, unless its
  /// running or a long evolution has confirmed it.
  void doubt_unconfirmed_couplings();

 private:
  /// Empty if the code gives no answer. `changes` are for our side alone.
  std::optional<Step> step_of(const Trial& trial, const Options& changes = {});
  [[nodiscard]] Trial short_step(const Trial& trial, const Rational& from) const {
    return trial.at(from, from * stride_);
  }
  /// The first trial that the code does at this order.
  [[nodiscard]] std::optional<Trial> first_of(Order order) const;
  /// The first trial that the code does for each kind of distribution and each order.
  [[nodiscard]] std::vector<Trial> one_sector_each() const;
  bool is_served(Trial& trial);
  void explore_with_present_inputs();
  void test_one_input(const Trial& trial);

  /// The α_s at the start of a short step with which our change comes nearest to the code's.
  double fitted_alphas(const std::vector<Step>& steps, const Options& changes);
  [[nodiscard]] double our_alphas(const Reading& reading, const Options& changes = {}) const;
  /// Our α_s at the start of a reading, had it run there without the last term of the β function.
  [[nodiscard]] double alphas_without_last_term(const Reading& reading) const;
  /// The steps from each parton that the code answers.
  std::vector<Step> steps_of(const Trial& trial, const Options& changes = {});
  bool follows_our_coupling(const Trial& trial);
  /// Adopts the solution that suits the code's short steps, and its α_s if it ignores ours.
  void adopt_coupling(const Trial& trial);
  /// False, with a finding, if the coupling that was adopted is not the one that the user gave.
  bool has_given_coupling(const Trial& trial);
  void test_running(const Trial& trial);
  /// `entry` is the check that no known running has passed.
  void find_running(const Step& step, AuditEntry entry, double theirs);
  /// Says why no long evolution can be judged at this order, unless a finding does.
  void lose_running(Order order, const std::string& why = "") { unknown_running_[order] = why; }
  /// The changes on our side for a short step of a code that has its own coupling.
  Options own_coupling_at(const Trial& trial);

  /// The trial at each number of flavours and each skewness that a short step is tried at.
  std::vector<Trial> variants_of(const Trial& trial);
  std::vector<std::vector<Trial>> sectors_by_variant(Polarisation kind, Order order);
  /// False if the code refuses the variant, or ignores the option that sets it apart.
  bool is_worth_a_test(const Trial& variant, const Trial& main);
  /// Whether these changes would clearly move our evolution of a reading.
  bool matters(const Reading& reading, const Options& changes);
  /// The same trial at leading order, if it is of a higher one and the code does both.
  [[nodiscard]] std::optional<Trial> order_below(const Trial& trial) const;
  void add_channel_steps(std::vector<ChannelStep>& all, const Trial& trial);
  /// The steps in every channel of trials that differ in their sector alone.
  std::vector<ChannelStep> channel_steps(const std::vector<Trial>& trials, int refinement);
  void test_one_order(Polarisation kind, Order order);

  /// The largest error of the short steps up to this order that was no fault, over their change.
  double error_of_short_steps(Order order) {
    return std::max(numerical_error_[Order::lo], numerical_error_[order]);
  }
  /// False if the difference is a finding.
  bool judge_evolution(const Step& step);
  void tell_solution(const Trial& trial);
  void test_threshold(const Trial& trial);
  /// False if a finding or an unknown running prevents that; the trial is then recorded as left
  /// out.
  bool can_evolve_far(const Trial& trial);
  void test_far(const Trial& trial, const std::string& test);
  void judge_realistic(const Step& step, const std::string& column);

  Bench* bench_;
  std::vector<Rational> skewnesses_;
  Rational q02_;
  /// The ratio of the scales of a short step.
  Rational stride_{51, 50};
  /// The trials that the code does, at the main skewness and with no evolution.
  std::vector<Trial> served_;
  /// The orders at which the code ignores the α_s of a request.
  std::set<Order> own_coupling_;
  /// The orders at which no long evolution can be judged; see `lose_running`.
  std::map<Order, std::string> unknown_running_;
  bool unknown_thresholds_ = false;
  /// By order: the largest error of a short step that is no fault, over the change.
  std::map<Order, double> numerical_error_;
};

}  // namespace gpdref::detail
