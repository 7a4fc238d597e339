#pragma once

// What the studies share in their settings, tables and labels.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "files/options/names.hpp"
#include "files/records/result_plot.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/tables/table.hpp"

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

/// The case in each sector and scheme. A sweep passes over the NLO gluon of transversity.
inline std::vector<Case> swept_cases(Case request, const std::vector<Sector>& sectors,
                                     const std::vector<Scheme>& schemes) {
  std::vector<Case> cases;
  for (const Sector sector : sectors) {
    for (const Scheme& scheme : schemes) {
      request.sector = sector;
      request.scheme = scheme;
      if (sector != Sector::singlet || scheme.is_leading() || request.channel().kind_mixes() ||
          sectors.size() * schemes.size() == 1)
        cases.push_back(request);
    }
  }
  return cases;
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

/// One for each parton, for its error over its peak.
inline std::vector<Panel> error_panels(const Case& single, const std::string& across,
                                       bool is_logarithmic) {
  std::vector<Panel> panels(single.channel().partons(),
                            {"", across, "error / peak", {}, is_logarithmic, true});
  for (int parton = 0; parton < count_of(panels); ++parton)
    panels[parton].title = fmt::format("{}, {}", names::partons[parton], single_case_label(single));
  return panels;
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

/// One row a claim: what it is about, the paper's figure, ours, and whether they agree.
std::vector<Row> paper_claims();

}  // namespace gpdref::detail
