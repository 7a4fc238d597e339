#include <filesystem>
#include <nlohmann/json.hpp>

#include "files/tables/files.hpp"
#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("users' text stays text", "[tables]") {
  const std::string hostile = "=1+1,\"a\"\n2,@b";
  const Table table{"test",
                    {{"model", hostile}, {"x", "0.1,-0.5"}},
                    {},
                    {"name", "n"},
                    {{Cell::label(hostile), Cell::integer(-3)}}};
  const std::string csv = render(table, Format::csv);
  CHECK(csv.ends_with("# x: 0.1,-0.5\nname,n\n\"'=1+1,\"\"a\"\" 2,@b\",-3\n"));
  CHECK(contains(csv, "# model: =1+1,\"a\" 2,'@b\n"));
  const auto json = nlohmann::json::parse(render(table, Format::json));
  CHECK(json["case"]["model"] == hostile);
  CHECK(json["rows"][0]["name"] == hostile);
  CHECK(json["rows"][0]["n"] == -3);
}

TEST_CASE("a file is replaced whole, through a link, with nothing left behind", "[tables]") {
  const Scratch scratch;
  const std::string path = scratch.write("a.csv", "old");
  std::filesystem::create_symlink(path, scratch.path("link"));
  write_file_atomically(scratch.path("link"), "new");
  CHECK(file_text(path) == "new");
  CHECK(std::filesystem::is_symlink(scratch.path("link")));
  CHECK(scratch.file_count() == 2);
  CHECK_THROWS_AS(write_file_atomically(scratch.path("none/a.csv"), ""), InputError);
  CHECK_THROWS_AS(write_file_atomically(scratch.path(), ""), InputError);
}

}  // namespace gpdref::test
