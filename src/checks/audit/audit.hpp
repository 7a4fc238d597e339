#pragma once

// Drives another code through a ladder of cases, and finds where it departs from the reference.

#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "files/records/plot.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {

/// What a code makes of one case.
struct CodeAnswer {
  /// How the code ended.
  enum class Status {
    table,        ///< `text` is any table that `compare` reads
    unsupported,  ///< it does not do this case
    failed,       ///< `text` says what went wrong
  };
  Status status = Status::table;  ///< It decides what `text` is.
  std::string text{};             ///< The table, or the cause of a failure.
};

/// It gets the input as a CSV table, whose comments `# option: value` are options of `evolve`.
using Code = std::function<CodeAnswer(const std::string& request)>;

/// A program that takes a request on its standard input, and exits with 77 on a case that it does
/// not do. No shell reads the arguments. It is ended after `seconds`, or by a signal that ends this
/// process. Its variable GPDREF_SCRATCH names a folder that lasts as long as the code. The code
/// throws InputError if the program cannot be started.
Code command_code(std::vector<std::string> arguments, double seconds);

/// What an audit has measured or found in one place. Any of its texts may be empty.
struct AuditEntry {
  /// What came of it.
  enum class Verdict {
    pass,          ///< any difference is small beside what is tested, and is a numerical error
    fail,          ///< it is part of a finding
    unsupported,   ///< the code does not do it
    skipped,       ///< an earlier fault would hide it
    inconclusive,  ///< it shows no fault, but could not have shown one
  };
  int rung = 0;                ///< From 1 to 5.
  std::string test{};          ///< Such as "short step".
  std::string polarisation{};  ///< As the option spells it.
  std::string sector{};        ///< The same.
  std::string order{};         ///< "LO" or "NLO".
  std::string nf{};            ///< The flavours at the input scale.
  std::string xi{};            ///< The skewness.
  std::string channel{};       ///< Such as "gq", or a column such as "gluon".
  std::string region{};        ///< Such as "x < xi".
  /// The largest difference over the peak of what is tested; NaN if nothing was measured.
  double error = NAN;
  Verdict verdict = Verdict::pass;  ///< A finding has `fail`.
  std::string colour{};             ///< The piece that explains a finding, if one does.
  std::string words{};              ///< A finding in one line, or why this is no pass.
  std::string repeat{};             ///< The command that repeats a finding.
};

/// The result of an audit.
struct Audit {
  /// The options that were given.
  std::vector<std::pair<std::string, std::string>> settings{};
  std::vector<AuditEntry> checks{};    ///< Every measurement, and every case without one.
  std::vector<AuditEntry> findings{};  ///< Each fault once, at the first rung that shows it.
  std::vector<std::string> notes{};    ///< What was learnt of the code, such as its coupling.

  /// Whether there is no finding and no inconclusive check, and some check has passed.
  [[nodiscard]] bool passed() const;
  /// One line with the verdict, which is PASSED, FAILED or INCONCLUSIVE, and the counts.
  [[nodiscard]] std::string summary() const;
};

/// The options of `audit`.
const std::vector<OptionSpec>& audit_option_specs();

/// `command` is how the code is named in the commands that repeat a finding. Throws InputError on a
/// wrong option, and if the code does none of the cases.
Audit audit(const Code& code, const Options& options, const std::vector<std::string>& command = {});

/// The scorecard, for reading.
std::string audit_report(const Audit& audit);
/// One row for each finding, and then one for each check.
Table audit_table(const Audit& audit);
/// JUnit XML, with a failed test for each finding and each inconclusive check.
std::string audit_junit(const Audit& audit);
/// The digits by rung and region, as a map.
Plot audit_plot(const Audit& audit);

}  // namespace gpdref
