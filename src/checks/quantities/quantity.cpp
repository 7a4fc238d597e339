#include "checks/quantities/quantity.hpp"

#include <algorithm>

namespace gpdref::detail {

const std::vector<QuantityRow>& quantities() {
  static const std::vector<QuantityRow> rows = [] {
    std::vector<QuantityRow> all{distribution_row(), form_factor_row(), kernel_row()};
    std::ranges::move(tabulated_rows(), std::back_inserter(all));
    return all;
  }();
  return rows;
}

const QuantityRow& quantity_of(const Options& options) {
  if (!options.has("quantity")) return quantities().front();
  Choices<const QuantityRow*> named;
  for (const QuantityRow& row : quantities()) {
    if (!row.name.empty()) named.emplace_back(row.name, &row);
  }
  return *parse_choice(named, options.text("quantity").value());
}

const std::vector<OptionSpec>& quantity_option_specs() {
  static const std::vector<OptionSpec> specs = [] {
    std::vector<OptionSpec> all;
    for (const QuantityRow& row : quantities()) {
      for (const OptionSpec& spec : row.options) {
        if (std::ranges::count(all, spec.name, &OptionSpec::name) == 0) all.push_back(spec);
      }
    }
    return all;
  }();
  return specs;
}

std::optional<std::pair<std::string, const QuantityRow*>> foreign_option(const Options& options) {
  const QuantityRow& own = quantity_of(options);
  for (const QuantityRow& other : quantities()) {
    for (const std::string& name : other.exclusive_options) {
      if (&other != &own && options.has(name)) return std::pair(name, &other);
    }
  }
  return std::nullopt;
}

}  // namespace gpdref::detail
