#pragma once

#include <functional>
#include <span>
#include <vector>

#include "case/observable.hpp"
#include "gpdref/case/result.hpp"

namespace gpdref::detail {

/// A skewness and an x, in the variables of a case.
struct KinematicPoint {
  Rational skewness;
  Rational x;
};
using KinematicPoints = std::span<const KinematicPoint>;
using Positions = std::vector<int>;

/// Every skewness of a case with every x.
std::vector<KinematicPoint> places_of(const Case& request);
std::vector<KinematicPoint> chosen_places(KinematicPoints places, const Positions& positions);

/// An observable at some kinematic points ("places"), at the scales of a case, and at some momentum
/// transfers.
struct Question {
  /// It must be valid, and at the highest of the transfers. Its own lists of the skewness and of x
  /// are not used.
  Case request;
  Observable observable;
  KinematicPoints places;
  std::vector<Rational> transfers{request.model.t};

  [[nodiscard]] Question at(KinematicPoints others) const {
    return {request, observable, others, transfers};
  }
  [[nodiscard]] Question of(Case other) const {
    return {std::move(other), observable, places, transfers};
  }
  /// The question with this share of its limit on the work, for when it is answered in parts.
  [[nodiscard]] Question with_share_of_work(double share) const;
  [[nodiscard]] Case case_at(int transfer) const;
};

/// A position along each axis of an answer, or the length of each.
struct Index {
  int place = 0;
  int scale = 0;
  int transfer = 0;
  int part = 0;
};

inline Value unknown_value() { return {{}, {}, Magnitude::infinity()}; }

struct Answer {
  explicit Answer(const Question& question, const Value& all = {});

  Index lengths;
  /// In the order of the members of Index.
  std::vector<Value> values;
  /// In the same order, if they were asked for; see Result::limit_distances.
  std::vector<Magnitude> limit_distances;
  /// The route of each kinematic point; `automatic` until one has given it.
  std::vector<Method> methods;
  /// The last terms of the longest sums of the two routes.
  int nmax = 0;
  int mmax = 0;
  long bits = 0;
  FitReport fit;
  /// The predicted work that went into it.
  double seconds = 0;

  [[nodiscard]] long position(const Index& at) const {
    return ((1L * at.place * lengths.scale + at.scale) * lengths.transfer + at.transfer) *
               lengths.part +
           at.part;
  }
  Value& operator[](const Index& at) { return values[position(at)]; }
  const Value& operator[](const Index& at) const { return values[position(at)]; }
  [[nodiscard]] std::span<Value> at_place(int place) {
    return std::span(values).subspan(position({place}), position({1}));
  }
  [[nodiscard]] std::span<const Value> at_place(int place) const {
    return std::span(values).subspan(position({place}), position({1}));
  }
  [[nodiscard]] std::span<const Value> parts(int place, int scale, int transfer) const {
    return std::span(values).subspan(position({place, scale, transfer}), lengths.part);
  }

  /// Calls `visit` with each index of one place, or of all.
  template <class Visitor>
  void for_each_at(int place, const Visitor& visit) const {
    for (int scale = 0; scale < lengths.scale; ++scale) {
      for (int transfer = 0; transfer < lengths.transfer; ++transfer) {
        for (int part = 0; part < lengths.part; ++part) visit(Index{place, scale, transfer, part});
      }
    }
  }
  template <class Visitor>
  void for_each(const Visitor& visit) const {
    for (int place = 0; place < lengths.place; ++place) for_each_at(place, visit);
  }

  /// Moves a value of `other` here, with its distance from the limit and the route of its place.
  void take(const Index& to, Answer& other, const Index& from);
  /// These move all values of one kinematic point, and of all the points that `other` has.
  void take_place(int to, Answer& other, int from);
  void take_places(const Positions& positions, Answer other);
  /// Adds how `other` was reached: its lengths, precision, fit and work.
  void account_for(const Answer& other);
};

/// Puts the question to `answer_to` for one group of its transfers after another.
Answer by_groups_of_transfers(const Question& question, const std::vector<Positions>& groups,
                              const std::function<Answer(const Question&)>& answer_to);
/// Puts the question to `answer_to` for each transfer alone.
Answer transfer_by_transfer(const Question& question,
                            const std::function<Answer(const Question&)>& answer_to);

}  // namespace gpdref::detail
