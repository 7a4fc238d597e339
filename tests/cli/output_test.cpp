#include <csignal>

#include "support/support.hpp"

namespace gpdref::test {

TEST_CASE("a failed write keeps the old file", "[cli]") {
  const Scratch scratch;
  const std::string path = scratch.write("a.csv", "old");
  const Run run = shell("ulimit -f 1; gpdref evolve --nmax 9 --x 0:1:500 --output " + path);
  CHECK(run.status == 2);
  CHECK(file_text(path) == "old");
  CHECK(scratch.file_count() == 1);
  CHECK(shell("gpdref evolve --nmax 9 >/dev/full").status == 2);
}

TEST_CASE("the two files of an operator are replaced together or not at all", "[cli]") {
  const Scratch scratch;
  const std::string path = scratch.write("a.npy", "old");
  // At this degree the matrix fits the limit, and only its metadata fails.
  const std::string model = scratch.write(std::string(200, 'm') + ".toml",
                                          file_text(source_path("models/les-houches.toml")));
  const Run run =
      shell("ulimit -f 1; gpdref operator --nmax 3 --model " + model + " --output " + path);
  CHECK(run.status == 2);
  CHECK(contains(run.err, "a.json"));
  CHECK(file_text(path) == "old");
  CHECK(scratch.file_count() == 2);
}

TEST_CASE("Ctrl-C keeps the old file", "[cli]") {
  const Scratch scratch;
  const std::string path = scratch.write("a.csv", "old");
  const Run run = shell(
      "timeout --preserve-status --signal INT 0.3 gpdref evolve --nmax 900 "
      "--solution exact --output " +
      path);
  CHECK(run.status == 128 + SIGINT);
  CHECK(file_text(path) == "old");
  CHECK(scratch.file_count() == 1);
}

TEST_CASE("a closed pipe ends the command quietly", "[cli]") {
  const Scratch scratch;
  const Run run = shell(
      "set -o pipefail; env --default-signal=PIPE gpdref evolve --nmax 3 --x 0:1:3000 --plot " +
      scratch.path("a.svg") + " | head -c 1");
  CHECK(run.status == 128 + SIGPIPE);
  CHECK(run.err.empty());
  CHECK(scratch.file_count() == 0);
}

}  // namespace gpdref::test
