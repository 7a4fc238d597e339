#pragma once

// What the keys of an LHAPDF set say about its kind, its flavours and its coupling. Their fallbacks
// and defaults are those of LHAPDF 6.5.

#include "gpdref/case/case.hpp"
#include "options/lhapdf_file.hpp"

namespace gpdref::detail {

/// Throws InputError if the keys say that the set holds something else.
void require_parton_density(const LhapdfInfo& info, std::vector<std::string>& notes);

/// The scheme of the set's evolution. Without NumFlavors it goes up to `listed` flavours.
FlavourScheme set_flavours(const LhapdfInfo& info, int listed, std::vector<std::string>& notes);

/// Gives `request` the set's coupling. It must have its input scale, flavours and order already.
void read_set_coupling(Case& request, const LhapdfInfo& info);

/// Adds a note if `key` gives the set's evolution or coupling another order than `ours`.
void note_other_order(Case& request, const LhapdfInfo& info, const std::string& key, Order ours,
                      const char* what);

}  // namespace gpdref::detail
