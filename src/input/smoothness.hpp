#pragma once

#include <functional>

namespace gpdref::detail {

/// A sum of sampled functions at one point.
struct Sample {
  double value = 0;
  /// Its absolute error, beyond the relative error of all samples.
  double doubt = 0;
  /// The sum of the moduli of its terms.
  double size = 0;
};

/// Whether the samples show a function to be analytic in the disc |z| < 1, as far as their errors
/// let them. It is even or odd as `lowest_degree` is, and is sampled at 0 < z < 1/2.
bool is_smooth_in_disc(const std::function<Sample(double z)>& sample_at, int lowest_degree,
                       double relative_error);

}  // namespace gpdref::detail
