#include "trials/error_trial.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>

#include "files/options/compton_options.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/compton/evolver.hpp"
#include "gpdref/gpdref.hpp"
#include "solver/closed_forms.hpp"
#include "studies/tabulate/tabulate_options.hpp"
#include "support/fit_coverage.hpp"

namespace gpdref::test {
namespace {

using Values = std::vector<Value>;

std::string written(const std::string& path, const std::string& text) {
  std::ofstream(path) << text;
  return path;
}

/// A case of `evolve` or of `compton`. The values of a form factor are those of all its parts.
struct Computation {
  Case request;
  std::optional<ComptonSettings> settings;
  /// The last term of the towers in the latest values.
  int mmax = 0;
  /// If it is set, the case is of this tabulation instead.
  std::optional<TabulateRequest> kernel{};
  /// If there are any, the case's own t comes first, and only its values count.
  std::vector<Rational> transfers{};

  static Computation of(const Options& options) {
    if (!options.has("quantity")) return {case_from_options(options), {}};
    if (options.text("quantity") == "kernel")
      return {case_from_options(options), {}, 0, tabulate_request_from_options(options)};
    auto [request, settings] = compton_from_options(options);
    return {std::move(request), std::move(settings)};
  }

  Values values() {
    if (kernel) return tabulate(request, *kernel).values();
    const auto take = [&](const auto& result) {
      mmax = result.mmax;
      return result.values();
    };
    if (!settings)
      return at_first_transfer(
          take(transfers.empty() ? evolve(request) : evolve_at_transfers(request, transfers)));
    ComptonSettings listed = *settings;
    if (!transfers.empty()) listed.t = transfers;
    return at_first_transfer(take(compton(request, listed)));
  }

  [[nodiscard]] Values at_first_transfer(Values all) const {
    if (transfers.empty()) return all;
    const std::size_t block =
        all.size() / request.skewness.size() / request.q2.size() / transfers.size();
    Values kept;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (i / block % transfers.size() == 0) kept.push_back(std::move(all[i]));
    }
    return kept;
  }
};

void keep_better(Values& truths, const Values& others) {
  for (int i = 0; i < count_of(truths); ++i) {
    if (others[i].error() < truths[i].error()) truths[i] = others[i];
  }
}

/// The direct integral where there is one, and else more terms, nodes and bits than gave `values`.
Values truths_for(Computation truth, const Values& values) {
  constexpr double seconds = 3;
  Case& request = truth.request;
  const bool was_in_double = request.accuracy.arithmetic == Arithmetic::fast;
  int digits = 4;
  for (const Value& value : values)
    digits = std::max(digits, value.error().is_zero() ? 0 : value.digits(22));
  request.accuracy = {Arithmetic::mpfr, digits + 3, {}, seconds, true};
  if (!request.takes_limit()) return truth.values();
  if (!truth.settings && !truth.kernel && request.q2 == std::vector{request.q02} &&
      !request.evolves() && request.is_double_distribution())
    return input_distribution(request).values();
  if (request.support == Support::positive) {
    request.nmax = 3 * request.nmax.value() + 50;
    request.basis = {};
    return truth.values();
  }
  request.basis = {};
  request.nmax.reset();
  request.method = Method::automatic;
  if (!std::exchange(request.mmax, std::nullopt) || was_in_double) {
    if (truth.mmax == 0 || was_in_double) return truth.values();
  }
  request.mmax = std::min(truth.mmax * 3 / 2 + 8, 100);
  Values truths = truth.values();
  if (truth.settings) return truths;
  request.mmax.reset();
  request.method = Method::series;
  request.accuracy.seconds = seconds / 6;
  keep_better(truths, truth.values());
  return truths;
}

Values values_with(const std::vector<double>& centres, const std::vector<double>& errors) {
  Values values;
  for (int i = 0; i < count_of(centres); ++i) {
    const bool is_known = std::isfinite(centres[i]);
    // The error of an unknown value bounds its size.
    values.push_back({Real::from_double(is_known ? centres[i] : 0), {}, Magnitude(errors[i])});
  }
  return values;
}

/// An evolver is set up for a mild model of the same shape, and then given the numbers of the true
/// one.
Values values_of_model_evolver(const Computation& wanted, bool starts_mild) {
  Case mild = wanted.request;
  fast::Parameters changed;
  for (auto& [name, component] : mild.model.components) {
    for (int i = 0; starts_mild && i < count_of(component.terms); ++i) {
      auto& [a, p, q] = component.terms[i];
      component.momenta.clear();
      changed[fmt::format("{}.terms[{}].p", name, i)] =
          to_double(std::exchange(p, Rational(1, 2) + i));
      changed[fmt::format("{}.terms[{}].q", name, i)] = to_double(std::exchange(q, 4));
    }
  }
  if (wanted.settings) mild.x.clear();
  const auto points = fast::model_points(
      mild, wanted.transfers.empty() && wanted.settings ? wanted.settings->t : wanted.transfers);
  const auto [centres, errors] =
      (wanted.settings ? fast::compton_model_evolver(mild, *wanted.settings, points)
                       : fast::ModelEvolver(mild, points))
          .with_errors(changed);
  return values_with(centres, errors);
}

Values values_of_evolver(const Computation& wanted) {
  const fast::Evolver evolver = wanted.settings
                                    ? fast::compton_evolver(wanted.request, *wanted.settings)
                                    : fast::Evolver(wanted.request);
  std::vector<double> centres(evolver.value_count());
  std::vector<double> errors(centres.size());
  std::vector<double> workspace = evolver.workspace();
  evolver.evolve({&evolver.terms(), 1}, centres, errors, workspace);
  return values_with(centres, errors);
}

/// In the order of Computation::values. The parts of a form factor other than its total are
/// unknown.
Values values_of_any_evolver(Genes& genes, const Computation& wanted) {
  const bool takes_terms = wanted.request.is_double_distribution() && genes.chance("by terms", 0.3);
  const Values by_kind = takes_terms
                             ? values_of_evolver(wanted)
                             : values_of_model_evolver(wanted, genes.chance("starts mild", 0.5));
  const int kinds = wanted.settings ? 2 : wanted.request.channel().partons();
  const int width = wanted.settings ? 8 : kinds;
  const int points = count_of(by_kind) / kinds;
  Values values(1L * points * width, Value{{}, {}, Magnitude::infinity()});
  for (int i = 0; i < count_of(by_kind); ++i)
    values[(i % points + 1) * width - kinds + i / points] = by_kind[i];
  return takes_terms ? values : wanted.at_first_transfer(values);
}

/// The model's densities as an LHAPDF set, as coarse and as short as published ones may be.
std::string grid_file(Genes& genes, const Case& request, const std::string& folder) {
  const int below = genes.integer("knots below", 20, 120);
  const int above = genes.integer("knots above", 15, 80);
  const double first = genes.spread("first knot", 1e-9, 1e-4);
  const int decimals = genes.integer("grid digits", 4, 9) - 1;
  std::string knots;
  std::string rows;
  for (int i = 0; i <= below + above; ++i) {
    const std::string x =
        fmt::format("{:.6e}", i < below ? first * std::pow(0.1 / first, 1.0 * i / below)
                                        : 0.1 + 0.9 * (i - below) / above);
    const auto density = [&](const char* name) {
      return function_of(request.model.components.at(name))(std::stod(x));
    };
    const std::string row =
        fmt::format("{1:.{0}e} {2:.{0}e} {3:.{0}e} {4:.{0}e}\n", decimals, density("ubar"),
                    density("d_v"), density("u_v") + density("ubar"), density("gluon"));
    knots += x + " ";
    rows += row + row;
  }
  written(folder + "/set.info", "Format: lhagrid1\n");
  const double q0 = std::sqrt(to_double(request.q02));
  return written(
      folder + "/set_0000.dat",
      fmt::format("Format: lhagrid1\n---\n{}\n{} {}\n-2 1 2 21\n{}---\n", knots, q0, 2 * q0, rows));
}

/// Makes the options take the densities from a set, and all else from the model as before.
void take_grid(Genes& genes, Options& options, const std::string& folder) {
  Options whole = options;
  whole.erase("input-parton");
  const Case request = Computation::of(whole).request;
  for (const auto& [name, value] : describe(request)) {
    if (name == "q02" || name == "nf" || name == "thresholds" || name == "coupling" ||
        name.starts_with("alphas") || name.starts_with("lambda"))
      options.set(name, value);
  }
  options.set("lhapdf", grid_file(genes, request, folder));
}

/// With no error columns, on the x of `request` and their mirror images.
std::string table_by_flavour(Case request, int digits) {
  const Skewness skewness = request.skewness_of(request.skewness.at(0));
  for (const Rational& x : std::vector(request.x))
    request.x.push_back((request.variables == Variables::paper ? skewness.zeta : 0) - x);
  request.flavour = {{"d", 1}};
  const std::vector<Point> down = input_distribution(request).points;
  request.flavour = {{"u", 1}};
  const std::vector<Point> up = input_distribution(request).points;
  std::string text = up.at(0).gluon ? "x,u,d,gluon\n" : "x,u,d\n";
  for (int i = 0; i < count_of(up); ++i) {
    text += fmt::format("{1},{2:.{0}e},{3:.{0}e}", digits - 1, to_double(up[i].x),
                        to_double(up[i].quark), to_double(down[i].quark));
    text += up[i].gluon ? fmt::format(",{:.{}e}\n", to_double(*up[i].gluon), digits - 1) : "\n";
  }
  return text;
}

void take_table(Genes& genes, Options& options, const std::string& folder) {
  Case request = case_from_options(options);
  const Skewness skewness = request.skewness_of(request.skewness.at(0));
  const int points = static_cast<int>(genes.spread("table points", 15, 150));
  const int digits = genes.integer("table digits", 4, 12);
  request.q2 = {request.q02};
  request.x.clear();
  request.ratio.clear();
  for (int i = 1; i <= points; ++i) {
    const double share = 1.0 * i / points;
    const Rational t = Rational::parse(fmt::format(
        "{:.4g}", genes.chance("table is even", 0.5) ? share : std::pow(1e-4, 1 - share)));
    request.x.push_back(request.variables == Variables::paper ? skewness.x_of_t(t) : t);
  }
  request.accuracy = {Arithmetic::mpfr, digits, {}};
  options.set("input-table",
              written(folder + "/input.csv",
                      request.flavour ? table_by_flavour(request, digits)
                                      : render(points_table("input", request,
                                                            input_distribution(request), digits),
                                               Format::csv)));
}

/// The values of a list share their contours, and from about a dozen on their evolution.
std::vector<Rational> list_of_transfers(Genes& genes, const Rational& first) {
  std::vector transfers{first};
  if (genes.chance("t = 0 is listed", 0.3) && first != 0) transfers.emplace_back(0);
  const double lowest = -genes.spread("lowest t", 0.1, 20);
  for (int i = genes.integer("more t", 1, 14); i > 0; --i)
    transfers.push_back(
        Rational::parse(fmt::format("{:.4g}", lowest * genes.share(fmt::format("t {}", i)))));
  return transfers;
}

std::string command_of(const Options& options) {
  std::string line = options.text("quantity") == "kernel" ? "gpdref tabulate kernel"
                     : options.has("quantity")            ? "gpdref compton"
                                                          : "gpdref evolve";
  for (const auto& [name, value] : options.values()) {
    if (name != "quantity")
      line += value == "true" ? " --" + name : fmt::format(" --{} '{}'", name, value);
  }
  return line;
}

Trial judged(const Values& values, const Values& truths, const std::string& command) {
  Trial trial;
  for (int i = 0; i < count_of(values); ++i) {
    const Value& value = values[i];
    const Value& truth = truths.at(i);
    trial.tested += value.digits(1) > 0 && truth.error() * 10.0 < value.error() ? 1 : 0;
    const Magnitude proven = lower_difference(distance(value.centre, truth.centre), truth.error());
    const double ratio = proven.is_zero() ? 0 : (proven / value.error()).to_double();
    if (ratio <= trial.worst) continue;
    trial.worst = ratio;
    trial.where = fmt::format(
        "{}\nvalue {} is {} (rounding {}, truncation {}, quadrature {}, input {}), but the truth "
        "is {} +- {}",
        command, i, value.centre.text(20), print_bound(value.rounding),
        print_bound(value.truncation), print_bound(value.quadrature), print_bound(value.input),
        truth.centre.text(20), print_bound(truth.error()));
  }
  return trial;
}

}  // namespace

Trial error_trial(Genes& genes, Target target, const std::string& folder) try {
  auto [model, options] = any_request(genes, target);
  options.set("model", written(folder + "/model.toml", model));
  Computation exact = Computation::of(options);
  const bool has_functions = target == Target::densities && genes.chance("functions", 0.25);
  if (target == Target::densities && !has_functions) take_grid(genes, options, folder);
  if (target == Target::tables) take_table(genes, options, folder);
  Computation tried = Computation::of(options);
  if (has_functions) tried.request = densities_as_functions(tried.request);
  if (options.has("t") && !tried.kernel && genes.chance("lists t", 0.6)) {
    tried.transfers = list_of_transfers(genes, options.number("t").value());
    options.set("t", list_text(tried.transfers));
  }
  const bool has_evolver = target == Target::evolvers || target == Target::form_factor_evolvers;
  const Values values = has_evolver ? values_of_any_evolver(genes, tried) : tried.values();
  if (std::ranges::none_of(values, [](const Value& value) { return value.error().is_finite(); }))
    return {};
  // A formula is far ahead of its samples at any length.
  if (target != Target::densities) exact.mmax = tried.mmax;
  return judged(values, truths_for(exact, values),
                command_of(options) + (has_functions ? "  # with the densities as functions" : ""));
} catch (const InputError&) {
  return {};
} catch (const AccuracyError&) {
  return {};
}

}  // namespace gpdref::test
