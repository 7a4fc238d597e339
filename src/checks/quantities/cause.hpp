#pragma once

#include <string>
#include <vector>

#include "gpdref/options/options.hpp"

namespace gpdref::detail {

/// `options` with these changes, of which an empty one takes its option away.
Options changed(Options options, const Options& changes);

/// Two sets of changes as one. The later wins, and empty values are kept.
Options merged(Options changes, const Options& more);

/// The changes that fix the coupling by the value of α_s at one scale.
Options coupling_options(const std::string& alphas, const Rational& scale);

/// Another case, or another reading of their points, that could explain a failed comparison.
struct Cause {
  std::string description;
  /// An empty value takes its option away.
  Options changes{};
  /// See `convert`.
  std::string conversions{};
};

/// A cause that is a change of the options `given`, which its description spells out.
Cause with_changes(const std::string& words, const Options& changes, const Options& given);

/// The causes to try on a comparison that had these options.
struct Causes {
  Options given;
  std::vector<Cause> list{};

  void add(const std::string& words, const Options& changes) {
    list.push_back(with_changes(words, changes, given));
  }
  /// `hint` is a better way to apply it, if there is one.
  void add_conversion(const std::string& words, const std::string& hint,
                      const std::string& conversions);
  /// The ways to mistake ξ and ζ, if `key` is one of them.
  void add_other_variables(const std::string& key);
};

}  // namespace gpdref::detail
