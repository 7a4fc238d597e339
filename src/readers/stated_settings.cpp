#include "readers/stated_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "options/names.hpp"
#include "tables/number_token.hpp"
#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

/// The option and its value that a statement stands for; no option if it is of no use.
std::pair<std::string, Rational> as_option(const std::string& name, const Rational& value,
                                           bool is_input) {
  if (is_among(name, "q2 q")) return {is_input ? "q02" : "q2", name == "q" ? square(value) : value};
  if (is_among(name, "q02 q0")) return {"q02", name == "q0" ? square(value) : value};
  // Evolution does not depend on the t of an input.
  if (is_among(name, "t -t")) return {is_input ? "" : "t", -abs(value)};
  return {is_among(name, "xi zeta nf") ? name : "", value};
}

bool is_given_by_column(const std::string& option, const Columns& columns, bool is_input) {
  const auto has_any = [&](std::string_view meanings) {
    return std::ranges::any_of(split(meanings, ' '), [&](std::string_view meaning) {
      return columns.has(std::string(meaning));
    });
  };
  if (is_among(option, "xi zeta")) return has_any("xi zeta xb");
  if (option == "q02") return has_any(is_input ? "q02 q0 q2 q" : "q02 q0");
  return has_any(option == "q2" ? "q2 q" : option == "t" ? "t -t" : option);
}

std::vector<Rational> values_in(const Case& request, const std::string& option) {
  if (option == "q02") return {request.q02};
  if (option == "q2") return request.q2;
  if (option == "t") return {request.model.t};
  if (option == "nf")
    return {request.flavour_scheme().at(request.q02), request.flavour_scheme().at(request.q2.at(0)),
            request.flavour_scheme().most()};
  std::vector<Rational> values;
  for (const Rational& value : request.skewness) {
    const Skewness skewness = request.skewness_of(value);
    values.push_back(option == "xi" ? skewness.xi : skewness.zeta);
  }
  return values;
}

}  // namespace

std::vector<Polarisation> polarisations_named(std::string_view text) {
  std::string words = replaced(lower_case(text), "polariz", "polaris");
  const auto takes = [&](std::string_view word) {
    return std::exchange(words, replaced(words, word, " ")).find(word) != std::string::npos;
  };
  std::vector<Polarisation> kinds;
  if (takes("unpolaris") || takes("non-polaris") || takes("spin-averaged"))
    kinds.push_back(Polarisation::unpolarised);
  if (takes("helicity")) kinds.push_back(Polarisation::helicity);
  if (takes("transversity")) kinds.push_back(Polarisation::transversity);
  const bool names_one = std::ranges::count(kinds, Polarisation::unpolarised) < count_of(kinds);
  if (!names_one && (takes("polarised") || takes("spin-dependent")))
    kinds.insert(kinds.end(), {Polarisation::helicity, Polarisation::transversity});
  return kinds;
}

StatedSettings::StatedSettings(const NumericTable& table, const Columns& columns, bool is_input)
    : source_(valid_line(table.source)), is_input_(is_input) {
  // A table of many blocks states a few values many times.
  constexpr int most_values = 100;
  for (const std::string& remark : table.remarks) {
    if (remark.starts_with("note:")) continue;  // our own prose
    for (const Polarisation kind : polarisations_named(remark)) {
      if (std::ranges::count(polarisations_, kind) == 0) polarisations_.push_back(kind);
    }
    for (const auto& [name, text] : settings_in_remark(remark)) {
      const std::string numeral = normalised_number(text).value_or("");
      // An exponent of many digits is no setting, and no fraction could hold it.
      if (numeral.empty() || numeral.size() > std::min(numeral.find('e'), numeral.size()) + 4)
        continue;
      const auto [option, value] = as_option(name, Rational::parse(numeral), is_input);
      if (option.empty() || is_given_by_column(option, columns, is_input)) continue;
      std::vector<Rational>& values = numbers_[option];
      if (count_of(values) < most_values && std::ranges::count(values, value) == 0)
        values.push_back(value);
    }
  }
}

void StatedSettings::complete(Options& options, std::vector<std::string>& notes) const {
  for (const std::string option : {"xi", "zeta", is_input_ ? "q02" : "q2"}) {
    const bool is_given =
        option.starts_with('q') ? options.has(option) : options.has("xi") || options.has("zeta");
    const auto found = numbers_.find(option);
    if (is_given || found == numbers_.end() || found->second.size() != 1) continue;
    options.set(option, found->second[0].text());
    notes.push_back(
        fmt::format("The text of {} gives {} = {}.", source_, option, found->second[0].text()));
  }
}

void StatedSettings::warn_of_conflicts(const Case& request, std::vector<std::string>& notes) const {
  const auto warn = [&](const std::string& option, const std::string& stated,
                        const std::string& ours) {
    notes.push_back(
        as_warning(fmt::format("The text of {0} says {1} = {2}, but the case has {1} = {3}. If the "
                               "file is right, give --{1} {2}.",
                               source_, option, stated, ours)));
  };
  for (const auto& [option, stated] : numbers_) {
    const std::vector<Rational> ours = values_in(request, option);
    // Prose may round a number, as 0.333 does.
    const auto is_same = [](const Rational& a, const Rational& b) {
      return abs(a - b) * 500 <= abs(b);
    };
    if (std::ranges::find_first_of(stated, ours, is_same) == stated.end())
      warn(option, stated[0].text(), ours[0].text());
  }
  if (!polarisations_.empty() && std::ranges::count(polarisations_, request.polarisation) == 0)
    warn("polarisation", name_of(names::polarisation, polarisations_[0]),
         name_of(names::polarisation, request.polarisation));
}

}  // namespace gpdref::detail
