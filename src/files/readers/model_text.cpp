#include "gpdref/options/model_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <nlohmann/json.hpp>

#include "files/options/names.hpp"

namespace gpdref {
namespace {

/// TOML has no fractions, and its own numbers are doubles or 64-bit integers.
std::string toml_number(const Rational& number) {
  const std::string text = number.text();
  return text.size() > 15 || text.find('/') != std::string::npos ? '"' + text + '"' : text;
}

std::string toml_list(const std::vector<Rational>& numbers) {
  std::vector<std::string> texts(numbers.size());
  std::ranges::transform(numbers, texts.begin(), toml_number);
  return fmt::format("[{}]", fmt::join(texts, ", "));
}

std::string toml_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string coupling_text(const Coupling& coupling) {
  const std::string form = name_of(names::coupling, coupling.form);
  if (const auto* lambda = std::get_if<Lambda>(&coupling.boundary))
    return fmt::format(R"({{ form = "{}", lambda = {} }})", form, toml_number(lambda->value));
  const auto& [alphas, q2] = std::get<ReferenceValue>(coupling.boundary);
  return fmt::format(R"({{ form = "{}", alphas = {}, alphas_q2 = {} }})", form, toml_number(alphas),
                     toml_number(q2));
}

/// Its keys, each between `before` and `after`.
std::string factor_text(const TransferFactor& factor, const char* before, const char* after) {
  std::string text;
  if (factor.slope != 0)
    text += fmt::format("{}slope = {}{}", before, toml_number(factor.slope), after);
  if (const auto& [mass2, power] = factor.multipole; power != 0)
    text += fmt::format("{}multipole = {{ mass2 = {}, power = {} }}{}", before, toml_number(mass2),
                        toml_number(power), after);
  return text;
}

std::string inner_waves_text(const char* key,
                             const std::map<std::string, std::vector<Rational>>& lists,
                             const TransferFactor& factor) {
  if (lists.empty()) return "";
  std::string text = fmt::format("\n[{}]\n", key);
  for (const auto& [name, coefficients] : lists)
    text += fmt::format("{} = {}\n", name, toml_list(coefficients));
  return text + factor_text(factor, "", "\n");
}

std::string component_text(const Component& component) {
  std::string text = component.waves.empty()
                         ? fmt::format("profile = {}\n", component.profile == no_profile
                                                             ? R"("none")"
                                                             : toml_number(component.profile))
                         : fmt::format("waves = {}\nregge = \"{}\"\n", toml_list(component.waves),
                                       name_of(names::regge, component.regge));
  if (component.regge_slope != 0)
    text += fmt::format("regge_slope = {}\n", toml_number(component.regge_slope));
  text += factor_text({component.slope, component.multipole}, "", "\n") + "terms = [\n";
  for (int i = 0; i < count_of(component.terms); ++i) {
    const auto& [a, p, q] = component.terms[i];
    const auto own = component.term_factors.find(i);
    text += fmt::format(
        "  {{ A = {}, p = {}, q = {}{} }},\n", toml_number(a), toml_number(p), toml_number(q),
        own == component.term_factors.end() ? "" : factor_text(own->second, ", ", ""));
  }
  return text + "]\n";
}

}  // namespace

std::string model_text(const Model& model) {
  std::string text = fmt::format(
      "version = 1\ndescription = {}\nq02 = {}\nnf = {}\npolarisation = "
      "\"{}\"\ngluon_normalisation = \"{}\"\ncoupling = {}\n",
      toml_string(model.description), toml_number(model.q02), model.nf,
      name_of(names::polarisation, model.polarisation),
      name_of(names::gluon_normalisation, model.gluon_normalisation),
      coupling_text(model.coupling));
  if (!model.thresholds.empty())
    text += fmt::format("thresholds = {}\n", toml_list(model.thresholds));
  for (const auto& [name, component] : model.components)
    text += fmt::format("\n[components.{}]\n{}", name, component_text(component));
  return text + inner_waves_text("d_term", model.d_term, model.d_term_factor) +
         inner_waves_text("pole", model.pole, model.pole_factor);
}

}  // namespace gpdref
