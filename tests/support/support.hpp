#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "checks/audit/audit.hpp"
#include "files/records/compton_table.hpp"
#include "files/records/result_plot.hpp"
#include "files/records/result_table.hpp"
#include "gpdref/gpdref.hpp"
#include "series/cost.hpp"
#include "solver/closed_forms.hpp"
#include "support/option_line.hpp"
#include "support/random.hpp"

namespace gpdref {

inline std::ostream& operator<<(std::ostream& out, const Rational& x) {
  return out << x.fraction();
}
inline std::ostream& operator<<(std::ostream& out, const Magnitude& x) {
  return out << print_bound(x);
}

}  // namespace gpdref

namespace gpdref::test {

inline Rational number(std::string_view text) { return Rational::parse(text); }
inline Magnitude ten_to(double exponent) { return Magnitude::power_of_ten(exponent); }
inline Magnitude gap(const Value& a, const Value& b) { return distance(a.centre, b.centre); }
inline Magnitude gap(const Value& a, const Rational& b) {
  return upper(a.centre.to_rational() - b);
}

inline Case case_of(const std::string& line) { return case_from_options(options_of(line)); }
inline std::vector<Value> values_of(const std::string& line) {
  return evolve(case_of(line)).values();
}

/// The message of the InputError that `action` throws, or "no error".
std::string input_error(const std::function<void()>& action);
inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

using Record = std::map<std::string, std::string>;
/// The rows of a CSV text without quoted cells, by column name.
std::vector<Record> csv_records(const std::string& text);
std::string source_path(const std::string& relative);
std::string file_text(const std::string& path);
/// The rows of a file under tests/data.
std::vector<Record> data_records(const std::string& name);
/// The options in a row of expected values.
Options options_in(const Record& record);

/// A directory that is removed with its contents.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name = "") const { return root_ + "/" + name; }
  [[nodiscard]] std::string write(const std::string& name, const std::string& content) const;
  [[nodiscard]] int file_count() const;

 private:
  std::string root_;
};

struct Run {
  int status;
  std::string out;
  std::string err;
};

/// Runs a shell line in which `gpdref` is the built command.
Run shell(const std::string& line);

}  // namespace gpdref::test
