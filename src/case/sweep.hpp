#pragma once

#include <functional>
#include <vector>

#include "gpdref/case/case.hpp"
#include "gpdref/case/result.hpp"

namespace gpdref::detail {

/// Where the values of a case stand in one flat list: by skewness, scale, x and parton.
class ValueLayout {
 public:
  explicit ValueLayout(const Case& request)
      : skewnesses_(count_of(request.skewness)),
        scales_(count_of(request.q2)),
        points_(request.x_count()),
        partons_(request.channel().partons()) {}

  [[nodiscard]] int size() const { return skewnesses_ * scales_ * points_ * partons_; }
  [[nodiscard]] int operator()(int skewness, int scale, int point, int parton) const {
    return ((skewness * scales_ + scale) * points_ + point) * partons_ + parton;
  }

  /// The position for a kinematic point, which is counted by skewness and then by x.
  [[nodiscard]] int of_place(int place, int scale, int parton) const {
    return (*this)(place / points_, scale, place % points_, parton);
  }

 private:
  int skewnesses_;
  int scales_;
  int points_;
  int partons_;
};

/// Calls `body` with each position of a list. Threads share out the list when it is long enough to
/// keep them busy, and the work on each entry otherwise.
void share_out(std::string_view stage, int count, const std::function<void(int)>& body);

/// The degree of the first polynomial in the series of a parton.
int lowest_degree(const Case& request, Sector sector, int parton);

/// Throws InputError if the case has no x.
void require_x(const Case& request);

/// Throws AccuracyError if a value overflowed.
void require_finite(const Accuracy& accuracy, const std::vector<Value>& values);

/// Pairs a flat list, which must be finite, with the points of the case.
std::vector<Point> points_of(const Case& request, std::vector<Value> values);

/// sum += factor · part, with each kind of error kept apart.
void add_multiple(Value& sum, const Value& part, const Float& factor);

}  // namespace gpdref::detail
