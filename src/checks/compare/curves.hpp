#pragma once

// Columns of numbers at the points of a code, and the measures that a diagnosis takes of them.

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <valarray>
#include <vector>

namespace gpdref::detail {

/// NaN marks a point that is not known.
using Numbers = std::valarray<double>;
/// The numbers of each column, by its name.
using Curves = std::map<std::string, Numbers>;

/// a + factor · b, in the columns of `a`.
inline Curves plus(Curves a, double factor, const Curves& b) {
  for (auto& [name, numbers] : a) numbers += factor * b.at(name);
  return a;
}
inline Curves minus(const Curves& a, const Curves& b) { return plus(a, -1, b); }

inline double peak_of(const Numbers& numbers) {
  double peak = 0;
  for (const double number : numbers) peak = std::fmax(peak, std::abs(number));
  return peak;
}

inline double peak_of(const Curves& curves) {
  double peak = 0;
  for (const auto& [name, numbers] : curves) peak = std::max(peak, peak_of(numbers));
  return peak;
}

/// Unknown points are left out. The result is NaN if none is known.
inline double root_mean_square(const Numbers& numbers) {
  double sum = 0;
  int count = 0;
  for (const double number : numbers) {
    sum += std::isnan(number) ? 0 : number * number;
    count += std::isnan(number) ? 0 : 1;
  }
  return count == 0 ? NAN : std::sqrt(sum / count);
}

/// Unknown points are left out. The result is NaN if none is known.
inline double median_of(std::vector<double> numbers) {
  std::erase_if(numbers, [](double number) { return std::isnan(number); });
  std::ranges::sort(numbers);
  return numbers.empty() ? NAN
                         : (numbers[numbers.size() / 2] + numbers[(numbers.size() - 1) / 2]) / 2;
}

inline double median_of(const Numbers& numbers) {
  return median_of(std::vector(std::begin(numbers), std::end(numbers)));
}

inline Numbers as_numbers(const std::vector<double>& list) { return {list.data(), list.size()}; }

}  // namespace gpdref::detail
