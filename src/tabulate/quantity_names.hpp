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
                                        {"polynomial-moments", Quantity::polynomial_moments}};

}  // namespace gpdref::names
