#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "checks/audit/audit.hpp"
#include "files/tables/junit.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/concepts.hpp"

namespace gpdref {
namespace {

using AuditVerdict = AuditEntry::Verdict;
const Choices<AuditVerdict> audit_verdicts{{"pass", AuditVerdict::pass},
                                           {"fail", AuditVerdict::fail},
                                           {"unsupported", AuditVerdict::unsupported},
                                           {"skipped", AuditVerdict::skipped},
                                           {"inconclusive", AuditVerdict::inconclusive}};
const std::vector<std::string> scored_regions{"x < xi", "x near xi", "x > xi", "all"};
/// Our side works in double, and shows no more.
constexpr double most_scored_digits = 12;

double digits_of(double error) {
  return std::isnan(error) ? NAN : std::clamp(std::log10(1 / error), 0.0, most_scored_digits);
}

std::string joined_words(std::vector<std::string> words) {
  std::erase(words, "");
  return fmt::to_string(fmt::join(words, ", "));
}

/// The worst error of one test, by region.
struct ScoreLine {
  std::string label;
  std::array<double, 4> errors{NAN, NAN, NAN, NAN};
  /// "! " for a finding, and else "? " for an inconclusive check.
  std::array<std::string, 4> marks{};
};

std::vector<ScoreLine> score_lines(const Audit& audit) {
  std::vector<ScoreLine> lines;
  for (const AuditEntry& check : audit.checks) {
    if (std::isnan(check.error)) continue;
    const std::string label = fmt::format(
        "{} {}", check.rung,
        joined_words({check.test, check.rung == 1 && check.region != "all" ? "" : check.order,
                      check.rung == 2 ? "" : check.polarisation,
                      check.rung == 5 ? "xi = " + check.xi : ""}));
    auto line = std::ranges::find(lines, label, &ScoreLine::label);
    if (line == lines.end()) line = lines.insert(line, {label});
    const auto region = std::ranges::find(scored_regions, check.region) - scored_regions.begin();
    line->errors.at(region) = std::fmax(line->errors.at(region), check.error);
    std::string& mark = line->marks.at(region);
    if (check.verdict == AuditVerdict::fail) mark = "! ";
    if (check.verdict == AuditVerdict::inconclusive && mark.empty()) mark = "? ";
  }
  return lines;
}

std::string scorecard(const Audit& audit) {
  const std::vector<ScoreLine> lines = score_lines(audit);
  if (lines.empty()) return "";
  const std::size_t width = std::ranges::max(lines, {}, [](const ScoreLine& line) {
                              return line.label.size();
                            }).label.size();
  std::string text = fmt::format(
      "\nThe digits by rung and region, relative to the peak of what is tested. A ! marks a "
      "finding, and a ? an inconclusive check.\n{:{}}{:>11}\n",
      "", width, fmt::join(scored_regions, ""));
  for (const ScoreLine& line : lines) {
    std::string row = fmt::format("{:{}}", line.label, width);
    for (std::size_t i = 0; i < line.errors.size(); ++i)
      row += fmt::format(
          "{:>11}", std::isnan(line.errors.at(i))
                        ? "-"
                        : fmt::format("{}{:.1f}", line.marks.at(i), digits_of(line.errors.at(i))));
    text += row + "\n";
  }
  return text;
}

/// One line for each reason, with the cases that it holds for.
std::string cases_left_out(const Audit& audit, AuditVerdict verdict, const std::string& heading) {
  std::map<std::string, std::map<std::string, std::set<std::string>>> by_reason;
  for (const AuditEntry& check : audit.checks) {
    if (check.verdict != verdict) continue;
    by_reason[check.words][check.polarisation + " " + check.order].insert(
        verdict == AuditVerdict::unsupported ? check.sector : fmt::format("rung {}", check.rung));
  }
  std::string text;
  for (const auto& [reason, cases] : by_reason) {
    std::vector<std::string> items;
    for (const auto& [name, parts] : cases)
      items.push_back(
          verdict == AuditVerdict::unsupported && !reason.empty()
              ? name
              : std::string(detail::trim(fmt::format("{} ({})", name, fmt::join(parts, ", ")))));
    text += fmt::format("  {}{}{}\n", reason, reason.empty() ? "" : ": ", fmt::join(items, "; "));
  }
  return text.empty() ? "" : "\n" + heading + "\n" + text;
}

detail::JunitCase junit_case(const AuditEntry& entry) {
  using enum detail::JunitCase::Outcome;
  constexpr std::array outcomes{passed, failed, skipped, skipped, inconclusive};
  return {fmt::format("gpdref.audit.rung{}", entry.rung),
          joined_words({entry.test, entry.polarisation, entry.sector, entry.order,
                        entry.nf.empty() ? "" : "N_f = " + entry.nf,
                        entry.xi.empty() ? "" : "xi = " + entry.xi, entry.channel, entry.region}),
          outcomes.at(static_cast<int>(entry.verdict)),
          entry.verdict == AuditVerdict::fail
              ? entry.words
              : joined_words({name_of(audit_verdicts, entry.verdict), entry.words}),
          entry.repeat};
}

long checks_with(const Audit& audit, AuditVerdict verdict) {
  return std::ranges::count(audit.checks, verdict, &AuditEntry::verdict);
}

}  // namespace

bool Audit::passed() const {
  return findings.empty() && checks_with(*this, AuditVerdict::inconclusive) == 0 &&
         checks_with(*this, AuditVerdict::pass) > 0;
}

std::string Audit::summary() const {
  if (!findings.empty())
    return fmt::format("FAILED: {} finding{}", findings.size(), findings.size() == 1 ? "" : "s");
  const long passes = checks_with(*this, AuditVerdict::pass);
  if (passed()) return fmt::format("PASSED: no finding in {} checks", passes);
  const long open = checks_with(*this, AuditVerdict::inconclusive);
  return fmt::format("INCONCLUSIVE: no finding, but {} of {} checks could not have shown one", open,
                     open + passes);
}

std::string audit_report(const Audit& audit) {
  std::string text = "An audit by gpdref " + version() + (audit.settings.empty() ? "" : ":");
  for (const auto& [name, value] : audit.settings)
    text += fmt::format(" {}={:.60}", name, detail::single_line(value));
  text += "\n";
  for (const std::string& note : audit.notes) text += note + "\n";
  text += scorecard(audit) +
          cases_left_out(audit, AuditVerdict::unsupported, "The code does not do:") +
          cases_left_out(audit, AuditVerdict::skipped, "Not tested, since") +
          cases_left_out(audit, AuditVerdict::inconclusive, "Inconclusive, since");
  if (!audit.findings.empty()) text += "\nFindings:\n";
  for (const AuditEntry& finding : audit.findings)
    text += fmt::format("  Rung {}, {}.\n    To repeat: {}\n", finding.rung, finding.words,
                        detail::single_line(finding.repeat));
  return text + "\n" + audit.summary() + "\n";
}

Table audit_table(const Audit& audit) {
  Table table{"audit",
              audit.settings,
              audit.notes,
              {"rung", "test", "polarisation", "sector", "order", "nf", "xi", "channel", "region",
               "digits", "verdict", "colour", "remark", "repeat"},
              {}};
  table.notes.push_back(audit.summary());
  for (const auto* entries : {&audit.findings, &audit.checks}) {
    for (const AuditEntry& entry : *entries) {
      Row& row = table.rows.emplace_back(Row{Cell::integer(entry.rung)});
      for (const std::string& text : {entry.test, entry.polarisation, entry.sector, entry.order,
                                      entry.nf, entry.xi, entry.channel, entry.region})
        row.push_back(Cell::label(text));
      row.push_back(Cell::figure(digits_of(entry.error)));
      for (const std::string& text :
           {entries == &audit.findings ? "finding" : name_of(audit_verdicts, entry.verdict),
            entry.colour, entry.words, entry.repeat})
        row.push_back(Cell::label(text));
    }
  }
  return table;
}

std::string audit_junit(const Audit& audit) {
  std::vector<detail::JunitCase> cases;
  std::ranges::transform(audit.findings, std::back_inserter(cases), junit_case);
  for (const AuditEntry& check : audit.checks) {
    if (check.verdict != AuditVerdict::fail) cases.push_back(junit_case(check));
  }
  return detail::junit_xml("gpdref audit", cases, audit_report(audit));
}

Plot audit_plot(const Audit& audit) {
  constexpr double strongest_digits = 8;
  Map map{scored_regions, {}, {}, strongest_digits};
  std::vector<ScoreLine> lines = score_lines(audit);
  if (lines.empty()) lines.push_back({"no case was answered"});
  std::ranges::reverse(lines);
  for (const ScoreLine& line : lines) {
    map.rows.push_back((std::ranges::count(line.marks, "! ") > 0 ? "! " : "") + line.label);
    std::vector<double>& row = map.values.emplace_back(line.errors.size());
    std::ranges::transform(line.errors, row.begin(),
                           [](double error) { return std::floor(digits_of(error)); });
  }
  return {"gpdref audit. " + audit.summary(),
          {{.title = "The digits by rung and region; ! marks a finding",
            .x_label = "",
            .y_label = "",
            .map = map}},
          1};
}

}  // namespace gpdref
