#include "gpdref/options/model_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "files/options/names.hpp"
#include "files/readers/builtin_models.hpp"
#include "files/readers/toml_document.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "input/ranges.hpp"

namespace gpdref {
namespace {

constexpr int model_format_version = 1;
constexpr std::size_t largest_model_file = 1 << 20;

Coupling read_model_coupling(const detail::TomlDocument& file, const toml::table& table) {
  file.require_known_keys(table, detail::ranges::keys.coupling);
  const CouplingForm form = file.choice(file.required(table, "form"), names::coupling);
  if (table.contains("lambda") == (table.contains("alphas") || table.contains("alphas_q2"))) {
    file.fail(table,
              "the coupling needs either lambda, or alphas with alphas_q2; give one of them");
  }
  const auto number = [&](std::string_view key) { return file.number(file.required(table, key)); };
  if (table.contains("lambda")) return {form, Lambda{number("lambda")}};
  return {form, ReferenceValue{number("alphas"), number("alphas_q2")}};
}

std::vector<Rational> read_numbers(const detail::TomlDocument& file, const toml::node& list) {
  std::vector<Rational> numbers;
  for (const toml::node& entry : file.array(list)) numbers.push_back(file.number(entry));
  return numbers;
}

void require_one_of(const detail::TomlDocument& file, const toml::table& table, const char* key,
                    const char* other) {
  if (table.contains(key) != table.contains(other)) return;
  file.fail(table,
            table.contains(key)
                ? fmt::format("'{}' and '{}' exclude each other; give one of them", key, other)
                : fmt::format("the key '{}' is missing; add it, or '{}'", key, other));
}

PowerTerm read_term(const detail::TomlDocument& file, const toml::table& term) {
  file.require_known_keys(term, detail::ranges::keys.term);
  require_one_of(file, term, "A", "momentum");
  const auto number = [&](std::string_view key) { return file.number(file.required(term, key)); };
  const PowerTerm typed{number(term.contains("A") ? "A" : "momentum"), number("p"), number("q")};
  try {
    return term.contains("A")
               ? typed
               : term_with_momentum(typed.coefficient, typed.x_power, typed.one_minus_x_power);
  } catch (const InputError& error) {
    file.fail(term, error.what());
  }
}

/// From the keys slope and multipole, where the table has them.
TransferFactor read_factor(const detail::TomlDocument& file, const toml::table& table) {
  TransferFactor factor;
  if (const auto* slope = table.get("slope")) factor.slope = file.number(*slope);
  if (const auto* node = table.get("multipole")) {
    const toml::table& multipole = file.table(*node);
    file.require_known_keys(multipole, detail::ranges::keys.multipole);
    factor.multipole = {file.number(file.required(multipole, "mass2")),
                        file.number(file.required(multipole, "power"))};
  }
  return factor;
}

/// The lists of [d_term] or [pole], and their factor in t.
TransferFactor read_inner_waves(const detail::TomlDocument& file, const toml::node* node,
                                std::map<std::string, std::vector<Rational>>& lists) {
  if (node == nullptr) return {};
  for (const auto& [name, list] : file.table(*node)) {
    if (name != "slope" && name != "multipole")
      lists[std::string(name.str())] = read_numbers(file, list);
  }
  TransferFactor factor = read_factor(file, file.table(*node));
  if (lists.empty() && !factor.is_constant())
    file.fail(*node, "this has no coefficients; give a list, as in u = [1]");
  return factor;
}

Component read_component(const detail::TomlDocument& file, const toml::table& table) {
  file.require_known_keys(table, detail::ranges::keys.component);
  require_one_of(file, table, "profile", "waves");
  Component component;
  if (const auto* profile = table.get("profile"))
    component.profile = file.parse(*profile, detail::parse_profile);
  if (const auto* waves = table.get("waves")) {
    component.waves = read_numbers(file, *waves);
    if (component.waves.empty())
      file.fail(*waves, "there are no waves; give at least one, as in [1]");
  }
  if (const auto* regge = table.get("regge")) component.regge = file.choice(*regge, names::regge);
  if (const auto* slope = table.get("regge_slope")) component.regge_slope = file.number(*slope);
  const TransferFactor factor = read_factor(file, table);
  component.slope = factor.slope;
  component.multipole = factor.multipole;
  for (const toml::node& entry : file.array(file.required(table, "terms"))) {
    component.terms.push_back(read_term(file, file.table(entry)));
    if (const auto* momentum = file.table(entry).get("momentum"))
      component.momenta[count_of(component.terms) - 1] = file.number(*momentum);
    if (file.table(entry).contains("slope") || file.table(entry).contains("multipole"))
      component.term_factors[count_of(component.terms) - 1] = read_factor(file, file.table(entry));
  }
  return component;
}

}  // namespace

Model parse_model(std::string_view toml, const std::string& source) {
  const detail::TomlDocument file(toml, source);
  const toml::table& root = file.root();
  if (root.contains("version")) file.require_version(model_format_version);
  file.require_known_keys(root, detail::ranges::keys.file);
  file.require_version(model_format_version);

  Model model;
  model.source = source;
  if (const auto* description = root.get("description"))
    model.description = file.text(*description);
  model.q02 = file.number(file.required(root, "q02"));
  model.nf = file.parse(file.required(root, "nf"), parse_integer);
  if (const auto* polarisation = root.get("polarisation"))
    model.polarisation = file.choice(*polarisation, names::polarisation);
  if (const auto* thresholds = root.get("thresholds"))
    model.thresholds = read_numbers(file, *thresholds);
  model.d_term_factor = read_inner_waves(file, root.get("d_term"), model.d_term);
  model.pole_factor = read_inner_waves(file, root.get("pole"), model.pole);
  model.coupling = read_model_coupling(file, file.table(file.required(root, "coupling")));
  const toml::table none;
  const toml::table& components =
      (root.contains("d_term") || root.contains("pole")) && !root.contains("components")
          ? none
          : file.table(file.required(root, "components"));
  file.require_known_keys(components, component_names());
  for (const auto& [name, node] : components) {
    model.components[std::string(name.str())] = read_component(file, file.table(node));
  }
  if (components.contains("gluon") || root.contains("gluon_normalisation")) {
    model.gluon_normalisation =
        file.choice(file.required(root, "gluon_normalisation"), names::gluon_normalisation);
  }
  try {
    validate(model);
    validate(FlavourScheme{model.nf, model.thresholds});
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", source, error.what()));
  }
  return model;
}

Model load_model(const std::string& name_or_path) {
  const auto& builtins = detail::builtin_model_files();
  if (const auto builtin = builtins.find(name_or_path); builtin != builtins.end()) {
    return parse_model(builtin->second, name_or_path);
  }
  if (name_or_path != "-" && access(name_or_path.c_str(), F_OK) != 0) {
    throw InputError(fmt::format("the model '{}' is neither a file nor built in; {}", name_or_path,
                                 detail::suggestion(name_or_path, builtin_model_names())));
  }
  return parse_model(read_file(name_or_path, largest_model_file), name_or_path);
}

std::vector<std::string> builtin_model_names() {
  std::vector<std::string> result;
  for (const auto& [name, text] : detail::builtin_model_files()) result.push_back(name);
  return result;
}

}  // namespace gpdref
