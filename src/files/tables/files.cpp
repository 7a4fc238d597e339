#include "files/tables/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <endian.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/xattr.h>
#endif

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <list>
#include <optional>
#include <system_error>

#include "gpdref/numeric/errors.hpp"

namespace gpdref {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  const bool lacks_room = error == ENOSPC || error == EDQUOT || error == EFBIG;
  throw InputError(fmt::format("cannot write '{}': {}; choose another path{}", path,
                               std::generic_category().message(error),
                               lacks_room ? ", or make room there" : ""));
}

/// The error of a read or write that has just failed, or 0 once it may be tried again. Whoever
/// shares a pipe with us may have made it non-blocking.
int error_after_waiting(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR ? 0 : errno;
  pollfd ready{descriptor, event, 0};
  return poll(&ready, 1, -1) >= 0 || errno == EINTR ? 0 : errno;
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
    } else {
      error = error_after_waiting(descriptor, POLLOUT);
    }
  }
  if (error == 0 && fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

/// Where a path leads.
struct Destination {
  /// Symbolic links are followed, even to a file that does not exist yet.
  fs::path file;
  /// Set for "-", /dev/stdout, /dev/fd/3 and the like, which stand for a file that is open.
  std::optional<int> descriptor{};

  /// A descriptor, a device or a pipe, which cannot be replaced.
  [[nodiscard]] bool is_stream() const {
    std::error_code ignored;
    return descriptor || fs::is_other(file, ignored) || is_open_file(file);
  }
  static bool is_open_file(const fs::path& path) {
    return path.parent_path() == "/dev/fd" ||
           (path.string().starts_with("/proc/") && path.parent_path().filename() == "fd");
  }
};

Destination destination_of(const std::string& path, int dash = STDOUT_FILENO) {
  constexpr int most_links = 40;
  if (path == "-") return {{}, dash};
  std::error_code error;
  fs::path file = fs::absolute(path, error);
  for (int links = 0; !error && links < most_links; ++links) {
    file = fs::weakly_canonical(file.parent_path(), error) / file.filename();
    if (Destination::is_open_file(file)) {
      const std::string name = file.filename();
      const bool is_ours = file.string().starts_with("/dev/") ||
                           file.string().starts_with(fmt::format("/proc/{}/", getpid()));
      int number = 0;
      const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
      return {file,
              is_ours && fault == std::errc() && *end == 0 ? std::optional(number) : std::nullopt};
    }
    if (std::error_code ignored; !error && !fs::is_symlink(file, ignored)) return {file};
    if (!error) file = file.parent_path() / fs::read_symlink(file, error);
  }
  fail_to_write(path, error ? error.value() : ELOOP);
}

/// The device and the number of a regular file that exists.
std::optional<std::pair<dev_t, ino_t>> identity_of(const Destination& place) {
  struct stat status {};
  const int failed =
      place.descriptor ? fstat(*place.descriptor, &status) : stat(place.file.c_str(), &status);
  if (failed != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return std::pair(status.st_dev, status.st_ino);
}

void write_stream(const FileContent& file) {
  const Destination place = destination_of(file.path);
  if (place.descriptor == STDOUT_FILENO) std::fflush(stdout);
  const int descriptor = place.descriptor
                             ? dup(*place.descriptor)
                             : open(place.file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  const int error = descriptor < 0 ? errno : write_and_close(descriptor, file.content);
  if (error != 0) fail_to_write(file.path == "-" ? "standard output" : file.path, error);
}

#ifdef __linux__
/// Gives a new file the access control list of `old`, or none, in place of what it inherited. Its
/// own group gets no more than `most_for_group`. False if that fails.
bool copy_access_list(const fs::path& old, int descriptor, mode_t most_for_group) {
  const char* const name = "system.posix_acl_access";
  struct {
    posix_acl_xattr_header header;
    std::array<posix_acl_xattr_entry, 1 << 13> entries;
  } list{};
  const ssize_t size = getxattr(old.c_str(), name, &list, sizeof list);
  if (size <= 0) return fremovexattr(descriptor, name) == 0 || errno == ENODATA || errno == ENOTSUP;
  for (posix_acl_xattr_entry& entry : list.entries) {
    if (le16toh(entry.e_tag) == ACL_GROUP_OBJ) entry.e_perm &= htole16(most_for_group);
  }
  return fsetxattr(descriptor, name, &list, size, 0) == 0;
}
#endif

/// Gives a new file the owner, the group and the permissions of the one that it replaces, as far
/// as this user may.
void copy_attributes(const fs::path& old, int descriptor) {
  struct stat status {};
  if (stat(old.c_str(), &status) != 0) return;
  const bool keeps_group = fchown(descriptor, status.st_uid, status.st_gid) == 0 ||
                           fchown(descriptor, static_cast<uid_t>(-1), status.st_gid) == 0;
  // Another group must not gain what the old one was allowed.
  const mode_t most_for_group = keeps_group ? S_IRWXO : status.st_mode & S_IRWXO;
  fchmod(descriptor, status.st_mode & (S_IRWXU | most_for_group << 3U | S_IRWXO));
#ifdef __linux__
  // With a list, the group's bits of the mode are the most that anyone on it may do.
  if (!copy_access_list(old, descriptor, most_for_group))
    fchmod(descriptor, status.st_mode & (S_IRWXU | S_IRWXO));
#endif
}

/// Makes a new name last through a loss of power. Not every file system can.
void sync_directory(const fs::path& directory) {
  const int descriptor = open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

/// A temporary file beside its target. It is removed unless it is put in place.
class StagedFile {
 public:
  explicit StagedFile(std::string path)
      : path_(std::move(path)), target_(destination_of(path_).file) {}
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
    copy_attributes(target_, descriptor);
    if (const int error = write_and_close(descriptor, content); error != 0)
      fail_to_write(path_, error);
  }

  void put_in_place() {
    if (rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(path_, errno);
    temporary_.clear();
    sync_directory(target_.parent_path());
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
    if (got < 0) error = error_after_waiting(descriptor, POLLIN);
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
  const Destination place = destination_of(path);
  if (place.descriptor) {
    const int flags = fcntl(*place.descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail_to_write(path, EBADF);
  }
  if (place.is_stream()) return;
  const fs::path& target = place.file;
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail_to_write(path, EISDIR);
  if (access((target.parent_path() / ".").c_str(), W_OK) != 0) fail_to_write(path, errno);
  if (fs::exists(target, ignored) && access(target.c_str(), W_OK) != 0) fail_to_write(path, errno);
}

void write_files_atomically(const std::vector<FileContent>& files) {
  for (const FileContent& file : files) require_writable(file.path);
  for (const FileContent& file : files) {
    if (destination_of(file.path).is_stream()) write_stream(file);
  }
  const DeferredSignals deferred;
  std::list<StagedFile> staged;
  for (const FileContent& file : files) {
    if (!destination_of(file.path).is_stream()) staged.emplace_back(file.path).fill(file.content);
  }
  for (StagedFile& file : staged) file.put_in_place();
}

void write_file_atomically(const std::string& path, std::string_view content) {
  write_files_atomically({{path, content}});
}

void require_distinct(const std::string& output, const std::string& other) {
  const Destination written = destination_of(output);
  if (written.is_stream()) return;
  const Destination kept = destination_of(other, STDIN_FILENO);
  if (written.file == kept.file ||
      (identity_of(written) && identity_of(written) == identity_of(kept))) {
    throw InputError(
        fmt::format("writing '{}' would replace '{}'; choose another name", output, other));
  }
}

bool is_standard_output(const std::string& path) {
  return destination_of(path).descriptor == STDOUT_FILENO;
}

}  // namespace gpdref
