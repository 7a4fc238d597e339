// A program as the code under test.

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <memory>

#include "checks/audit/audit.hpp"
#include "files/process/child_process.hpp"
#include "files/process/temporary_folder.hpp"
#include "files/tables/text.hpp"

namespace gpdref {
namespace {

constexpr int unsupported_status = 77;
constexpr std::size_t most_output_bytes = std::size_t{16} << 20U;
constexpr std::size_t kept_error_bytes = 300;

[[noreturn]] void fail_to_start(const std::string& program, int error) {
  const char* const advice =
      error == ENOENT
          ? "write ./NAME for a file in this folder, and give each argument as a word of its own"
      : error == ENOEXEC ? "put its interpreter before it, as in python3 NAME"
                         : "check its permissions, or put its interpreter before it";
  throw InputError(fmt::format("the command '{}' cannot be started: {}; {}",
                               detail::valid_line(program), std::strerror(error), advice));
}

CodeAnswer failure(const std::string& what, std::string_view errors) {
  errors = detail::trim(errors.substr(errors.size() - std::min(errors.size(), kept_error_bytes)));
  return {CodeAnswer::Status::failed, errors.empty()
                                          ? what
                                          : fmt::format("{}; its standard error ends with: {}",
                                                        what, detail::valid_line(errors))};
}

CodeAnswer answer_of_command(const detail::ChildRequest& request) {
  using enum detail::ChildResult::Ending;
  auto [ending, code, output, errors] = detail::run_child(request);
  switch (ending) {
    case not_started:
      fail_to_start(request.words[0], code);
    case flooded:
      return failure(fmt::format("the command wrote more than {} MiB", most_output_bytes >> 20U),
                     errors);
    case signalled:
      return failure(fmt::format("the command crashed with signal {} ({})", code, strsignal(code)),
                     errors);
    case timed_out:
      return failure(
          fmt::format("the command did not end within the time limit of {:g} s (--timeout)",
                      request.seconds),
          errors);
    case exited:
      break;
  }
  if (code == unsupported_status) return {CodeAnswer::Status::unsupported};
  if (code != 0) return failure(fmt::format("the command exited with status {}", code), errors);
  return {CodeAnswer::Status::table, std::move(output)};
}

}  // namespace

Code command_code(std::vector<std::string> arguments, double seconds) {
  if (arguments.empty())
    throw InputError(
        "there is no command to audit; give it after --, as in gpdref audit -- ./my_code");
  if (!(seconds > 0))
    throw InputError("--timeout is out of range; use a positive number of seconds");
  return [arguments = std::move(arguments), seconds,
          scratch = std::make_shared<detail::TemporaryFolder>()](const std::string& request) {
    return answer_of_command(
        {arguments, request, {{"GPDREF_SCRATCH", scratch->path()}}, seconds, most_output_bytes});
  };
}

}  // namespace gpdref
