#pragma once

// What the studies share in their settings, tables and labels.

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "gpdref/numeric/errors.hpp"
#include "gpdref/plot/result_plot.hpp"
#include "gpdref/records/result_table.hpp"
#include "options/names.hpp"

namespace gpdref::detail {

/// A table that records the case, less the settings that a study scans or has no use for.
inline Table study_table(const std::string& name, const Case& request,
                         const std::vector<std::string>& left_out) {
  Table table = table_for("study " + name, request);
  std::erase_if(table.metadata, [&](const auto& setting) {
    return setting.first == "sum" || setting.first == "arithmetic" ||
           std::ranges::count(left_out, setting.first) > 0;
  });
  return table;
}

inline std::string scheme_name(const Scheme& scheme) {
  switch (scheme.order) {
    case Order::lo:
      return "lo";
    case Order::nlo:
      return name_of(names::solution, scheme.solution);
  }
  detail::fail_on_unknown_enumerator();
}

/// Whether a sweep passes over a case: the NLO gluon of transversity is not known.
inline bool lacks_gluon(const Case& request, Sector sector, const Scheme& scheme) {
  return sector == Sector::singlet && scheme.order == Order::nlo && !request.channel().kind_mixes();
}

inline Cell optional_degree(const std::optional<int>& degree) {
  return degree ? Cell::integer(*degree) : Cell{"", true};
}

/// Throws InputError unless there are degrees, each at least 1; gives the highest.
inline int highest_degree(const std::vector<int>& degrees) {
  if (degrees.empty() || std::ranges::min(degrees) < 1)
    throw InputError("a study needs degrees from 1 up; correct --nmax");
  return std::ranges::max(degrees);
}

/// Such as "ζ = 0.1, Q² = 10", for the title of a panel.
inline std::string single_case_label(const Case& single) {
  return fmt::format("{}, Q² = {:g}", skewness_label(single, single.skewness.at(0)),
                     to_double(single.q2.at(0)));
}

/// Records a sector or a scheme that is the only one of its sweep.
inline void record_sweep(Table& table, const std::vector<Sector>& sectors,
                         const std::vector<Scheme>& schemes) {
  if (sectors.size() == 1)
    table.metadata.emplace_back("sector", name_of(names::sector, sectors[0]));
  if (schemes.size() != 1) return;
  table.metadata.emplace_back("order", name_of(names::order, schemes[0].order));
  table.metadata.emplace_back("solution", name_of(names::solution, schemes[0].solution));
}

}  // namespace gpdref::detail
