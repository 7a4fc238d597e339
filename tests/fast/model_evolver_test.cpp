#include "gpdref/compton/evolver.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

const std::vector<fast::ModelPoint>& scattered_points() {
  static const std::vector<fast::ModelPoint> points{
      {{1, 200}, {1, 100}, 10, {-1, 5}}, {{1, 10}, {1, 10}, 50, 0}, {{2, 5}, {1, 10}, 10, {-1, 2}}};
  return points;
}

/// Each edit of the file's text, and the same change by name.
struct Change {
  std::string from;
  std::string to;
  std::string name;
  double value;
};

struct ChangedModel {
  Model before;
  Model after;
  fast::Parameters parameters;
};

ChangedModel changed_model(const std::string& name, const std::vector<Change>& changes) {
  std::string text = file_text(source_path("models/" + name + ".toml")) +
                     "[d_term]\nu = [-1.25, 0.5]\ngluon = [2.5]\n";
  ChangedModel changed{parse_model(text, name), {}, {}};
  for (const Change& change : changes) {
    text.replace(text.find(change.from), change.from.size(), change.to);
    changed.parameters[change.name] = change.value;
  }
  changed.after = parse_model(text, name);
  return changed;
}

ChangedModel any_changed_model(int kind) {
  if (kind == 0) {
    return changed_model("gepard-sea",
                         {{"-0.442", "-0.3", "ubar.waves[1]", -0.3},
                          {"0.448", "0.4", "gluon.terms[0].momentum", 0.4},
                          {"-0.247", "-0.2", "gluon.terms[0].p", -0.2},
                          {"mass2 = 0.7", "mass2 = 0.9", "gluon.multipole.mass2", 0.9},
                          {"slope = 0.15", "slope = 0.3", "ubar.regge_slope", 0.3},
                          {"0.5]", "3]", "d_term.u[1]", 3}});
  }
  if (kind == 1)
    return changed_model("gump-toy",
                         {{"slope = 2", "slope = 1", "ubar.slope", 1},
                          {"p = -0.1, q = 6", "p = -0.45, q = 6", "gluon.terms[0].p", -0.45},
                          {"2.5]", "1]", "d_term.gluon[0]", 1}});
  return changed_model("les-houches",
                       {{"1.7", "2", "gluon.terms[0].A", 2},
                        {"profile = 1", "profile = 1.5", "u_v.profile", 1.5},
                        {"profile = 2", "profile = 2\nslope = 1", "gluon.slope", 1}});
}

void check_estimate(const fast::ModelEvolver::Estimates& found, long position, const Value& truth,
                    double accuracy) {
  CAPTURE(position, found.values[position], found.errors[position], truth.centre.text(12));
  CHECK(std::abs(found.values[position] - to_double(truth)) <=
        found.errors[position] + truth.error().to_double());
  CHECK(found.errors[position] < accuracy * (1 + std::abs(to_double(truth))));
}

Case at_point(Case request, const Model& model, const fast::ModelPoint& point) {
  request.model = model;
  request.model.t = point.t;
  request.skewness = {point.skewness};
  request.q2 = {point.q2};
  request.x = {point.x};
  request.accuracy = {Arithmetic::mpfr, 10, {}, 1};
  return request;
}

}  // namespace

TEST_CASE("parameters by name do what an edit of the model's file does", "[fast]") {
  const ChangedModel changed = any_changed_model(GENERATE(0, 1, 2));
  Case request(changed.before);
  request.variables = Variables::symmetric;
  request.scheme.order = Order::lo;
  request.flavour = Combination{{"u", 1}};
  const fast::ModelEvolver evolver(request, scattered_points());
  const auto found = evolver.with_errors(changed.parameters);
  CHECK(found.values == evolver(changed.parameters));
  for (int i = 0; i < count_of(scattered_points()); ++i) {
    const std::vector<Value> truths =
        evolve(at_point(request, changed.after, scattered_points()[i])).values();
    for (long parton = 0; parton < 2; ++parton)
      check_estimate(found, 3 * parton + i, truths[parton], 1e-7);
  }
}

TEST_CASE("so they do for form factors at NLO", "[fast][long]") {
  const int kind = GENERATE(0, 1, 2);
  const ChangedModel changed = any_changed_model(kind);
  Case request(changed.before);
  request.variables = Variables::symmetric;
  request.scheme.solution = kind == 1 ? Solution::exact : Solution::truncated;
  const ComptonSettings settings{{}, kind + 1, true, kind != 1};
  const auto found = fast::compton_model_evolver(request, settings, scattered_points())
                         .with_errors(changed.parameters);
  for (int i = 0; i < count_of(scattered_points()); ++i) {
    const ComplexValue truth =
        compton(at_point(request, changed.after, scattered_points()[i]), settings)
            .points[0][ComptonPart::total];
    check_estimate(found, i, truth.real, 1e-4);
    check_estimate(found, 3 + i, truth.imaginary, 1e-4);
  }
}

TEST_CASE("the form factors of random waves lie within their errors in double", "[fast][long]") {
  Random random(29);
  for (int i = 0; i < 14; ++i) {
    Case request =
        case_of(random.one_in(2) ? "--model gepard-sea --xi 0.1" : "--model gump-toy --xi 0.1");
    request.polarisation = random.one_in(3) ? Polarisation::helicity : Polarisation::unpolarised;
    for (auto& [name, component] : request.model.components) {
      component.waves.resize(random.integer(1, 5));
      for (Rational& wave : component.waves) wave = random.between(-2, 2);
      component.terms[0].x_power = random.between(
          request.polarisation == Polarisation::helicity ? Rational(1, 20) : Rational(-2, 5), 1);
    }
    request.scheme.solution =
        std::array{Solution::product, Solution::truncated, Solution::exact}.at(i % 3);
    if (random.one_in(4)) request.thresholds = {2, 20, 30000};
    request.skewness = {random.small(1, 4) / 2};
    request.q2 = {random.one_in(5) ? Rational(5, 2) : 4 + random.small(-3, 0)};
    request.accuracy = {Arithmetic::mpfr, 9, {}, 1};
    CAPTURE(i, line_of(request));
    const std::vector<Value> truths = compton(request).values();
    request.accuracy = {Arithmetic::fast, {}, {}};
    const std::vector<Value> values = compton(request).values();
    for (int v = 0; v < count_of(values); ++v)
      CHECK(gap(values[v], truths[v]) <= values[v].error() + truths[v].error());
    CHECK(values[0].error() < (upper(values[0].centre) + upper(values[1].centre)) * 1e-3);
  }
}

TEST_CASE("an evolver names a bad parameter, and relies on no cancellation", "[fast]") {
  const Case request =
      case_of("--model gump-toy --sector ns+ --ns-input ubar-dbar --order lo --xi 0.1 --x 0.2");
  Case equal = request;
  equal.model.components["dbar"] = equal.model.components["ubar"];
  const fast::ModelEvolver evolver(equal, fast::model_points(equal));
  CHECK(evolver()[0] == 0);
  CHECK(std::abs(evolver({{"dbar.terms[0].momentum", 0.05}})[0] /
                     to_double(evolve(request).values()[0]) -
                 1) < 1e-11);
  CHECK(evolver.parameters().at("gluon.multipole.mass2") == 0.8);
  const auto error_for = [&](const std::string& name, double value) {
    return input_error([&] { static_cast<void>(evolver({{name, value}})); });
  };
  CHECK(contains(error_for("gluon.terms[0].A", 1), "gluon.terms[0].momentum"));
  CHECK(contains(error_for("ubar.terms[0].q", -1), "above -1"));
  CHECK(contains(error_for("ubar.slope", NAN), "finite"));
}

TEST_CASE("an evolver of a model without parameters says so", "[fast]") {
  const Case request = case_of("--model d-term --no-d-term --order lo --xi 0.1 --x 0.2");
  const fast::ModelEvolver evolver(request, fast::model_points(request));
  CHECK(contains(input_error([&] {
                   static_cast<void>(evolver({{"d_term.u[0]", 1}}));
                 }),
                 "no parameters"));
}

TEST_CASE("parameters that make a value infinite are refused, unless errors say so", "[fast]") {
  const Case request = case_of("--model les-houches --order lo --xi 0.1 --x 0.1,0.5");
  const fast::ModelEvolver evolver(request, fast::model_points(request));
  CHECK(contains(input_error([&] {
                   static_cast<void>(evolver({{"ubar.profile", 0}}));
                 }),
                 "infinite"));
  const auto errors = evolver.with_errors({{"ubar.profile", 0}}).errors;
  CHECK(std::isinf(errors[0]));
  CHECK(errors[1] < 1e-9);
}

}  // namespace gpdref::test
