#include "gpdref/compare/compare.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "checks/compare/diagnosis.hpp"
#include "checks/compare/our_values.hpp"
#include "checks/compare/their_points.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref {
namespace {

constexpr int first_comparison_degree = 200;
/// The work that one attempt to decide the points may take.
constexpr double seconds_to_decide = 25;

void keep_undecided(std::vector<ComparedPoint*>& points) {
  std::erase_if(points, [](const ComparedPoint* point) {
    return std::ranges::none_of(point->values, [](const ComparedValue& value) {
      return value.verdict == Agreement::inconclusive && value.ours.is_led_by_truncation();
    });
  });
}

/// Raises the degree while that can decide a point; gives the last one.
int decide_by_series(Comparison& comparison, const Options& options,
                     std::vector<ComparedPoint*> undecided) {
  const Case request = detail::comparison_case(options);
  int nmax = request.nmax.value_or(first_comparison_degree);
  require_affordable(detail::cost_of_points(comparison, options, undecided, nmax));
  while (true) {
    detail::judge_by_computing(comparison, options, undecided, {nmax});
    keep_undecided(undecided);
    const int next = nmax * 8 / 5;
    if (request.nmax || undecided.empty() || next > limits::nmax ||
        request.accuracy.arithmetic == Arithmetic::plain_double ||
        detail::cost_of_points(comparison, options, undecided, next).seconds > seconds_to_decide) {
      break;
    }
    nmax = next;
  }
  comparison.notes.push_back(
      request.takes_limit()
          ? fmt::format("Ours are limits, with estimated errors, from degrees up to {}.", nmax)
          : fmt::format("Ours are partial sums to degree {}.", nmax));
  return nmax;
}

/// Aims a little beyond the tolerance, and then further at the points that lie on its edge.
void decide_by_any_route(Comparison& comparison, const Options& options,
                         std::vector<ComparedPoint*> undecided) {
  detail::Lengths longest;
  const int digits =
      std::max(options.integer("digits").value_or(0), detail::tolerance_digits(options) + 4);
  const double seconds =
      detail::comparison_case(options).accuracy.seconds.value_or(seconds_to_decide);
  for (const int more : {0, 6}) {
    longest.extend_to(detail::judge_by_computing(
        comparison, options, undecided, {{}, std::min(digits + more, limits::digits), seconds}));
    keep_undecided(undecided);
  }
  std::vector<std::string> sources;
  if (longest.nmax > 0) sources.push_back(fmt::format("degrees up to {}", longest.nmax));
  if (longest.mmax > 0 || sources.empty())
    sources.push_back(fmt::format("towers up to m = {}", longest.mmax));
  comparison.notes.push_back(
      fmt::format("Ours are {}, with estimated errors, from {}.",
                  options.text("sum") == "partial" ? "partial sums" : "limits",
                  fmt::join(sources, " and from ")));
}

/// Drops, with a note, each option for a column that the comparison does not have.
void drop_idle_options(Comparison& comparison, Options& options) {
  const auto has_value = [&](const char* name) {
    return std::ranges::count(comparison.value_names, name) > 0;
  };
  const detail::QuantityRow& quantity = detail::quantity_of(options);
  std::vector<std::pair<std::string, bool>> uses{{"mtol", quantity.is_complex},
                                                 {"exclude-near", comparison.axis == "x"}};
  for (const char* column : {"quark", "gluon", "real", "imaginary"})
    uses.emplace_back(std::string(column) + "-factor", has_value(column));
  for (const OptionSpec& spec : detail::quantity_option_specs())
    uses.emplace_back(spec.name,
                      std::ranges::count(quantity.options, spec.name, &OptionSpec::name) > 0);
  for (const auto& [name, is_used] : uses) {
    if (is_used || !options.has(name)) continue;
    options.erase(name);
    comparison.notes.push_back(
        fmt::format("--{} does not apply to this table, and is not used.", name));
  }
}

/// Fills in our values. Gives the degree of the series, if that is the only route.
int judge(Comparison& comparison, const Options& settings,
          const std::optional<NumericTable>& golden) {
  std::vector<ComparedPoint*> points;
  for (ComparedPoint& point : comparison.points) points.push_back(&point);
  int nmax = settings.integer("nmax").value_or(first_comparison_degree);
  const detail::QuantityRow& quantity = detail::quantity_of(settings);
  if (golden) {
    detail::judge_by_reference(comparison, settings, points, *golden);
  } else if (!quantity.is_summed) {
    detail::judge_by_computing(comparison, settings, points, {});
  } else if (quantity.cost_of_series == nullptr) {
    decide_by_any_route(comparison, settings, points);
  } else {
    const Method method = detail::comparison_case(settings).required_method();
    if (method == Method::series ||
        (method == Method::automatic && count_of(points) > limits::places_for_two_routes)) {
      nmax = decide_by_series(comparison, settings, points);
      keep_undecided(points);
    }
    const bool is_short = !points.empty() && count_of(points) <= limits::places_for_two_routes;
    if (method == Method::towers || (method == Method::automatic && is_short))
      decide_by_any_route(comparison, settings, points);
  }
  return nmax;
}

/// A value that could not be tested must not widen the tolerance of the others.
void judge_by_decided_peaks(Comparison& comparison, const Options& settings) {
  const auto tolerance = detail::Tolerance::from(settings);
  if (tolerance.of_peak == 0) return;
  detail::find_peaks(comparison, Agreement::inconclusive);
  for (ComparedPoint& point : comparison.points) {
    for (ComparedValue& value : point.values) {
      if (value.verdict == Agreement::pass) tolerance.judge(value, Value(value.ours), 1);
    }
  }
}

void apply_fitted_parts(Comparison& comparison, const Options& settings) {
  if (const auto factor = settings.number("non-diagonal-factor")) {
    if (!detail::comparison_case(settings).scheme.mixes_spins())
      throw InputError("this case has no non-diagonal part; leave out --non-diagonal-factor");
    Comparison without = comparison;
    judge(without, detail::merged(settings, {{"no-non-diagonal", "true"}}), std::nullopt);
    comparison = detail::scaled_non_diagonal_part(comparison, without, settings, *factor).sample;
  }
  if (!comparison.strict) judge_by_decided_peaks(comparison, settings);
  if (!settings.flag("free-d-term")) return;
  std::optional<detail::FittedPart> fitted = detail::fit_subtraction_constant(comparison, settings);
  if (!fitted) fitted = detail::fit_d_term(comparison, settings);
  if (!fitted) {
    throw InputError(
        "--free-d-term needs six points inside |x| < xi, or form factors at two skewnesses for "
        "each scale and t; add points, or leave it out");
  }
  comparison = fitted->sample;
  comparison.notes.emplace_back("Ours include a D-term that was fitted to their values.");
}

void warn_of_their_errors(Comparison& comparison) {
  long covered = 0;
  for (const ComparedPoint& point : comparison.points) {
    covered += std::ranges::count_if(point.values, [](const ComparedValue& value) {
      return value.verdict == Agreement::fail && value.theirs &&
             abs(*value.theirs - value.ours.centre.to_rational()) <= value.their_error;
    });
  }
  if (covered == 0) return;
  comparison.notes.push_back(detail::as_warning(fmt::format(
      "{} failing values lie within the errors that the table gives. The tolerance is narrower "
      "than those, and does not include them; if they are acceptable, widen it.",
      covered)));
}

/// Throws InputError if --factor names a column that the comparison lacks.
void require_factor_columns(const Comparison& comparison, const Options& options) {
  for (const auto& [name, factor] :
       options.get("factor", detail::parse_factors).value_or(detail::parse_factors("1"))) {
    if (!name.empty() && std::ranges::count(comparison.value_names, name) == 0)
      throw InputError(fmt::format("--factor: the table has no column '{}'; {}",
                                   detail::valid_line(name),
                                   detail::suggestion(name, comparison.value_names)));
  }
}

Comparison compare_one_quark(const NumericTable& theirs, const Options& options,
                             const detail::ColumnChoice& choice) {
  Options settings = options;
  for (const std::string name : {"x", "x-file", "ratio"}) {
    if (settings.has(name)) throw InputError("the points come from the table; leave out --" + name);
  }
  const std::optional<NumericTable> golden =
      settings.has("reference") ? std::optional(detail::adopt_reference(settings)) : std::nullopt;
  const detail::Tolerance tolerance = detail::Tolerance::from(settings);
  Comparison comparison = detail::their_points(theirs, settings, choice);
  drop_idle_options(comparison, settings);
  require_factor_columns(comparison, settings);
  settings.forbid_together("strict", "no-strict");
  comparison.strict =
      settings.has("strict") ? settings.flag("strict") : !settings.flag("no-strict");
  comparison.settings = describe(detail::comparison_case(settings));
  std::erase_if(comparison.settings, [&](const auto& setting) {
    return setting.first == "x" || (std::ranges::count(comparison.key_names, setting.first) > 0 &&
                                    !options.has(setting.first));
  });
  for (const OptionSpec& spec : compare_option_specs()) {
    if (settings.has(spec.name) && spec.name != "rtol" && spec.name != "atol")
      comparison.settings.emplace_back(spec.name, *settings.text(spec.name));
  }
  comparison.settings.insert(comparison.settings.end(), {{"rtol", tolerance.relative.text()},
                                                         {"atol", tolerance.absolute.text()}});

  const std::vector<std::string> notes = detail::comparison_case(settings).notes;
  comparison.notes.insert(comparison.notes.end(), notes.begin(), notes.end());

  const int nmax = judge(comparison, settings, golden);
  apply_fitted_parts(comparison, settings);
  warn_of_their_errors(comparison);
  if (comparison.count(Agreement::fail) > 0 && !settings.flag("no-diagnosis"))
    comparison.diagnosis = detail::diagnose(comparison, settings, nmax);
  return comparison;
}

std::vector<OptionSpec> with_options_of_sums(std::vector<OptionSpec> specs) {
  for (const detail::QuantityRow& quantity : detail::quantities()) {
    if (quantity.is_summed)
      specs.insert(specs.end(), quantity.options.begin(), quantity.options.end());
    for (const auto& [spec, ending] : quantity.companions) specs.push_back(spec);
  }
  return specs;
}

/// Adds the values of `other`, which is of the same points, to those gathered so far.
void add_columns(std::optional<Comparison>& all, Comparison other) {
  if (!all) {
    all = std::move(other);
    return;
  }
  Comparison& comparison = *all;
  comparison.value_names.insert(comparison.value_names.end(), other.value_names.begin(),
                                other.value_names.end());
  for (int i = 0; i < count_of(comparison.points); ++i)
    std::ranges::copy(other.points[i].values, std::back_inserter(comparison.points[i].values));
  std::ranges::copy_if(other.notes, std::back_inserter(comparison.notes),
                       [&](const std::string& note) {
                         return note.starts_with(detail::as_warning("")) &&
                                std::ranges::count(comparison.notes, note) == 0;
                       });
  if (!comparison.diagnosis.empty() && !other.diagnosis.empty()) comparison.diagnosis += " ";
  comparison.diagnosis += other.diagnosis;
}

/// Each model that the options name is held against its own columns.
Comparison compare_models(const NumericTable& theirs, const Options& options) {
  std::optional<Comparison> all;
  if (options.has("model")) all = compare_one_quark(theirs, options, {{}, ""});
  for (const auto& [spec, ending] : detail::quantity_of(options).companions) {
    if (!options.has(spec.name)) continue;
    options.forbid_together(spec.name, "reference");
    Options own = options;
    own.set("model", *options.text(spec.name));
    Comparison part = compare_one_quark(theirs, own, {{}, ending});
    for (std::string& name : part.value_names) name += "_" + ending.substr(1, ending.size() - 2);
    if (!part.diagnosis.empty())
      part.diagnosis = fmt::format("For --{}: {}", spec.name, part.diagnosis);
    add_columns(all, std::move(part));
  }
  // Each part has noted the columns of the others as unused.
  std::erase_if(all.value().notes, [](const std::string& note) {
    return note.starts_with("By ") || note.starts_with("The column real") ||
           note.starts_with("The column imaginary");
  });
  return *all;
}

}  // namespace

Agreement ComparedPoint::verdict() const {
  return std::ranges::max(values, {}, &ComparedValue::verdict).verdict;
}

std::optional<int> Comparison::x_position() const {
  const auto found = std::ranges::find(key_names, "x");
  return found == key_names.end() ? std::nullopt : std::optional<int>(found - key_names.begin());
}

std::vector<Rational> Comparison::curve_of(const ComparedPoint& point) const {
  const std::optional<int> x = x_position();
  if (!x) return {};
  std::vector<Rational> keys = point.keys;
  keys.erase(keys.begin() + *x);
  return keys;
}

int Comparison::count(Agreement verdict) const {
  return static_cast<int>(std::ranges::count(points, verdict, &ComparedPoint::verdict));
}

Agreement Comparison::verdict() const {
  if (count(Agreement::fail) > 0) return Agreement::fail;
  const bool is_open =
      count(Agreement::pass) == 0 || (strict && count(Agreement::inconclusive) > 0);
  return is_open ? Agreement::inconclusive : Agreement::pass;
}

std::string Comparison::summary() const {
  return fmt::format("{}: {} points pass, {} fail, {} are inconclusive",
                     std::array{"PASSED", "INCONCLUSIVE", "FAILED"}.at(static_cast<int>(verdict())),
                     count(Agreement::pass), count(Agreement::fail),
                     count(Agreement::inconclusive));
}

const std::vector<OptionSpec>& compare_option_specs() {
  static const std::vector<OptionSpec> specs = with_options_of_sums({
      {"columns", "NAMES",
       "What the columns are, such as xi,q2,x,quark,_,gluon (default: the header)"},
      {"rtol", "NUMBER", "Relative tolerance (default 1e-6)"},
      {"atol", "NUMBER", "Absolute tolerance (default 0)"},
      {"ptol", "NUMBER", "Tolerance as a fraction of each column's peak (default 0)"},
      {"mtol", "NUMBER", "Tolerance as a fraction of a form factor's modulus (default 0)"},
      {"no-diagnosis", "", "After a failure, do not search for its cause"},
      {"strict", "", "Let no table pass that has an inconclusive point (the default)"},
      {"no-strict", "", "Let inconclusive points pass, if another passes and none fails"},
      {"exclude-near", "NUMBER", "Leave out the points this close to x = xi"},
      {"quark-factor", "PRODUCT", "Their quark is ours times this, such as x or 2/(1+xi)"},
      {"gluon-factor", "PRODUCT", "The same for the gluon"},
      {"factor", "LIST", "The same for all columns, or for those named, as in qg=-1,gq=2"},
      {"convert", "NAMES",
       "Reread their points: zeta-to-xi, xi-to-zeta, other-variables, q-to-q2, q2-to-q or swap"},
      {"non-diagonal-factor", "NUMBER", "Their non-diagonal part is ours times this"},
      {"free-d-term", "", "Add the D-term to ours that suits their values best"},
      {"q", "NUMBER", "The scale Q in GeV, instead of --q2"},
      {"reference", "NAME|FILE", "Take our values, and the case, from this golden table"},
      {"quantity", "NAME",
       "Compare compton, kernel, or another quantity of tabulate, instead of a distribution"},
      {"part", "NAME", "Of a form factor: total (default), tree, quark or gluon"},
      {"real-factor", "NUMBER", "Their real part is ours times this"},
      {"imaginary-factor", "NUMBER", "The same for the imaginary part"},
  });
  return specs;
}

Comparison compare(const NumericTable& theirs, const Options& options) {
  Options settings = options;
  settings.forbid_together("q", "q2");
  if (const auto q = settings.number("q")) settings.set("q2", square(*q).text());
  for (const detail::QuantityRow& quantity : detail::quantities()) {
    if (!settings.has("quantity") && quantity.is_held_by != nullptr &&
        quantity.is_held_by(theirs, settings))
      settings.set("quantity", quantity.name);
  }
  if (const auto foreign = detail::foreign_option(settings);
      foreign && !settings.has("reference")) {
    throw InputError(fmt::format("--{} applies to {}; add --quantity {}, or leave it out",
                                 foreign->first, foreign->second->plural, foreign->second->name));
  }

  if (std::ranges::any_of(detail::quantity_of(settings).companions, [&](const auto& companion) {
        return settings.has(companion.first.name);
      }))
    return compare_models(theirs, settings);
  const auto partons = detail::compared_partons(theirs, settings);
  if (partons.empty()) return compare_one_quark(theirs, settings, {});
  std::optional<Comparison> all;
  for (const detail::ComparedParton& parton : partons) {
    Comparison part = compare_one_quark(theirs, settings, {parton});
    part.value_names[0] = parton.name();
    if (partons.size() > 1 && !part.diagnosis.empty())
      part.diagnosis = fmt::format("For {}: {}", parton.name(), part.diagnosis);
    add_columns(all, std::move(part));
  }
  std::erase_if(all.value().settings, [&](const auto& setting) {
    return setting.first == "flavour" && (partons.size() > 1 || !options.has("flavour"));
  });
  return *all;
}

}  // namespace gpdref
