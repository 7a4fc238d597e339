#pragma once

// The cases that an audit puts to a code, and the requests that state them.

#include <map>
#include <string>
#include <vector>

#include "checks/audit/audit.hpp"
#include "checks/quantities/cause.hpp"
#include "files/process/temporary_folder.hpp"
#include "gpdref/case/case.hpp"

namespace gpdref::detail {

/// What a case starts from. The first two are smooth.
enum class Start { quark, gluon, realistic };

struct Trial {
  Polarisation kind;
  Sector sector;
  Order order;
  Start start;
  Rational xi;
  Rational q02;
  Rational q2;
  /// Options that replace those which all cases share. An empty value takes its option away.
  Options changes{};
  /// How many times denser than usual the grid of the input is.
  int refinement = 1;

  [[nodiscard]] Trial at(const Rational& from, const Rational& to) const {
    return {kind, sector, order, start, xi, from, to, changes, refinement};
  }
  [[nodiscard]] Trial with(const Options& more) const {
    return {kind, sector, order, start, xi, q02, q2, merged(changes, more), refinement};
  }
  /// This trial from a smooth quark and, in the singlet sector, from a smooth gluon too.
  [[nodiscard]] std::vector<Trial> from_each_parton() const;
};

/// Writes the requests, and keeps the model files that they name for as long as it lives.
class Requests {
 public:
  /// Throws InputError if the options of the audit make no case.
  explicit Requests(const Options& given);

  /// The options of `evolve` for a trial, without x.
  Options options_of(const Trial& trial);
  std::string text_of(const Trial& trial);
  /// Takes the points at which the code has answered into the inputs at this skewness. True if they
  /// were not there yet.
  bool learn_grid(const Trial& trial, const std::vector<Rational>& points);
  /// Whether a refinement gives the code a finer grid.
  [[nodiscard]] bool can_refine(const Rational& xi) const {
    return given_grid_.empty() && !own_grids_.contains(xi) && !has_waves;
  }

  /// The options that all cases share.
  Options shared;
  /// Whether the inputs are given by their moments.
  bool has_waves;

 private:
  std::string model_for(const Trial& trial);
  [[nodiscard]] std::vector<Rational> grid_of(const Trial& trial) const;

  TemporaryFolder folder_;
  std::vector<Rational> given_grid_;
  std::map<Rational, std::vector<Rational>> own_grids_;
  /// The columns and rows of each input, by the settings that it depends on.
  std::map<std::string, Table> inputs_;
};

}  // namespace gpdref::detail
