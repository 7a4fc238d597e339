#include "files/readers/input_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <cmath>
#include <numeric>
#include <set>

#include "files/options/names.hpp"
#include "files/readers/column_names.hpp"
#include "files/readers/lhapdf_file.hpp"
#include "files/readers/stated_settings.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "input/interpolation.hpp"
#include "input/local_fit.hpp"

namespace gpdref::detail {
namespace {

using GridPoints = std::vector<InputTable::Row>;

constexpr int gluon_code = 21;
/// In the order of `quark_names`.
constexpr std::array quark_codes{2, 1, 3, 4, 5, 6};

/// At a threshold, the subgrid above it is chosen.
const LhapdfSubgrid& subgrid_at(const std::vector<LhapdfSubgrid>& grids, const Rational& q2) {
  const auto found = std::find_if(grids.rbegin(), grids.rend(), [&](const LhapdfSubgrid& grid) {
    const Rational lowest = square(grid.q.front());
    const Rational highest = square(grid.q.back());
    return (lowest <= q2 && q2 <= highest) || is_rounding_of(q2, lowest) ||
           is_rounding_of(q2, highest);
  });
  if (found != grids.rend()) return *found;
  throw InputError(fmt::format("the set has no densities at Q0² = {}; give a --q02 from {} to {}",
                               q2.text(), square(grids.front().q.front()).text(),
                               square(grids.back().q.back()).text()));
}

/// One parton at the input scale, by a polynomial in ln Q². Its error adds the digits of the file
/// to what the furthest of the knots changes.
GridPoints samples_of(const LhapdfSubgrid& grid, int code, const Rational& q2) {
  constexpr int most_knots = 6;
  const auto log_q2 = [](const Rational& q) { return 2 * std::log(to_double(q)); };
  const double wanted = std::log(to_double(q2));
  std::vector<int> knots(grid.q.size());
  std::iota(knots.begin(), knots.end(), 0);
  std::ranges::sort(knots, {}, [&](int i) { return std::abs(log_q2(grid.q[i]) - wanted); });
  knots.resize(std::min(count_of(knots), most_knots));
  const auto column = std::ranges::find(grid.partons, code) - grid.partons.begin();
  GridPoints samples;
  for (std::size_t i = 0; i < grid.x.size(); ++i) {
    InputTable::Row& sample = samples.emplace_back(InputTable::Row{grid.x[i]});
    if (column == count_of(grid.partons)) continue;
    GridPoints along_q;
    for (const int knot : knots)
      along_q.push_back({log_q2(grid.q[knot]),
                         grid.values[(i * grid.q.size() + knot) * grid.partons.size() + column]});
    sample.value = local_fit(Shape::polynomial, {}, along_q, wanted);
    if (along_q.size() > 1) along_q.pop_back();
    const double rounding =
        std::pow(10.0, std::floor(std::log10(std::abs(sample.value))) + 1 - grid.digits) / 2;
    sample.error =
        rounding + std::abs(sample.value - local_fit(Shape::polynomial, {}, along_q, wanted));
  }
  return samples;
}

bool is_qcd_parton(int code) {
  return code == gluon_code || std::abs(code) <= count_of(quark_names);
}

void check_partons(const LhapdfSubgrid& grid, const LhapdfInfo& info,
                   std::vector<std::string>& notes) {
  const auto is_quark = [](int code) { return code != gluon_code && is_qcd_parton(code); };
  // Beside other codes, a gluon without quarks belongs to an evolution basis.
  if (std::ranges::none_of(grid.partons, is_quark) && grid.partons != std::vector{gluon_code})
    throw InputError(
        fmt::format("the set has the codes {:.100} and no quark, so it holds no parton densities "
                    "by flavour; give a set with the codes -6 to 6 and 21",
                    fmt::to_string(fmt::join(grid.partons, ", "))));
  std::set<Rational> listed;
  for (const Rational& code : info.numbers("Flavors")) listed.insert(code == 0 ? gluon_code : code);
  if (!listed.empty() && listed != std::set<Rational>(grid.partons.begin(), grid.partons.end()))
    throw InputError(
        fmt::format("the set's key Flavors differs from the partons of its grid; if the grid is "
                    "right, write 'Flavors: [{:.200}]' in its .info file",
                    fmt::to_string(fmt::join(grid.partons, ", "))));
  for (const int code : grid.partons) {
    if (!is_qcd_parton(code))
      notes.push_back(fmt::format("The set's parton {} is not used.", code));
  }
}

double peak_of(const GridPoints& samples, double lowest_x) {
  double peak = 0;
  for (const InputTable::Row& sample : samples) {
    if (sample.x >= lowest_x) peak = std::max(peak, std::abs(sample.value));
  }
  return peak;
}

/// The least power of x f(x) that is believed below the grid, whose last points may be noise.
double lowest_power_of(const std::string& name, const GridPoints& samples, Polarisation kind,
                       double peak) {
  constexpr double of_finite_momentum = -0.8;
  constexpr double of_noise = 0.2;
  constexpr double of_finite_spin = 0.05;
  // At the smallest x a valence density is the noise of a difference.
  if (name.ends_with("_v")) return of_noise;
  if (name == "gluon" || kind == Polarisation::unpolarised) return of_finite_momentum;
  const double last = std::abs(samples.front().value);
  if (last < peak / 1000) return of_noise;
  // A large sea that has grown for two decades does diverge, and is probably not polarised.
  const auto before = std::ranges::lower_bound(samples.begin(), samples.end() - 1,
                                               100 * samples.front().x, {}, &InputTable::Row::x);
  return last > peak / 20 && last > 1.3 * std::abs(before->value) ? of_finite_momentum
                                                                  : of_finite_spin;
}

/// What the key ForcePositive does to the densities.
struct Clipping {
  bool is_on;
  /// The largest value that was cut.
  InputTable::Row deepest{};

  GridPoints operator()(GridPoints samples) {
    for (InputTable::Row& sample : samples) {
      if (!is_on || sample.value >= 0) continue;
      if (sample.value < deepest.value) deepest = sample;
      sample.value = 0;
    }
    return samples;
  }

  void report(std::vector<std::string>& notes) const {
    // Many sets end in noise of this size as x nears 1.
    constexpr double noise = 1e-7;
    if (deepest.value == 0) return;
    const std::string text = fmt::format(
        "The set's key ForcePositive has cut negative densities to zero, as LHAPDF does, down to "
        "{:.2g} at x = {:.3g}. That changes them, and leaves kinks that cost digits. To keep them, "
        "add --no-force-positive.",
        deepest.value, deepest.x);
    notes.push_back(deepest.value < -noise ? as_warning(text) : text);
  }
};

/// A set that is just called polarised holds helicity densities, unless the user says otherwise.
void read_polarisation(Case& request, const LhapdfInfo& info, const Options& options) {
  const std::string description =
      info.text("SetDesc").value_or("") + " " + info.text("SetType").value_or("");
  std::vector<Polarisation> named;
  for (const std::string& kind : polarisations_named(description))
    named.push_back(parse_choice(names::polarisation, kind));
  if (named.empty() || is_ignored("polarisation", options)) return;
  const bool is_chosen =
      options.has("polarisation") || request.polarisation != Polarisation::unpolarised;
  const bool is_named = std::ranges::count(named, request.polarisation) > 0;
  if (is_chosen && is_named) return;
  const std::string first = name_of(names::polarisation, named[0]);
  if (is_chosen)
    throw InputError(fmt::format(
        "by its description the set is {0}, and not {1}; give --polarisation {0}, or else "
        "--ignore-stated polarisation",
        first, name_of(names::polarisation, request.polarisation)));
  if (named.size() > 1 &&
      (is_named || lower_case(description).find("transversity") != std::string::npos))
    throw InputError(
        fmt::format("by its description the set may be {} or {}; say which with --polarisation",
                    first, name_of(names::polarisation, named[1])));
  if (!is_named) request.notes.push_back("By its description the set is " + first + ".");
  request.polarisation = named[0];
}

void read_densities(Case& request, const LhapdfSubgrid& grid, Clipping& clipped) {
  std::map<std::string, GridPoints> densities{
      {"gluon", clipped(samples_of(grid, gluon_code, request.q02))}};
  for (int quark = 0; quark < count_of(quark_names); ++quark) {
    GridPoints valence = clipped(samples_of(grid, quark_codes.at(quark), request.q02));
    const GridPoints sea = clipped(samples_of(grid, -quark_codes.at(quark), request.q02));
    for (int i = 0; i < count_of(sea); ++i)
      valence[i] = {sea[i].x, valence[i].value - sea[i].value, valence[i].error + sea[i].error};
    densities[quark_names.at(quark) + "_v"] = valence;
    densities[quark_names.at(quark) + "bar"] = sea;
  }
  double peak = 0;
  for (const auto& [name, samples] : densities) peak = std::max(peak, peak_of(samples, 0.1));
  if (peak == 0)
    throw InputError(fmt::format(
        "every density of the set is zero at Q0² = {}; give another member, or another --q02",
        request.q02.text()));

  const auto old = std::exchange(request.model.components, {});
  for (const auto& [name, samples] : densities) {
    if (name != "u_v" && name != "gluon" && peak_of(samples, 0) == 0) continue;
    Component& component = request.model.components[name] =
        grid_density(samples, lowest_power_of(name, samples, request.polarisation, peak),
                     fmt::format("the grid of {}", request.sampled.grid));
    // A model may have the whole quark in place of its valence part.
    const auto shape =
        old.find(old.contains(name) || !name.ends_with("_v") ? name : name.substr(0, 1));
    if (shape != old.end() && !shape->second.waves.empty())
      throw InputError(
          "a set of densities is spread by profiles, and this model has waves; give another "
          "--model");
    component.profile = shape != old.end() ? shape->second.profile : name == "gluon" ? 2 : 1;
  }
}

int heaviest_quark(const LhapdfSubgrid& grid) {
  int heaviest = 3;
  for (const int code : grid.partons)
    heaviest = code <= count_of(quark_names) ? std::max(heaviest, code) : heaviest;
  return heaviest;
}

}  // namespace

void read_lhapdf_input(Case& request, const Options& options) {
  const std::string path = options.text("lhapdf").value();
  const std::string info_path = lhapdf_info_path(path);
  const std::string bytes = read_file(path, limits::table_bytes);
  LhapdfInfo info;
  info.read(decode_text(read_file(info_path, 1 << 20), info_path), info_path);
  const std::vector<LhapdfSubgrid> grids = parse_lhapdf_member(bytes, path, info);
  require_parton_density(info, request.notes);
  check_partons(grids.back(), info, request.notes);
  request.sampled.grid = path;
  request.q02 = options.number("q02").value_or(square(grids.front().q.front()));
  const LhapdfSubgrid& grid = subgrid_at(grids, request.q02);
  boost::crc_32_type crc;
  crc.process_bytes(grid.values.data(), grid.values.size() * sizeof(double));
  request.notes.push_back(
      fmt::format("Model: the densities are a grid of {} points from x = {:.3g}, with CRC {:08x}. "
                  "Below that x each goes on as a power.",
                  grid.x.size(), grid.x.front(), crc.checksum()));
  request.sampled.keeps_negative = options.flag("no-force-positive");
  read_polarisation(request, info, options);
  // A polarised density may well be negative.
  const bool clips =
      options.flag("force-positive") ||
      (request.polarisation == Polarisation::unpolarised && !request.sampled.keeps_negative);
  if (options.flag("force-positive")) request.input_options.emplace_back("force-positive", "true");
  Clipping clipping{clips && info.number("ForcePositive").value_or(0) != 0};
  read_densities(request, grid, clipping);
  clipping.report(request.notes);

  if (!options.has("nf") && !options.has("thresholds")) {
    const FlavourScheme flavours = set_flavours(info, heaviest_quark(grids.back()), request.notes);
    request.nf = flavours.nf;
    request.thresholds = flavours.thresholds;
  }
  note_other_order(request, info, "OrderQCD", request.scheme.order, "evolution");
  // So --alphas alone holds at the input scale.
  request.coupling = {CouplingForm::exact, Lambda{}};
  if (!options.has("lambda") && !options.has("alphas"))
    read_set_coupling(request, info, heaviest_quark(grids.back()));
}

}  // namespace gpdref::detail
