#include "gpdref/tabulate/tabulate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "case/sweep.hpp"
#include "case/work.hpp"
#include "studies/tabulate/tabulator.hpp"

namespace gpdref {
namespace {

void require_options_apply(const Case& request, const TabulateRequest& what) {
  using enum Quantity;
  const auto only_for = [&](bool given, const char* option, std::initializer_list<Quantity> users) {
    if (given && std::ranges::count(users, what.quantity) == 0) {
      throw InputError(fmt::format("{} does not apply to this quantity; leave it out", option));
    }
  };
  only_for(what.form.has_value(), "--form", {e_matrix});
  only_for(what.dilogarithm == Dilogarithm::fit, "--dilogarithm fit", {gamma1});
  only_for(what.normalisation == Normalisation::forward, "--normalisation forward",
           {gamma0, gamma1, eigenvalues, evolution});
  only_for(!what.k.empty(), "--k", {gamma_nd, b_matrix, e_matrix, mellin_coefficients});
  only_for(!what.j.empty() && (what.quantity == alphas || what.quantity == kernel), "--j", {});
  only_for(what.exact && what.quantity == kernel, "--exact", {});
  only_for(!what.loops.empty(), "--loops", {kernel});
  only_for(what.colour != Colour::all, "--colour", {kernel});
  only_for(!what.changes.empty(), "--vary", {kernel});
  only_for(request.flavour.has_value(), "--flavour",
           {conformal_moments, polynomial_moments, mellin_moments, mellin_coefficients, kernel});
  only_for(!request.thresholds.empty(), "--thresholds, in place of --nf,",
           {alphas, evolution, e_matrix, conformal_moments, polynomial_moments, mellin_moments,
            mellin_coefficients});
}

}  // namespace

std::vector<Value> Tabulation::values() const {
  std::vector<Value> all;
  for (const Entry& row : rows) all.insert(all.end(), row.values.begin(), row.values.end());
  // Outside a sum, an infinite truncation error marks a moment that does not exist.
  if (!is_summed)
    std::erase_if(all, [](const Value& value) { return !value.truncation.is_finite(); });
  return all;
}

Tabulation tabulate(const Case& request, const TabulateRequest& what) {
  Case checked = request;
  if (what.quantity != Quantity::kernel) {
    checked.x.clear();
    checked.ratio.clear();
  }
  if (what.quantity == Quantity::kernel && what.loops == std::vector{1})
    checked.scheme.order = Order::lo;
  if (what.quantity == Quantity::e_matrix || what.quantity == Quantity::kernel)
    checked.q2 = {checked.q02};
  validate(checked);
  require_options_apply(checked, what);
  const detail::Tabulator tabulator(checked, what);
  switch (what.quantity) {
    case Quantity::alphas:
      return tabulator.alphas();
    case Quantity::gamma0:
      return tabulator.diagonal_gamma(Order::lo);
    case Quantity::gamma1:
      return tabulator.diagonal_gamma(Order::nlo);
    case Quantity::gamma_nd:
      return tabulator.gamma_nd();
    case Quantity::eigenvalues:
      return tabulator.eigenvalues();
    case Quantity::evolution:
      return tabulator.evolution();
    case Quantity::b_matrix:
      return tabulator.b_matrix();
    case Quantity::e_matrix:
      return tabulator.e_matrix();
    case Quantity::conformal_moments:
    case Quantity::polynomial_moments:
      return tabulator.moments();
    case Quantity::mellin_moments:
      return tabulator.mellin_moments();
    case Quantity::mellin_coefficients:
      return tabulator.mellin_coefficients();
    case Quantity::kernel:
      return tabulator.kernel();
  }
  detail::fail_on_unknown_enumerator();
}

namespace detail {

void Tabulator::require_row_count(double rows) {
  if (rows > limits::points) {
    throw InputError(fmt::format(
        "the table would have more than the limit of {} rows; choose some with --j and --k",
        limits::points));
  }
}

std::vector<int> Tabulator::whole_j(int lowest, const Indices& fallback) const {
  std::vector<int> rows;
  for (const Rational& j : what_->j) {
    if (!j.is_integer() || j < lowest || j > limits::nmax + 1) {
      throw InputError(fmt::format("j = {} is out of range here; use a whole number from {} to {}",
                                   j.text(), lowest, limits::nmax + 1));
    }
    rows.push_back(static_cast<int>(j.floor()));
  }
  for (int i = 0; what_->j.empty() && i < fallback.count(); ++i) {
    if (fallback[i] >= lowest) rows.push_back(fallback[i]);
  }
  if (rows.empty()) throw InputError("this sector has no moment up to that N_max; raise --nmax");
  return rows;
}

std::vector<int> Tabulator::conformal_j() const {
  return whole_j(first_j(), request_->indices(nmax()));
}

Indices Tabulator::covering(const std::vector<int>& rows) const {
  const Indices physical{request_->channel().lowest_j(), 2, std::ranges::max(rows)};
  if (std::ranges::all_of(rows, [&](int j) { return physical.contains(j); })) return physical;
  return {first_j(), 1, physical.last};
}

std::vector<std::pair<int, int>> Tabulator::index_pairs(const std::vector<int>& rows, int lowest,
                                                        int gap, int step) const {
  for (const int k : what_->k) {
    if (k < lowest) {
      throw InputError(fmt::format("k = {} is out of range here; use k ≥ {}", k, lowest));
    }
  }
  std::vector<std::pair<int, int>> pairs;
  for (const int j : rows) {
    for (const int k : what_->k) pairs.emplace_back(j, k);
    for (int k = lowest + (j - lowest) % step; what_->k.empty() && k <= j - gap; k += step) {
      pairs.emplace_back(j, k);
    }
    require_row_count(count_of(pairs));
  }
  return pairs;
}

std::vector<std::string> Tabulator::block_names(const std::string& prefix) const {
  if (!request_->channel().is_singlet()) return {prefix + "qq"};
  return {prefix + "qq", prefix + "qg", prefix + "gq", prefix + "gg"};
}

std::vector<std::string> Tabulator::parton_names() const {
  if (!request_->channel().is_singlet()) return {"quark"};
  return {"quark", "gluon"};
}

Tabulator::Keys Tabulator::keys_of(const std::vector<std::pair<int, int>>& pairs) {
  Keys keys;
  for (const auto& [j, k] : pairs) keys.push_back({j, k});
  return keys;
}

void Tabulator::require_affordable_values(double values, double products, double exact_bits) const {
  const double bits = what_->exact ? exact_bits : 0;
  const double each = what_->exact ? seconds_per_fraction_step(bits) / 3
                                   : seconds_per_product(request_->accuracy, 32);
  require_affordable(
      {values * products * each, values * (bytes_per_printed_value(request_->accuracy) + bits)});
}

void Tabulator::add_rows(Tabulation& table, const std::vector<Keys>& factors) {
  double count = 1;
  for (const Keys& factor : factors) count *= count_of(factor);
  require_row_count(count);
  table.rows.resize(1);
  for (const Keys& factor : factors) {
    for (const Tabulation::Entry& row : std::exchange(table.rows, {})) {
      for (const std::vector<Rational>& more : factor) {
        std::vector<Rational>& keys = table.rows.emplace_back(row).keys;
        keys.insert(keys.end(), more.begin(), more.end());
      }
    }
  }
}

void Tabulator::store_exact(Tabulation& table, const std::vector<Rational>& fractions) const {
  std::vector<ZetaNumber> numbers;
  numbers.reserve(fractions.size());
  for (const Rational& fraction : fractions) numbers.push_back({fraction, 0, 0});
  store_exact(table, numbers);
}

void Tabulator::store(Tabulation& table, long lost_bits,
                      const std::function<std::vector<Value>()>& compute) const {
  require_affordable_values(1.0 * count_of(table.rows) * count_of(table.value_names), 0, 0);
  if (what_->exact)
    table.notes.emplace_back("Not all of these values are rational, so they are decimals.");
  std::vector<Value> values =
      raise_precision(request_->accuracy, lost_bits, [&](long /*goal_bits*/) {
        return compute();
      }).values;
  require_finite(request_->accuracy, values);
  for (int i = 0; i < count_of(values); ++i) {
    table.rows.at(i / table.value_names.size()).values.push_back(std::move(values[i]));
  }
}

void Tabulator::store_exact(Tabulation& table, const std::vector<ZetaNumber>& numbers) const {
  const PrecisionScope scope(bits_for_digits(request_->accuracy.wanted_digits()) + 64);
  bool has_zeta = false;
  for (int i = 0; i < count_of(numbers); ++i) {
    const ZetaNumber& number = numbers[i];
    const bool is_fraction = number.zeta2 == 0 && number.zeta3 == 0;
    has_zeta = has_zeta || !is_fraction;
    Tabulation::Entry& row = table.rows.at(i / table.value_names.size());
    row.values.push_back(to_value(is_fraction ? Interval(number.rational) : number.enclosure()));
    row.exact.push_back(number.text());
  }
  if (has_zeta) table.notes.emplace_back("zeta2 and zeta3 are values of Riemann's zeta function.");
}

}  // namespace detail
}  // namespace gpdref
