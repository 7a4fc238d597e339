#include "input/samples.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <memory>

#include "gpdref/numeric/errors.hpp"
#include "input/measure.hpp"
#include "input/smoothness.hpp"

namespace gpdref::detail {
namespace {

using RealFunction = std::function<double(double)>;

struct WeightedFunction {
  double weight;
  RealFunction value;
  /// The size of its error, if it has one beside the relative error of all samples.
  RealFunction doubt{};
};
using WeightedSum = std::vector<WeightedFunction>;

Sample sample_of(const WeightedSum& sum, double x, bool with_doubt) {
  Sample sample;
  for (const auto& [weight, value, doubt] : sum) {
    const double term = weight * value(x);
    sample.value += term;
    sample.size += std::abs(term);
    if (with_doubt && doubt) sample.doubt += std::abs(weight) * doubt(x);
  }
  return sample;
}

/// The rounding that the fine and the rough quadrature share, and so their difference cannot show.
constexpr double common_rounding = 48 * DBL_EPSILON;

/// Computes the fine or the rough Legendre moments of one sampled parton.
class PartonSampler : SampledParton {
 public:
  PartonSampler(const SampledParton& input, const Indices& degrees, bool rough)
      : SampledParton(input), degrees_(degrees), rough_(rough) {}

  void add_moments(std::vector<double>& sums) const {
    if (degrees_.count() == 0) return;
    sums.resize(degrees_.last + 1);
    std::ranges::transform(sums, sampled->replaces_model() ? from_distribution() : from_densities(),
                           sums.begin(), std::plus());
  }

  [[nodiscard]] std::vector<GapError> gap_errors(const std::string& name) const {
    const bool symmetric = name == "quark" || name == "gluon";
    std::vector<GapError> gaps = interpolation(name, symmetric).gap_errors();
    if (!symmetric) return gaps;
    const double centre = x_at(0);
    std::erase_if(gaps, [&](const GapError& gap) { return gap.to <= centre; });
    for (GapError& gap : gaps) gap.from = std::max(gap.from, centre);
    return gaps;
  }

  [[nodiscard]] bool is_smooth_at_centre() const {
    const WeightedSum sum = distribution();
    const auto sample_at = [&](double z) {
      return sample_of(sum, z * to_double(skewness.xi), true);
    };
    return is_smooth_in_disc(sample_at, degrees_.first, sampled->relative_error);
  }

 private:
  [[nodiscard]] std::vector<double> from_densities() const {
    std::map<Rational, WeightedSum> by_profile;
    for (const auto& [name, weight] :
         parton == 0 ? components : Combination{{"gluon", gluon_weight(*model, skewness)}}) {
      const auto found = model->components.find(name);
      if (weight == 0 || found == model->components.end() || !found->second.density) continue;
      const Component& component = found->second;
      by_profile[component.profile].push_back(
          {to_double(weight), std::cref(rough_ && component.rough_density ? component.rough_density
                                                                          : component.density)});
    }
    std::vector<double> sums(degrees_.last + 1);
    for (const auto& [profile, densities] : by_profile) {
      const Measure measure = measure_of_densities(densities);
      const auto part = spread_legendre_sums(measure, degrees_, to_double(skewness.xi),
                                             to_double(profile), rough_ ? 3 : 0);
      std::ranges::transform(sums, part, sums.begin(), std::plus());
    }
    return sums;
  }

  [[nodiscard]] Measure measure_of_densities(const WeightedSum& densities) const {
    // The functions are x f(x), and the quark's double distribution holds f(x).
    const auto measure = [&](const WeightedSum& sum) {
      return measure_of(integrand(sum, degrees_.first + parton - 1), 0, 1, sampling(0));
    };
    // Functions may converge only together, as u − ū does.
    if (sampled->grid.empty()) return measure(densities);
    // Below a grid each density is one power, while their sum may change sign and seem to diverge.
    Measure sum;
    for (const auto& density : densities) add_measure(sum, measure({density}));
    return sum;
  }

  /// The given functions or columns that add up to this parton, as functions of t.
  [[nodiscard]] WeightedSum distribution() const {
    // Half of the support suffices, and dx = dt/(1 + ξ).
    const double factor =
        to_double(2 / (value_factor(variables, skewness, parton) * (1 + skewness.xi)));
    if (parton == 1 && !sampled->has("gluon")) return {};
    if (parton == 1 || sampled->has("quark"))
      return {function_of_t(parton == 0 ? "quark" : "gluon", true, factor)};
    WeightedSum sum;
    for (int quark = 0; quark < count_of(quark_names); ++quark) {
      const double weight = factor * to_double(flavours.at(quark));
      if (weight == 0 || !sampled->has(quark_names.at(quark))) continue;
      sum.push_back(function_of_t(quark_names.at(quark), false, weight));
      sum.push_back(function_of_t(quark_names.at(quark), false, weight * parity(), -1));
    }
    return sum;
  }

  [[nodiscard]] std::vector<double> from_distribution() const {
    const WeightedSum sum = distribution();
    if (sum.empty()) return std::vector<double>(degrees_.last + 1);
    const double xi = to_double(skewness.xi);
    const RealFunction f = integrand(sum, degrees_.first);
    Measure measure = measure_of(f, 0, xi, sampling(-1));
    std::ranges::copy(measure_of(f, xi, 1, sampling(-1)), std::back_inserter(measure));
    return legendre_sums(measure, degrees_);
  }

  /// x^power times the sum. The rough version has all errors added with one sign, since errors of
  /// both signs could cancel by chance.
  [[nodiscard]] RealFunction integrand(const WeightedSum& sum, int power) const {
    const double error = rough_ ? sampled->relative_error + common_rounding : 0;
    return [&sum, power, error, rough = rough_](double x) {
      const Sample sample = sample_of(sum, x, rough);
      return (sample.value + sample.doubt + error * sample.size) * std::pow(x, power);
    };
  }

  /// With `side` = −1 it is the function of −t.
  [[nodiscard]] WeightedFunction function_of_t(const std::string& name, bool symmetric,
                                               double weight, double side = 1) const {
    const bool paper = variables == Variables::paper;
    const double xi = to_double(skewness.xi);
    const double at = to_double(paper ? skewness.zeta : skewness.xi);
    const auto x_of = [=](double t) { return paper ? (side * t + xi) / (1 + xi) : side * t; };
    if (const auto given = sampled->distributions.find(name); given != sampled->distributions.end())
      return {weight,
              [&function = given->second, x_of, at](double t) { return function(x_of(t), at); }};
    const auto curve = std::make_shared<const Interpolation>(interpolation(name, symmetric));
    return {weight, [curve, x_of](double t) { return (*curve)(x_of(t)); },
            [curve, x_of](double t) { return curve->doubt(x_of(t)); }};
  }

  [[nodiscard]] Interpolation interpolation(const std::string& name, bool symmetric) const {
    const InputTable& table = sampled->table.value();
    const std::vector<InputTable::Row>& given = table.columns.at(name);
    const std::string what = fmt::format("the column {} of {}", name, table.source);
    std::vector<double> breaks{x_at(-1), x_at(-skewness.xi), x_at(skewness.xi), 1};
    const double lowest_power = -0.9 - degrees_.first;
    if (!symmetric) return {given, breaks, what, lowest_power};

    // At ξ = 0 the centre is the kink, where an odd distribution has no one value.
    const double centre = x_at(0);
    const double margin = 1e-9 * (breaks[2] - centre);
    std::vector<InputTable::Row> points;
    double peak = 0;
    for (const InputTable::Row& point : given) {
      if (point.x > centre + margin)
        points.insert(
            points.end(),
            {point, {2 * centre - point.x, parity() * point.value, parity() * point.error}});
      if (margin > 0 && std::abs(point.x - centre) <= margin) points.push_back(point);
      peak = std::max(peak, std::abs(point.value));
    }
    Interpolation mirrored(points, breaks, what, lowest_power);
    for (const InputTable::Row& point : given) {
      if ((point.x < centre || margin > 0) &&
          (std::abs(mirrored(point.x) - point.value) > peak / 20 ||
           (point.x == centre && parity() < 0 && std::abs(point.value) > peak / 20))) {
        throw InputError(
            fmt::format("{} is not {} about x = {:.6g}, as it must be in this sector; choose the "
                        "right --sector, or name the column after its flavour",
                        what, parity() > 0 ? "even" : "odd", centre));
      }
    }
    return mirrored;
  }

  /// The x of the case's variables at the symmetric point t.
  [[nodiscard]] double x_at(const Rational& t) const {
    return to_double(variables == Variables::paper ? skewness.x_of_t(t) : t);
  }
  [[nodiscard]] double parity() const { return degrees_.first == 0 ? 1 : -1; }
  [[nodiscard]] Sampling sampling(double lowest) const {
    return {degrees_.last, lowest, sampled->smallest_x, rough_,
            parton == 0 ? "the quark input" : "the gluon input"};
  }

  Indices degrees_;
  bool rough_;
};

class Samples final : public Input {
 public:
  explicit Samples(SampledParton parton) : parton_(std::move(parton)) {}

  /// Nothing is known of its powers, so little is assumed.
  [[nodiscard]] InputTraits traits() const override {
    return {.powers = {-2, 0.25, 0, 0},
            .has_tower = false,
            .can_have_tower = !parton_.sampled->replaces_model(),
            .has_values = false,
            .is_exact = false,
            .last_term = endless,
            .least_overhang = 0,
            .is_singular_at_zero = parton_.sampled->replaces_model()
                                       ? parton_.sampled->is_singular_at_centre
                                       : lacks_a_profile(*parton_.model)};
  }
  void add_moments(const Indices& /*degrees*/, AnyMoments /*moments*/) const override {}
  void add_legendre_moments(const Indices& degrees, bool rough,
                            std::vector<double>& moments) const override {
    PartonSampler(parton_, degrees, rough).add_moments(moments);
  }

 private:
  SampledParton parton_;
};

}  // namespace

InputPointer sampled_input(SampledParton parton) {
  return std::make_shared<Samples>(std::move(parton));
}

bool is_smooth_at_centre(const SampledParton& input, int lowest_degree) {
  return PartonSampler(input, {lowest_degree, 2, lowest_degree}, false).is_smooth_at_centre();
}

std::vector<GapError> table_gap_errors(const SampledParton& input, const Indices& degrees,
                                       const std::string& column) {
  return PartonSampler(input, degrees, false).gap_errors(column);
}

}  // namespace gpdref::detail
