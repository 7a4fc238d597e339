#include "options/lhapdf_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <cmath>
#include <numeric>

#include "gpdref/model/flavours.hpp"
#include "gpdref/tables/files.hpp"
#include "gpdref/tables/table_reader.hpp"
#include "model/grid_density.hpp"
#include "model/local_fit.hpp"
#include "options/column_names.hpp"
#include "options/lhapdf_file.hpp"

namespace gpdref::detail {
namespace {

using GridPoints = std::vector<InputTable::Point>;

constexpr int gluon_code = 21;
/// In the order of `quark_names`.
constexpr std::array quark_codes{2, 1, 3, 4, 5, 6};

/// At a threshold, the subgrid above it.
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
GridPoints samples_of(const LhapdfSubgrid& grid, int code, const Rational& q2, bool is_positive) {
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
    InputTable::Point& sample = samples.emplace_back(InputTable::Point{grid.x[i]});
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
    if (is_positive) sample.value = std::max(sample.value, 0.0);
  }
  return samples;
}

void read_densities(Case& request, const LhapdfSubgrid& grid, bool is_positive) {
  const auto old = std::exchange(request.model.components, {});
  const auto add = [&](const std::string& name, const GridPoints& samples, int usual_profile) {
    if (name != "u_v" && name != "gluon" &&
        std::ranges::count(samples, 0.0, &InputTable::Point::value) == count_of(samples))
      return;
    Component& component = request.model.components[name] = grid_density(
        samples, name.ends_with("_v"), fmt::format("the grid of {}", request.sampled.grid));
    component.profile = old.contains(name) ? old.at(name).profile : usual_profile;
  };
  add("gluon", samples_of(grid, gluon_code, request.q02, is_positive), 2);
  for (int quark = 0; quark < count_of(quark_names); ++quark) {
    GridPoints valence = samples_of(grid, quark_codes.at(quark), request.q02, is_positive);
    const GridPoints sea = samples_of(grid, -quark_codes.at(quark), request.q02, is_positive);
    for (int i = 0; i < count_of(sea); ++i)
      valence[i] = {sea[i].x, valence[i].value - sea[i].value, valence[i].error + sea[i].error};
    add(quark_names.at(quark) + "_v", valence, 1);
    add(quark_names.at(quark) + "bar", sea, 1);
  }
  for (const int code : grid.partons) {
    if (code != gluon_code && std::abs(code) > count_of(quark_names))
      request.notes.push_back(fmt::format("The set's parton {} is not used.", code));
  }
}

Rational required(const LhapdfInfo& info, const std::string& key, const char* options) {
  if (const auto value = info.number(key)) return *value;
  throw InputError(
      fmt::format("the set has no key {}; add it to its .info file, or give {}", key, options));
}

void read_set_flavours(Case& request, const LhapdfInfo& info, const LhapdfSubgrid& highest) {
  int listed = 3;
  for (const int code : highest.partons)
    listed = code <= count_of(quark_names) ? std::max(listed, code) : listed;
  const Rational most = info.number("NumFlavors").value_or(listed);
  if (!most.is_integer() || most < 3 || most > 6)
    throw InputError(fmt::format(
        "the set has NumFlavors {}; give --nf from 3 to 6, or --thresholds", most.text()));
  request.nf = static_cast<int>(most.floor());
  request.thresholds.clear();
  if (info.text("FlavorScheme") == "fixed") return;
  for (const std::string quark : {"Charm", "Bottom", "Top"}) {
    if (3 + count_of(request.thresholds) == request.nf) break;
    const auto threshold = info.number("Threshold" + quark);
    request.thresholds.push_back(
        square(threshold ? *threshold : required(info, "M" + quark, "--thresholds or --nf")));
  }
}

Coupling set_coupling(Case& request, const LhapdfInfo& info) {
  const char* const options = "--alphas and --alphas-q2";
  if (info.text("AlphaS_Type") == "analytic") {
    const int active = std::min(request.flavour_scheme().at(request.q02), 5);
    if (!request.thresholds.empty()) request.nf = active;
    return {CouplingForm::expanded,
            Lambda{required(info, fmt::format("AlphaS_Lambda{}", active), options)}};
  }
  const std::vector<Rational> q = info.numbers("AlphaS_Qs");
  const std::vector<Rational> values = info.numbers("AlphaS_Vals");
  if (info.text("AlphaS_Type") == "ipol" && !q.empty()) {
    if (q.size() != values.size() || std::ranges::min(q) <= 0)
      throw InputError(
          "AlphaS_Qs and AlphaS_Vals of the set do not make a table; correct its .info file");
    // From the top, because a threshold stands twice.
    const auto nearest =
        std::min_element(q.rbegin(), q.rend(), [&](const Rational& a, const Rational& b) {
          return std::max(square(a) / request.q02, request.q02 / square(a)) <
                 std::max(square(b) / request.q02, request.q02 / square(b));
        });
    return {CouplingForm::exact, ReferenceValue{values[q.rend() - nearest - 1], square(*nearest)}};
  }
  if (info.number("AlphaS_Reference"))
    return {CouplingForm::exact,
            ReferenceValue{*info.number("AlphaS_Reference"),
                           square(required(info, "AlphaS_MassReference", options))}};
  return {CouplingForm::exact,
          ReferenceValue{required(info, "AlphaS_MZ", options),
                         square(info.number("MZ").value_or(Rational::parse("91.1876")))}};
}

}  // namespace

void read_lhapdf_input(Case& request, const Options& options) {
  const std::string path = options.text("lhapdf").value();
  const std::string info_path = lhapdf_info_path(path);
  const std::string bytes = read_file(path, limits::table_bytes);
  LhapdfInfo info;
  info.read(decode_text(read_file(info_path, 1 << 20), info_path), info_path);
  const std::vector<LhapdfSubgrid> grids = parse_lhapdf_member(bytes, path, info);
  request.sampled.grid = path;
  request.q02 = options.number("q02").value_or(square(grids.front().q.front()));
  const LhapdfSubgrid& grid = subgrid_at(grids, request.q02);
  boost::crc_32_type crc;
  crc.process_bytes(grid.values.data(), grid.values.size() * sizeof(double));
  request.notes.push_back(
      fmt::format("Model: the densities are a grid of {} points from x = {:.3g}, with CRC {:08x}. "
                  "Below that x each goes on as a power.",
                  grid.x.size(), grid.x.front(), crc.checksum()));
  read_densities(request, grid, info.number("ForcePositive").value_or(0) != 0);

  if (!options.has("nf") && !options.has("thresholds"))
    read_set_flavours(request, info, grids.back());
  if (options.has("nf")) request.thresholds.clear();
  request.nf = options.integer("nf").value_or(request.nf);
  request.thresholds = options.list("thresholds").value_or(request.thresholds);
  // So --alphas alone holds at the input scale.
  request.coupling = options.has("lambda") || options.has("alphas")
                         ? Coupling{CouplingForm::exact, Lambda{}}
                         : set_coupling(request, info);
  const int loops = options.text("order") == "lo" ? 0 : 1;
  if (const auto order = info.number("OrderQCD"); order && *order != loops) {
    request.notes.push_back(
        fmt::format("The set has OrderQCD {}, so its own evolution differs from this one at {}.",
                    order->text(), loops == 0 ? "LO" : "NLO"));
  }
}

}  // namespace gpdref::detail
