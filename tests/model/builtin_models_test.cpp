#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// The largest distance from a peer's table, relative to its value where that exceeds 0.01.
double distance_from_table(const Model& model, const std::string& file) {
  double worst = 0;
  const auto rows = data_records(file);
  REQUIRE(rows.size() == 24);
  for (const Record& row : rows) {
    for (const std::string flavour : {"u", "d", "s"}) {
      Case request = case_of("--digits 10 --xi " + row.at("xi") + " --x " + row.at("x") +
                             " --flavour " + flavour);
      request.model = model;
      request.model.t = number(row.at("t"));
      const Point ours = input_distribution(request).points[0];
      const auto compare = [&](const Value& value, const std::string& column) {
        const double theirs = to_double(number(row.at(column)));
        worst =
            std::max(worst, std::abs(to_double(value) - theirs) / std::max(std::abs(theirs), 0.01));
      };
      compare(ours.quark, flavour);
      if (row.contains("gluon")) compare(ours.gluon.value(), "gluon");
    }
  }
  return worst;
}

}  // namespace

TEST_CASE("the Goloskokov-Kroll models are those of their codes", "[model]") {
  CHECK(distance_from_table(load_model("goloskokov-kroll-tiktaalik"), "gk_tiktaalik.csv") < 1e-7);
  Model with_their_mass = load_model("goloskokov-kroll");
  const double shift = 0.25 * std::log((1 + 4 / 0.880354) / (1 + 4 / (0.9383 * 0.9383)));
  for (const char* sea : {"ubar", "dbar", "sbar"})
    with_their_mass.components.at(sea).slope += Rational::from_double(shift);
  CHECK(distance_from_table(with_their_mass, "gk_gepard.csv") < 1e-7);
}

TEST_CASE("all four GPDs of Goloskokov and Kroll are those of PARTONS", "[model]") {
  const auto rows = data_records("gk_partons.csv");
  REQUIRE(rows.size() == 8);
  for (const Record& row : rows) {
    for (const std::string flavour : {"u", "d", "s"}) {
      const Point ours =
          input_distribution(case_of("--model " + row.at("gpd") + " --t " + row.at("t") + " --xi " +
                                     row.at("xi") + " --x " + row.at("x") + " --flavour " +
                                     flavour))
              .points[0];
      CAPTURE(row.at("gpd"), row.at("x"), flavour);
      CHECK(gap(ours.quark, number(row.at(flavour))) < ten_to(-11));
      CHECK(gap(ours.gluon.value(), number(row.at("gluon"))) < ten_to(-11));
    }
  }
}

TEST_CASE("its gluon has the slope of its sea", "[model]") {
  const auto input = [](const std::string& model) {
    return input_distribution(case_of("--t -1 --xi 0.2 --x 0.3 --model " + model))
        .points[0]
        .gluon.value();
  };
  const double slope = 2.58 + 0.25 * std::log(0.880354 / 4.880354);
  CHECK(std::abs(to_double(input("goloskokov-kroll")) /
                     to_double(input("goloskokov-kroll-tiktaalik")) -
                 std::exp(-slope)) < 1e-15);
}

TEST_CASE("a model may give quarks in place of their valence parts", "[model]") {
  Case by_valence = case_of(std::string("--model les-houches --nmax 12 --x 0.6 --digits 30 ") +
                            GENERATE("", "--sector ns-", "--flavour u", "--flavour ubar"));
  Case by_quark = by_valence;
  auto& components = by_quark.model.components;
  components["u"] = components.extract("u_v").mapped();
  components["u"].terms.push_back(components["ubar"].terms.at(0));
  CHECK(gap(evolve(by_quark).points[0].quark, evolve(by_valence).points[0].quark) < ten_to(-30));
  components["u_v"] = components["u"];
  CHECK(contains(input_error([&] { evolve(by_quark); }), "both u and u_v"));
}

}  // namespace gpdref::test
