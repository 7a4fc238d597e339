#include <set>

#include "checks/quantities/quantity.hpp"
#include "gpdref/options/case_options.hpp"
#include "studies/tabulate/quantity_names.hpp"
#include "studies/tabulate/tabulate_options.hpp"

namespace gpdref::detail {
namespace {

QuantityColumns tabulated_columns(const Options& options) {
  Case request = case_from_options(options);
  request.nmax = 3;
  const Tabulation sample = tabulate(request, {tabulate_request_from_options(options).quantity});
  QuantityColumns columns{sample.key_names, sample.value_names, sample.key_names,
                          sample.key_names.back()};
  std::erase_if(columns.unnamed_keys,
                [](const std::string& key) { return key != "j" && key != "k"; });
  return columns;
}

Computed compute_tabulation(const Case& request, const Options& options, bool with_rows) {
  const TabulateRequest what = tabulate_request_from_options(options);
  const Tabulation tabulation = with_rows ? tabulate(request, what) : Tabulation();
  return {tabulation_table(request, what, tabulation),
          tabulation.values(),
          {},
          request.accuracy.arithmetic == Arithmetic::certified,
          "Blocks are QQ, QG, GQ, GG. mu^2 dO/dmu^2 = -(a gamma0 + a^2 gamma1) O/2 with a = "
          "alpha_s/2pi in the paper's normalisation."};
}

KeyedValues tabulation_at(Case request, const Options& options, const KeyedPoints& wanted,
                          const Effort& /*effort*/) {
  TabulateRequest what = tabulate_request_from_options(options);
  for (int key = 0; key < count_of(wanted.names); ++key) {
    std::set<Rational> distinct;
    for (const std::vector<Rational>& keys : wanted.points) distinct.insert(keys[key]);
    const std::vector<Rational> list(distinct.begin(), distinct.end());
    const std::string& name = wanted.names[key];
    if (name == "k") {
      what.k = parse_integer_list(list_text(list));
    } else {
      (name == "j" ? what.j : name == "q2" ? request.q2 : request.skewness) = list;
    }
  }
  return {tabulate(request, what)};
}

void add_tabulation_causes(Causes& causes, const Case& /*request*/,
                           const std::vector<std::string>& keys) {
  causes.add(
      "another normalisation",
      {{"normalisation", causes.given.text("normalisation") == "forward" ? "paper" : "forward"}});
  causes.add_other_variables(keys[0]);
}

}  // namespace

std::vector<QuantityRow> tabulated_rows() {
  std::vector<QuantityRow> rows;
  for (const auto& [name, quantity] : names::quantity) {
    if (quantity == Quantity::kernel) continue;
    rows.push_back({.name = std::string(name),
                    .command = "tabulate " + std::string(name),
                    .options = tabulate_option_specs(),
                    .read_case = case_from_options,
                    .columns = tabulated_columns,
                    .compute = compute_tabulation,
                    .at_points = tabulation_at,
                    .add_causes = add_tabulation_causes});
  }
  return rows;
}

}  // namespace gpdref::detail
