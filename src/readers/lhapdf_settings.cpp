#include "readers/lhapdf_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "tables/text.hpp"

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

/// The entry of the set's table that is nearest to `q2`.
ReferenceValue nearest_entry(const LhapdfInfo& info, const Rational& q2) {
  const std::vector<Rational> q = info.numbers("AlphaS_Qs");
  const std::vector<Rational> values = info.numbers("AlphaS_Vals");
  if (q.size() != values.size() || std::ranges::min(q) <= 0)
    throw InputError(
        "AlphaS_Qs and AlphaS_Vals of the set do not make a table; correct its .info file");
  const auto distance = [&](const Rational& knot) {
    return std::max(square(knot) / q2, q2 / square(knot));
  };
  // From the top, because a threshold stands twice.
  const auto nearest = std::ranges::min_element(q.rbegin(), q.rend(), {}, distance);
  return {values[q.rend() - nearest - 1], square(*nearest)};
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
  for (const int other : {active - 1, active + 1, active - 2, active + 2, active - 3}) {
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

bool is_same_leg(const Leg& a, const Leg& b) { return a.to == b.to && a.nf == b.nf; }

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

void read_set_coupling(Case& request, const LhapdfInfo& info) {
  const std::string type = coupling_type(info);
  const Rational& q02 = request.q02;
  // Where LHAPDF computes the coupling, its code reads this key as the number of loops.
  note_other_order(request, info, "AlphaS_OrderQCD", request.scheme.running(), "coupling",
                   type == "ipol" ? 0 : 1);
  FlavourScheme own = flavours_by_keys(info, "AlphaS_", 5, coupling_options, request.notes);
  const FlavourScheme ours = request.flavour_scheme();
  validate(ours);
  if (own.most() != ours.most() || own.thresholds != ours.thresholds)
    request.notes.emplace_back(
        "The set's own coupling has other flavours than this evolution, so the two are equal only "
        "at the input scale.");
  if (type == "analytic") {
    own = {flavours_of_lambda(info, own, q02)};
    request.coupling = {CouplingForm::expanded, Lambda{lambda_for(info, own.nf)}};
    if (own.nf == ours.at(q02)) {
      request.nf = own.nf;
      return;
    }
  } else {
    const ReferenceValue value =
        type == "ipol" && info.text("AlphaS_Qs") ? nearest_entry(info, q02) : reference_value(info);
    request.coupling = {CouplingForm::exact, value};
    if (std::ranges::equal(own.legs(value.q2, q02), ours.legs(value.q2, q02), is_same_leg)) return;
  }
  // A case has one scheme for both, so the coupling is carried to the input scale in its own.
  const PrecisionScope scope(bits_for_digits(30));
  const auto alphas = alpha_s<Interval>(request.coupling, request.scheme.running(), own, q02);
  request.coupling.boundary = ReferenceValue{Rational::parse(centre(alphas).text(12)), q02};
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
