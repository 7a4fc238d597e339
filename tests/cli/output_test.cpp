#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <array>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <future>
#include <thread>

#include "files/tables/files.hpp"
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

TEST_CASE("a non-blocking pipe that is full or empty is waited for", "[cli]") {
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  for (const int end : ends) REQUIRE(fcntl(end, F_SETFL, O_NONBLOCK) == 0);
  const std::string content(1 << 20, 'x');
  const auto pause = [] { std::this_thread::sleep_for(std::chrono::milliseconds(100)); };
  auto writing = std::async(std::launch::async, [&] {
    std::string error =
        input_error([&] { write_file_atomically(fmt::format("/dev/fd/{}", ends[1]), content); });
    pause();
    close(ends[1]);
    return error;
  });
  pause();
  const int standard_input = dup(STDIN_FILENO);
  dup2(ends[0], STDIN_FILENO);
  std::size_t received = 0;
  CHECK(input_error([&] { received = read_file("-", content.size()).size(); }) == "no error");
  dup2(standard_input, STDIN_FILENO);
  close(standard_input);
  close(ends[0]);
  CHECK(writing.get() == "no error");
  CHECK(received == content.size());
}

TEST_CASE("only a lack of room is blamed on the disk", "[cli]") {
  CHECK(contains(shell("gpdref evolve --nmax 3 >/dev/full").err, "make room"));
  CHECK(contains(shell("gpdref --help >/dev/full").err, "make room"));
  CHECK_FALSE(contains(shell("gpdref evolve --nmax 3 >&-").err, "make room"));
}

#ifdef __linux__
TEST_CASE("a replaced file keeps its access list, but gives another group nothing", "[cli]") {
  // As Linux stores it: the owner, user 77, the file's group, the mask, and others.
  const auto list_with = [](char of_group) {
    std::string bytes{2, 0, 0, 0};
    for (const auto& [tag, allowed] :
         std::vector<std::pair<char, char>>{{1, 6}, {2, 6}, {4, of_group}, {16, 6}, {32, 0}})
      bytes += std::string{tag, 0, allowed, 0} +
               (tag == 2 ? std::string{77, 0, 0, 0} : std::string(4, '\xff'));
    return bytes;
  };
  const char* const name = "system.posix_acl_access";
  const Scratch scratch;
  const std::string file = scratch.write("a.csv", "old");
  const auto list_after_writing = [&] {
    CHECK(input_error([&] { write_file_atomically(file, "new"); }) == "no error");
    std::string bytes(256, 0);
    bytes.resize(std::max<ssize_t>(0, getxattr(file.c_str(), name, bytes.data(), bytes.size())));
    return bytes;
  };
  const std::string list = list_with(6);
  const bool has_lists = setxattr(scratch.path().c_str(), "system.posix_acl_default", list.data(),
                                  list.size(), 0) == 0;
  CHECK(list_after_writing().empty());
  if (!has_lists) return;
  REQUIRE(setxattr(file.c_str(), name, list.data(), list.size(), 0) == 0);
  CHECK(list_after_writing() == list);

  // Only root can make a file whose group its owner is not in.
  if (getuid() != 0) return;
  REQUIRE(chown(scratch.path().c_str(), 1234, 0) == 0);
  REQUIRE(chown(file.c_str(), 1234, 4321) == 0);
  REQUIRE(seteuid(1234) == 0);
  const std::string guarded = list_after_writing();
  REQUIRE(seteuid(0) == 0);
  CHECK(guarded == list_with(0));
}
#endif

TEST_CASE("an open descriptor is appended to", "[cli]") {
  const Scratch scratch;
  const std::string log = scratch.write("log", "old\n");
  std::filesystem::create_symlink("/dev/fd/1", scratch.path("link"));
  for (const std::string& output :
       {"/dev/fd/1 >> " + log, "/proc/self/fd/3 3>> " + log, scratch.path("link") + " >> " + log})
    CHECK(shell("gpdref evolve --nmax 3 --x 0.5 --format csv --output " + output).status == 0);
  CHECK(file_text(log).starts_with("old\n"));
  CHECK(csv_records(file_text(log).substr(4)).size() == 5);
}

TEST_CASE("a replaced file keeps its links, its owner and its mode", "[cli]") {
  const Scratch scratch;
  std::filesystem::create_symlink("later.csv", scratch.path("link"));
  const std::string command = "gpdref evolve --nmax 3 --output " + scratch.path("link");
  CHECK(shell(command).status == 0);
  CHECK(std::filesystem::is_symlink(scratch.path("link")));
  const std::string file = scratch.path("later.csv");
  const uid_t owner = getuid() == 0 ? 1234 : getuid();
  REQUIRE(chown(file.c_str(), owner, getgid()) == 0);
  REQUIRE(chmod(file.c_str(), 0640) == 0);
  CHECK(shell(command).status == 0);
  struct stat status {};
  REQUIRE(stat(file.c_str(), &status) == 0);
  CHECK(status.st_uid == owner);
  CHECK((status.st_mode & 0777U) == 0640);
}

TEST_CASE("no output replaces an input or another output", "[cli]") {
  const Scratch scratch;
  const std::string model = file_text(source_path("models/les-houches.toml"));
  static_cast<void>(scratch.write("m.json", model));
  static_cast<void>(scratch.write("t.svg", "0.5 1 2\n"));
  const std::string compare = "compare t.svg --xi 0.2 --q2 4 --nmax 3 --model m.json ";
  const std::string line =
      GENERATE_COPY(compare + "--junit m.json", compare + "--junit a --output a",
                    compare + "--junit a.svg --plot ./a.svg", compare + "--plot t.svg",
                    compare + "--junit - --format csv", compare + "--junit - --output -",
                    std::string("operator --nmax 3 --model m.json --output m.npy"),
                    std::string("compare - --xi 0.2 --q2 4 --output t.svg < t.svg"));
  CAPTURE(line);
  CHECK(shell("cd " + scratch.path() + " && gpdref " + line).status == 2);
  CHECK(file_text(scratch.path("m.json")) == model);
  CHECK(file_text(scratch.path("t.svg")) == "0.5 1 2\n");
  CHECK(scratch.file_count() == 2);
}

TEST_CASE("JUnit can go to standard output", "[cli]") {
  const Scratch scratch;
  const Run run = shell("cd " + scratch.path() +
                        " && echo 0.5 1 2 | gpdref compare - --xi 0.2 --q2 4 --nmax 3 --junit -");
  CHECK(run.out.starts_with("<?xml"));
  CHECK(run.out.ends_with("</testsuite>\n"));
  CHECK(scratch.file_count() == 0);
}

TEST_CASE("a value with no known digit is counted, marked and left out of a plot", "[cli]") {
  const std::string line = "--model les-houches --xi 0.001 --nmax 60 --sum limit --x 0.002,0.6,0.7";
  const Run csv = shell("gpdref evolve --format csv " + line);
  CHECK(csv.status == 0);
  CHECK(csv_records(csv.out).at(0).at("quark") == "nan");
  CHECK(contains(shell("gpdref evolve --format json " + line).out, "\"quark\": null"));
  CHECK(contains(csv.err, "2 of 6 values have no known digit"));
  CHECK(contains(csv.err, "leave out --nmax"));
  CHECK(contains(shell("gpdref evolve " + line).out, "0.002  ? "));
  CHECK(shell("gpdref evolve --zeta 0.5 --x 0.25,1 --nmax 20").err.empty());

  const Case request =
      case_of("--model les-houches --xi 0.3 --nmax 60 --sum limit --x 0.02,0.31,0.7,0.8");
  const std::string script = plot_script(result_plot(request, evolve(request)), "a.svg");
  CHECK_FALSE(contains(script, "\n0.31 "));
  CHECK(contains(script, "\n\n0.7 "));
}

// A sanitizer cannot start under a cap on memory.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST_CASE("work past a limit is refused at once, also under a cap on memory", "[cli]") {
  const std::string line =
      GENERATE("input --probe quark:3999 --x 0:1:100000", "tabulate e-matrix --exact --nmax 1400",
               "tabulate e-matrix --exact --j 4000 --zeta 0.12345678901234567890123456789",
               "tabulate gamma-nd --nmax 2800", "tabulate gamma-nd --nmax 2000 --exact",
               "tabulate b-matrix --nmax 2000 --digits 1000",
               "evolve --nmax 3 --q2 2:9:10 --x 0:1:100000 --digits 1000",
               "study towers --mmax 200:600:401");
  const Run run = shell("ulimit -v 2000000; timeout 60 gpdref " + line);
  CAPTURE(line);
  CHECK(run.status == 2);
  CHECK(contains(run.err, "past the limit"));
}

TEST_CASE("running out of memory gives our message", "[cli]") {
  const Run run = shell("ulimit -d 30000; gpdref tabulate gamma-nd --nmax 1000 --digits 1000");
  CHECK(run.status == 2);
  CHECK(contains(run.err, "out of memory"));
}
#endif

}  // namespace gpdref::test
