#include "gpdref/evolution/colour_pieces.hpp"

#include <algorithm>
#include <array>

namespace gpdref::detail {

std::vector<Colour> pieces_of(Order order, int entry) {
  using enum Colour;
  using ByEntry = std::array<std::vector<Colour>, 4>;
  switch (order) {
    case Order::lo:
      return ByEntry{{{cf}, {t}, {cf}, {ca, t}}}.at(entry);
    case Order::nlo:
      return ByEntry{
          {{cf_cf, cf_ca, cf_t}, {cf_t, ca_t}, {cf_cf, cf_ca, cf_t}, {ca_ca, cf_t, ca_t}}}
          .at(entry);
  }
  fail_on_unknown_enumerator();
}

bool has_piece(Order order, int entry, Colour piece) {
  return piece == Colour::all || std::ranges::count(pieces_of(order, entry), piece) > 0;
}

// A product of two factors is what is odd in one of them, once the third is zero.
std::vector<ColourTerm> terms_of(Colour piece) {
  const Rational half(1, 2);
  switch (piece) {
    case Colour::all:
      return {{{1, 1, 1}, 1}};
    case Colour::cf:
    case Colour::cf_cf:
      return {{{1, 0, 0}, 1}};
    case Colour::ca:
    case Colour::ca_ca:
      return {{{0, 1, 0}, 1}};
    case Colour::t:
      return {{{0, 0, 1}, 1}};
    case Colour::cf_ca:
      return {{{1, 1, 0}, half}, {{1, -1, 0}, -half}};
    case Colour::cf_t:
      return {{{1, 0, 1}, half}, {{1, 0, -1}, -half}};
    case Colour::ca_t:
      return {{{0, 1, 1}, half}, {{0, 1, -1}, -half}};
  }
  fail_on_unknown_enumerator();
}

}  // namespace gpdref::detail
