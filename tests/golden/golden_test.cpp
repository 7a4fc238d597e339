#include "gpdref/golden/golden.hpp"

#include <filesystem>

#include "checks/golden/golden_check.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("users' cases are generated in shards, resumed and checked", "[golden]") {
  const Scratch scratch;
  const std::string cases =
      "version = 1\n[[case]]\nname = 'mine-{order}'\norder = ['lo', 'nlo']\nxi = 0.1\nx = "
      "'0.3,0.6'\nnmax = 12\nmodel = 'm.toml'\n";
  const std::string case_file = scratch.write("cases.toml", cases);
  std::filesystem::copy(source_path("tests/data/model_version_1.toml"), scratch.path("m.toml"));
  const auto golden = [&](const std::string& line) {
    return shell("gpdref golden " + line + " --format csv " + scratch.path());
  };
  CHECK(golden("generate --shard 2/2 --threads 1").status == 0);
  CHECK(contains(golden("check").err, "mine-lo.csv: the file is missing"));
  CHECK(csv_records(golden("generate").out).at(1).at("verdict") == "kept");
  CHECK(golden("check").status == 0);
  const std::string text = file_text(scratch.path("mine-nlo.csv"));
  CHECK(golden_text(golden_cases(scratch.path())[1]) == text);

  const auto fault_of = [&](const std::string& content) {
    const std::string path = scratch.write("mine-nlo.csv", content);
    const Run run = golden("check");
    return run.status == 1 && contains(run.err, path.substr(path.rfind('/'))) ? run.err : "";
  };
  std::string edited = text;
  edited[text.size() - 14] ^= 1;
  CHECK(contains(fault_of(edited), "edited"));
  CHECK(contains(fault_of(text.substr(0, text.rfind('\n', text.size() - 2))), "cut"));
  CHECK(fault_of(text).empty());
  CHECK(scratch.write("cases.toml", cases + "nf = 3\n") == case_file);
  CHECK(contains(fault_of(text), "its 'nf' differs"));
}

TEST_CASE("cases may lie in a folder for each family, and a flat directory stays flat",
          "[golden]") {
  const Scratch scratch;
  const auto write_case = [&](const std::string& file, const std::string& name) {
    return scratch.write(file, "version = 1\n[[case]]\nnmax = 4\nname = '" + name + "'\n");
  };
  for (const std::string family : {"a", "b"}) {
    std::filesystem::create_directory(scratch.path(family));
    write_case(family + "/cases.toml", family + "-table");
  }
  CHECK(shell("gpdref golden generate " + scratch.path()).status == 0);
  CHECK(std::filesystem::equivalent(find_golden_table("b-table", scratch.path()),
                                    scratch.path("b/b-table.csv")));
  CHECK(read_golden_table(scratch.path("a/a-table.csv")).rows.size() == 21);
  CHECK(golden_cases(scratch.path()).size() == 2);
  write_case("own.toml", "a-table");
  CHECK(golden_cases(scratch.path()).size() == 1);
}

TEST_CASE("a whole file with wrong numbers fails the recomputation", "[golden]") {
  const Scratch scratch;
  const auto with = [&](const std::string& line) {
    return GoldenCase{"a", scratch.path(), options_of("--nmax 8 --x 0.4 " + line)};
  };
  std::string text = golden_text(with("--misprinted-sign"));
  const std::string flag = "# misprinted-sign: true\n";
  CHECK_FALSE(scratch.write("a.csv", text.erase(text.find(flag), flag.size())).empty());
  CHECK_FALSE(golden_damage(with("")));
  CHECK_THROWS_AS(golden_text(with("--sum limit")), AccuracyError);
  CHECK(contains(golden_mismatch(with("")).value(), "recomputes to"));
}

TEST_CASE("a golden table serves as the reference", "[golden]") {
  const std::string reference = " | gpdref compare - --rtol 1e-12 --reference " +
                                source_path("reference/paper/paper-nlo-n10.csv");
  CHECK(shell("gpdref evolve --zeta 0.1 --q2 100 --x 0.3 --nmax 10 --format csv" + reference)
            .status == 0);
  CHECK(contains(
      shell(
          "gpdref evolve --zeta 0.1 --q2 100 --x 0.3 --nmax 10 --nf 5 --format csv | grep -v '^#'" +
          reference)
          .out,
      "--nf 5"));
  CHECK(shell("gpdref evolve --zeta 0.1 --q2 100 --x 0.31 --nmax 10 --format csv" + reference)
            .status == 2);
}

TEST_CASE("a probe is a partial wave, which LO evolution only rescales", "[golden]") {
  const std::string line = "--sector ns+ --probe quark:3 --xi 0.5 --x 0.2 --order lo";
  const double input = to_double(input_distribution(case_of(line)).points[0].quark);
  const double ratio = std::log(0.49 / 0.060516) / std::log(10 / 0.060516);
  CHECK(std::abs(to_double(values_of(line + " --digits 12")[0]) / input -
                 std::pow(ratio, 314.0 / 45 * 3 / 25)) < 1e-11);
  CHECK_THROWS_AS(values_of("--probe quark:2 --nmax 5"), InputError);
}

TEST_CASE("a recomputation that has lost digits fails", "[golden]") {
  const auto table = [](const std::string& first, const std::string& others) {
    std::string text = "x,quark,quark_error\n0.1," + first + "\n0.2,0,0\n";
    for (const char* x : {"0.3,", "0.4,", "0.5,"}) text += x + others + "\n";
    return parse_table(text, "t");
  };
  const std::string sharp = "1.234567890e+00,1.0e-14";
  const NumericTable stored = table(sharp, sharp);
  CHECK_FALSE(
      detail::lost_digits(stored, table("1.2345679e+00,4.0e-08", "1.234567890e+00,4.0e-10")));
  for (const NumericTable& fresh : {table("1.2e+00,4.0e-02", sharp), table("0,inf", sharp),
                                    table(sharp, "1.2345679e+00,4.0e-08")}) {
    CHECK_FALSE(detail::first_contradiction(stored, fresh));
    CHECK(contains(detail::lost_digits(stored, fresh).value_or(""), "digits are lost"));
  }
}

}  // namespace gpdref::test
