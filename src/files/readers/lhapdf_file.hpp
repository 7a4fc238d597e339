#pragma once

// The files of an LHAPDF 6 set, as Buckley et al. (arXiv:1412.7420) and its CONFIGFLAGS describe
// them.

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/numeric/rational.hpp"

namespace gpdref::detail {

/// The keys of a YAML mapping that hold a scalar or a list of scalars.
class LhapdfInfo {
 public:
  /// Later keys replace earlier ones, as a member's do the set's.
  void read(std::string_view yaml, const std::string& source);

  [[nodiscard]] std::optional<std::string> text(const std::string& key) const;
  [[nodiscard]] std::optional<Rational> number(const std::string& key) const;
  [[nodiscard]] std::vector<Rational> numbers(const std::string& key) const;

 private:
  struct Entry {
    std::string source;
    std::vector<std::string> values;
  };
  std::map<std::string, Entry> entries_;
};

struct LhapdfSubgrid {
  std::vector<double> x;
  /// The knots in Q are in GeV, and rise.
  std::vector<Rational> q;
  /// The partons are named by the codes of the Particle Data Group.
  std::vector<int> partons;
  /// x f(x) by x, then Q, then parton.
  std::vector<double> values;
  /// The most significant digits that any of those is written with.
  int digits = 1;
};

/// The subgrids of a member in the format lhagrid1. Its own keys are added to `info`.
std::vector<LhapdfSubgrid> parse_lhapdf_member(std::string_view bytes, const std::string& source,
                                               LhapdfInfo& info);

/// NAME.info for NAME_0000.dat. Throws InputError if the member is not named in that way.
std::string lhapdf_info_path(const std::string& member);

// What the keys of an LHAPDF set say about its kind, its flavours and its coupling. Their fallbacks
// and defaults are those of LHAPDF 6.5.

/// Throws InputError if the keys say that the set holds something else.
void require_parton_density(const LhapdfInfo& info, std::vector<std::string>& notes);

/// The scheme of the set's evolution. Without NumFlavors it goes up to `listed` flavours.
FlavourScheme set_flavours(const LhapdfInfo& info, int listed, std::vector<std::string>& notes);

/// Gives `request` the set's own α_s at the input scale. It must have that scale, its flavours and
/// its order already.
void read_set_coupling(Case& request, const LhapdfInfo& info, int listed);

/// Adds a note if `key` gives the set's evolution or coupling another order than `ours`.
void note_other_order(Case& request, const LhapdfInfo& info, const std::string& key, Order ours,
                      const char* what, int of_leading_order = 0);

}  // namespace gpdref::detail
