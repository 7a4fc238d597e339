#include "files/readers/lhapdf_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "files/readers/lhapdf_coupling.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

constexpr const char* coupling_options = "--alphas and --alphas-q2";

void add_once(std::vector<std::string>& notes, const std::string& note) {
  if (std::ranges::count(notes, note) == 0) notes.push_back(note);
}

/// Whether a word of `text` begins with one of `stems`. A stem that ends in a blank is a whole
/// word.
bool has_stem(std::string text, std::initializer_list<std::string> stems) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0; }, ' ');
  text = " " + text + " ";
  return std::ranges::any_of(
      stems, [&](const std::string& stem) { return text.find(" " + stem) != std::string::npos; });
}

Rational required(const LhapdfInfo& info, const std::string& key) {
  if (const auto value = info.number(key)) return *value;
  throw InputError(fmt::format("the set has no key {}; add it to its .info file, or give {}", key,
                               coupling_options));
}

/// LHAPDF heeds the coupling's own masses only if all six are given.
bool has_all_quarks(const LhapdfInfo& info, const std::string& prefix) {
  return std::ranges::all_of(
      std::array{"Down", "Up", "Strange", "Charm", "Bottom", "Top"},
      [&](const char* quark) { return info.text(prefix + quark).has_value(); });
}

/// In GeV, for the quark that is active from `flavours` on. `prefix` is AlphaS_ or empty.
Rational threshold_of(const LhapdfInfo& info, const std::string& prefix, int flavours,
                      std::vector<std::string>& notes) {
  constexpr std::array defaults{std::pair{"Charm", "1.29"}, std::pair{"Bottom", "4.19"},
                                std::pair{"Top", "172.9"}};
  const auto [quark, usual] = defaults.at(flavours - 4);
  for (const std::string kind : {"Threshold", "M"}) {
    const std::string stem = has_all_quarks(info, prefix + kind) ? prefix + kind : kind;
    if (const auto value = info.number(stem + quark)) return *value;
  }
  add_once(notes, fmt::format("The set has no key M{}, so it is LHAPDF's default of {} GeV.", quark,
                              usual));
  return Rational::parse(usual);
}

/// The keys with `prefix` come before those without. `options` would make the keys needless.
FlavourScheme flavours_by_keys(const LhapdfInfo& info, const std::string& prefix, int usual,
                               const char* options, std::vector<std::string>& notes) {
  const auto key = [&](const std::string& name) {
    return info.text(prefix + name) ? prefix + name : name;
  };
  const std::string scheme = info.text(key("FlavorScheme")).value_or("variable");
  if (scheme != "fixed" && scheme != "variable")
    add_once(notes, fmt::format("The set's {} '{:.40}' is not known, and is taken as variable.",
                                key("FlavorScheme"), single_line(scheme)));
  const Rational most = info.number(key("NumFlavors")).value_or(usual);
  if (!most.is_integer() || most < 3 || most > 6)
    throw InputError(fmt::format("the set has {} {}, and not 3 to 6; give {}", key("NumFlavors"),
                                 most.text(), options));
  FlavourScheme flavours{static_cast<int>(most.floor())};
  if (scheme == "fixed") return flavours;
  // Sets switch a quark off with a mass such as 1e10 GeV, which several may share.
  constexpr int out_of_reach = 1000000;
  Rational last;
  for (int active = 4; active <= flavours.nf; ++active) {
    const Rational mass = threshold_of(info, prefix, active, notes);
    if (mass <= last && mass >= out_of_reach) break;
    if (mass <= last)
      throw InputError(fmt::format(
          "the set's masses of charm, bottom and top are not positive and rising; correct its "
          ".info file, or give {}",
          options));
    flavours.thresholds.push_back(square(mass));
    last = mass;
  }
  flavours.nf = 3 + count_of(flavours.thresholds);
  return flavours;
}

double tabulated_alphas(const LhapdfInfo& info, const Rational& q2) {
  const std::vector<Rational> q = info.numbers("AlphaS_Qs");
  const std::vector<Rational> values = info.numbers("AlphaS_Vals");
  if (q.empty() || q.size() != values.size() || q[0] <= 0 || !std::ranges::is_sorted(q))
    throw InputError(
        "AlphaS_Qs and AlphaS_Vals of the set do not make a table; correct its .info file");
  return interpolated_alphas(q, values, q2);
}

ReferenceValue reference_value(const LhapdfInfo& info) {
  if (const auto alphas = info.number("AlphaS_Reference"))
    return {*alphas, square(required(info, "AlphaS_MassReference"))};
  return {required(info, "AlphaS_MZ"),
          square(info.number("MZ").value_or(Rational::parse("91.1876")))};
}

/// Zero if there is none, which is also how some sets write that.
Rational lambda_for(const LhapdfInfo& info, int flavours) {
  return info.number(fmt::format("AlphaS_Lambda{}", flavours)).value_or(0);
}

/// The flavours of the Λ that serves at `q2`. With thresholds a neighbour stands in for a missing
/// one, and keeps its own flavours.
int flavours_of_lambda(const LhapdfInfo& info, const FlavourScheme& scheme, const Rational& q2) {
  const int active = scheme.at(q2);
  if (lambda_for(info, active) > 0) return active;
  for (const int other : {active - 1, active - 2, active - 3, active + 1, active + 2}) {
    if (!scheme.thresholds.empty() && lambda_for(info, other) > 0) return other;
  }
  throw InputError(
      fmt::format("the set has no positive AlphaS_Lambda{}; add it to its .info file, or give {}",
                  active, coupling_options));
}

std::string coupling_type(const LhapdfInfo& info) {
  const bool has_lambda =
      std::ranges::any_of(std::array{3, 4, 5}, [&](int nf) { return lambda_for(info, nf) > 0; });
  std::string type = info.text("AlphaS_Type").value_or(has_lambda ? "analytic" : "ode");
  if (type != "analytic" && type != "ipol" && type != "ode")
    throw InputError(
        fmt::format("the set's AlphaS_Type '{:.40}' is none of analytic, ipol and ode; give {}",
                    single_line(type), coupling_options));
  return type;
}

/// Where LHAPDF computes the coupling, its code reads AlphaS_OrderQCD as the number of loops.
int loops_of_coupling(const LhapdfInfo& info, const std::string& type) {
  constexpr int usual_loops = 4;
  const std::optional<Rational> order = info.number("AlphaS_OrderQCD");
  const Rational loops = order ? *order + (type == "ipol" ? 1 : 0) : usual_loops;
  if (!loops.is_integer() || loops < 0 || loops > most_lhapdf_loops)
    throw InputError(fmt::format("the set has AlphaS_OrderQCD {}, which is out of range; give {}",
                                 order->text(), coupling_options));
  return static_cast<int>(loops.floor());
}

/// The set's α_s at `q2`, as LHAPDF gives it.
double own_alphas(const LhapdfInfo& info, const std::string& type, const FlavourScheme& flavours,
                  const Rational& q2) {
  if (type == "ipol" && info.text("AlphaS_Qs")) return tabulated_alphas(info, q2);
  const int loops = loops_of_coupling(info, type);
  if (type == "analytic" && loops > 0) {
    const int nf = flavours_of_lambda(info, flavours, q2);
    return expanded_alphas(to_double(lambda_for(info, nf)), nf, loops, to_double(q2));
  }
  const auto [alphas, start] = reference_value(info);
  if (start <= 0) return NAN;
  std::array<double, 3> masses2{};
  for (int i = 0; i < count_of(flavours.thresholds); ++i) {
    const std::string key = std::array{"MCharm", "MBottom", "MTop"}.at(i);
    const auto mass = info.number((has_all_quarks(info, "AlphaS_M") ? "AlphaS_" : "") + key);
    masses2.at(i) = to_double(mass ? square(*mass) : flavours.thresholds[i]);
  }
  return solved_alphas(to_double(alphas), flavours.legs(start, q2), loops, masses2);
}

}  // namespace

void require_parton_density(const LhapdfInfo& info, std::vector<std::string>& notes) {
  const std::initializer_list<std::string> of_fragmentation{"frag", "ff ", "ffs "};
  const auto type = info.text("SetType");
  const std::string description = info.text("SetDesc").value_or("");
  if (type &&
      (has_stem(*type, of_fragmentation) || has_stem(*type, {"time", "tmd", "struc", "sf"})))
    throw InputError(
        fmt::format("the set has SetType '{:.40}', so it holds no collinear parton densities; give "
                    "a set that does",
                    single_line(*type)));
  if (type && type->find("pdf") == std::string::npos)
    notes.push_back(fmt::format("The set's SetType '{:.40}' is taken to mean parton densities.",
                                single_line(*type)));
  // That key is optional, and a joint fit of both kinds names both in each of its sets.
  constexpr int proton = 2212;
  const bool may_be_density = info.number("Particle").value_or(proton) == proton &&
                              has_stem(description, {"pdf", "parton"});
  if (!type && has_stem(description, of_fragmentation) && !may_be_density)
    throw InputError(
        "by its SetDesc the set holds fragmentation functions, which evolve differently; give a "
        "set of parton densities or, if it is one, add 'SetType: pdf' to its .info file");
}

FlavourScheme set_flavours(const LhapdfInfo& info, int listed, std::vector<std::string>& notes) {
  return flavours_by_keys(info, "", listed, "--nf or --thresholds", notes);
}

void read_set_coupling(Case& request, const LhapdfInfo& info, int listed) {
  const std::string type = coupling_type(info);
  note_other_order(request, info, "AlphaS_OrderQCD", request.scheme.running(), "coupling",
                   type == "ipol" ? 0 : 1);
  const FlavourScheme own =
      flavours_by_keys(info, "AlphaS_", type == "ipol" ? listed : std::max(listed, 5),
                       coupling_options, request.notes);
  const FlavourScheme ours = request.flavour_scheme();
  validate(ours);
  if (own.most() != ours.most() || own.thresholds != ours.thresholds)
    request.notes.emplace_back(
        "The set's own coupling has other flavours than this evolution, so the two are equal only "
        "at the input scale.");
  const double alphas = own_alphas(info, type, own, request.q02);
  // LHAPDF gives up there too.
  constexpr double most_alphas = 2;
  if (!(alphas > 0 && alphas < most_alphas))
    throw InputError(fmt::format(
        "the set's coupling has no value below {} at Q0² = {}; give a higher --q02, or {}",
        most_alphas, request.q02.text(), coupling_options));
  request.coupling = {type == "analytic" ? CouplingForm::expanded : CouplingForm::exact,
                      ReferenceValue{Rational::parse(fmt::format("{:.10g}", alphas)), request.q02}};
}

void note_other_order(Case& request, const LhapdfInfo& info, const std::string& key, Order ours,
                      const char* what, int of_leading_order) {
  const auto order = info.number(key);
  if (!order || *order == of_leading_order + loops_of(ours) - 1) return;
  request.notes.push_back(
      fmt::format("The set has {} {}, so its own {} differs from this one at {}LO.", key,
                  order->text(), what, std::string(loops_of(ours) - 1, 'N')));
}

}  // namespace gpdref::detail
