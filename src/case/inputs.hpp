#pragma once

#include <map>
#include <tuple>
#include <vector>

#include <string>
#include "gpdref/case/case.hpp"
#include "input/samples.hpp"

namespace gpdref::detail {

/// The input of a sector. `request` must outlive it. This is the one place that knows every kind.
Doublet<InputPointer> inputs_of(const Case& request, Sector sector,
                                const Skewness& at = Skewness::from_xi(0));

/// The traits of the sum of the inputs of these sectors and partons.
InputTraits input_traits(const Case& request, const std::vector<Sector>& sectors,
                         std::initializer_list<int> partons = {0, 1});
inline InputTraits input_traits(const Case& request) {
  return input_traits(request, request.evolved_sectors());
}

/// Whether the input has a D-term. A table replaces it with the rest of the model, unless the model
/// has nothing else.
bool has_d_term(const Case& request);
/// Whether the input has a meson's pole, by the same rule.
bool has_pole(const Case& request);
/// Whether the pole has a part in the sectors that are evolved.
bool evolves_pole(const Case& request);

/// The symmetry of a parton's distribution about the centre of the support.
Symmetry symmetry_of(const Case& request, Sector sector, int parton);

/// Takes the other parton out of the input, of whatever kind that is.
void keep_parton(Case& request, int parton);

/// Whether the evolution of a case feeds higher partial waves from lower ones.
inline bool feeds_higher_waves(const Case& request) {
  return request.evolves() && request.scheme.mixes_spins();
}

/// The last term of the evolved towers, unless they are endless.
std::optional<int> last_term_of_towers(const Case& request);

/// The part of a parton's input that comes from a table or a function.
SampledParton sampled_parton(const Case& request, Sector sector, int parton, const Skewness& at);

/// Sets SampledInput::is_singular_at_centre, unless the values rule that out at every skewness.
void inspect_samples(Case& request);

/// Which of two inputs goes through a pipeline.
enum class InputKind {
  value,
  deviation,  ///< the sampled input minus a rougher version of it
};

/// By parton and degree.
using LegendreMoments = Doublet<std::vector<double>>;

/// The Legendre moments of what is sampled in the input of a case, at each skewness and sector.
class SampledMoments {
 public:
  SampledMoments() = default;
  SampledMoments(const Case& request, int nmax);

  /// Empty where nothing is sampled.
  [[nodiscard]] LegendreMoments at(const Skewness& skewness, Sector sector, InputKind kind) const;

 private:
  std::map<std::tuple<Rational, Sector, InputKind>, LegendreMoments> moments_;
};

/// Throws InputError unless the input is double distributions; `task` is what needs those.
void require_double_distribution(const Case& request, const std::string& task);

/// Throws InputError if the input is sampled; `task` is what cannot be done with it.
void require_formula(const Case& request, const std::string& task);

/// Throws InputError unless the model, probe, table or functions of the case can give its result.
void validate_input(const Case& request);

inline constexpr const char* borrowed_densities_note =
    "The model's densities are of another polarisation, and --polarisation changes only their "
    "symmetry and "
    "evolution. Polarised inputs are --model les-houches-helicity and soffer-transversity.";

/// What would make the input table of a valid case more accurate, as a clause.
std::string advice_on_table(const Case& request);

/// ln α_s at `q2` over α_s at the input scale, or 0 where the coupling is smaller than there.
double coupling_growth(const Case& request, const Rational& q2);

/// A lower bound of the power s with which the distributions of a case depart, like |x − ξ|^s, from
/// their value at x = ξ and the scale `q2`. They may have no value there unless it is positive.
double power_at_crossing(const Case& request, const Rational& q2);

/// Below this power no sum comes near the value at x = ξ.
inline constexpr double least_power_at_crossing = 0.02;

/// How many times the spread of some extrapolations counts as their error. Where noise defeats them
/// they give little more than the partial sums, which move slowly if s is small.
double extrapolation_safety(double power);

/// Whether a term of the model may be below the range of a double, this far from the end of the
/// support.
bool may_underflow(const Case& request, const Rational& t, const Rational& to_end);

}  // namespace gpdref::detail
