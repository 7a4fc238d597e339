#include "options/column_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

std::string canonical_name(const std::string& name) {
  static const std::map<std::string, std::string> aliases{
      {"ξ", "xi"},          {"eta", "xi"},    {"ζ", "zeta"},        {"q^2", "q2"},
      {"q²", "q2"},         {"q**2", "q2"},   {"mu2", "q2"},        {"mu^2", "q2"},
      {"hq", "quark"},      {"h_q", "quark"}, {"h_quark", "quark"}, {"sigma", "quark"},
      {"singlet", "quark"}, {"hg", "gluon"},  {"h_g", "gluon"},     {"h_gluon", "gluon"}};
  const auto alias = aliases.find(name);
  return alias == aliases.end() ? name : alias->second;
}

}  // namespace

Names column_names(const NumericTable& table, const Options& options, const std::string& option) {
  Names names;
  const std::optional<std::string> given = options.text(option);
  if (!given) {
    std::ranges::transform(table.header, std::back_inserter(names), canonical_name);
    return names;
  }
  for (const auto name : split(*given, ','))
    names.push_back(canonical_name(lower_case(trim(name))));
  if (count_of(names) != table.width()) {
    throw InputError(
        fmt::format("--{} has {} names but {} has {} columns; name each, with _ for one to skip",
                    option, names.size(), table.source, table.width()));
  }
  return names;
}

std::optional<int> position_in(const Names& names, const std::string& name,
                               const std::string& option) {
  if (std::ranges::count(names, name) > 1)
    throw InputError(fmt::format("two columns are named {}; name them with --{}", name, option));
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<int>(found - names.begin()));
}

}  // namespace gpdref::detail
