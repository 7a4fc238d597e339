#include "checks/quantities/cause.hpp"

#include <fmt/format.h>

namespace gpdref::detail {

Options changed(Options options, const Options& changes) {
  for (const auto& [name, value] : changes.values()) {
    options.set(name, value);
    if (value.empty()) options.erase(name);
  }
  return options;
}

Options merged(Options changes, const Options& more) {
  for (const auto& [name, value] : more.values()) changes.set(name, value);
  return changes;
}

Options coupling_options(const std::string& alphas, const Rational& scale) {
  return {{"alphas", alphas}, {"alphas-q2", scale.text()}, {"lambda", ""}, {"lambda-nf", ""}};
}

Cause with_changes(const std::string& words, const Options& changes, const Options& given) {
  std::string added;
  std::string removed;
  for (const auto& [name, value] : changes.values()) {
    if (value != "false" && !value.empty()) {
      added += " --" + name + (value == "true" ? "" : " " + value);
    } else if (given.text(name).value_or("false") != "false") {
      removed += " --" + name;
    }
  }
  if (!removed.empty()) added += fmt::format("{} without{}", added.empty() ? "" : ",", removed);
  return {added.empty() ? words : fmt::format("{} ({})", words, added.substr(1)), changes};
}

void Causes::add_conversion(const std::string& words, const std::string& hint,
                            const std::string& conversions) {
  const std::string earlier = given.has("convert") ? *given.text("convert") + "," : "";
  list.push_back({fmt::format("{} ({}--convert {}{})", words, hint.empty() ? "" : hint + ", or ",
                              earlier, conversions),
                  {},
                  conversions});
}

void Causes::add_other_variables(const std::string& key) {
  if (key != "xi" && key != "zeta") return;
  const std::string other = key == "xi" ? "zeta" : "xi";
  const std::string words =
      fmt::format("{} for {}: the table is in the other variables", other, key);
  add_conversion(words, fmt::format("--{} with the same number", other), "other-variables");
  add_conversion(words, fmt::format("--{} with the converted number", other),
                 fmt::format("{}-to-{},other-variables", key, other));
  add_conversion("zeta for xi: the true skewness is s/(2 - s) of the s given", "", "zeta-to-xi");
  add_conversion("xi for zeta: the true skewness is 2s/(1 + s) of the s given", "", "xi-to-zeta");
}

}  // namespace gpdref::detail
