#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "gpdref/audit/audit.hpp"
#include "gpdref/numeric/concepts.hpp"
#include "tables/text.hpp"

namespace gpdref {
namespace {

using AuditVerdict = AuditEntry::Verdict;
const Choices<AuditVerdict> audit_verdicts{{"pass", AuditVerdict::pass},
                                           {"fail", AuditVerdict::fail},
                                           {"unsupported", AuditVerdict::unsupported},
                                           {"skipped", AuditVerdict::skipped}};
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
  std::array<bool, 4> fails{};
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
    line->fails.at(region) = line->fails.at(region) || check.verdict == AuditVerdict::fail;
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
      "finding.\n{:{}}{:>11}\n",
      "", width, fmt::join(scored_regions, ""));
  for (const ScoreLine& line : lines) {
    std::string row = fmt::format("{:{}}", line.label, width);
    for (std::size_t i = 0; i < line.errors.size(); ++i)
      row += fmt::format("{:>11}", std::isnan(line.errors.at(i))
                                       ? "-"
                                       : fmt::format("{}{:.1f}", line.fails.at(i) ? "! " : "",
                                                     digits_of(line.errors.at(i))));
    text += row + "\n";
  }
  return text;
}

/// One line for each reason, with the cases that it holds for.
std::string cases_left_out(const Audit& audit, AuditVerdict verdict, const std::string& heading) {
  std::map<std::string, std::map<std::string, std::set<std::string>>> by_reason;
  for (const AuditEntry& check : audit.checks) {
    if (check.verdict != verdict) continue;
    if (verdict == AuditVerdict::skipped) {
      by_reason[check.words][check.polarisation + " " + check.order].insert(
          fmt::format("rung {}", check.rung));
    } else {
      by_reason[check.words][check.polarisation + " " + check.order].insert(check.sector);
    }
  }
  std::string text;
  for (const auto& [reason, cases] : by_reason) {
    std::vector<std::string> items;
    for (const auto& [name, parts] : cases)
      items.push_back(verdict == AuditVerdict::unsupported && !reason.empty()
                          ? name
                          : fmt::format("{} ({})", name, fmt::join(parts, ", ")));
    text += fmt::format("  {}{}{}\n", reason, reason.empty() ? "" : ": ", fmt::join(items, "; "));
  }
  return text.empty() ? "" : "\n" + heading + "\n" + text;
}

std::string junit_case(const AuditEntry& entry, const std::string& inside) {
  const std::string name =
      joined_words({entry.test, entry.polarisation, entry.sector, entry.order, "N_f = " + entry.nf,
                    "xi = " + entry.xi, entry.channel, entry.region});
  return fmt::format(R"(  <testcase classname="gpdref.audit.rung{}" name="{}">{}</testcase>)"
                     "\n",
                     entry.rung, detail::xml_text(name), inside);
}

}  // namespace

std::string Audit::summary() const {
  if (!findings.empty())
    return fmt::format("FAILED: {} finding{}", findings.size(), findings.size() == 1 ? "" : "s");
  return fmt::format("PASSED: no finding in {} checks",
                     std::ranges::count(checks, AuditVerdict::pass, &AuditEntry::verdict));
}

std::string audit_report(const Audit& audit) {
  std::string text = "An audit by gpdref " + version() + (audit.settings.empty() ? "" : ":");
  for (const auto& [name, value] : audit.settings)
    text += fmt::format(" {}={:.60}", name, detail::single_line(value));
  text += "\n";
  for (const std::string& note : audit.notes) text += note + "\n";
  text += scorecard(audit) +
          cases_left_out(audit, AuditVerdict::unsupported, "The code does not do:") +
          cases_left_out(audit, AuditVerdict::skipped, "Not tested, since");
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
  std::string cases;
  for (const AuditEntry& finding : audit.findings)
    cases += junit_case(
        finding, fmt::format(R"(<failure message="{}">{}</failure>)",
                             detail::xml_text(finding.words), detail::xml_text(finding.repeat)));
  int passed = 0;
  int skipped = 0;
  for (const AuditEntry& check : audit.checks) {
    if (check.verdict == AuditVerdict::fail) continue;
    ++(check.verdict == AuditVerdict::pass ? passed : skipped);
    cases += junit_case(
        check, check.verdict == AuditVerdict::pass
                   ? ""
                   : fmt::format(R"(<skipped message="{}"/>)",
                                 detail::xml_text(joined_words(
                                     {name_of(audit_verdicts, check.verdict), check.words}))));
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      R"(<testsuite name="gpdref audit" tests="{}" failures="{}" errors="0" skipped="{}">)"
      "\n{}</testsuite>\n",
      count_of(audit.findings) + passed + skipped, audit.findings.size(), skipped, cases);
}

Plot audit_plot(const Audit& audit) {
  constexpr double strongest_digits = 8;
  Map map{scored_regions, {}, {}, strongest_digits};
  std::vector<ScoreLine> lines = score_lines(audit);
  if (lines.empty()) lines.push_back({"no case was answered"});
  std::ranges::reverse(lines);
  for (const ScoreLine& line : lines) {
    map.rows.push_back((std::ranges::count(line.fails, true) > 0 ? "! " : "") + line.label);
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
