#include "checks/audit/trial.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "files/options/names.hpp"
#include "files/readers/column_names.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "files/tables/x_grid.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/options/model_file.hpp"
#include "solver/closed_forms.hpp"

namespace gpdref::detail {
namespace {

constexpr int usual_steps = 100;
constexpr int most_grid_points = 5000;

/// (1 − x²)³, or 4x times that, as x f(x) of a quark or as the gluon.
Component smooth_component(int parton, bool is_odd) {
  Component component{{}, no_profile};
  int power = 1 - parton + (is_odd ? 1 : 0);
  for (const int binomial : {1, 3, 3, 1})
    component.terms.push_back({is_odd ? 4 * binomial : binomial, power++, 3});
  return component;
}

/// An input given by its conformal moments, in the form that codes for global fits use.
Component waves_component(int parton, const Rational& x_power) {
  return {.terms = {{1, x_power, parton == 0 ? 8 : 6}},
          .waves = {1, Rational(-1, 4)},
          .regge = Regge::pole};
}

const char* realistic_model(Polarisation kind) {
  switch (kind) {
    case Polarisation::unpolarised:
      return "les-houches";
    case Polarisation::helicity:
      return "les-houches-helicity";
    case Polarisation::transversity:
      return "soffer-transversity";
  }
  fail_on_unknown_enumerator();
}

Model model_of(const Trial& trial, bool has_waves) {
  const Channel channel{trial.sector, 4, false, trial.kind};
  Model model{.source = "",
              .description = "An input of gpdref audit",
              .components = {},
              .q02 = 4,
              .coupling = {CouplingForm::exact, ReferenceValue{Rational(3, 10), 4}},
              .polarisation = trial.kind};
  const bool is_realistic = trial.start == Start::realistic;
  const Rational x_power =
      is_realistic && channel.has_pole_at_zero() ? Rational(-3, 20) : Rational(1, 2);
  for (int parton = 0; parton < channel.partons(); ++parton) {
    if (!is_realistic && (trial.start == Start::gluon) != (parton == 1)) continue;
    model.components[parton == 0 ? "u_v" : "gluon"] =
        has_waves ? waves_component(parton, x_power)
                  : smooth_component(parton, channel.lowest_j() != parton);
  }
  return model;
}

/// Most languages read 1/3 as 1, and none reads our ranges.
std::string in_decimals(const std::vector<Rational>& numbers) {
  std::string text;
  for (const Rational& number : numbers)
    text += (text.empty() ? "" : ",") + Cell::exact(number).text;
  return text;
}

}  // namespace

std::vector<Trial> Trial::from_each_parton() const {
  std::vector trials(sector == Sector::singlet ? 2 : 1, *this);
  trials.back().start = Start::gluon;
  trials.front().start = Start::quark;
  return trials;
}

Requests::Requests(const Options& given) : has_waves(given.flag("waves")) {
  shared = {{"solution", "exact"}, {"coupling", "exact"}};
  if (!given.has("thresholds")) shared.set("nf", "4");
  if (!given.has("lambda"))
    shared = changed(shared, {{"alphas", "0.3"}, {"alphas-q2", given.text("q02").value_or("4")}});
  for (const char* name :
       {"nf", "thresholds", "coupling", "alphas", "alphas-q2", "lambda", "lambda-nf", "solution",
        "scheme", "two-loop-running", "coupling-loops"}) {
    if (given.has(name)) shared.set(name, *given.text(name));
  }
  given.forbid_together("x", "x-file");
  given_grid_ = given.has("x-file") ? given.get("x-file", x_grid_in).value().points
                                    : given.list("x").value_or(given_grid_);
  if (count_of(given_grid_) > most_grid_points)
    throw InputError(
        fmt::format("the grid is past the limit of {} points; give fewer", most_grid_points));
  for (Rational& x : given_grid_) move_to_end(x, -1);
  Case request = case_from_options(changed(shared, {{"model", "smooth"},
                                                    {"order", "lo"},
                                                    {"xi", given.text("xi").value_or("0.3")},
                                                    {"q02", given.text("q02").value_or("4")}}));
  request.x = given_grid_;
  validate(request);
}

std::string Requests::model_for(const Trial& trial) {
  if (trial.start == Start::realistic && !has_waves) return realistic_model(trial.kind);
  std::string path =
      fmt::format("{}/{}-{}-{}-{}.toml", folder_.path(), has_waves ? "waves" : "smooth",
                  name_of(names::polarisation, trial.kind), name_of(names::sector, trial.sector),
                  static_cast<int>(trial.start));
  if (access(path.c_str(), F_OK) != 0)
    write_file_atomically(path, model_text(model_of(trial, has_waves)));
  return path;
}

Options Requests::options_of(const Trial& trial) {
  Options options =
      changed(changed(shared, {{"model", model_for(trial)},
                               {"polarisation", name_of(names::polarisation, trial.kind)},
                               {"sector", name_of(names::sector, trial.sector)},
                               {"order", name_of(names::order, trial.order)},
                               {"xi", trial.xi.text()},
                               {"q02", trial.q02.text()},
                               {"q2", trial.q2.text()}}),
              trial.changes);
  if (!is_leading(trial.order))
    options = changed(options, {{"two-loop-running", ""}, {"coupling-loops", ""}});
  return options;
}

std::vector<Rational> Requests::grid_of(const Trial& trial) const {
  std::set<Rational> points(given_grid_.begin(), given_grid_.end());
  const bool is_smooth = trial.start != Start::realistic && !has_waves;
  if (given_grid_.empty()) {
    const int steps = usual_steps * trial.refinement;
    for (int i = 0; i <= steps; ++i) points.emplace(i, steps);
    // Around ξ the steps are a share of ξ.
    for (int i = 1; !is_smooth && i <= 40; ++i)
      points.insert(std::min<Rational>(
          1, trial.xi * (i <= 24 ? Rational(i, 12) : Rational((i - 20) * (i - 20), 8))));
    if (const auto own = own_grids_.find(trial.xi); own != own_grids_.end())
      points.insert(own->second.begin(), own->second.end());
  }
  // These inputs may be infinite there.
  if (has_waves || (!is_smooth && trial.xi == 0)) points.erase(0);
  return {points.begin(), points.end()};
}

bool Requests::learn_grid(const Trial& trial, const std::vector<Rational>& points) {
  if (!given_grid_.empty() || own_grids_.contains(trial.xi) || count_of(points) > most_grid_points)
    return false;
  const std::vector<Rational> ours = grid_of(trial);
  const Rational mirror_rounding = Rational::parse("1e-9");
  std::set<Rational> own;
  for (const Rational& point : points) {
    const Rational x = abs(point);
    const auto next = std::ranges::lower_bound(ours, x);
    const bool is_ours = (next != ours.end() && is_rounding_of(x, *next)) ||
                         (next != ours.begin() && is_rounding_of(x, *(next - 1)));
    // The mirror image of a point may differ from it in the last digits.
    const auto above = own.lower_bound(x * (1 - mirror_rounding));
    const bool is_known = above != own.end() && *above <= x * (1 + mirror_rounding);
    if (!is_ours && !is_known && x <= 1) own.insert(x);
  }
  if (!own.empty()) own_grids_[trial.xi].assign(own.begin(), own.end());
  return !own.empty();
}

std::string Requests::text_of(const Trial& trial) {
  const Options options = options_of(trial);
  Case request = case_from_options(options);
  request.x = grid_of(trial);
  request.accuracy = {has_waves ? Arithmetic::fast : Arithmetic::mpfr, has_waves ? 6 : 17, {}};
  const auto [entry, is_new] = inputs_.try_emplace(fmt::format("{} {} {} {}", request.model.source,
                                                               options.text("sector").value(),
                                                               trial.xi.text(), request.x.size()));
  Table& table = entry->second;
  if (is_new) {
    table = {"audit", {}, {}, {"x", "quark", "gluon"}, {}};
    table.columns.resize(1 + request.channel().partons());
    const auto cell = [](const Value& value) {
      return Cell{fmt::format("{:.16e}", value.error().is_finite() ? to_double(value) : 0), true};
    };
    for (const Point& point : input_distribution(request).points) {
      table.rows.push_back({Cell::exact(point.x), cell(point.quark)});
      if (point.gluon) table.rows.back().push_back(cell(*point.gluon));
    }
  }
  // Every comment of a request is an option.
  std::string text;
  for (const auto& [name, value] : options.values()) {
    const bool is_numeric = is_among(name, "xi q02 q2 alphas alphas-q2 lambda thresholds");
    text += fmt::format("# {}: {}\n", name, is_numeric ? in_decimals(parse_list(value)) : value);
  }
  const std::string x = list_text(request.x);
  const std::string whole = render(table, Format::csv);
  return text + "# x: " + (holds(x, '/') ? in_decimals(request.x) : x) +
         whole.substr(whole.find("\nx,"));
}

}  // namespace gpdref::detail
