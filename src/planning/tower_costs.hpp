#pragma once

#include "gpdref/case/case.hpp"
#include "observables/observable.hpp"
#include "towers/site.hpp"

namespace gpdref::detail {

/// The work of the towers, from counts of their operations, in seconds of one core.
class TowerCosts {
 public:
  /// `request` must outlive this object.
  TowerCosts(const Case& request, const Observable& observable);

  /// The evolution at one node, of all signatures together.
  [[nodiscard]] double of_node(int mmax, long bits, long tolerance_bits) const;
  /// The kernels and sums of one site at one node.
  [[nodiscard]] double of_site_at_node(const Site& site, long bits) const;
  /// The extrapolations of one site for one signature.
  [[nodiscard]] double of_limits(const Site& site, long bits) const;
  [[nodiscard]] double bytes_of_node(int mmax, long bits) const;
  /// What each further momentum transfer adds to that, at most.
  [[nodiscard]] double bytes_of_transfer(int mmax, long bits) const;

  /// How far the scales reach, in ln α_s.
  [[nodiscard]] double span() const { return span_; }

 private:
  const Case* request_;
  std::vector<Sector> sectors_;
  double span_;
  /// The numbers of flavours on the way, and the evolutions from one scale to another.
  double stages_;
  double legs_;
  double values_;
  int input_terms_;
};

}  // namespace gpdref::detail
