#pragma once

#include "gpdref/options/options.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref::names {

inline const Choices<Quantity> quantity{{"alphas", Quantity::alphas},
                                        {"gamma0", Quantity::gamma0},
                                        {"gamma1", Quantity::gamma1},
                                        {"gamma-nd", Quantity::gamma_nd},
                                        {"eigenvalues", Quantity::eigenvalues},
                                        {"evolution", Quantity::evolution},
                                        {"b-matrix", Quantity::b_matrix},
                                        {"e-matrix", Quantity::e_matrix},
                                        {"conformal-moments", Quantity::conformal_moments},
                                        {"polynomial-moments", Quantity::polynomial_moments},
                                        {"mellin-moments", Quantity::mellin_moments},
                                        {"mellin-coefficients", Quantity::mellin_coefficients},
                                        {"kernel", Quantity::kernel}};
inline const Choices<Colour> colour{
    {"all", Colour::all},    {"CF", Colour::cf},      {"CA", Colour::ca},
    {"T", Colour::t},        {"CF^2", Colour::cf_cf}, {"CF*CA", Colour::cf_ca},
    {"CA^2", Colour::ca_ca}, {"CF*T", Colour::cf_t},  {"CA*T", Colour::ca_t}};
/// In the order of the entries of a Block.
inline const std::vector<std::string> channels{"qq", "qg", "gq", "gg"};

}  // namespace gpdref::names
