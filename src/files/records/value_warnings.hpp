#pragma once

#include <functional>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref::detail {

/// A point, given in the symmetric variables.
struct ValuePlace {
  Rational xi;
  Rational x;
  Rational q2;
};
using PlaceOfValue = std::function<ValuePlace(int position)>;

/// Says in the notes of `table`, which holds `values`, how many of them have no known digit and
/// whether an input table limits them, each with its cure. Values with no kinematic point need no
/// `place_of`.
void add_value_warnings(Table& table, const Case& request, const std::vector<Value>& values,
                        const PlaceOfValue& place_of = {});

void add_fit_report(Table& table, const FitReport& report);

}  // namespace gpdref::detail
