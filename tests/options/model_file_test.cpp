#include "support/support.hpp"

namespace gpdref::test {
namespace {

/// A stored file of format version 1, which every release must read, with one passage replaced.
std::string edited_model(const std::string& from = "", const std::string& to = "") {
  std::string text = file_text(source_path("tests/data/model_version_1.toml"));
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("a model file is read as it was typed", "[options]") {
  const Model model = parse_model(edited_model(), "m.toml");
  const Component& valence = model.components.at("u_v");
  CHECK(valence.terms[0].coefficient == number("0.12345678901234567890123456789"));
  CHECK(valence.terms[0].x_power == Rational(1, 3));
  CHECK(valence.terms[1].coefficient == number("-1000.5e-3"));
  CHECK(valence.profile == Rational(3, 2));
  CHECK(std::get<ReferenceValue>(model.coupling.boundary).alphas == number("0.118"));
  CHECK(model.gluon_normalisation == GluonNormalisation::symmetric);
}

TEST_CASE("a model file may come from Windows", "[options]") {
  std::string utf16 = "\xFF\xFE";
  std::string with_mark = "\xEF\xBB\xBF";
  for (const char c : edited_model("α", "a")) {
    if (c == '\n') {
      utf16 += {'\r', '\0'};
      with_mark += '\r';
    }
    utf16 += {c, '\0'};
    with_mark += c;
  }
  CHECK(contains(input_error([&] { parse_model(utf16, "m"); }), "save it as plain text in UTF-8"));
  CHECK(parse_model(with_mark, "m").q02 == number("1.69"));
}

TEST_CASE("faults in a model file are named", "[options]") {
  const auto error = [](const std::string& from, const std::string& to) {
    return input_error([&] { parse_model(edited_model(from, to), "m.toml"); });
  };
  CHECK(error("profile", "profil") ==
        "m.toml, line 10: unknown key 'profil'; did you mean 'profile'?");
  CHECK(contains(error("components.gluon", "components.glue"), "unknown key 'glue'"));
  CHECK(contains(error("version = 1", "version = 99"), "newer gpdref"));
  CHECK(contains(error("version = 1", ""), "'version' is missing"));
  CHECK(contains(error("q = 5", "q = -1"), "moments of gluon diverge"));
  CHECK(contains(error("p = -0.2", "p = -1.2"), "moments of gluon diverge"));
  CHECK(contains(error("1.69", "nan"), "not a number"));
  CHECK(contains(error("1.69", "1,69"), "not valid TOML"));
  CHECK(contains(error("alphas =", "lambda = 0.2, alphas ="), "either lambda"));
}

TEST_CASE("the gluon normalisations differ by 1 + ξ", "[options]") {
  const auto gluon = [](const std::string& normalisation) {
    Case request = case_of("--xi 0.25 --q2 1.69 --x 0.4 --nmax 10");
    request.model = parse_model(edited_model("symmetric", normalisation), "m");
    request.q02 = request.model.q02;
    return evolve(request).points[0].gluon.value();
  };
  CHECK(gap(gluon("paper"), gluon("symmetric").centre.to_rational() * 5 / 4) < ten_to(-18));
}

}  // namespace gpdref::test
