#pragma once

#include "gpdref/fast/input_moments.hpp"
#include "solver/evolvers/fit_input.hpp"

namespace gpdref::detail {

/// The double distributions of a case as the terms of an Evolver.
class TermList {
 public:
  /// A symmetric gluon has its normalisation at the skewness `at`.
  explicit TermList(const Case& request, const Skewness& at = Skewness::from_xi(0));

  std::vector<fast::Term> terms;
  /// By term: the component of the model from which it came.
  std::vector<std::string> components;

  /// Presents terms that a fit has varied as an input, with the channels of a list.
  class View final : public FitInput {
   public:
    /// Both must outlive this object. Throws InputError if the moments of a term diverge.
    View(const TermList& list, std::span<const fast::Term> terms);
    [[nodiscard]] int size() const override { return count_of(terms_); }
    [[nodiscard]] FitTerm term(int position) const override;

   private:
    const TermList* list_;
    std::span<const fast::Term> terms_;
  };

 private:
  /// What a Term::channel stands for.
  struct TermChannel {
    Source source;
    int sigma;
    double profile;
    /// Takes the coefficient to that at ξ = 0.
    double weight;
    bool operator==(const TermChannel&) const = default;
  };

  std::vector<TermChannel> channels_;
};

}  // namespace gpdref::detail
