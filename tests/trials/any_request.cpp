#include "trials/any_request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "gpdref/case/limits.hpp"
#include "input/ranges.hpp"

namespace gpdref::test {
namespace {

namespace ranges = detail::ranges;

std::string numeral(double number, int digits = 4) {
  return fmt::format("{:.{}g}", number, digits);
}

class RequestMaker {
 public:
  RequestMaker(Genes& genes, Target target)
      : genes_(&genes),
        target_(target),
        // Samples cannot show a peak that lies between them, as the manual says.
        is_sampled_(target == Target::densities || target == Target::tables),
        is_form_factor_(is_form_factor(target) ||
                        (target == Target::densities && chance("compton", 0.15))),
        is_at_large_x_(!is_sampled_ && chance("at large x", 0.2)),
        polarisation_(
            genes.pick("polarisation", {"unpolarised", "unpolarised", "helicity",
                                        is_form_factor_ ? "unpolarised" : "transversity"})),
        q02_(numeral(chance("odd q02", 0.2) ? genes.spread("q02", 0.3, 1e4)
                                            : genes.spread("q02", 1, 4))) {}

  Request make() {
    draw_scheme();
    draw_sector();
    draw_scales();
    draw_points();
    draw_route();
    if (is_form_factor_) draw_form_factor();
    if (target_ == Target::kernels) draw_kernel();
    std::string text = model();
    return {std::move(text), std::move(options_)};
  }

 private:
  bool chance(const std::string& name, double probability) {
    return genes_->chance(name, probability);
  }

  void maybe(const std::string& option, double probability, const std::string& value = "true") {
    if (chance("has " + option, probability)) options_.set(option, value);
  }

  /// Mostly from the usual range, and else from all the way to the limits, which are also hit.
  double up_to_limits(const std::string& name, double low, double high,
                      const ranges::Range& range) {
    if (is_sampled_ || !chance(name + " is odd", 0.12)) return genes_->between(name, low, high);
    const double share = std::clamp(genes_->between(name, -1.1, 1.1), -1.0, 1.0);
    const double end = to_double(share < 0 ? range.lowest : range.highest);
    return share < 0 ? std::lerp(low, end, -share) : std::lerp(high, end, share * share);
  }

  /// Mostly small, and now and then up to `most`.
  int count(const std::string& name, int usual, int most) {
    return chance(name + " is odd", 0.05) ? std::min(genes_->integer(name, 1, most * 11 / 10), most)
                                          : genes_->integer(name, 1, usual);
  }

  void draw_scheme() {
    const bool is_leading = chance("order", 0.55);
    options_.set("order", is_leading ? "lo" : "nlo");
    options_.set("solution", genes_->pick("solution", {"product", "truncated", "exact"}));
    if (is_leading) maybe(chance("running", 0.5) ? "two-loop-running" : "coupling-loops", 0.15);
    if (options_.has("coupling-loops")) options_.set("coupling-loops", "2");
    maybe("no-non-diagonal", 0.05);
    maybe("misprinted-sign", 0.03);
    if (polarisation_ == "unpolarised") maybe("scheme", 0.07, "csbar");
  }

  void draw_sector() {
    const bool has_gluon = polarisation_ != "transversity" || options_.text("order") == "lo";
    const std::string odd = is_form_factor_ ? "ns+" : "ns-";
    const std::string sector = genes_->pick(
        "sector", {has_gluon ? "singlet" : "ns+", has_gluon ? "singlet" : odd, "ns+", odd});
    if (chance("has flavour", is_sampled_ ? 0.25 : 0.12)) {
      options_.set("flavour", is_form_factor_
                                  ? genes_->pick("flavour", {"u+", "c+"})
                                  : genes_->pick("flavour", {"u", "dbar", "c+", "u_v", "u+ - d+"}));
      return;
    }
    options_.set("sector", sector);
    if (sector != "singlet" && target_ != Target::tables) maybe("ns-input", 0.2, "u_v-d_v");
    const bool has_evolver = target_ == Target::evolvers || target_ == Target::form_factor_evolvers;
    const int lowest = (sector == "ns-") == (polarisation_ == "helicity") ? 1 : 0;
    if (!is_sampled_ && !has_evolver && !options_.has("ns-input"))
      maybe("probe", 0.03, fmt::format("quark:{}", lowest + 2 * count("probe", 4, 40)));
  }

  void draw_scales() {
    std::vector<std::string> scales;
    for (int i = 0; i < (chance("two scales", 0.15) ? 2 : 1); ++i) {
      const std::string name = fmt::format("q2 {}", i);
      const double kind = genes_->share(name + " kind");
      const double factor = kind < 0.25   ? 1
                            : kind < 0.37 ? genes_->spread(name, 0.1, 1)
                            : kind < 0.45 ? 1 + genes_->spread(name, 1e-9, 1)
                            : kind < 0.92 ? genes_->spread(name, 1.5, 1e4)
                                          : genes_->spread(name, 1e4, 1e100);
      scales.push_back(factor == 1 ? q02_ : numeral(factor * std::stod(q02_), 12));
    }
    options_.set("q2", fmt::format("{}", fmt::join(scales, ",")));
    if (chance("has thresholds", 0.2)) {
      const double charm = genes_->spread("charm", 1, 4);
      thresholds_ = fmt::format("{:.3g}, {:.3g}", charm, charm * genes_->spread("bottom", 1.1, 30));
    } else if (chance("has scale ratio", 0.12)) {
      options_.set("scale-ratio", scale_ratio("scale ratio"));
    }
  }

  std::string scale_ratio(const std::string& name) {
    return numeral(genes_->spread(name, to_double(ranges::scale_ratio.lowest),
                                  to_double(ranges::scale_ratio.highest)));
  }

  Rational skewness(const std::string& name) {
    if (is_at_large_x_ && chance(name + " is large", 0.8))
      return 1 - Rational::parse(numeral(genes_->spread(name, 5e-3, 0.7), 2));
    const double kind = genes_->share(name + " kind");
    const bool needs_crossing = is_form_factor_ || options_.has("probe");
    if (kind < 0.04 && !needs_crossing) return 0;
    if (kind > 0.98 && !is_form_factor_) return 1;
    if (kind < 0.07 && !is_sampled_)
      return Rational::parse(fmt::format("1e-{}", genes_->integer(name, 8, 400)));
    if (kind > 0.94) return 1 - Rational::parse(numeral(genes_->spread(name, 1e-3, 0.1), 2));
    return Rational::parse(numeral(kind < 0.45
                                       ? genes_->spread(name, is_sampled_ ? 1e-4 : 1e-7, 0.1)
                                       : genes_->between(name, 0.02, 0.9),
                                   3));
  }

  /// In the symmetric variable. The points of a list share their contours.
  Rational point(const std::string& name, const Rational& xi) {
    const auto number = [&](double value) { return Rational::parse(numeral(value)); };
    const int side = chance(name + " side", 0.5) ? 1 : -1;
    if (is_at_large_x_ && chance(name + " is large", 0.6))
      return 1 - (1 - xi) * number(genes_->spread(name, 0.01, 3));
    switch (genes_->integer(name + " kind", 0, 8)) {
      case 0:
        return xi;
      case 1:
        return xi * (1 + side * number(genes_->spread(name, 1e-12, 1e-3)));
      case 2:
        return xi * (1 + side * number(genes_->spread(name, 1e-3, 0.9)));
      case 3:
        return xi * number(genes_->between(name, -1, 1));
      case 4:
        return xi * number(genes_->spread(name, 1e-6, 1e3));
      case 5:
        return 1 - number(genes_->spread(name, 1e-3, 0.3));
      case 6:
        return number(genes_->spread(name, 1e-7, 1));
      default:
        return number(genes_->between(name, -0.3, 0.99));
    }
  }

  void draw_points() {
    const bool is_paper = chance("zeta", 0.15);
    const Rational xi = skewness("xi");
    const auto in_variables = [&](const Rational& value) {
      return is_paper ? Skewness::from_xi(value).zeta : value;
    };
    std::vector skewnesses{in_variables(xi)};
    if (target_ != Target::tables && chance("two skewnesses", 0.25))
      skewnesses.push_back(in_variables(skewness("second xi")));
    options_.set(is_paper ? "zeta" : "xi", list_text(skewnesses));
    if (is_form_factor_) return;
    if (chance("has ratio", 0.05) && xi < Rational(9, 10)) {
      options_.set("ratio", "1," + numeral(genes_->between("ratio", 0, 1.1)));
      return;
    }
    // The towers alone refuse a point that they cannot reach.
    const Rational last =
        chance("goes to the end", 0.3) ? Rational(9999, 10000) : Rational(99, 100);
    std::vector<Rational> points;
    for (int i = genes_->integer("points", 1, 12); i > 0; --i) {
      const Rational t = std::clamp<Rational>(point(fmt::format("x {}", i), xi), -last, last);
      points.push_back(is_paper ? abs(Skewness::from_xi(xi).x_of_t(t)) : t);
    }
    options_.set("x", list_text(points));
  }

  void draw_basis() {
    const auto index = [&](const std::string& name) {
      return numeral(up_to_limits(name, -0.5, 4, {{-99, 100}, limits::basis_index}));
    };
    if (chance("has mu", 0.1)) {
      options_.set("mu", numeral(genes_->between("mu", 0.1, 5)));
      maybe("gluon-mu", 0.3, "2.5");
    } else if (chance("has alpha", 0.2)) {
      options_.set("alpha", index("alpha"));
      options_.set("beta", index("beta"));
      maybe("gluon-alpha", 0.2, index("gluon alpha"));
      maybe("gluon-beta", 0.2, index("gluon beta"));
    }
    if (options_.has("zeta") && options_.text("sector").value_or("singlet") != "singlet")
      maybe("support", 0.5, "positive");
  }

  /// The lengths stop short of their limits, where one case would take hours.
  void draw_route() {
    const auto set = [&](const char* option, const auto& value) {
      options_.set(option, fmt::format("{}", value));
    };
    const std::string multiprecision = genes_->pick("arithmetic", {"certified", "mpfr"});
    const std::string work = numeral(genes_->spread("work", 0.2, 1.5), 2);
    switch (target_) {
      case Target::towers_in_double:
      case Target::form_factors_in_double:
        set("method", "towers");
        maybe("mmax", 0.15, std::to_string(genes_->integer("mmax", 0, limits::mmax_in_fast)));
        [[fallthrough]];
      case Target::any_route_in_double:
      case Target::evolvers:
      case Target::form_factor_evolvers:
        set("arithmetic", "fast");
        set("work", work);
        break;
      case Target::towers:
      case Target::form_factors:
        set("mmax",
            std::lround(genes_->spread("mmax", 6, options_.text("order") == "lo" ? 50 : 28)));
        set("digits", genes_->integer("digits", 3, 16));
        maybe("bits", 0.1, std::to_string(genes_->integer("bits", limits::fewest_bits, 200)));
        set("arithmetic", options_.has("bits") ? "mpfr" : multiprecision);
        break;
      case Target::any_route:
      case Target::densities:
      case Target::kernels:
        set("arithmetic",
            chance("is fast", 0.4) && target_ != Target::any_route ? "fast" : multiprecision);
        set("work", work);
        maybe("digits", 0.3, std::to_string(genes_->integer("digits", 1, 24)));
        if (target_ == Target::densities && !is_form_factor_ && chance("has nmax", 0.2)) {
          set("nmax", std::lround(genes_->spread("nmax", 10, limits::nmax_in_double)));
          set("sum", "limit");
        }
        break;
      case Target::series:
      case Target::series_in_double:
      case Target::tables:
        set("nmax", std::lround(genes_->spread("nmax", 10, limits::nmax_in_double)));
        set("sum", "limit");
        maybe("method", 0.5, "series");
        set("arithmetic", target_ != Target::series_in_double ? "mpfr"
                          : chance("is fast", 0.8)            ? "fast"
                                                              : "double");
        if (target_ == Target::series) draw_basis();
    }
    if (options_.has("nmax") || options_.has("mmax")) maybe("sum", 0.1, "partial");
  }

  void draw_kernel() {
    const bool is_leading = options_.text("order") == "lo";
    options_.set("quantity", "kernel");
    options_.set("loops", is_leading ? "1" : "2");
    if (!options_.has("scale-ratio"))
      maybe("colour", 0.5,
            is_leading ? genes_->pick("colour", {"CF", "CA", "T"})
                       : genes_->pick("colour", {"CF^2", "CF*CA", "CA^2", "CF*T", "CA*T"}));
  }

  void draw_form_factor() {
    options_.set("quantity", "compton");
    maybe("factorisation-ratio", 0.2, scale_ratio("factorisation ratio"));
    maybe("total", 0.2, "expanded");
    maybe("process", 0.25, "timelike");
    if (options_.text("sector") == "singlet" && !options_.has("probe"))
      maybe("charges", 0.3, "physical");
  }

  /// The coefficient and the powers of x and of 1 − x, in four digits.
  std::array<double, 3> new_term(const std::string& term, bool is_first, bool has_number) {
    const ranges::Range of_end{ranges::power.lowest + Rational(1, 1000), ranges::power.highest};
    const ranges::Range of_x{has_number ? Rational(1, 1000) : of_end.lowest, of_end.highest};
    const double p = is_at_large_x_ ? genes_->spread("high p", 2, to_double(of_x.highest)) *
                                          genes_->between(term + "p", 0.8, 1)
                                    : up_to_limits(term + "p", has_number ? 0.2 : -0.5,
                                                   is_first ? 1 : 2.5, of_x);
    const double q = up_to_limits(term + "q", is_at_large_x_ ? 0.1 : 1,
                                  is_sampled_ && chance(term + "is steep", 0.2) ? 40 : 10, of_end);
    const double decades = is_sampled_                      ? 0
                           : chance(term + "is vast", 0.01) ? 300
                           : chance(term + "is large", 0.1) ? 10
                                                            : 0;
    const double factor = genes_->between(term + "A", is_first ? 0.5 : -1, 3);
    const double size = std::pow(10, genes_->between(term + "size", -decades, decades));
    return {std::stod(numeral(factor * size)), std::stod(numeral(p)), std::stod(numeral(q))};
  }

  /// The keys slope and multipole.
  std::string factor(const std::string& name, const char* between) {
    return fmt::format("slope = {:.3f}{}multipole = {{ mass2 = {:.3g}, power = {:.3f} }}",
                       up_to_limits(name + " slope", 0.01, 3, ranges::slope), between,
                       genes_->spread(name + " mass2", 0.01, 10),
                       up_to_limits(name + " multipole", 0, 3, ranges::multipole_power));
  }

  std::string inner_waves(const std::string& key, bool has_gluon) {
    std::string text = fmt::format("\n[{}]\nu = {}\n", key,
                                   coefficients(key + " u", 4, ranges::most_d_term_coefficients));
    if (has_gluon)
      text += fmt::format("gluon = {}\n",
                          coefficients(key + " gluon", 3, ranges::most_d_term_coefficients));
    return options_.has("t") ? text + factor(key, "\n") + "\n" : text;
  }

  /// `has_number` says that the moment j = 0 must be finite.
  std::string terms(const std::string& name, bool has_number) {
    std::vector<std::string> all;
    std::array<double, 3> numbers{};
    for (int i = 0; i < count(name + " terms", 3, is_sampled_ ? 3 : 20); ++i) {
      const std::string term = fmt::format("{} {} ", name, i);
      if (i > 0 && !is_sampled_ && chance(term + "cancels", 0.15)) {
        // The difference of two such terms is a logarithm.
        const double gap = std::min(genes_->spread(term + "gap", 1e-10, 0.01), 1e-4);
        numbers.at(chance(term + "in p", 0.5) ? 1 : 2) -= gap;
        numbers[0] = -numbers[0];
      } else {
        numbers = new_term(term, i == 0, has_number);
      }
      all.push_back(fmt::format(
          R"({{ {} = "{}", p = "{}", q = "{}"{} }})",
          !is_sampled_ && chance(name + " by momentum", 0.2) ? "momentum" : "A", numbers[0],
          numbers[1], numbers[2],
          options_.has("t") && chance(term + "has factor", 0.2) ? ", " + factor(term, ", ") : ""));
    }
    return fmt::format("terms = [{}]\n", fmt::join(all, ", "));
  }

  std::string coefficients(const std::string& name, int usual, int most) {
    std::vector<std::string> all;
    for (int i = count(name, usual, most); i > 0; --i)
      all.push_back(numeral(genes_->between(fmt::format("{} {}", name, all.size()), -2, 2)));
    return fmt::format("[{}]", fmt::join(all, ", "));
  }

  std::string component(const std::string& name, bool depends_on_t) {
    const bool has_waves = !is_sampled_ && !options_.has("support") && chance("waves", 0.25) &&
                           chance(name + " has waves", 0.8);
    const bool has_number =
        name.ends_with("_v") || (polarisation_ == "helicity" && (name != "gluon" || has_waves));
    std::string text = fmt::format("\n[components.{}]\n{}", name, terms(name, has_number));
    if (has_waves) {
      text += fmt::format("waves = {}\nregge = \"{}\"\n",
                          coefficients(name + " wave", 3, ranges::most_waves),
                          genes_->pick(name + " regge", {"power", "pole"}));
    } else if (chance("no profile", 0.2) && chance(name + " has no profile", 0.85)) {
      text += "profile = \"none\"\n";
    } else {
      const double profile = up_to_limits(name + " profile", 0.5, 3, ranges::profile);
      text += fmt::format("profile = {:.4g}\n",
                          chance(name + " is whole", 0.5) ? std::round(profile) : profile);
    }
    if (!depends_on_t) return text;
    return text + fmt::format("regge_slope = {:.3f}\n{}\n",
                              up_to_limits(name + " regge slope", 0, 1, ranges::regge_slope),
                              factor(name, "\n"));
  }

  std::string coupling() {
    const std::string form = genes_->pick("coupling", {"expanded", "exact"});
    if (chance("has lambda", 0.3))
      return fmt::format(R"({{ form = "{}", lambda = {:.3g} }})", form,
                         genes_->spread("lambda", 0.05, 0.5));
    const double alphas = chance("odd alphas", 0.12) ? genes_->spread("alphas", 1e-4, 3)
                                                     : genes_->between("alphas", 0.1, 0.5);
    return fmt::format(R"({{ form = "{}", alphas = {:.3g}, alphas_q2 = {} }})", form, alphas, q02_);
  }

  std::string model() {
    const int fewest = thresholds_.empty() ? static_cast<int>(ranges::flavours.lowest.floor()) : 3;
    const int most = thresholds_.empty() ? static_cast<int>(ranges::flavours.highest.floor()) : 5;
    std::string text = fmt::format(
        "version = 1\nq02 = {}\nnf = {}\npolarisation = \"{}\"\ngluon_normalisation = "
        "\"{}\"\ncoupling = {}\n",
        q02_, genes_->integer("nf", fewest, most), polarisation_,
        genes_->pick("normalisation", {"symmetric", "paper"}), coupling());
    if (!thresholds_.empty()) text += fmt::format("thresholds = [{}]\n", thresholds_);
    const bool depends_on_t = !is_sampled_ && chance("has t", 0.2);
    if (depends_on_t) options_.set("t", numeral(up_to_limits("t", -2, 0, ranges::transfer)));
    for (const char* name : {"u_v", "d_v", "ubar", "gluon"}) text += component(name, depends_on_t);
    if (target_ != Target::tables && !options_.has("probe")) draw_changes_of_input(text);
    if (options_.has("support") || is_sampled_) return text;
    if (chance("has pole", 0.08)) text += inner_waves("pole", polarisation_ == "helicity");
    if (polarisation_ != "unpolarised" || !chance("has d-term", 0.1)) return text;
    maybe("no-d-term", 0.1);
    return text + inner_waves("d_term", true);
  }

  void draw_changes_of_input(const std::string& model) {
    if (options_.text("sector") == "singlet")
      maybe("input-parton", 0.08, genes_->pick("input parton", {"quark", "gluon"}));
    if (model.find("waves") != std::string::npos) return;
    maybe("profile", 0.04, genes_->pick("profile", {"none", "2"}));
    maybe("gluon-profile", 0.02, genes_->pick("gluon profile", {"none", "1"}));
  }

  Genes* genes_;
  Target target_;
  bool is_sampled_;
  bool is_form_factor_;
  /// Every term peaks at a large x, and the points lie there too. Independent draws hardly ever
  /// give that, since one mild term hides the error of the others.
  bool is_at_large_x_;
  std::string polarisation_;
  std::string q02_;
  std::string thresholds_;
  Options options_;
};

}  // namespace

const Choices<Target>& target_names() {
  static const Choices<Target> names{{"towers-fast", Target::towers_in_double},
                                     {"auto-fast", Target::any_route_in_double},
                                     {"towers", Target::towers},
                                     {"auto", Target::any_route},
                                     {"series", Target::series},
                                     {"series-fast", Target::series_in_double},
                                     {"compton-fast", Target::form_factors_in_double},
                                     {"compton", Target::form_factors},
                                     {"evolvers", Target::evolvers},
                                     {"compton-evolvers", Target::form_factor_evolvers},
                                     {"densities", Target::densities},
                                     {"tables", Target::tables},
                                     {"kernels", Target::kernels}};
  return names;
}

Request any_request(Genes& genes, Target target) { return RequestMaker(genes, target).make(); }

}  // namespace gpdref::test
