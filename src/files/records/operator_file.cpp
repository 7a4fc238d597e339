#include "gpdref/records/operator_file.hpp"

#include <fmt/format.h>

#include <bit>
#include <boost/crc.hpp>
#include <cstring>
#include <nlohmann/json.hpp>

#include "files/options/names.hpp"
#include "files/tables/files.hpp"
#include "gpdref/fast/evolver.hpp"
#include "gpdref/options/case_options.hpp"
#include "gpdref/tables/table.hpp"

namespace gpdref {
namespace {

constexpr int operator_format_version = 1;
constexpr std::size_t largest_operator_file = std::size_t{256} << 20U;
static_assert(std::endian::native == std::endian::little, "the .npy header says little-endian");

/// Version 1.0 of NumPy's format, padded to 128 bytes.
std::string npy_header(int size) {
  const std::string description =
      fmt::format("{{'descr': '<f8', 'fortran_order': False, 'shape': ({0}, {0}), }}", size);
  return std::string("\x93NUMPY\x01\x00\x76\x00", 10) + fmt::format("{:117}\n", description);
}

std::string npy_bytes(const fast::Matrix& matrix) {
  const std::vector<double> entries = matrix.entries();
  return npy_header(matrix.rows())
      .append(reinterpret_cast<const char*>(entries.data()), entries.size() * sizeof(double));
}

std::uint32_t crc32_of(const std::string& bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace

std::string operator_metadata_path(const std::string& path) {
  if (!path.ends_with(".npy")) throw InputError("an operator needs a file; give --output NAME.npy");
  return path.substr(0, path.size() - 4) + ".json";
}

std::string operator_metadata(const Case& request, const fast::Matrix& matrix) {
  const fast::Layout layout = fast::layout_of(request);
  nlohmann::ordered_json metadata{
      {"gpdref", version()},
      {"format_version", operator_format_version},
      {"size", matrix.rows()},
      {"crc32", crc32_of(npy_bytes(matrix))},
      {"convention",
       "evolved = matrix @ moments. The vector holds the quark's moments and then the gluon's, at "
       "the degrees listed. Moment n is the integral of P_n(t) F(t) dt from -1 to 1, divided by "
       "the "
       "parton's divisor, and F is the distribution in the variables of the case."}};
  const Skewness skewness = request.skewness_of(request.skewness[0]);
  for (int parton = 0; parton < layout.channel.partons(); ++parton) {
    auto& degrees = metadata["degrees"][names::partons[parton]] = nlohmann::ordered_json::array();
    for (int i = 0; i < layout.degrees(parton).count(); ++i)
      degrees.push_back(layout.degrees(parton)[i]);
    metadata["divisor"][names::partons[parton]] =
        to_double(request.value_factor(skewness, parton) * (1 + skewness.xi));
  }
  for (const auto& [name, value] : describe(request)) metadata["case"][name] = value;
  return metadata.dump(1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

void write_operator(const std::string& path, const Case& request, const fast::Matrix& matrix) {
  write_files_atomically({{path, npy_bytes(matrix)},
                          {operator_metadata_path(path), operator_metadata(request, matrix)}});
}

fast::Matrix read_operator(const std::string& path) {
  const std::string metadata_path = operator_metadata_path(path);
  const auto metadata = nlohmann::json::parse(
      decode_text(read_file(metadata_path, largest_operator_file), metadata_path), nullptr, false);
  const auto field = [&](const char* key) {
    if (!metadata.is_object() || !metadata.contains(key) || !metadata[key].is_number_unsigned()) {
      throw InputError(
          fmt::format("{} has no number '{}'; export the operator again", metadata_path, key));
    }
    return metadata[key].get<std::uint64_t>();
  };
  if (field("format_version") != operator_format_version) {
    throw InputError(
        fmt::format("{} has an unknown format version; use a newer gpdref", metadata_path));
  }
  const std::string bytes = read_file(path, largest_operator_file);
  const int size = static_cast<int>(std::min<std::uint64_t>(field("size"), 100000));
  const std::string header = npy_header(size);
  if (crc32_of(bytes) != field("crc32") || !bytes.starts_with(header) ||
      bytes.size() != header.size() + sizeof(double) * size * size) {
    throw InputError(fmt::format(
        "{} is damaged or does not belong to {}; export the operator again", path, metadata_path));
  }
  std::vector<double> entries(static_cast<std::size_t>(size) * size);
  if (size > 0)
    std::memcpy(entries.data(), bytes.data() + header.size(), entries.size() * sizeof(double));
  return {size, size, entries};
}

}  // namespace gpdref
