#include "gpdref/options/case_options.hpp"

#include <fmt/format.h>

#include "case/inputs.hpp"
#include "files/options/names.hpp"
#include "files/readers/column_names.hpp"
#include "files/readers/input_files.hpp"
#include "files/tables/text.hpp"
#include "files/tables/x_grid.hpp"
#include "gpdref/model/flavours.hpp"
#include "gpdref/options/model_file.hpp"

namespace gpdref {
namespace {

void read_points(Case& request, const Options& options) {
  options.forbid_together("zeta", "xi");
  if (options.has("xi")) request.variables = Variables::symmetric;
  request.skewness = options.list(options.has("xi") ? "xi" : "zeta").value_or(request.skewness);
  request.q2 = options.list("q2").value_or(request.q2);
  options.forbid_together("x", "x-file");
  for (const char* other : {"x", "x-file"}) options.forbid_together("ratio", other);
  request.ratio = options.list("ratio").value_or(request.ratio);
  if (!options.has("ratio")) request.x = options.list("x").value_or(parse_list("0:1:21"));
}

/// The file is read after the input, which may set the variables and so the ends of the support.
void read_x_file(Case& request, const Options& options) {
  std::optional<detail::XGrid> grid = options.get("x-file", detail::x_grid_in);
  if (!grid) return;
  request.x = std::move(grid->points);
  for (const std::string& note : grid->notes) request.notes.push_back("File of x: " + note);
  const Rational lowest = detail::lowest_x(request, std::ranges::max(request.skewness));
  bool moved = false;
  for (Rational& x : request.x) moved = detail::move_to_end(x, lowest) || moved;
  if (moved) request.notes.emplace_back(detail::moved_to_end_note);
}

Probe parse_probe(const std::string& text) {
  const auto colon = text.find(':');
  if (colon == std::string::npos)
    throw InputError("the wave is not clear; write it like quark:3 or gluon:1");
  return {parse_choice(names::parton, text.substr(0, colon)),
          parse_integer(text.substr(colon + 1))};
}

void read_input(Case& request, const Options& options) {
  request.polarisation =
      options.choice("polarisation", names::polarisation).value_or(request.polarisation);
  request.model.t = options.number("t").value_or(request.model.t);
  request.with_d_term = !options.flag("no-d-term");
  request.probe = options.get("probe", parse_probe);
  options.forbid_together("flavour", "ns-input");
  options.forbid_together("input-table", "ns-input");
  options.forbid_together("input-table", "t");
  request.flavour = options.get("flavour", parse_combination);
}

/// The default depends on the polarisation, which a file may still change.
void read_sector(Case& request, const Options& options) {
  if (request.flavour && !FlavourWeights(*request.flavour).has(Sector::ns_plus))
    request.sector = Sector::ns_minus;
  // At NLO transversity has no gluon to give beside a flavour.
  if (request.flavour && request.sector == Sector::singlet && !request.channel().kind_mixes() &&
      options.text("order") != "lo")
    request.sector = Sector::ns_plus;
  request.sector = options.choice("sector", names::sector).value_or(request.sector);
  if (auto input = options.get("ns-input", parse_combination)) {
    if (request.sector == Sector::singlet) {
      throw InputError("--ns-input conflicts with the singlet sector; add --sector ns+ or ns-");
    }
    request.non_singlet_input = std::move(*input);
  }
}

/// This precedes the scheme, because a table may state options, which are added to `options`.
void read_sampled_input(Case& request, Options& options) {
  for (const char* other : {"input-table", "probe", "t"}) options.forbid_together("lhapdf", other);
  options.forbid_together("force-positive", "no-force-positive");
  for (const char* name : {"force-positive", "no-force-positive"}) {
    if (options.flag(name) && !options.has("lhapdf"))
      throw InputError(
          fmt::format("--{} applies to a set of densities; give that with --lhapdf", name));
  }
  if (options.has("ignore-stated") && (options.has("lhapdf") || options.has("input-table")))
    request.input_options.emplace_back("ignore-stated", *options.text("ignore-stated"));
  if (options.has("input-table")) {
    const Options settings = detail::read_input_table(request, options);
    for (const auto& [name, value] : settings.values()) options.set(name, value);
  }
  for (const char* name : {"input-columns", "input-quark-factor", "input-gluon-factor"}) {
    if (options.has(name) && !options.has("input-table"))
      throw InputError(
          fmt::format("--{} describes the columns of a table; give that with --input-table", name));
  }
}

void read_profiles(Case& request, const Options& options) {
  const std::optional<Rational> of_quarks = options.get("profile", detail::parse_profile);
  std::optional<Rational> of_gluon = options.get("gluon-profile", detail::parse_profile);
  if (of_quarks) request.input_options.emplace_back("profile", detail::profile_text(*of_quarks));
  if (of_gluon)
    request.input_options.emplace_back("gluon-profile", detail::profile_text(*of_gluon));
  if ((of_quarks || of_gluon) && (request.probe || request.sampled.replaces_model()))
    throw InputError(
        "a profile spreads a forward density, and this input has none; leave out --profile and "
        "--gluon-profile");
  if (!of_gluon && of_quarks == no_profile) of_gluon = no_profile;
  for (auto& [name, component] : request.model.components) {
    const std::optional<Rational>& profile = name == "gluon" ? of_gluon : of_quarks;
    if (profile && !component.waves.empty())
      throw InputError(
          fmt::format("{} has waves in place of a profile; leave out --profile and "
                      "--gluon-profile, or give another --model",
                      name));
    component.profile = profile.value_or(component.profile);
  }
}

void read_input_parton(Case& request, const Options& options) {
  options.forbid_together("input-parton", "probe");
  if (const auto parton = options.choice("input-parton", names::parton)) {
    if (request.sector != Sector::singlet)
      throw InputError("--input-parton applies to the singlet; leave it out");
    detail::keep_parton(request, *parton);
    request.input_options.emplace_back("input-parton", names::partons.at(*parton));
    const SampledInput& sampled = request.sampled;
    const Model& model = request.model;
    if (sampled.table ? sampled.table->columns.empty()
                      : sampled.distributions.empty() && model.components.empty() &&
                            model.d_term.empty() && model.pole.empty())
      throw InputError(
          fmt::format("the input has no {}; leave out --input-parton", names::partons.at(*parton)));
  } else if (request.sampled.table && request.sector == Sector::singlet &&
             request.channel().kind_mixes() && !request.sampled.has("gluon")) {
    request.notes.push_back(
        detail::as_warning("The input table has no gluon, so the singlet starts without one. If "
                           "that is meant, say so with --input-parton quark."));
  }
}

void read_input_error(Case& request, const Options& options) {
  const auto error = options.number("input-error");
  if (!error) return;
  if (!request.is_sampled())
    throw InputError(
        "--input-error is that of a table or a function; a model's formulas have none, so leave "
        "it out");
  request.sampled.relative_error = to_double(*error);
}

void read_flavour_scheme(Case& request, const Options& options) {
  options.forbid_together("nf", "thresholds");
  if (options.has("nf")) request.thresholds.clear();
  request.nf = options.integer("nf").value_or(request.nf);
  request.thresholds = options.list("thresholds").value_or(request.thresholds);
}

void read_flavours_of_lambda(Case& request, const Options& options) {
  if (options.has("lambda-nf") &&
      (request.thresholds.empty() || !std::holds_alternative<Lambda>(request.coupling.boundary))) {
    throw InputError("--lambda-nf applies to a Λ with --thresholds; leave it out");
  }
  request.nf = options.integer("lambda-nf").value_or(request.nf);
}

void read_coupling(Case& request, const Options& options) {
  options.forbid_together("lambda", "alphas");
  options.forbid_together("lambda", "alphas-q2");
  Coupling& coupling = request.coupling;
  coupling.form = options.choice("coupling", names::coupling).value_or(coupling.form);
  if (const auto lambda = options.number("lambda")) coupling.boundary = Lambda{*lambda};
  if (const auto alphas = options.number("alphas")) {
    const auto* of_model = std::get_if<ReferenceValue>(&coupling.boundary);
    const Rational scale = of_model != nullptr ? of_model->q2 : request.q02;
    coupling.boundary = ReferenceValue{*alphas, options.number("alphas-q2").value_or(scale)};
    if (!options.has("alphas-q2"))
      request.notes.push_back(fmt::format(
          "--alphas is taken at {} GeV^2. For the Z mass, add --alphas-q2 8315.25.", scale.text()));
  } else if (options.has("alphas-q2")) {
    throw InputError("--alphas-q2 is the scale of a reference value; give that with --alphas");
  }
}

void read_scheme(Case& request, const Options& options) {
  Scheme& scheme = request.scheme;
  scheme.order = options.choice("order", names::order).value_or(scheme.order);
  scheme.solution = options.choice("solution", names::solution).value_or(scheme.solution);
  scheme.non_diagonal = !options.flag("no-non-diagonal");
  scheme.two_loop_running = options.flag("two-loop-running");
  scheme.subtraction = options.choice("scheme", names::subtraction).value_or(scheme.subtraction);
  if (const auto loops = options.choice("coupling-loops", Choices<int>{{"1", 1}, {"2", 2}})) {
    if (*loops < loops_of(scheme.running()))
      throw InputError(
          "--coupling-loops 1 needs --order lo, without --two-loop-running; change one of them");
    scheme.two_loop_coupling = *loops > scheme.loops();
  }
  request.misprinted_sign = options.flag("misprinted-sign");
  request.scale_ratio = options.number("scale-ratio").value_or(1);
}

/// Changes the indices of `basis` that the options with this prefix give.
Basis read_basis(const Options& options, const std::string& prefix, Basis basis) {
  options.forbid_together(prefix + "mu", prefix + "alpha");
  options.forbid_together(prefix + "mu", prefix + "beta");
  const auto family = options.choice("basis", names::family);
  const auto alpha = options.number(prefix + "alpha");
  const auto beta = options.number(prefix + "beta");
  if (const auto mu = options.number(prefix + "mu")) {
    basis = Basis::gegenbauer(*mu);
  } else if (family == Family::gegenbauer && (alpha || beta)) {
    basis = Basis::jacobi(alpha ? *alpha : *beta, beta ? *beta : *alpha);
  } else if (alpha || beta) {
    basis = Basis::jacobi(alpha.value_or(basis.alpha), beta.value_or(basis.beta));
  }
  basis.family = family.value_or(basis.family);
  return basis;
}

void read_accuracy(Accuracy& accuracy, const Options& options) {
  accuracy.digits = options.integer("digits");
  accuracy.bits = options.integer("bits");
  if (const auto seconds = options.number("work")) accuracy.seconds = to_double(*seconds);
  accuracy.arithmetic = options.choice("arithmetic", names::arithmetic)
                            .value_or(accuracy.bits ? Arithmetic::mpfr : Arithmetic::certified);
}

}  // namespace

const std::vector<OptionSpec>& case_option_specs() {
  static const std::vector<OptionSpec> specs{
      {"model", "NAME|FILE",
       "cteq4lq (default), les-houches, les-houches-helicity, soffer-transversity, "
       "goloskokov-kroll, goloskokov-kroll-e, goloskokov-kroll-htilde, goloskokov-kroll-etilde, "
       "goloskokov-kroll-tiktaalik, gepard-sea, km15-sea, gump-toy, gump-fit, d-term, smooth, "
       "smooth-helicity, or a TOML file"},
      {"profile", "B",
       "The exponent of the quarks' profiles, or none for no dependence on xi (default: the "
       "model's)"},
      {"gluon-profile", "B",
       "The same for the gluon (default: none with --profile none, else the model's)"},
      {"input-parton", "NAME", "quark or gluon, to start the singlet from that alone"},
      {"t", "NUMBER", "Momentum transfer in GeV^2, for a model that depends on it (default 0)"},
      {"polarisation", "NAME", "unpolarised, helicity or transversity (default: the model's)"},
      {"input-table", "FILE", "A table of x and values, in place of the model's distributions"},
      {"input-columns", "NAMES",
       "Its columns, such as x,quark,gluon or x,u,d,s,_,gluon (default: its header)"},
      {"input-quark-factor", "PRODUCT",
       "Its quarks are ours times this, such as x (default: by its header)"},
      {"input-gluon-factor", "PRODUCT", "The same for its gluon"},
      {"lhapdf", "FILE",
       "A member of an LHAPDF 6 set, as the forward densities, coupling and masses"},
      {"no-force-positive", "", "Keep its negative values, which its key ForcePositive would cut"},
      {"force-positive", "", "Let that key cut a polarised set too"},
      {"ignore-stated", "NAMES",
       "Pass over what a file says of these options, such as q02,alphas, or of all"},
      {"input-error", "NUMBER", "The relative error of its values (default 0)"},
      {"flavour", "SUM", "What fills the quark column, such as u, dbar, u_v, b+ or 'u+ - d+'"},
      {"sector", "NAME", "singlet (default), ns+ or ns-"},
      {"ns-input", "SUM", "The non-singlet input, such as u_v-d_v (default u_v)"},
      {"probe", "PARTON:J", "One conformal partial wave as the input, such as quark:3"},
      {"no-d-term", "", "Leave out the D-term of the model"},
      {"zeta", "LIST", "Skewness in the paper's variables, instead of --xi (default 0.5)"},
      {"xi", "LIST", "Skewness, with x from -1 to 1"},
      {"q2", "LIST", "Final scales in GeV^2 (default 10)"},
      {"x", "LIST", "Momentum fractions (default 0:1:21)"},
      {"ratio", "LIST", "The points x = ratio * xi at each xi, instead of --x"},
      {"x-file", "FILE", "Momentum fractions from a table, or - for standard input"},
      {"q02", "NUMBER", "Input scale in GeV^2 (default: the model's)"},
      {"nf", "2..6", "Number of flavours (default: the model's)"},
      {"thresholds", "LIST", "Squared masses of charm, bottom and top in GeV^2, instead of --nf"},
      {"order", "NAME", "nlo (default) or lo"},
      {"solution", "NAME",
       "At NLO: product (default, the paper's), truncated, or exact as in x-space codes"},
      {"scheme", "NAME", "msbar (default), or csbar, the conformal scheme"},
      {"coupling", "NAME", "expanded or exact (default: the model's)"},
      {"coupling-loops", "N",
       "2 puts the two-loop coupling into the LO solution (default: by the order)"},
      {"lambda", "NUMBER", "Lambda in GeV"},
      {"lambda-nf", "3..6",
       "With --thresholds: the flavours that Lambda belongs to (default: the model's)"},
      {"alphas", "NUMBER", "A reference value of alpha_s, instead of Lambda"},
      {"alphas-q2", "NUMBER", "Its scale (default: the model's, or else the input scale)"},
      {"scale-ratio", "K", "The renormalisation scale, as mu_R^2 = K mu^2 (default 1)"},
      {"no-non-diagonal", "", "Leave out the non-diagonal two-loop mixing"},
      {"two-loop-running", "", "With --order lo: LO kernels and the two-loop coupling"},
      {"misprinted-sign", "", "Keep the paper's misprinted sign of the 4 sigma term"},
      {"method", "NAME", "The route to x: auto (default, chosen at each point), series or towers"},
      {"mmax", "M", "Last term of the towers (default: chosen for the digits)"},
      {"nmax", "N", "Highest polynomial degree of the series (default: chosen for the digits)"},
      {"sum", "NAME", "partial (the default with --nmax) or limit (the default without)"},
      {"basis", "NAME", "legendre (default), gegenbauer or jacobi"},
      {"alpha", "NUMBER", "Index of the weight (1-z)^alpha (1+z)^beta"},
      {"beta", "NUMBER", "The other index; in the Gegenbauer basis it equals alpha"},
      {"mu", "NUMBER", "The Gegenbauer index instead: alpha = beta = mu - 1/2"},
      {"gluon-alpha", "NUMBER", "The gluon's own alpha"},
      {"gluon-beta", "NUMBER", "The gluon's own beta"},
      {"gluon-mu", "NUMBER", "The gluon's own mu"},
      {"support", "NAME", "full (default), or positive for 0 <= x <= 1"},
      {"arithmetic", "NAME", "certified (default), mpfr, double or fast"},
      {"digits", "N",
       "Significant digits that are required (default: aim at 16, and print what is reached)"},
      {"work", "SECONDS", "Pursue the digits only as far as about this much predicted work allows"},
      {"bits", "N", "A fixed precision for mpfr"},
  };
  return specs;
}

Case case_from_options(const Options& given) {
  Options options = given;
  // The Les Houches model has the usual profiles and gluon, which a set of densities needs.
  Case request(load_model(
      options.text("model").value_or(options.has("lhapdf") ? "les-houches" : "cteq4lq")));
  options.supply(request);
  read_input(request, options);
  read_sector(request, options);
  request.q02 = options.number("q02").value_or(request.q02);
  read_points(request, options);
  read_sampled_input(request, options);
  read_flavour_scheme(request, options);
  read_scheme(request, options);
  if (options.has("lhapdf")) detail::read_lhapdf_input(request, options);
  if (request.flavour) read_sector(request, options);
  read_profiles(request, options);
  read_input_parton(request, options);
  read_input_error(request, options);
  if (request.polarisation != request.model.polarisation && !request.is_sampled() && !request.probe)
    request.notes.emplace_back(detail::borrowed_densities_note);
  read_x_file(request, options);
  read_coupling(request, options);
  read_flavours_of_lambda(request, options);
  request.nmax = options.integer("nmax");
  request.mmax = options.integer("mmax");
  const bool names_a_basis = (options.has("basis") || options.has("support")) && !request.nmax;
  request.method = options.choice("method", names::method)
                       .value_or(names_a_basis ? Method::series : Method::automatic);
  request.sum = options.choice("sum", names::sum);
  request.basis.quark = read_basis(options, "", Basis());
  request.basis.gluon = read_basis(options, "gluon-", request.basis.quark);
  request.support = options.choice("support", names::support).value_or(request.support);
  read_accuracy(request.accuracy, options);
  return request;
}

}  // namespace gpdref
