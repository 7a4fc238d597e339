#include "numeric/sliced_matrix.hpp"

#include <algorithm>
#include <cmath>

#include "gpdref/numeric/block.hpp"

namespace gpdref::detail {
namespace {

constexpr int slice_bits = WideComplex::slice_bits;
/// This many complex products of slices still add up exactly.
constexpr int exact_run = 512;

/// The exponent of an exact zero, which is below every other.
constexpr long no_exponent = -(1L << 40);
long exponent_of(const Magnitude& size) {
  if (size.is_zero()) return no_exponent;
  return size.is_finite() ? size.exponent() : 0;
}

int slices_for(long bits) { return static_cast<int>((std::max(bits, 1L) - 1) / slice_bits + 1); }

/// The size and the error of z/2^top, packed as in the last plane of a Band.
ComplexDouble size_and_error(const WideComplex& z, long top) {
  const Magnitude unit = Magnitude::power_of_two(-top);
  return {(upper(z) * unit).to_double(), (radius(z) * unit).to_double()};
}

ComplexLanes band_times(const ComplexLanes* band, const ComplexDouble* vector, int count) {
  ComplexLanes result;
  with_widest_vectors([&] {
    ComplexLanes sum{};
    for (int k = 0; k < count; ++k) sum.add_product(band[k], {vector[k].real(), vector[k].imag()});
    result = sum;
  });
  return result;
}

/// The products of the slices p and q with p + q < count, summed by lane and by p + q.
std::vector<WideComplex::Limb> sums_of_slices(const ComplexLanes* band, int length,
                                              const ComplexDouble* vector, long width, long count) {
  std::vector<WideComplex::Limb> sums(lane_count * count);
  for (long p = 0; p < count; ++p) {
    for (long q = 0; p + q < count; ++q) {
      for (int k = 0; k < length; k += exact_run) {
        const ComplexLanes part = band_times(&band[p * length + k], &vector[q * width + k],
                                             std::min(length - k, exact_run));
        for (long lane = 0; lane < lane_count; ++lane) {
          WideComplex::Limb& sum = sums[lane * count + p + q];
          sum.real += static_cast<std::int64_t>(part.real[lane]);
          sum.imaginary += static_cast<std::int64_t>(part.imaginary[lane]);
        }
      }
    }
  }
  return sums;
}

}  // namespace

SlicedMatrix::SlicedMatrix(std::span<const int> lengths, const Entries& entries,
                           std::span<const Magnitude> scales)
    : bits_(working_precision()), bands_((lengths.size() + lane_count - 1) / lane_count) {
  for (const Magnitude& scale : scales) column_exponents_.push_back(exponent_of(scale));
  const int count = slices_for(bits_);
  for (int row = 0; row < count_of(lengths); ++row) {
    Band& band = bands_[row / lane_count];
    band.length = std::max(band.length, lengths[row]);
  }
  for (Band& band : bands_) band.planes.resize((count + 1L) * band.length);
  std::vector<ComplexDouble> slices(count + 1);
  for (int row = 0; row < count_of(lengths); ++row) {
    long largest = no_exponent;
    for (int k = 0; k < lengths[row]; ++k)
      largest = std::max(largest, exponent_of(upper(entries(row, k))) + column_exponents_[k]);
    row_exponents_.push_back(largest);
    Band& band = bands_[row / lane_count];
    for (int k = 0; k < lengths[row]; ++k) {
      const WideComplex& entry = entries(row, k);
      const long top = largest - column_exponents_[k] + 1;
      entry.cut(top, std::span(slices).first(count));
      slices.back() = size_and_error(entry, top);
      for (long p = 0; p <= count; ++p)
        band.planes[p * band.length + k].set(row % lane_count, slices[p]);
    }
  }
}

std::vector<WideComplex> SlicedMatrix::operator*(std::span<const WideComplex> vector) const {
  const long width = count_of(vector);
  long excess = no_exponent;
  for (long k = 0; k < width; ++k) {
    if (!upper(vector[k]).is_zero())
      excess = std::max(excess, exponent_of(upper(vector[k])) - column_exponents_[k]);
  }
  const long stored = slices_for(bits_);
  const int count = slices_for(bits_ + std::min(excess, 0L));
  std::vector<ComplexDouble> planes((count + 1) * width);
  std::vector<ComplexDouble> slices(count + 1);
  for (long k = 0; k < width; ++k) {
    const long top = column_exponents_[k] + excess + 1;
    vector[k].cut(top, std::span(slices).first(count));
    slices.back() = size_and_error(vector[k], top);
    for (long q = 0; q <= count; ++q) planes[q * width + k] = slices[q];
  }

  std::vector<WideComplex> product;
  product.reserve(row_exponents_.size());
  for (const auto& [length, own] : bands_) {
    const std::vector<WideComplex::Limb> sums =
        sums_of_slices(own.data(), length, planes.data(), width, count);
    const ComplexLanes bounds =
        band_times(own.data() + stored * length, planes.data() + count * width, length);
    // The products of slices that are left out have random signs.
    const double left_out = std::ldexp((count + 1) * std::sqrt(length), -slice_bits * count);
    for (long lane = 0; lane < lane_count && product.size() < row_exponents_.size(); ++lane) {
      const long top = row_exponents_[product.size()] + excess + 2;
      // A component whose scale is zero must be zero, or nothing is known.
      const Magnitude error = top > -no_exponent / 2
                                  ? Magnitude::infinity()
                                  : Magnitude(bounds.imaginary[lane] + left_out, top);
      WideComplex& row = product.emplace_back();
      if (top < no_exponent / 2) continue;
      if (error.is_finite())
        row = WideComplex::joined(top - slice_bits, std::span(sums).subspan(lane * count, count));
      widen(row, error);
    }
  }
  return product;
}

}  // namespace gpdref::detail
