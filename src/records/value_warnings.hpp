#pragma once

#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref::detail {

/// Says in the notes of `table`, which holds `values`, how many of them have no known digit and
/// whether an input table limits them, each with its cure.
void add_value_warnings(Table& table, const Case& request, const std::vector<Value>& values);

void add_fit_report(Table& table, const FitReport& report);

}  // namespace gpdref::detail
