#include "tables/column_vocabulary.hpp"

#include <algorithm>
#include <map>

#include "tables/text.hpp"

namespace gpdref::detail {
namespace {

/// By the name without its markup.
const std::map<std::string, std::string, std::less<>>& meanings() {
  static const auto all = [] {
    std::map<std::string, std::string, std::less<>> map;
    const auto add = [&](const std::string& meaning, std::string_view spellings) {
      for (const std::string_view spelling : split(spellings, ' ')) map.emplace(spelling, meaning);
    };
    add("xi", "xi ξ eta η skewness");
    add("zeta", "zeta ζ");
    add("xb", "xb xbj xbjorken");
    add("q2", "q2 q² qsq qsquared mu2 mu² μ2 μ² muf2 muf² scale2");
    add("q", "q mu μ muf");
    add("q02", "q02 q0² q20 mu02 mu0² mu20 μ02 μ0²");
    add("q0", "q0 mu0 μ0");
    add("t", "t delta2 Δ2 Δ²");
    add("-t", "-t |t| minust abst");
    add("nf", "nf nflav nflavours nflavors");
    add("quark",
        "quark quarks hq hquark fq sigma Σ singlet hsigma hsinglet deltasigma ns nonsinglet "
        "non-singlet hns");
    add("gluon", "gluon gluons g gl glu glue hg hgluon fg deltag");
    add("xg", "xg xdeltag");
    add("x*quark", "xq");
    add("u", "u hu up");
    add("d", "d hd down");
    add("s", "s hs strange");
    add("c", "c hc charm");
    add("b", "b hb bottom");
    add("top", "top");
    add("polarisation", "polarisation polarization");
    add("flavour", "flavour flavor");
    add("scale-ratio", "scale-ratio scaleratio");
    add("real", "real re reh reht recff");
    add("imaginary", "imaginary imag im imh imht imcff");
    for (const std::string_view same : split("x j k qq qg gq gg", ' ')) map.emplace(same, same);
    return map;
  }();
  return all;
}

std::string without_markup(std::string name) {
  std::erase_if(
      name, [](char c) { return std::string_view(" _^*{}$\\").find(c) != std::string_view::npos; });
  for (const std::string_view part : {"·", "mathrm", "/gev²", "/gev2", "/gev", "gev2", "gev"}) {
    if (const auto at = name.find(part); at != std::string::npos) name.erase(at, part.size());
  }
  return name;
}

bool is_distribution_name(std::string_view name) {
  return name == "quark" || name == "gluon" || name == "top" ||
         (name.size() == 1 && name.find_first_of("udscb") == 0);
}

}  // namespace

std::string without_brackets(std::string_view name) {
  std::string plain(trim(name.substr(0, name.find_first_of("[("))));
  while (true) {
    name.remove_prefix(std::min(name.find_first_of("[("), name.size()));
    for (int depth = 0; !name.empty() && (depth > 0 || holds("[(", name[0])); name.remove_prefix(1))
      depth += holds("[(", name[0]) ? 1 : holds("])", name[0]) ? -1 : 0;
    name = trim(name);
    if (!name.starts_with('*') && !name.starts_with('/') && !name.starts_with("·")) return plain;
    plain += trim(name.substr(0, name.find_first_of("[(")));
  }
}

std::string canonical_name(std::string_view name) {
  std::string lowered = lower_case(trim(name));
  for (const std::string_view ending : {"_error", "_err"}) {
    if (!lowered.ends_with(ending)) continue;
    lowered.resize(lowered.size() - ending.size());
    return (lowered.ends_with("_error") || lowered.ends_with("_err") ? lowered
                                                                     : canonical_name(lowered)) +
           "_error";
  }
  const std::string bare = without_markup(without_brackets(lowered));
  if (const auto found = meanings().find(bare); found != meanings().end()) return found->second;
  const bool x_follows =
      bare.ends_with('x') && (holds(lowered, '*') || lowered.find("·") != std::string::npos);
  if (!bare.starts_with('x') && !x_follows) return lowered;
  const auto rest = meanings().find(bare.substr(bare.starts_with('x') ? 1 : 0, bare.size() - 1));
  return rest != meanings().end() && is_distribution_name(rest->second) ? "x*" + rest->second
                                                                        : lowered;
}

bool is_known_column(std::string_view name) {
  if (name.starts_with("x*")) return is_distribution_name(name.substr(2));
  return meanings().contains(name) && name != "polarisation" && name != "flavour";
}

bool is_essential_column(std::string_view name) {
  return std::ranges::count(split("x j k xi zeta q2 quark gluon", ' '), name) > 0;
}

}  // namespace gpdref::detail
