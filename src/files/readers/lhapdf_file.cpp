#include "files/readers/lhapdf_file.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>
#include <span>

#include "files/tables/files.hpp"
#include "files/tables/number_token.hpp"
#include "files/tables/table_lines.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/block.hpp"
#include "gpdref/numeric/errors.hpp"
#include "gpdref/options/options.hpp"

namespace gpdref::detail {
namespace {

constexpr std::size_t longest_yaml = 1 << 20;
constexpr std::size_t longest_grid_line = 1 << 20;

class GridReader {
 public:
  GridReader(std::string_view text, const std::string& source) : rest_(text), source_(&source) {}

  /// The YAML before the first separator, which may also open it.
  std::string_view header() {
    const char* const start = rest_.data();
    for (bool has_keys = false; next_line(); has_keys = true) {
      if (line_ == "---" && has_keys) return {start, line_.data()};
    }
    fail("no line --- ends the header; give a member of an LHAPDF 6 set, such as NAME_0000.dat");
  }

  std::optional<LhapdfSubgrid> subgrid() {
    if (!next_line()) return std::nullopt;
    LhapdfSubgrid grid;
    for (const std::string& knot : numerals()) grid.x.push_back(value_of(knot));
    if (grid.x.size() < 2 || grid.x.front() <= 0 || grid.x.back() > 1 + 1e-6 ||
        !std::ranges::is_sorted(grid.x))
      fail("the knots in x must rise from above 0 to 1; correct them");
    grid.x.back() = std::min(grid.x.back(), 1.0);
    require_line();
    for (const std::string& knot : numerals()) grid.q.push_back(parsed(Rational::parse, knot));
    if (grid.q.front() <= 0 || !std::ranges::is_sorted(grid.q))
      fail("the knots in Q must be positive and rise; correct them");
    require_line();
    for (const std::string& code : numerals()) {
      constexpr int gluon = 21;
      const int parton = parsed(parse_integer, code);
      grid.partons.push_back(parton == 0 ? gluon : parton);
    }
    if (std::set(grid.partons.begin(), grid.partons.end()).size() < grid.partons.size())
      fail("a parton is listed twice; correct the line");
    for (std::size_t row = 0; row < grid.x.size() * grid.q.size(); ++row) read_row(grid);
    require_line();
    if (line_ != "---")
      fail("the subgrid has more rows than its knots in x and Q make; correct it");
    drop_repeated_knots(grid);
    return grid;
  }

 private:
  void drop_repeated_knots(LhapdfSubgrid& grid) const {
    const long width = 1L * count_of(grid.q) * count_of(grid.partons);
    long kept = 0;
    for (long i = 1; i < count_of(grid.x); ++i) {
      const auto rows = std::span(grid.values).subspan(i * width, width);
      if (grid.x[i] != grid.x[kept]) {
        grid.x[++kept] = grid.x[i];
        if (kept < i) std::ranges::copy(rows, grid.values.begin() + kept * width);
      } else if (!std::ranges::equal(rows, std::span(grid.values).subspan(kept * width, width))) {
        fail(
            fmt::format("in the subgrid that ends here the knot x = {} stands twice with "
                        "different values, but the knots in x must rise; correct them",
                        grid.x[i]));
      }
    }
    if (kept == 0) fail("the knots in x must rise from above 0 to 1; correct them");
    grid.x.resize(kept + 1);
    grid.values.resize((kept + 1) * width);
  }

  [[noreturn]] void fail(const std::string& message) const {
    fail_at_line(*source_, number_, message);
  }

  bool next_line() {
    while (!rest_.empty()) {
      const std::string_view whole = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(whole.size() + 1, rest_.size()));
      ++number_;
      if (whole.size() > longest_grid_line)
        fail("the line is past the limit of 1 MiB; use fewer knots");
      line_ = trim(whole);
      if (!line_.empty() && !line_.starts_with('#')) return true;
    }
    return false;
  }

  void require_line() {
    if (!next_line()) fail("the file ends inside a subgrid, as if cut short; fetch it again");
  }

  [[nodiscard]] std::vector<std::string> numerals() const {
    std::vector<std::string> all;
    for (const std::string_view field : split_fields(line_, ' ')) {
      all.push_back(normalised_number(field).value_or(""));
      if (all.back().empty() || field.find_first_of(",/") != std::string_view::npos)
        fail(fmt::format("'{:.40}' is not a finite number; correct it", single_line(field)));
    }
    return all;
  }

  template <class Number, class Text>
  [[nodiscard]] Number parsed(Number (*parse)(Text), const std::string& numeral) const {
    try {
      return parse(numeral);
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  [[nodiscard]] double value_of(const std::string& numeral) const {
    const double value = parsed(nearest_double, numeral);
    if (std::abs(value) > 1e200) fail("a number is past the limit of 1e200; correct it");
    return value;
  }

  void read_row(LhapdfSubgrid& grid) {
    require_line();
    if (line_ == "---")
      fail("the subgrid has fewer rows than its knots in x and Q make; correct it");
    const std::vector<std::string> row = numerals();
    if (row.size() != grid.partons.size())
      fail(fmt::format("this row has {} numbers for {} partons; correct it", row.size(),
                       grid.partons.size()));
    for (const std::string& numeral : row) {
      grid.values.push_back(value_of(numeral));
      std::string mantissa = numeral.substr(0, numeral.find('e'));
      std::erase(mantissa, '.');
      if (const auto first = mantissa.find_first_of("123456789"); first != std::string::npos)
        grid.digits = std::max(grid.digits, static_cast<int>(mantissa.size() - first));
    }
  }

  std::string_view rest_;
  std::string_view line_;
  const std::string* source_;
  int number_ = 0;
};

/// A knot that stands twice is a threshold, across which nothing may be interpolated.
void append_between_thresholds(const LhapdfSubgrid& whole, std::vector<LhapdfSubgrid>& grids) {
  const long width = count_of(whole.partons);
  for (int first = 0, end = 1; first < count_of(whole.q); first = end++) {
    while (end < count_of(whole.q) && whole.q[end] != whole.q[end - 1]) ++end;
    // Of three equal knots the middle one would never be used.
    if (first > 0 && end == first + 1 && end < count_of(whole.q)) continue;
    LhapdfSubgrid& part =
        grids.emplace_back(LhapdfSubgrid{whole.x,
                                         {whole.q.begin() + first, whole.q.begin() + end},
                                         whole.partons,
                                         {},
                                         whole.digits});
    for (long i = 0; i < count_of(whole.x); ++i) {
      const auto row = whole.values.begin() + i * count_of(whole.q) * width;
      part.values.insert(part.values.end(), row + first * width, row + end * width);
    }
  }
}

}  // namespace

void LhapdfInfo::read(std::string_view yaml, const std::string& source) {
  if (yaml.size() > longest_yaml)
    throw InputError(
        fmt::format("the keys of {} are past the limit of 1 MiB; shorten them", source));
  try {
    const YAML::Node root = YAML::Load(std::string(yaml));
    if (!root.IsMap())
      throw InputError(fmt::format("{} has no lines 'key: value'; correct it", source));
    std::size_t bytes = 0;
    for (const auto& item : root) {
      Entry entry{source, {}};
      if (item.second.IsScalar()) entry.values.push_back(item.second.Scalar());
      for (std::size_t i = 0;
           item.second.IsSequence() && i < item.second.size() && bytes <= 2 * longest_yaml; ++i)
        bytes += 1 + entry.values.emplace_back(item.second[i].Scalar()).size();
      bytes += item.first.Scalar().size() + item.second.Scalar().size();
      // An alias repeats a value at no cost in the file.
      if (bytes > 2 * longest_yaml)
        throw InputError(
            fmt::format("the keys of {} are past the limit of 1 MiB; shorten them", source));
      if (!entry.values.empty()) entries_[item.first.Scalar()] = std::move(entry);
    }
  } catch (const YAML::Exception& error) {
    fail_at_line(
        source, error.mark.line + 1,
        fmt::format("this is not valid YAML ({:.100}); correct it", single_line(error.msg)));
  }
}

std::optional<std::string> LhapdfInfo::text(const std::string& key) const {
  return entries_.contains(key) ? std::optional(lower_case(entries_.at(key).values[0]))
                                : std::nullopt;
}

std::vector<Rational> LhapdfInfo::numbers(const std::string& key) const {
  std::vector<Rational> list;
  if (!entries_.contains(key)) return list;
  const Entry& entry = entries_.at(key);
  try {
    for (const std::string& value : entry.values) list.push_back(Rational::parse(trim(value)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}, key {}: {}", entry.source, key, error.what()));
  }
  return list;
}

std::optional<Rational> LhapdfInfo::number(const std::string& key) const {
  const std::vector<Rational> list = numbers(key);
  if (list.size() > 1)
    throw InputError(
        fmt::format("{}, key {}: this is a list; give one number", entries_.at(key).source, key));
  return list.empty() ? std::nullopt : std::optional(list[0]);
}

std::vector<LhapdfSubgrid> parse_lhapdf_member(std::string_view bytes, const std::string& source,
                                               LhapdfInfo& info) {
  const std::string text = decode_text(bytes, source);
  GridReader reader(text, source);
  info.read(reader.header(), source);
  if (info.text("Format") != "lhagrid1")
    throw InputError(fmt::format(
        "{} does not say 'Format: lhagrid1', the one format that is known; convert it", source));
  std::vector<LhapdfSubgrid> grids;
  while (const auto grid = reader.subgrid()) append_between_thresholds(*grid, grids);
  if (grids.empty())
    throw InputError(fmt::format("{} has no grid, as if cut short; fetch it again", source));
  return grids;
}

std::string lhapdf_info_path(const std::string& member) {
  const auto mark = member.rfind('_');
  if (mark == std::string::npos || !member.ends_with(".dat") ||
      member.find_first_not_of("0123456789", mark + 1) != member.size() - 4) {
    throw InputError(
        fmt::format("'{}' is not a member of an LHAPDF set; give a file such as "
                    "NAME/NAME_0000.dat, with NAME.info beside it",
                    member));
  }
  return member.substr(0, mark) + ".info";
}

}  // namespace gpdref::detail
