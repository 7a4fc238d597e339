#include "cli/run_command.hpp"

#include <algorithm>
#include <map>

#include "gpdref/options/case_options.hpp"

namespace gpdref::cli {
namespace {

using Names = std::vector<std::string>;

const std::string densities_topic = "Published densities as the input";
const std::string table_topic = "A table as the input";
const std::string evolution_topic = "Evolution";
const std::string coupling_topic = "The coupling";
const std::string route_topic = "The route to x";
const std::string basis_topic = "The basis of the series";
const std::string precision_topic = "Precision and work";

const std::vector<std::pair<std::string, Names>> names_by_topic{
    {"Common options",
     {"model", "xi", "zeta", "q2", "x", "ratio", "x-file", "order", "solution", "digits"}},
    {"The distribution",
     {"sector", "flavour", "polarisation", "t", "profile", "gluon-profile", "input-parton",
      "ns-input", "probe", "no-d-term", "support"}},
    {evolution_topic,
     {"q02", "nf", "thresholds", "scheme", "scale-ratio", "no-non-diagonal", "two-loop-running",
      "misprinted-sign"}},
    {coupling_topic, {"coupling", "coupling-loops", "alphas", "alphas-q2", "lambda", "lambda-nf"}},
    {densities_topic, {"lhapdf", "no-force-positive", "force-positive", "input-error"}},
    {table_topic,
     {"input-table", "input-columns", "input-quark-factor", "input-gluon-factor", "ignore-stated"}},
    {precision_topic, {"arithmetic", "work", "bits"}},
    {route_topic, {"method", "nmax", "mmax", "sum"}},
    {basis_topic, {"basis", "alpha", "beta", "mu", "gluon-alpha", "gluon-beta", "gluon-mu"}}};

/// The options and topics that a subcommand has no use for.
const std::map<std::string, Names> unused_by_command{
    {"compton",
     {"x", "ratio", "x-file", "support", "bits", "method", "nmax", table_topic, basis_topic}},
    {"input",
     {"q2", "order", "solution", "work", evolution_topic, coupling_topic, table_topic, route_topic,
      basis_topic}},
    {"asymptotic",
     {"q2", "order", "solution", "work", "q02", "scheme", "scale-ratio", "no-non-diagonal",
      "two-loop-running", "misprinted-sign", coupling_topic, table_topic, route_topic,
      basis_topic}},

    {"verify", {"x", "ratio", "x-file", "method", "mmax", "sum", precision_topic, table_topic}},
    {"fit",
     {"digits",
      "q2",
      "order",
      "solution",
      "sector",
      "flavour",
      "t",
      "ns-input",
      "probe",
      "support",
      "scheme",
      "scale-ratio",
      "no-non-diagonal",
      "two-loop-running",
      "misprinted-sign",
      "coupling-loops",
      table_topic,
      precision_topic,
      route_topic,
      basis_topic}},
    {"operator",
     {"x", "ratio", "x-file", "digits", "t", "ns-input", "probe", "no-d-term", "support", "method",
      "mmax", "sum", precision_topic, densities_topic, table_topic, basis_topic}},
    {"compare", {"x", "ratio", "x-file"}}};

/// The options that mean something else in one subcommand.
const std::map<std::string, std::vector<OptionSpec>> changed_by_command{
    {"evolve",
     {{"t", "LIST", "Momentum transfers in GeV^2, for a model that depends on t (default 0)"}}},
    {"study",
     {{"ratio", "LIST",
       "towers, fast-path: the points, as x/xi (default 0.1 to 100, or 0.01 to 50000)"}}},
    {"compton",
     {{"xi", "LIST", "Skewness, above 0 and up to 0.999"},
      {"zeta", "LIST", "Bjorken's x, instead of --xi (default 0.5)"},
      {"t", "LIST", "Momentum transfers in GeV^2, for a model that depends on t (default 0)"},
      {"sum", "NAME", "limit (default), or partial for the plain sum up to --mmax"}}}};

}  // namespace

std::vector<Topic> case_topics(const std::string& command) {
  const Names unused =
      unused_by_command.contains(command) ? unused_by_command.at(command) : Names();
  std::vector<OptionSpec> rest = case_option_specs();
  for (const OptionSpec& spec : changed_by_command.contains(command)
                                    ? changed_by_command.at(command)
                                    : std::vector<OptionSpec>())
    *std::ranges::find(rest, spec.name, &OptionSpec::name) = spec;
  std::vector<Topic> topics;
  Topic hidden;
  for (const auto& [heading, names] : names_by_topic) {
    Topic& topic = topics.emplace_back(Topic{heading, {}});
    for (const std::string& name : names) {
      const auto spec = std::ranges::find(rest, name, &OptionSpec::name);
      if (spec == rest.end()) throw std::logic_error("the help names an unknown option");
      const bool is_used =
          std::ranges::count(unused, name) + std::ranges::count(unused, heading) == 0;
      (is_used ? topic : hidden).options.push_back(*spec);
      rest.erase(spec);
    }
  }
  if (!rest.empty()) throw std::logic_error("--" + rest[0].name + " has no topic in the help");
  topics.push_back(std::move(hidden));
  return topics;
}

}  // namespace gpdref::cli
