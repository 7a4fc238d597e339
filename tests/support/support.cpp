#include "support/support.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "files/tables/text.hpp"

namespace gpdref::test {

std::string input_error(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::vector<Record> csv_records(const std::string& text) {
  std::vector<std::string_view> header;
  std::vector<Record> records;
  for (const std::string_view line : detail::split(text, '\n')) {
    if (line.empty() || line[0] == '#') continue;
    const auto cells = detail::split(detail::trim(line), ',');
    if (header.empty()) {
      header = cells;
      continue;
    }
    Record& record = records.emplace_back();
    for (int i = 0; i < count_of(header); ++i) record[std::string(header[i])] = cells.at(i);
  }
  return records;
}

std::string source_path(const std::string& relative) { return GPDREF_SOURCE_DIR "/" + relative; }

std::string file_text(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

std::vector<Record> data_records(const std::string& name) {
  return csv_records(file_text(source_path("tests/data/" + name)));
}

Options options_in(const Record& record) {
  Options options;
  for (const auto& [name, value] : record) {
    if (!name.starts_with("quark") && !name.starts_with("gluon")) options.set(name, value);
  }
  return options;
}

Scratch::Scratch() : root_(std::filesystem::temp_directory_path() / "gpdref-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("no temporary directory");
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

int Scratch::file_count() const {
  return static_cast<int>(std::distance(std::filesystem::directory_iterator(root_), {}));
}

Run shell(const std::string& line) {
  const Scratch scratch;
  const std::string script = scratch.write(
      "script", fmt::format("PATH='{}':$PATH\n{}\n",
                            std::filesystem::path(GPDREF_COMMAND).parent_path().string(), line));
  const int status = std::system(fmt::format("bash '{}' >'{}' 2>'{}' </dev/null", script,
                                             scratch.path("out"), scratch.path("err"))
                                     .c_str());
  return {WEXITSTATUS(status), file_text(scratch.path("out")), file_text(scratch.path("err"))};
}

}  // namespace gpdref::test
