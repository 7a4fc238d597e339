// Searches for a value that lies outside its error. Random draws miss narrow corners, so from the
// worst of a few it climbs on the true error over the estimate.
//
// Usage: error_search [--seconds 600] [--case-seconds 5] [--seed 1] [--only NAME,...]
//                     [--folder error-search]
// Each target gets an equal share of the processor's seconds, and gives up a case that takes longer
// than allowed. The folder gets the files of the worst case of each, and of every failure. Exits 1
// if an estimate fails.

#include <fmt/format.h>

#include <ctime>
#include <filesystem>

#include "benchmarks.hpp"
#include "files/tables/text.hpp"
#include "gpdref/numeric/execution.hpp"
#include "trials/error_trial.hpp"

namespace gpdref {
namespace {

namespace fs = std::filesystem;
using test::Genes;
using test::Trial;

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

struct TooSlow {};

class Search {
 public:
  Search(std::string name, test::Target target, const fs::path& folder, long seed,
         double case_seconds)
      : name_(std::move(name)),
        target_(target),
        seeds_(1000 * seed + static_cast<int>(target)),
        folder_(folder / name_),
        case_seconds_(case_seconds) {
    fs::create_directories(folder_ / "trial");
  }

  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] bool has_failed() const { return failures_ > 0; }

  /// Tries one more case: a new one, or a neighbour of the best of this climb.
  void step() {
    constexpr int draws_before_a_climb = 12;
    constexpr int patience = 15;
    Genes genes = draws_ < draws_before_a_climb ? Genes(seeds_()) : best_.mutated(seeds_());
    ++draws_;
    const Trial trial = tried(genes);
    if (trial.worst > 1) {
      fmt::print("FAILURE of {} by {:.3g}: {}\n", name_, trial.worst,
                 kept(trial, fmt::format("failure-{}", ++failures_)));
      std::fflush(stdout);
    }
    if (trial.worst > worst_.worst) worst_ = {trial.worst, 0, kept(trial, "worst")};
    // A step that changes nothing but the noise is no progress.
    stalls_ = trial.worst > 1.1 * height_ || draws_ <= draws_before_a_climb ? 0 : stalls_ + 1;
    if (trial.worst > height_) {
      height_ = trial.worst;
      best_ = std::move(genes);
    }
    if (stalls_ < patience && height_ <= 1) return;
    draws_ = 0;
    height_ = 0;
  }

  void report() const {
    fmt::print(
        "{:17} worst ratio {:<8.3g} {} failures, {} cases, {} values tested, {} cases too slow\n",
        name_, worst_.worst, failures_, cases_, values_, too_slow_);
  }
  void report_worst() const { fmt::print("{}: {}\n", name_, worst_.where); }

 private:
  Trial tried(Genes& genes) {
    const double start = processor_seconds();
    const ExecutionScope scope({1, [&](std::string_view /*stage*/, double /*fraction*/) {
                                  if (processor_seconds() > start + case_seconds_) throw TooSlow();
                                }});
    Trial trial;
    try {
      trial = test::error_trial(genes, target_, folder_ / "trial");
    } catch (const TooSlow&) {
      ++too_slow_;
    } catch (const std::exception& error) {
      trial = {INFINITY, 0, fmt::format("{} for {}", error.what(), (folder_ / "trial").string())};
    }
    seconds_ += processor_seconds() - start;
    ++cases_;
    values_ += trial.tested;
    return trial;
  }

  /// Copies the files of the latest trial, and gives its description with their new place.
  [[nodiscard]] std::string kept(const Trial& trial, const std::string& name) const {
    fs::copy(folder_ / "trial", folder_ / name,
             fs::copy_options::overwrite_existing | fs::copy_options::recursive);
    return detail::replaced(trial.where, (folder_ / "trial").string(), (folder_ / name).string());
  }

  std::string name_;
  test::Target target_;
  /// Its own, so that its cases do not depend on the other targets.
  std::mt19937 seeds_;
  fs::path folder_;
  double case_seconds_;
  /// Of the present climb.
  Genes best_{0};
  double height_ = 0;
  int draws_ = 0;
  int stalls_ = 0;
  Trial worst_;
  double seconds_ = 0;
  int cases_ = 0;
  int values_ = 0;
  int too_slow_ = 0;
  int failures_ = 0;
};

}  // namespace

int benchmarks::error_search(const Arguments& arguments) {
  const Options options = options_in(arguments);
  for (const auto& [name, value] : options.values()) {
    if (!detail::is_among(name, "seconds case-seconds seed only folder"))
      throw InputError("--" + name + " is not an option of the search");
  }
  const std::string folder = options.text("folder").value_or("error-search");
  const long seed = options.integer("seed").value_or(1);
  const double case_seconds = to_double(options.number("case-seconds").value_or(5));
  std::vector<Search> searches;
  if (const auto only = options.text("only")) {
    for (const std::string_view name : detail::split(*only, ','))
      searches.emplace_back(std::string(name), parse_choice(test::target_names(), name), folder,
                            seed, case_seconds);
  } else {
    for (const auto& [name, target] : test::target_names())
      searches.emplace_back(std::string(name), target, folder, seed, case_seconds);
  }
  while (processor_seconds() < options.integer("seconds").value_or(600))
    std::ranges::min_element(searches, {}, &Search::seconds)->step();
  std::ranges::for_each(searches, &Search::report_worst);
  std::ranges::for_each(searches, &Search::report);
  return std::ranges::any_of(searches, &Search::has_failed) ? 1 : 0;
}

}  // namespace gpdref
