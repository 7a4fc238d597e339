#pragma once

// How the library's enumerations are spelt in options and files.

#include "gpdref/case/case.hpp"
#include "gpdref/compton/compton.hpp"
#include "gpdref/options/options.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref::names {

inline const Choices<Sector> sector{
    {"singlet", Sector::singlet}, {"ns+", Sector::ns_plus}, {"ns-", Sector::ns_minus}};
inline const Choices<Polarisation> polarisation{{"unpolarised", Polarisation::unpolarised},
                                                {"helicity", Polarisation::helicity},
                                                {"transversity", Polarisation::transversity}};
inline const Choices<Order> order{{"nlo", Order::nlo}, {"lo", Order::lo}};
inline const Choices<Solution> solution{
    {"product", Solution::product}, {"truncated", Solution::truncated}, {"exact", Solution::exact}};
inline const Choices<CouplingForm> coupling{{"expanded", CouplingForm::expanded},
                                            {"exact", CouplingForm::exact}};
inline const Choices<Method> method{
    {"auto", Method::automatic}, {"series", Method::series}, {"towers", Method::towers}};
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
inline const Choices<Regge> regge{{"power", Regge::power}, {"pole", Regge::pole}};
inline const Choices<Subtraction> subtraction{{"msbar", Subtraction::msbar},
                                              {"csbar", Subtraction::csbar}};
inline const Choices<Format> format{{"table", Format::table},
                                    {"csv", Format::csv},
                                    {"json", Format::json},
                                    {"latex", Format::latex}};

inline const Choices<ComptonPart> compton_part{{"tree", ComptonPart::tree},
                                               {"quark", ComptonPart::quark},
                                               {"gluon", ComptonPart::gluon},
                                               {"total", ComptonPart::total}};

inline const Choices<int> parton{{"quark", 0}, {"gluon", 1}};
inline const std::vector<std::string> partons{"quark", "gluon"};

}  // namespace gpdref::names
