#pragma once

#include <vector>

#include "gpdref/qcd/channel.hpp"

namespace gpdref {

/// A kernel, or its piece with one colour factor. T stands for T_F N_f. A piece includes its
/// factor, so that the pieces of an order add up to `all`.
enum class Colour { all, cf, ca, t, cf_cf, cf_ca, ca_ca, cf_t, ca_t };

namespace detail {

/// The pieces that one entry of a Block has at this order.
std::vector<Colour> pieces_of(Order order, int entry);
bool has_piece(Order order, int entry, Colour piece);

/// A piece is a weighted sum of the kernels with other colour factors.
struct ColourTerm {
  ColourMultiples multiples;
  Rational weight;
};
std::vector<ColourTerm> terms_of(Colour piece);

}  // namespace detail
}  // namespace gpdref
