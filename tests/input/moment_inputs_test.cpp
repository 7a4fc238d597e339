// Waves and the D-term, against the values of a separate implementation.

#include "files/options/compton_options.hpp"
#include "files/options/names.hpp"
#include "solver/solve.hpp"
#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// The rows of a file by their options, without the point and the values.
std::map<std::map<std::string, std::string>, std::vector<Record>> rows_by_case(
    const std::string& name) {
  std::map<std::map<std::string, std::string>, std::vector<Record>> by_case;
  for (const Record& row : data_records(name)) {
    Options options = options_in(row);
    for (const char* column :
         {"x", "xi", "part", "real", "real_error", "imaginary", "imaginary_error"})
      options.erase(column);
    by_case[options.values()].push_back(row);
  }
  return by_case;
}

Options options_from(const std::map<std::string, std::string>& settings,
                     const std::string& arithmetic) {
  Options options{{"xi", "0.1"}, {"arithmetic", arithmetic}};
  for (const auto& [name, value] : settings) options.set(name, value);
  return options;
}

bool is_finite_sum(const Record& row) {
  return row.at("order") == "lo" || row.at("scheme") == "csbar";
}

void check_value(const Value& value, const Record& row, const std::string& column, int digits) {
  CAPTURE(row.at("model"), row.at("order"), row.at("scheme"), row.at("xi"), column, row.at(column));
  CHECK(gap(value, number(row.at(column))) <=
        value.error() + upper(number(row.at(column + "_error"))));
  CHECK(value.digits(digits) == digits);
}

void check_distributions(const std::string& arithmetic, int finite_digits, int endless_digits) {
  const auto by_case = rows_by_case("moment_inputs.csv");
  REQUIRE(by_case.size() == 7);
  for (const auto& [settings, rows] : by_case) {
    std::vector<detail::KinematicPoint> places;
    for (const Record& row : rows) places.push_back({number(row.at("xi")), number(row.at("x"))});
    const std::vector<Value> values =
        detail::solve(case_from_options(options_from(settings, arithmetic)), places).values;
    for (int i = 0; i < count_of(values); ++i) {
      const Record& row = rows[i / 2];
      CAPTURE(row.at("x"));
      check_value(values[i], row, names::partons[i % 2],
                  is_finite_sum(row) ? finite_digits : endless_digits);
    }
  }
}

void check_form_factors(const std::string& arithmetic, int finite_digits, int endless_digits) {
  const auto by_case = rows_by_case("moment_inputs_compton.csv");
  REQUIRE(by_case.size() == 10);
  for (const auto& [settings, rows] : by_case) {
    auto [request, compton_settings] = compton_from_options(options_from(settings, arithmetic));
    request.skewness.clear();
    for (int i = 0; i < count_of(rows); i += 3)
      request.skewness.push_back(number(rows[i].at("xi")));
    const ComptonResult result = compton(request, compton_settings);
    for (int i = 0; i < count_of(rows); ++i) {
      const Record& row = rows[i];
      CAPTURE(row.at("total"), row.at("part"));
      const ComplexValue& value =
          result.points[i / 3][parse_choice(names::compton_part, row.at("part"))];
      const int digits = is_finite_sum(row) ? finite_digits : endless_digits;
      check_value(value.real, row, "real", digits);
      check_value(value.imaginary, row, "imaginary", digits);
    }
  }
}

}  // namespace

TEST_CASE("waves and D-terms evolve to the stored values", "[input][long]") {
  check_distributions("certified", 20, 12);
}

TEST_CASE("so they do in double", "[input]") { check_distributions("fast", 10, 5); }

TEST_CASE("waves and D-terms have the stored form factors", "[input][long]") {
  check_form_factors("certified", 20, 8);
}

TEST_CASE("so they have in double", "[input]") { check_form_factors("fast", 10, 4); }

}  // namespace gpdref::test
