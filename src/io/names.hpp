#pragma once

// How the library's enumerations are spelt in options and files.

#include "gpdref/io/options.hpp"
#include "gpdref/io/table.hpp"
#include "gpdref/solver/case.hpp"
#include "gpdref/tabulate/tabulate.hpp"

namespace gpdref::names {

inline const Choices<Sector> sector{
    {"singlet", Sector::singlet}, {"ns+", Sector::ns_plus}, {"ns-", Sector::ns_minus}};
inline const Choices<Polarisation> polarisation{{"unpolarised", Polarisation::unpolarised},
                                                {"helicity", Polarisation::helicity}};
inline const Choices<Order> order{{"nlo", Order::nlo}, {"lo", Order::lo}};
inline const Choices<Solution> solution{
    {"product", Solution::product}, {"truncated", Solution::truncated}, {"exact", Solution::exact}};
inline const Choices<CouplingForm> coupling{{"expanded", CouplingForm::expanded},
                                            {"exact", CouplingForm::exact}};
inline const Choices<Sum> sum{{"partial", Sum::partial}, {"limit", Sum::limit}};
inline const Choices<Family> family{
    {"legendre", Family::legendre}, {"gegenbauer", Family::gegenbauer}, {"jacobi", Family::jacobi}};
inline const Choices<Support> support{{"full", Support::full}, {"positive", Support::positive}};
inline const Choices<Arithmetic> arithmetic{{"certified", Arithmetic::certified},
                                            {"mpfr", Arithmetic::mpfr},
                                            {"double", Arithmetic::plain_double},
                                            {"fast", Arithmetic::fast}};
inline const Choices<GluonNormalisation> gluon_normalisation{
    {"paper", GluonNormalisation::paper}, {"symmetric", GluonNormalisation::symmetric}};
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
inline const Choices<Normalisation> normalisation{{"paper", Normalisation::paper},
                                                  {"forward", Normalisation::forward}};
inline const Choices<Dilogarithm> dilogarithm{{"exact", Dilogarithm::exact},
                                              {"fit", Dilogarithm::fit}};
inline const Choices<std::optional<EForm>> form{{"recurrence", std::nullopt},
                                                {"integral", EForm::integral},
                                                {"jacobi", EForm::jacobi},
                                                {"gegenbauer", EForm::gegenbauer},
                                                {"appendix-c", EForm::appendix_c}};
inline const Choices<Format> format{
    {"table", Format::table}, {"csv", Format::csv}, {"json", Format::json}};

inline const std::vector<std::string> partons{"quark", "gluon"};

}  // namespace gpdref::names
