#include "checks/audit/bench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "checks/compare/our_values.hpp"
#include "checks/compare/their_points.hpp"
#include "files/options/names.hpp"
#include "files/readers/column_names.hpp"
#include "files/tables/table_lines.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::detail {
namespace {

constexpr int rung_count = 5;
/// How many points at x > 0 are read from an answer. A realistic input is asked only once, so it
/// can afford more.
constexpr std::size_t most_read_points = 40;
constexpr std::size_t most_realistic_points = 300;
constexpr int most_read_rows = 100000;
/// The distributions all but vanish beyond this.
constexpr double highest_read_x = 0.98;
/// Our values with a larger error than this share of their peak are not used.
constexpr double most_own_error = 1e-4;

/// Every grid is poor beside the kink at ξ, and at ξ = 0 the centre is one.
std::string region_of(double xi, double x) {
  const double width = xi == 0 ? 0.05 : std::min(0.05, xi / 4);
  if (std::abs(std::abs(x) - xi) < width) return region_near;
  return std::abs(x) < xi ? "x < xi" : "x > xi";
}

int significant_digits(const Rational& value) {
  const std::string text = Cell::exact(value).text;
  std::string_view numeral = std::string_view(text).substr(0, text.find('e'));
  numeral.remove_prefix(std::min(numeral.find_first_of("123456789"), numeral.size()));
  return static_cast<int>(std::ranges::count_if(numeral, [](char c) { return c != '.'; }));
}

using TheirPoints = std::vector<const ComparedPoint*>;

/// Adds about `most` evenly spread points, and the one whose `key` is nearest to ξ.
void add_sample(TheirPoints& chosen, const TheirPoints& points, std::size_t most, int key,
                const Rational& xi) {
  const auto nearest = std::ranges::min_element(
      points, {}, [&](const ComparedPoint* point) { return abs(point->keys[key] - xi); });
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i * most % points.size() < most || points[i] == *nearest) chosen.push_back(points[i]);
  }
}

/// A sample of the points. The side x < 0 only mirrors the other, so a few of its points serve.
TheirPoints points_to_read(const Comparison& table, const Trial& trial) {
  const std::optional<int> x = table.x_position();
  std::array<TheirPoints, 2> sides;
  for (const ComparedPoint& point : table.points) {
    const Rational place = x ? point.keys[*x] : Rational(1, 2);
    if (abs(place) > 1)
      fail_at_line(table.source, point.line,
                   "this x lies outside the support; write x from -1 to 1");
    if (place == 0 || to_double(abs(place)) > highest_read_x) continue;
    for (int column = 0; column < count_of(point.values); ++column) {
      if (const auto& value = point.values[column].theirs;
          !value || !(std::abs(to_double(*value)) < 1e100))
        fail_at_line(table.source, point.line,
                     "the " + table.value_names[column] + " is not a finite number");
    }
    sides.at(place > 0 ? 1 : 0).push_back(&point);
  }
  for (TheirPoints& side : sides)
    std::ranges::sort(
        side, {}, [](const ComparedPoint* point) -> const auto& { return point->keys; });
  const std::size_t most =
      x && trial.start == Start::realistic ? most_realistic_points : most_read_points;
  TheirPoints chosen;
  add_sample(chosen, sides[0], sides[1].empty() ? most : most / 4, x.value_or(0), -trial.xi);
  add_sample(chosen, sides[1], most, x.value_or(0), trial.xi);
  if (chosen.empty()) throw InputError("the table has no point inside the support");
  return chosen;
}

/// The two parts of a complex number become one column.
Curves joined(Curves curves) {
  if (!curves.contains("real")) return curves;
  std::vector both(std::begin(curves.at("real")), std::end(curves.at("real")));
  std::ranges::copy(curves.at("imaginary"), std::back_inserter(both));
  return {{complex_column, as_numbers(both)}};
}

/// One word for a POSIX shell, on one line.
std::string shell_word(const std::string& word) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || holds("+,-./:=_", c);
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) {
    // A substitution would drop a line break, which is also the third character of IFS.
    quoted += c == '\''                           ? R"('\'')"
              : c == '\n'                         ? R"('"${IFS#??}"')"
              : single_line({&c, 1}).front() == c ? std::string(1, c)
                                                  : fmt::format(R"x('"$(printf '\{:o}')"')x", +c);
  }
  return quoted + "'";
}

}  // namespace

std::string order_label(Order order) { return std::string(loops_of(order) - 1, 'N') + "LO"; }

Numbers Reading::within(Numbers numbers, const std::string& region) const {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (region.empty() ? regions[i] == region_near : regions[i] != region) numbers[i] = NAN;
  }
  return numbers;
}

double Reading::resolution_of(const Numbers& numbers) const {
  // A form factor has no grid, but a contour.
  constexpr double of_a_contour = 1e-2;
  if (is_complex()) return of_a_contour;
  Numbers missed(NAN, numbers.size());
  const auto x = [&](std::size_t i) { return to_double(points.points[i][2]); };
  for (std::size_t i = 1; i + 1 < numbers.size(); ++i)
    missed[i] = std::abs(numbers[i] - std::lerp(numbers[i - 1], numbers[i + 1],
                                                (x(i) - x(i - 1)) / (x(i + 1) - x(i - 1))));
  double worst = 0;
  for (const char* region : {"x < xi", "x > xi"})
    worst = std::fmax(worst, median_of(within(missed, region)));
  return worst / peak_of(within(numbers));
}

Bench::Bench(const Code& code, const Options& options, const std::vector<std::string>& command)
    : given(&options), requests(options), code_(&code), command_(&command) {
  for (const char* name : {"quark-factor", "gluon-factor"})
    static_cast<void>(options.get(name, ConventionFactor::parse));
}

Reading Bench::read(const Trial& trial, const Options& asked, const std::string& text,
                    std::vector<Rational>& grid) const {
  const NumericTable table =
      parse_table(text, "its output", {given->has("columns"), most_read_rows});
  Reading reading{trial, asked};
  // The audit measures what the code does, whatever its comments say.
  reading.options.set("ignore-stated", "all");
  for (const char* name : {"columns", "quark-factor", "gluon-factor", "charges", "total"}) {
    if (given->has(name)) reading.options.set(name, *given->text(name));
  }
  if (const auto quantity = std::ranges::find_if(quantities(),
                                                 [&](const QuantityRow& row) {
                                                   return row.is_held_by != nullptr &&
                                                          row.is_held_by(table, reading.options);
                                                 });
      quantity != quantities().end()) {
    reading.options.set("quantity", quantity->name);
    // Such a table may have more skewnesses than the one that was asked for.
    if (table.rows.size() > 1) reading.options.erase("xi");
  }
  const Comparison theirs = their_points(table, reading.options, {});
  if (theirs.value_names != quantity_of(reading.options).columns(reading.options).values)
    throw InputError(fmt::format("the table has no column but {}", theirs.value_names.at(0)));
  const std::optional<int> x = theirs.x_position();
  for (const ComparedPoint& point : theirs.points) {
    if (x) grid.push_back(point.keys[*x]);
  }
  const TheirPoints points = points_to_read(theirs, trial);
  reading.points.names = theirs.key_names;
  for (const std::string& name : theirs.value_names) reading.values[name].resize(points.size());
  for (const ComparedPoint* point : points) {
    for (int column = 0; column < count_of(theirs.value_names); ++column) {
      const std::string& name = theirs.value_names[column];
      const ConventionFactor factor =
          factor_of_column(reading.options, name) *
          (factors.contains(name) ? factors.at(name) : ConventionFactor());
      const Rational& value = point->values[column].theirs.value();
      reading.digits = std::max(reading.digits, significant_digits(value));
      reading.values[name][reading.regions.size()] =
          to_double(value) / to_double(factor_at(factor, theirs, *point).value_or(1));
    }
    reading.points.points.push_back(point->keys);
    reading.regions.push_back(x ? region_of(to_double(trial.xi), to_double(point->keys[*x]))
                                : "all");
  }
  reading.values = joined(std::move(reading.values));
  reading.regions.resize(reading.values.begin()->second.size(), "all");
  return reading;
}

std::optional<Reading> Bench::ask(const Trial& trial) {
  const std::string request = requests.text_of(trial);
  const bool is_new = !answers_.contains(request);
  report_progress(fmt::format("rung {} of {}, {}", rung_, rung_count, test_),
                  (rung_ - 1.0) / rung_count);
  CodeAnswer& answer = is_new ? answers_[request] = (*code_)(request) : answers_.at(request);
  if (answer.status == CodeAnswer::Status::table) {
    try {
      std::vector<Rational> grid;
      Reading reading = read(trial, requests.options_of(trial), answer.text, grid);
      if (is_new) static_cast<void>(ours(reading));
      return is_new && requests.learn_grid(trial, grid) ? ask(trial) : reading;
    } catch (const InputError& error) {
      answer = {CodeAnswer::Status::failed,
                fmt::format("the answer cannot be read: {:.400}", valid_line(error.what()))};
    }
  }
  if (answer.status == CodeAnswer::Status::failed && is_new) record_failure(trial, answer.text);
  return std::nullopt;
}

// One cause that ends many cases is one finding.
void Bench::record_failure(const Trial& trial, const std::string& cause) {
  AuditEntry entry = entry_for(trial);
  entry.verdict = AuditEntry::Verdict::fail;
  entry.words = valid_line(cause);
  const bool is_known = std::ranges::any_of(result.checks, [&](const AuditEntry& other) {
    return std::tie(other.words, other.polarisation, other.order) ==
           std::tie(entry.words, entry.polarisation, entry.order);
  });
  result.checks.push_back(entry);
  if (!is_known)
    find(entry, fmt::format("{} ({}, {}, xi = {})", entry.words, test_, entry.sector, entry.xi));
}

Options Bench::reference_options(const Reading& reading, const Options& changes) const {
  // Towards ξ = 1 the towers lose their digits, and the series must help.
  const bool is_for_towers = reading.is_complex() || reading.trial.xi < Rational(3, 5);
  const auto found = adopted.find(reading.trial.order);
  return changed(
      changed(changed(reading.options, found == adopted.end() ? Options() : found->second),
              changes),
      {{"arithmetic", "fast"}, {"method", is_for_towers ? "towers" : "auto"}});
}

Curves Bench::ours(const Reading& reading, const Options& changes) {
  const Options options = reference_options(reading, changes);
  KeyedPoints points = reading.points;
  std::string key = fmt::format("{}", options.values());
  for (std::vector<Rational>& keys : points.points) {
    keys[1] = options.number("q2").value();
    key += " " + keys[0].fraction() + " " + keys.back().fraction();
  }
  if (const auto known = references_.find(key); known != references_.end()) return known->second;
  const Tabulation table =
      quantity_of(options).at_points(comparison_case(options), options, points, {{}, 9, 1}).table;
  Curves curves;
  for (int column = 0; column < count_of(table.value_names); ++column) {
    Numbers values(points.points.size());
    Numbers errors(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Value& value =
          std::ranges::find(table.rows, points.points[i], &Tabulation::Entry::keys)->values[column];
      errors[i] = value.error().to_double();
      values[i] = std::isfinite(errors[i]) ? to_double(value) : NAN;
    }
    values[errors > most_own_error * std::max(peak_of(values), 1e-3)] = NAN;
    curves[table.value_names[column]] = values;
  }
  return references_[key] = joined(std::move(curves));
}

void Bench::begin(int rung, const std::string& test) {
  rung_ = rung;
  test_ = test;
}

AuditEntry Bench::entry_for(const Trial& trial, const std::string& channel) {
  const int nf = case_from_options(requests.options_of(trial)).flavour_scheme().at(trial.q02);
  return {rung_,
          test_,
          name_of(names::polarisation, trial.kind),
          name_of(names::sector, trial.sector),
          order_label(trial.order),
          std::to_string(nf),
          trial.xi.text(),
          channel};
}

std::span<AuditEntry> Bench::record(const Reading& reading, const std::string& channel,
                                    const Numbers& difference, double peak,
                                    const std::set<std::string>& faulty) {
  using enum AuditEntry::Verdict;
  if (std::isnan(root_mean_square(difference)))
    leave_out(reading.trial, inconclusive, "gpdref has no digits at the points of the answer");
  const std::size_t first = result.checks.size();
  AuditEntry entry = entry_for(reading.trial, channel);
  for (const std::string& region : reading.region_names()) {
    const Numbers part = reading.within(difference, region);
    if (std::isnan(root_mean_square(part)) || peak == 0) continue;
    entry.region = region;
    entry.error = peak_of(part) / peak;
    const double most = region == region_near ? most_roughly_resolved_error : most_resolved_error;
    entry.verdict = faulty.contains(region) ? fail : entry.error < most ? pass : inconclusive;
    entry.words = entry.verdict == inconclusive ? unresolved_words : "";
    result.checks.push_back(entry);
  }
  return std::span(result.checks).subspan(first);
}

void Bench::leave_out(const Trial& trial, AuditEntry::Verdict verdict, const std::string& why) {
  AuditEntry& entry = result.checks.emplace_back(entry_for(trial));
  entry.verdict = verdict;
  entry.words = why;
}

void Bench::find(AuditEntry entry, const std::string& words) {
  std::vector<std::string> place{entry.polarisation, entry.order, entry.channel};
  std::erase(place, "");
  entry.words = fmt::format("{}: {}", fmt::join(place, " "), words);
  entry.verdict = AuditEntry::Verdict::fail;
  // Without a command, only the options can be given.
  entry.repeat = command_->empty() ? "" : "gpdref audit";
  const Options narrowed = changed(
      *given, {{"rungs", std::to_string(entry.rung)}, {"polarisation", entry.polarisation}});
  for (const OptionSpec& spec : audit_option_specs()) {
    if (spec.value.empty() ? narrowed.flag(spec.name) : narrowed.has(spec.name))
      entry.repeat +=
          " --" + spec.name +
          (spec.value.empty() ? "" : " " + shell_word(narrowed.text(spec.name).value()));
  }
  if (command_->empty()) entry.repeat.erase(0, 1);
  for (const std::string& word : *command_)
    entry.repeat += (&word == command_->data() ? " -- " : " ") + shell_word(word);
  result.findings.push_back(std::move(entry));
}

void Bench::note(const std::string& sentence) {
  if (std::ranges::count(result.notes, sentence) == 0) result.notes.push_back(sentence);
}

bool Bench::is_blocked(const Trial& trial) {
  const bool is_hidden = std::ranges::any_of(blocked_, [&](const auto& block) {
    return block.first == trial.kind && block.second <= loops_of(trial.order);
  });
  if (is_hidden) leave_out(trial, AuditEntry::Verdict::skipped, "an earlier finding would hide it");
  return is_hidden;
}

}  // namespace gpdref::detail
