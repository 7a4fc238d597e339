#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gpdref/case/limits.hpp"
#include "solver/solve.hpp"
#include "studies/precision/study.hpp"

namespace gpdref::detail {
namespace {

constexpr int tower_study_digits = 20;

/// The values at all points from one route, cut off at one term.
struct Attempt {
  Method method;
  int last_term;
  std::vector<Value> values{};
};

Case case_of_attempt(Case request, const Attempt& attempt) {
  request.method = attempt.method;
  (attempt.method == Method::series ? request.nmax : request.mmax) = attempt.last_term;
  return request;
}

double relative(const Magnitude& error, const Value& truth) {
  return truth.digits(1) > 0 ? (error / upper(truth.centre)).to_double() : NAN;
}

/// The relative distance from the truth, where that is good enough to measure it.
double measured_error(const Value& value, const Value& truth) {
  const Magnitude gap = distance(value.centre, truth.centre);
  return value.error().is_finite() && truth.error() * 10.0 < gap ? relative(gap, truth) : NAN;
}

class TowerStudy {
 public:
  TowerStudy(Case request, std::vector<Rational> ratios, std::vector<int> lengths, int nmax)
      : request_(std::move(request)),
        ratios_(std::move(ratios)),
        partons_(request_.channel().partons()) {
    for (const Rational& xi : request_.skewness) {
      for (const Rational& ratio : ratios_) {
        if (abs(ratio) * xi < 1) points_.push_back({xi, ratio * xi});
      }
    }
    if (points_.empty() || count_of(points_) > limits::list_length) {
      throw InputError(
          fmt::format("this study needs 1 to {} points with |x| < 1; correct --xi or --ratio",
                      limits::list_length));
    }
    std::ranges::sort(lengths);
    for (const int mmax : lengths) attempts_.push_back({Method::towers, mmax});
    attempts_.push_back({Method::series, nmax});
    attempts_.push_back({Method::towers, std::min(lengths.back() * 7 / 5 + 4, limits::mmax)});
    for (const Attempt& attempt : attempts_) validate(case_of_attempt(request_, attempt));
    Cost cost{0, 500.0 * count_of(attempts_) * count_of(points_) * partons_};
    // The longest attempt goes first, so that a study that is too costly is refused at once.
    std::for_each(attempts_.rbegin(), attempts_.rend(), [&](const Attempt& attempt) {
      if (attempt.method == Method::towers)
        cost.seconds +=
            seconds_to_solve({case_of_attempt(request_, attempt), value_at_x(request_), points_});
      require_affordable(cost);
    });
    std::for_each(attempts_.rbegin(), attempts_.rend(), [&](Attempt& attempt) {
      attempt.values = solve(case_of_attempt(request_, attempt), points_).values;
    });
    truths_ = std::move(attempts_.back());
    attempts_.pop_back();
    for (int i = 0; i < count_of(truths_.values); ++i) {
      const Value& of_series = attempts_.back().values[i];
      if (of_series.error() < truths_.values[i].error()) truths_.values[i] = of_series;
    }
  }

  void fill(Table& table) const {
    table.notes.push_back(fmt::format(
        "Errors are relative. The estimate is what gpdref would print. The measured one is "
        "the distance from the towers up to m = {} or from the series, whichever is the "
        "better, and is left out where that is too rough to tell.",
        truths_.last_term));
    table.columns = {"xi", "x_over_xi", "method", "last_term", "digits"};
    add_parton_columns(table, request_, {"_estimate", "_measured"});
    for (int point = 0; point < count_of(points_); ++point) {
      for (const Attempt& attempt : attempts_) {
        Row& row = table.rows.emplace_back(
            Row{Cell::exact(points_[point].skewness), Cell::exact(ratio_at(point)),
                Cell::label(name_of(names::method, attempt.method)),
                Cell::integer(attempt.last_term), Cell::integer(digits(attempt, point))});
        for (int i = point * partons_; i < (point + 1) * partons_; ++i) {
          row.push_back(Cell::figure(relative(attempt.values[i].error(), truths_.values[i]), 2));
          row.push_back(Cell::figure(measured_error(attempt.values[i], truths_.values[i]), 2));
        }
      }
    }
  }

  /// The quark's error against M at one ξ.
  [[nodiscard]] Panel convergence(const Rational& xi) const {
    Panel panel{
        "quark at " + skewness_label(request_, xi) + ": estimate (line) and measured (dots)",
        "M",
        "relative error",
        {},
        false,
        true};
    for (int point = 0; point < count_of(points_); ++point) {
      if (points_[point].skewness != xi) continue;
      const int colour =
          static_cast<int>(std::ranges::find(ratios_, ratio_at(point)) - ratios_.begin());
      Curve estimate{"x/ξ = " + ratio_at(point).text(), {}, Stroke::solid, colour};
      Curve measured{"", {}, Stroke::points, colour};
      const Value& truth = truths_.values[point * partons_];
      for (const Attempt& attempt : std::span(attempts_).first(attempts_.size() - 1)) {
        const Value& value = attempt.values[point * partons_];
        estimate.points.emplace_back(attempt.last_term, relative(value.error(), truth));
        measured.points.emplace_back(attempt.last_term, measured_error(value, truth));
      }
      panel.curves.insert(panel.curves.end(), {estimate, measured});
    }
    return panel;
  }

  [[nodiscard]] Panel map(Method method) const {
    const Attempt& attempt = attempts_[attempts_.size() - (method == Method::series ? 1 : 2)];
    Map map{{}, {}, {}, tower_study_digits};
    for (const Rational& ratio : ratios_) map.columns.push_back(ratio.text());
    int point = 0;
    for (const Rational& xi : request_.skewness) {
      map.rows.push_back(fmt::format("{:g}", to_double(xi)));
      std::vector<double>& row = map.values.emplace_back();
      for (const Rational& ratio : ratios_)
        row.push_back(abs(ratio) * xi < 1 ? 1.0 * digits(attempt, point++) : NAN);
    }
    return {fmt::format("digits of the {}, with {} = {}", name_of(names::method, method),
                        method == Method::series ? "N_max" : "M", attempt.last_term),
            "x/ξ",
            "ξ",
            {},
            false,
            false,
            map};
  }

 private:
  [[nodiscard]] Rational ratio_at(int point) const {
    return points_[point].x / points_[point].skewness;
  }

  [[nodiscard]] int digits(const Attempt& attempt, int point) const {
    int fewest = tower_study_digits;
    for (int parton = 0; parton < partons_; ++parton)
      fewest = attempt.values[point * partons_ + parton].digits(fewest);
    return fewest;
  }

  Case request_;
  std::vector<Rational> ratios_;
  int partons_;
  std::vector<KinematicPoint> points_;
  /// The towers by rising length, and then the series.
  std::vector<Attempt> attempts_;
  /// At each point, the better of a still longer run of the towers and the series.
  Attempt truths_{};
};

}  // namespace

Study study_towers(StudyOptions& options) {
  std::vector<int> last_terms{10, 14, 20, 28, 40};
  int nmax = 400;
  std::vector<Rational> ratios = parse_list("0.1,0.5,0.99,1,1.01,1.5,10,100");
  options.take("mmax", parse_integer_list, last_terms);
  options.take("nmax", parse_integer, nmax);
  options.take("ratio", parse_list, ratios);
  options.refuse_accuracy();
  options.refuse({"x", "x-file", "method", "digits"});
  const Case request = options.rest_as_case_over_xi("1e-5,1e-3,0.1,0.5,0.9");
  if (request.variables != Variables::symmetric || request.q2.size() != 1 ||
      request.skewness.empty() || std::ranges::min(request.skewness) <= 0 || last_terms.empty()) {
    throw InputError(
        "this study takes one scale, and values of ξ above zero; give those with --q2 and --xi");
  }
  Case scanned = request;
  scanned.x.clear();
  scanned.nmax.reset();
  scanned.mmax.reset();
  scanned.sum = Sum::limit;
  scanned.accuracy = {Arithmetic::mpfr, tower_study_digits, {}};
  const TowerStudy measurements(scanned, ratios, last_terms, nmax);

  Study study{study_table("towers", scanned, {"method", "digits"}),
              {"The two routes: " + case_label(request)}};
  record_list(study.table, "mmax", last_terms);
  study.table.metadata.emplace_back("nmax", std::to_string(nmax));
  study.table.metadata.emplace_back("ratio", list_text(ratios));
  measurements.fill(study.table);
  const std::vector<Rational>& xi = request.skewness;
  study.plot.panels = {measurements.convergence(xi.front()),
                       measurements.convergence(xi[xi.size() * 3 / 4]),
                       measurements.map(Method::series), measurements.map(Method::towers)};
  return study;
}

}  // namespace gpdref::detail
