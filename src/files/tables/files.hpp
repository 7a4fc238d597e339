#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gpdref {

/// The bytes of a file, or of standard input for "-". Throws InputError past `most_bytes`.
std::string read_file(const std::string& path, std::size_t most_bytes);

/// `bytes` read as UTF-8, with "\n" line ends. Throws InputError on a null byte.
std::string decode_text(std::string_view bytes, const std::string& source);

/// Replaces the file at `path` whole, or throws InputError and leaves it as it was. A symbolic
/// link is followed. "-" is standard output; that, a device or an open descriptor is appended to.
void write_file_atomically(const std::string& path, std::string_view content);

/// One of the files that `write_files_atomically` writes together.
struct FileContent {
  std::string path;          ///< Where it goes; "-" is standard output.
  std::string_view content;  ///< Not copied, so the bytes must outlive the writing.
};

/// The same for files that belong together: none is replaced until all are on the disk.
void write_files_atomically(const std::vector<FileContent>& files);

/// Throws InputError now if `path` could not be written later.
void require_writable(const std::string& path);

/// Throws InputError if writing `output` would replace `other`, where "-" is standard input.
void require_distinct(const std::string& output, const std::string& other);

/// Whether `path` is "-" or another name of that descriptor, such as /dev/stdout.
bool is_standard_output(const std::string& path);

}  // namespace gpdref
