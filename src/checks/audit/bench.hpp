#pragma once

// Puts trials to a code, computes the same with gpdref, and keeps the record of an audit.

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "checks/audit/noise.hpp"
#include "checks/audit/trial.hpp"
#include "checks/compare/curves.hpp"
#include "checks/quantities/quantity.hpp"
#include "files/readers/convention_factor.hpp"

namespace gpdref::detail {

inline const std::string region_near = "x near xi";
/// Why a check whose difference is no finding, and yet large, is inconclusive.
inline const std::string unresolved_words =
    "the code's error is too large beside what is tested; give it a finer grid or more digits";
/// The one column of an answer with complex values: the real parts, and then the imaginary ones.
inline const std::string complex_column = "form factor";

/// A code's answer to one trial, at some of its points.
struct Reading {
  Trial trial;
  /// The case, as the table has completed it.
  Options options{};
  KeyedPoints points{};
  Curves values{};
  /// The region of x that each entry of a column lies in.
  std::vector<std::string> regions{};
  /// The most significant digits that a value is written with.
  int digits = 0;

  [[nodiscard]] bool is_complex() const { return values.contains(complex_column); }
  /// The column with NaN outside one region. If none is named, only the points near ξ get NaN.
  [[nodiscard]] Numbers within(Numbers numbers, const std::string& region = "") const;
  /// How far a straight line between these points misses a column, over its peak: about the error
  /// of the crudest code on them.
  [[nodiscard]] double resolution_of(const Numbers& numbers) const;
  [[nodiscard]] std::set<std::string> region_names() const {
    return {regions.begin(), regions.end()};
  }
};

class Bench {
 public:
  /// All must outlive this object.
  Bench(const Code& code, const Options& options, const std::vector<std::string>& command);

  /// Empty if the code does not do the trial, or fails on it. A failure becomes a finding.
  std::optional<Reading> ask(const Trial& trial);
  /// Whether the code has said that it does not do a trial that it was asked.
  bool refuses(const Trial& trial) {
    return answers_.at(requests.text_of(trial)).status == CodeAnswer::Status::unsupported;
  }
  /// Our values at the points of a reading, for what the code has been found to do and then for
  /// these changes.
  Curves ours(const Reading& reading, const Options& changes = {});
  /// Our values at the end of a reading's evolution, minus those at its start.
  Curves our_change(const Reading& reading, const Options& changes = {}) {
    return minus(ours(reading, changes),
                 ours(reading, merged(changes, {{"q2", reading.trial.q02.text()}})));
  }
  [[nodiscard]] Options reference_options(const Reading& reading,
                                          const Options& changes = {}) const;

  /// Starts a rung, or a test within it.
  void begin(int rung, const std::string& test);
  /// A new entry, labelled with the present test and the case of this trial.
  AuditEntry entry_for(const Trial& trial, const std::string& channel = "");
  /// Records the difference in one column by region, as a share of `peak`, and gives the new
  /// entries. Outside `faulty` a region passes only if the difference is small beside that peak.
  std::span<AuditEntry> record(const Reading& reading, const std::string& channel,
                               const Numbers& difference, double peak,
                               const std::set<std::string>& faulty = {});
  void leave_out(const Trial& trial, AuditEntry::Verdict verdict, const std::string& why);
  /// Adds a finding, whose text is the kind, order and channel of `entry`, and then `words`.
  void find(AuditEntry entry, const std::string& words);
  void note(const std::string& sentence);

  /// No later test of this kind, at this order or a higher one, could tell another fault from the
  /// one found.
  void block(Polarisation kind, Order order) { blocked_.emplace(kind, loops_of(order)); }
  /// Whether an earlier finding hides this trial, which is then recorded as skipped.
  bool is_blocked(const Trial& trial);

  const Options* given;
  Requests requests;
  /// By order, the options that make our case the one that the code solves.
  std::map<Order, Options> adopted;
  /// By column, what its values were found to be ours times.
  std::map<std::string, ConventionFactor> factors;
  Audit result;

 private:
  [[nodiscard]] Reading read(const Trial& trial, const Options& asked, const std::string& text,
                             std::vector<Rational>& grid) const;
  void record_failure(const Trial& trial, const std::string& cause);

  const Code* code_;
  const std::vector<std::string>* command_;
  int rung_ = 1;
  std::string test_;
  std::map<std::string, CodeAnswer> answers_;
  std::map<std::string, Curves> references_;
  std::set<std::pair<Polarisation, int>> blocked_;
};

std::string order_label(Order order);

}  // namespace gpdref::detail
