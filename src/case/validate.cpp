#include <fmt/format.h>

#include <algorithm>

#include "case/inputs.hpp"
#include "gpdref/case/limits.hpp"
#include "gpdref/numeric/errors.hpp"
#include "input/ranges.hpp"

namespace gpdref {
namespace {

void require_range(std::string_view name, const Rational& value, const Rational& lowest,
                   const Rational& highest, std::string_view where = "") {
  if (value < lowest || value > highest) {
    throw InputError(fmt::format("{} = {} is out of range{}; use a value from {} to {}", name,
                                 value.text(), where, lowest.text(), highest.text()));
  }
}

void validate_accuracy(const Case& request) {
  const Accuracy& accuracy = request.accuracy;
  require_range("digits", accuracy.wanted_digits(), 1, limits::digits);
  if (accuracy.seconds && !(*accuracy.seconds > 0 && *accuracy.seconds <= limits::hours * 3600)) {
    throw InputError(fmt::format(
        "--work is out of range; use a positive number of seconds up to {}", limits::hours * 3600));
  }
  if (accuracy.bits) {
    require_range("bits", *accuracy.bits, limits::fewest_bits, limits::most_bits);
    if (accuracy.arithmetic != Arithmetic::mpfr) {
      throw InputError("--bits conflicts with this arithmetic; use it with --arithmetic mpfr");
    }
  }
  if (accuracy.arithmetic == Arithmetic::fast &&
      (request.support != Support::full || request.basis.quark != Basis() ||
       request.basis.gluon != Basis())) {
    throw InputError(
        "the fast arithmetic works in the Legendre basis on the full support; use those, or "
        "--arithmetic mpfr");
  }
  if (!request.nmax && !request.mmax && !request.takes_limit()) {
    throw InputError(
        "a partial sum needs its last term; give --nmax or --mmax, or leave out --sum partial");
  }
  if (!request.nmax) return;
  require_range("nmax", *request.nmax, 0, limits::nmax);
  if (accuracy.arithmetic == Arithmetic::plain_double) {
    require_range("nmax", *request.nmax, 0, limits::nmax_in_double,
                  " for double, which would overflow (--arithmetic mpfr does not)");
  }
}

void validate_method(const Case& request) {
  if (request.mmax) require_range("mmax", *request.mmax, 0, limits::mmax);
  if (request.mmax && request.accuracy.arithmetic == Arithmetic::fast)
    require_range("mmax", *request.mmax, 0, limits::mmax_in_fast, " for the fast arithmetic");
  if (request.mmax && request.method == Method::series) {
    throw InputError("--mmax is the last term of the towers; use --nmax for the series");
  }
  if (request.required_method() == Method::towers && !request.obstacle_to_towers().empty()) {
    throw InputError(
        fmt::format("the towers cannot serve this case: {}; change that, or use --method series",
                    request.obstacle_to_towers()));
  }
}

void validate_lists(const Case& request) {
  if (request.skewness.empty() || request.q2.empty()) {
    throw InputError("the case has no skewness or no scale; give at least one of each");
  }
  double points = 1;
  if (!request.x.empty() && !request.ratio.empty())
    throw InputError("the points are given twice; use either --x or --ratio");
  for (const auto* list : {&request.skewness, &request.q2, &request.x, &request.ratio}) {
    require_range("the length of a list", list->size(), 0, limits::list_length);
    points *= std::max(1, count_of(*list));
  }
  require_point_count(points);
}

void validate_points(const Case& request) {
  const bool paper = request.variables == Variables::paper;
  const std::string name = request.skewness_name();
  const detail::InputTraits traits = detail::input_traits(request);
  for (const Rational& value : request.skewness) {
    require_range(name, value, 0, 1);
    const Skewness skewness = request.skewness_of(value);
    const Rational end = traits.last_end(skewness.xi);
    const Rational highest = paper ? skewness.x_of_t(end) : end;
    const Rational lowest_t = request.support == Support::full ? -end : -skewness.xi;
    const Rational lowest = paper ? skewness.x_of_t(lowest_t) : lowest_t;
    const std::string where = fmt::format(" at {} = {}", name, value.text());
    for (const Rational& x : request.x) require_range("x", x, lowest, highest, where);
    for (const Rational& ratio : value == 0 ? std::vector<Rational>() : request.ratio)
      require_range("ratio", ratio, lowest / value, highest / value, where);
  }
}

void validate_scales(const Case& request) {
  require_range("nf", request.nf, detail::ranges::flavours.lowest,
                detail::ranges::flavours.highest);
  validate(request.flavour_scheme());
  require_range("scale-ratio", request.scale_ratio, detail::ranges::scale_ratio.lowest,
                detail::ranges::scale_ratio.highest);
  if (request.scale_ratio != 1 && !request.thresholds.empty()) {
    throw InputError(
        "--scale-ratio needs a fixed number of flavours, since the matching at thresholds then has "
        "terms that gpdref lacks; give --nf in place of the thresholds");
  }
  const PrecisionScope scope(64);
  for (const Rational& q2 : {request.q02, std::ranges::min(request.q2)}) {
    static_cast<void>(request.alphas<Interval>(q2));
  }
}

void validate_scheme(const Case& request) {
  const Scheme& scheme = request.scheme;
  if (scheme.subtraction == Subtraction::csbar && request.polarisation != Polarisation::unpolarised)
    throw InputError(
        "gpdref has the scheme csbar for unpolarised distributions alone; use --scheme msbar");
  if (scheme.is_leading() && scheme.two_loop_running && scheme.two_loop_coupling) {
    throw InputError(
        "--two-loop-running and --coupling-loops 2 are two different solutions; leave out one of "
        "them");
  }
}

void validate_bases(const Case& request) {
  for (int parton = 0; parton < request.channel().partons(); ++parton) {
    const Basis& basis = request.basis[parton];
    validate(basis);
    require_range("a basis index", std::max(basis.alpha, basis.beta), -1, limits::basis_index);
  }
}

}  // namespace

void require_point_count(double points) {
  if (points > limits::points) {
    throw InputError(fmt::format("the lists give {:.0f} points, past the limit of {}; shorten them",
                                 points, limits::points));
  }
}

void validate(const Case& request) {
  validate_accuracy(request);
  validate_lists(request);
  validate_scales(request);
  validate_scheme(request);
  validate_bases(request);
  detail::validate_input(request);
  validate_points(request);
  validate_method(request);
}

}  // namespace gpdref
