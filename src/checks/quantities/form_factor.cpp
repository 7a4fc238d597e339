#include <algorithm>
#include <map>
#include <set>

#include "checks/quantities/quantity.hpp"
#include "files/options/compton_settings.hpp"
#include "files/options/names.hpp"
#include "files/readers/column_names.hpp"
#include "files/records/compton_table.hpp"
#include "files/records/result_plot.hpp"
#include "gpdref/gpdref.hpp"

namespace gpdref::detail {
namespace {

Case read_form_factor_case(const Options& options) { return compton_from_options(options).first; }

QuantityColumns form_factor_columns(const Options& options) {
  const std::string skewness = case_from_options(options).skewness_name();
  return {{skewness, "q2"}, {"real", "imaginary"}, {skewness, "q2"}, skewness};
}

Computed compute_form_factors(const Case& request, const Options& options, bool with_rows) {
  const ComptonSettings settings = compton_settings_in(options);
  if (!with_rows) return {compton_table(request, settings, {})};
  const ComptonResult result = compton(request, settings);
  return {compton_table(request, settings, result), result.values(),
          compton_plot(request, settings, result)};
}

KeyedValues form_factors_at(Case request, const Options& options, const KeyedPoints& wanted,
                            const Effort& effort) {
  // Where no two points share a skewness or a t, their combinations grow like the square.
  constexpr int most_points_to_combine = 200;

  const ComptonPart part = options.choice("part", names::compton_part).value_or(ComptonPart::total);
  ComptonSettings settings = compton_settings_in(options);
  // The towers at one scale serve every skewness, and in double every t.
  const bool has_t = wanted.has_transfers();
  const bool shares_t =
      !request.accuracy.is_adaptive() && count_of(wanted.points) <= most_points_to_combine;
  std::map<std::vector<Rational>, std::pair<std::set<Rational>, std::set<Rational>>> groups;
  for (const std::vector<Rational>& keys : wanted.points) {
    auto& [skewnesses, transfers] =
        groups[{keys.begin() + 1, shares_t ? keys.begin() + 2 : keys.end()}];
    skewnesses.insert(keys[0]);
    if (has_t) transfers.insert(keys[2]);
  }
  request.accuracy =
      with_effort(request.accuracy, effort, 1.0 / std::min(count_of(groups), 4), options);
  require_affordable({*request.accuracy.seconds * count_of(groups)});

  KeyedValues ours{{wanted.names, {"real", "imaginary"}, {}}};
  for (const auto& [others, lists] : groups) {
    request.skewness = {lists.first.begin(), lists.first.end()};
    request.q2 = {others[0]};
    if (has_t) settings.t = {lists.second.begin(), lists.second.end()};
    const ComptonResult result = compton(request, settings);
    for (std::size_t i = 0; i < result.points.size(); ++i) {
      const ComptonPoint& point = result.points[i];
      std::vector<Rational> keys{
          request.skewness[i * request.skewness.size() / result.points.size()], point.q2};
      if (has_t) keys.push_back(point.t);
      ours.table.rows.push_back({keys, {point[part].real, point[part].imaginary}});
    }
    ours.lengths.mmax = std::max(ours.lengths.mmax, result.mmax);
  }
  return ours;
}

void add_form_factor_causes(Causes& causes, const Case& request,
                            const std::vector<std::string>& keys) {
  const Options& given = causes.given;
  if (!request.scheme.is_leading()) {
    const bool is_conformal = request.scheme.subtraction == Subtraction::csbar;
    const char* const total = given.text("total") == "expanded" ? "full" : "expanded";
    if (!is_conformal) causes.add("the other scheme", {{"scheme", "csbar"}});
    causes.add("the other total", {{"total", total}});
    causes.add("the other total and scheme",
               {{"total", total}, {"scheme", is_conformal ? "msbar" : "csbar"}});
    if (given.text("part").value_or("total") == "total")
      causes.add("another order: NLO evolution with the LO coefficient", {{"part", "tree"}});
  }
  causes.add("the other process",
             {{"process", given.text("process") == "timelike" ? "spacelike" : "timelike"}});
  causes.add("other charges",
             {{"charges", given.text("charges") == "physical" ? "unit" : "physical"}});
  if (keys[0] == "xi") {
    causes.add_conversion("x_B for xi: the skewness given is Bjorken's x", "name its column xB",
                          "zeta-to-xi");
    causes.add_conversion("x_B for xi: their code took x_B where xi belongs", "", "xi-to-zeta");
  } else {
    causes.add_conversion("xi for x_B: the number given is the skewness", "name its column xi",
                          "xi-to-zeta");
  }
}

}  // namespace

QuantityRow form_factor_row() {
  std::vector<std::string> exclusive{"part", "real-factor", "imaginary-factor"};
  const std::vector<std::pair<OptionSpec, std::string>> companions{
      {{"model-e", "NAME|FILE", "The model for the columns ReE and ImE"}, "(e)"},
      {{"model-htilde", "NAME|FILE", "The helicity model for the columns ReHt and ImHt"}, "(ht)"},
      {{"model-etilde", "NAME|FILE", "The helicity model for the columns ReEt and ImEt"}, "(et)"}};
  for (const auto& [spec, ending] : companions) exclusive.push_back(spec.name);
  for (const OptionSpec& spec : compton_option_specs()) exclusive.push_back(spec.name);
  return {.name = "compton",
          .command = "compton",
          .options = compton_option_specs(),
          .read_case = read_form_factor_case,
          .columns = form_factor_columns,
          .compute = compute_form_factors,
          .at_points = form_factors_at,
          .add_causes = add_form_factor_causes,
          .is_summed = true,
          .is_held_by = has_amplitudes_alone,
          .exclusive_options = exclusive,
          .plural = "form factors",
          .selector = "part",
          .default_selection = "total",
          .has_transfers = true,
          .is_complex = true,
          .companions = companions};
}

}  // namespace gpdref::detail
