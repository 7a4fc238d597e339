#include "gpdref/tables/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <list>
#include <system_error>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  throw InputError(fmt::format("cannot write '{}': {}; choose another path, or make room there",
                               path, std::generic_category().message(error)));
}

/// Holds back Ctrl-C and its kin while a temporary file exists.
class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t deferred;
    sigemptyset(&deferred);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ})
      sigaddset(&deferred, signal);
    pthread_sigmask(SIG_BLOCK, &deferred, &previous_);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

 private:
  sigset_t previous_{};
};

/// Writes and closes; returns the error number, or 0.
int write_and_close(int descriptor, std::string_view content) {
  int error = 0;
  while (error == 0 && !content.empty()) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(written);
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  if (error == 0 && fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

/// A device or a pipe, which cannot be replaced.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path == "/dev/stdout" || path == "/dev/stderr";
}

/// The file behind any symbolic links.
fs::path link_target(const std::string& path) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) fail_to_write(path, error.value());
  return target;
}

void write_stream(const FileContent& file) {
  const int descriptor = open(file.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  const int error = descriptor < 0 ? errno : write_and_close(descriptor, file.content);
  if (error != 0) fail_to_write(file.path, error);
}

/// A temporary file beside its target. It is removed unless it is put in place.
class StagedFile {
 public:
  explicit StagedFile(std::string path) : path_(std::move(path)), target_(link_target(path_)) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void fill(std::string_view content) {
    static std::atomic<int> serial = 0;
    fs::path name;
    int descriptor = -1;
    do {
      name = target_.parent_path() / fmt::format(".gpdref-{}-{}.tmp", getpid(), serial++);
      descriptor = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0) fail_to_write(path_, errno);
    temporary_ = std::move(name);
    if (struct stat old{}; stat(target_.c_str(), &old) == 0)
      fchmod(descriptor, old.st_mode & 0777U);
    if (const int error = write_and_close(descriptor, content); error != 0)
      fail_to_write(path_, error);
  }

  void put_in_place() {
    if (rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(path_, errno);
    temporary_.clear();
  }

 private:
  std::string path_;
  fs::path target_;
  fs::path temporary_;
};

}  // namespace

std::string read_file(const std::string& path, std::size_t most_bytes) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  int error = descriptor < 0 ? errno : 0;
  struct stat status {};
  bool too_large = error == 0 && fstat(descriptor, &status) == 0 &&
                   static_cast<std::size_t>(status.st_size) > most_bytes;
  std::string content;
  std::array<char, 1 << 16> buffer{};
  while (error == 0 && !too_large) {
    const ssize_t got = read(descriptor, buffer.data(), buffer.size());
    if (got == 0) break;
    if (got > 0) content.append(buffer.data(), got);
    if (got < 0 && errno != EINTR) error = errno;
    too_large = content.size() > most_bytes;
  }
  if (descriptor >= 0) close(descriptor);
  if (error != 0) {
    throw InputError(fmt::format("cannot read '{}': {}; check the path", path,
                                 std::generic_category().message(error)));
  }
  if (too_large) {
    throw InputError(
        fmt::format("'{}' is past the limit of {} MiB for such a file; make it smaller", path,
                    most_bytes >> 20U));
  }
  return content;
}

void require_writable(const std::string& path) {
  if (path.empty()) fail_to_write(path, ENOENT);
  if (is_stream(path)) return;
  const fs::path target = link_target(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail_to_write(path, EISDIR);
  if (access((target.parent_path() / ".").c_str(), W_OK) != 0) fail_to_write(path, errno);
  if (fs::exists(target, ignored) && access(target.c_str(), W_OK) != 0) fail_to_write(path, errno);
}

void write_files_atomically(const std::vector<FileContent>& files) {
  for (const FileContent& file : files) require_writable(file.path);
  for (const FileContent& file : files) {
    if (is_stream(file.path)) write_stream(file);
  }
  const DeferredSignals deferred;
  std::list<StagedFile> staged;
  for (const FileContent& file : files) {
    if (!is_stream(file.path)) staged.emplace_back(file.path).fill(file.content);
  }
  for (StagedFile& file : staged) file.put_in_place();
}

void write_file_atomically(const std::string& path, std::string_view content) {
  write_files_atomically({{path, content}});
}

void require_distinct(const std::string& output, const std::string& other) {
  if (output != "-" && other != "-" && !is_stream(output) &&
      link_target(output) == link_target(other)) {
    throw InputError(
        fmt::format("writing '{}' would replace '{}'; choose another name", output, other));
  }
}

}  // namespace gpdref
