#pragma once

#include "files/records/plot.hpp"
#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"

namespace gpdref {

/// The name of a parton's distribution in the variables of the case, for an axis.
std::string value_label(const Case& request, int parton);
/// Such as "ζ = 0.5".
std::string skewness_label(const Case& request, const Rational& skewness);
/// The model, sector and order, for a title.
std::string case_label(const Case& request);

/// One panel for each parton, and one curve for each skewness and scale.
Plot points_plot(const std::string& title, const Case& request, const std::vector<Point>& points);
/// The `points_plot` of a result, under a title that names the case and the length of its sums.
Plot result_plot(const Case& request, const Result& result);

}  // namespace gpdref
