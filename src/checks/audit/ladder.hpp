#pragma once

// The rungs of an audit, and what each hands on to the next.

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
  /// What the digits of its output and our own error may add to that.
  double noise;
};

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

  /// Empty if the code gives no answer. `changes` are for our side alone.
  std::optional<Step> step_of(const Trial& trial, const Options& changes = {});

 private:
  [[nodiscard]] Trial short_step(const Trial& trial, const Rational& from) const {
    return trial.at(from, from * stride_);
  }
  /// The first trial that the code does at this order.
  [[nodiscard]] std::optional<Trial> first_of(Order order) const;
  /// The first of each kind and order.
  [[nodiscard]] std::vector<Trial> one_sector_each() const;
  bool is_served(Trial& trial);
  void explore_with_present_inputs();
  void test_one_input(const Trial& trial);

  /// The α_s at the start of a short step with which our change comes nearest to the code's.
  double fitted_alphas(const std::vector<Step>& steps, const Options& changes);
  [[nodiscard]] double our_alphas(const Reading& reading, const Options& changes = {}) const;
  /// Ours at the start of a reading, if it ran there without the last term of the β function.
  [[nodiscard]] double alphas_without_last_term(const Reading& reading) const;
  /// The steps from each parton that the code answers.
  std::vector<Step> steps_of(const Trial& trial, const Options& changes = {});
  bool follows_our_coupling(const Trial& trial);
  /// Takes the solution that suits its short steps, and with a coupling of its own that too.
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
  /// Not if the code refuses the variant, or ignores what makes it one.
  bool is_worth_a_test(const Trial& variant, const Trial& main);
  /// Whether these changes would clearly move our evolution of a reading.
  bool matters(const Reading& reading, const Options& changes);
  void test_one_order(Polarisation kind, Order order);

  /// False if the difference is a finding.
  bool judge_evolution(const Step& step);
  void tell_solution(const Trial& trial);
  void test_threshold(const Trial& trial);
  /// If not, the trial is recorded as skipped.
  bool can_evolve_far(const Trial& trial);
  void test_far(const Trial& trial, const std::string& test);
  void judge_realistic(const Step& step, const std::string& column);

  Bench* bench_;
  std::vector<Rational> skewnesses_;
  Rational q02_;
  /// The ratio of the scales of a short step.
  Rational stride_{51, 50};
  /// At the main skewness, with no evolution.
  std::vector<Trial> served_;
  std::set<Order> own_coupling_;
  /// The orders at which no long evolution can be judged; see `lose_running`.
  std::map<Order, std::string> unknown_running_;
  bool unknown_thresholds_ = false;
  /// By order: the largest error of a short step that is no fault, over the change.
  std::map<Order, double> numerical_error_;
};

}  // namespace gpdref::detail
