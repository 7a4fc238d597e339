#include "files/readers/stated_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "files/options/names.hpp"
#include "files/tables/table_lines.hpp"
#include "files/tables/text.hpp"

namespace gpdref::detail {
namespace {

using Statements = std::vector<Statement>;
using Weight = Statement::Weight;

/// The options that a table may state, in the order in which they are settled.
constexpr std::string_view stated_options =
    "xi zeta q2 q02 t thresholds nf coupling alphas alphas-q2 lambda lambda-nf scale-ratio order "
    "solution polarisation flavour sector units";

/// The option that says the same in another way, or nothing.
std::string rival_of(const std::string& option) {
  static const std::map<std::string, std::string> rivals{
      {"xi", "zeta"},       {"zeta", "xi"},       {"nf", "thresholds"},    {"thresholds", "nf"},
      {"alphas", "lambda"}, {"lambda", "alphas"}, {"alphas-q2", "lambda"}, {"lambda-nf", "alphas"}};
  return rivals.contains(option) ? rivals.at(option) : "";
}

/// Empty if the text is no list of numbers.
std::vector<Rational> numbers_in(const std::string& text) try {
  return parse_list(text);
} catch (const InputError&) {
  return {};
}

/// Prose may round a number, as 0.333 does, but 0.3 is 0.3.
bool stands_for(const Rational& stated, const Rational& exact) {
  const bool is_short = Rational::parse(fmt::format("{:.2g}", to_double(stated))) == stated;
  return is_rounding_of(stated, exact) || (!is_short && abs(stated - exact) * 500 <= abs(exact));
}

class Settler {
 public:
  Settler(const NumericTable& table, const Columns& columns, const Options& given,
          const Case& request)
      : table_(&table),
        names_(columns.names()),
        is_input_(columns.is_input()),
        given_(&given),
        request_(&request) {}

  /// Adopts what `all` say of one option, or checks it against the value that is given.
  void settle(const std::string& option, const Statements& all) {
    Statements hints;
    Statements statements;
    for (const Statement& each : all) {
      if (each.option == option) (each.weight == Weight::hint ? hints : statements).push_back(each);
    }
    if (option == "units") return require_units(statements);
    for (Statement& each : statements) {
      if (each.value == at_input_scale) each.value = known("q02");
      if (!is_readable(each)) each.value.clear();
    }
    if (!statements.empty() && !take_blocks(option, statements)) {
      const bool is_given = given_->has(option) || !known(rival_of(option)).empty();
      is_given ? require_agreement(statements) : adopt(statements);
    }
    require_hints(hints);
  }

  /// Whether the table has a column with one of these meanings.
  [[nodiscard]] bool has_any(std::string_view meanings) const {
    return std::ranges::any_of(names_, [&](const auto& name) { return is_among(name, meanings); });
  }

  /// α_s means nothing without its scale, unless it is that of the model.
  void drop_coupling_without_scale(Statements& all) const {
    if (given_->has("alphas-q2") || std::ranges::count(all, "alphas-q2", &Statement::option) > 0)
      return;
    const auto* reference = std::get_if<ReferenceValue>(&request_->coupling.boundary);
    std::erase_if(all, [&](const Statement& each) {
      if (each.option != "alphas") return false;
      if (given_->has("alphas") || given_->has("lambda") ||
          (reference != nullptr && agrees(each, reference->alphas.text())))
        return true;
      refuse(each, "does not say at which scale it holds; give --alphas and --alphas-q2");
    });
  }

  StatedCase result;

 private:
  [[noreturn]] void refuse(const Statement& statement, const std::string& words) const {
    fail_at_line(table_->source, statement.line,
                 fmt::format("'{:.80}' {}, or else --ignore-stated {}",
                             valid_line(statement.text.empty() ? statement.value : statement.text),
                             words, statement.option));
  }

  /// The value that is given or has been adopted, or else that of the case.
  [[nodiscard]] std::string known(const std::string& option) const {
    if (given_->has(option)) return given_->text(option).value();
    if (result.options.has(option)) return result.options.text(option).value();
    if (option == "q02") return request_->q02.text();
    if (option == "t") return request_->model.t.text();
    if (option == "polarisation") return name_of(names::polarisation, request_->polarisation);
    if (option != "sector") return "";
    // No sum of flavours is the singlet.
    const bool is_sum = request_->flavour && request_->sector == Sector::singlet;
    return name_of(names::sector, is_sum ? Sector::ns_plus : request_->sector);
  }

  static bool is_readable(const Statement& statement) {
    const auto is_named = [&](const auto& choice) { return choice.first == statement.value; };
    if (statement.option == "coupling") return std::ranges::any_of(names::coupling, is_named);
    if (statement.option == "polarisation")
      return std::ranges::any_of(names::polarisation, is_named);
    if (statement.option == "sector") return std::ranges::any_of(names::sector, is_named);
    return is_among(statement.option, "order solution flavour") ||
           !numbers_in(statement.value).empty();
  }

  /// A list of points agrees with each of its entries.
  static bool agrees(const Statement& statement, const std::string& value) {
    const std::vector<Rational> stated = numbers_in(statement.value);
    const std::vector<Rational> ours = numbers_in(value);
    if (stated.empty() || ours.empty()) return statement.value == value;
    if (statement.option == "thresholds") return std::ranges::equal(stated, ours, stands_for);
    return std::ranges::find_first_of(stated, ours, stands_for) != stated.end();
  }

  [[nodiscard]] bool agrees_with_case(const Statement& statement) const {
    const std::string& option = statement.option;
    const std::vector<Rational> rival = numbers_in(known(rival_of(option)));
    if (rival.empty()) return agrees(statement, known(option));
    if (option == "nf")
      return agrees(statement, fmt::format("3:{}:{}", 3 + rival.size(), 1 + rival.size()));
    if (!is_among(option, "xi zeta") || statement.weight == Weight::column) return false;
    const auto both = option == "xi" ? Skewness::from_zeta(rival[0]) : Skewness::from_xi(rival[0]);
    // A bare number is the skewness in whichever variables.
    if (statement.weight == Weight::hint) return agrees(statement, rival[0].text());
    return agrees(statement, (option == "xi" ? both.xi : both.zeta).text());
  }

  void adopt(const Statements& statements) {
    const Statement& first = statements[0];
    for (const Statement& each : statements) {
      if (each.value.empty()) refuse(each, "cannot be read; give --" + each.option);
      if (!agrees(each, first.value))
        refuse(each, fmt::format("differs from '{:.80}'; say which holds with --{}",
                                 valid_line(first.text), each.option));
    }
    result.options.set(first.option, first.value);
    if (first.weight == Weight::text)
      result.notes.push_back(fmt::format("The text of {} gives {} = {}.",
                                         valid_line(table_->source), first.option, first.value));
  }

  /// The option may choose among texts that differ, and stand for one that cannot be read.
  void require_agreement(const Statements& statements) {
    const bool is_settled = std::ranges::any_of(statements, [&](const Statement& each) {
      return each.value.empty() || agrees_with_case(each);
    });
    for (const Statement& each : statements) {
      const std::string& option = each.option;
      if (each.weight == Weight::column ? each.value.empty() || agrees_with_case(each) : is_settled)
        continue;
      refuse(each,
             fmt::format("conflicts with --{}; give --{} {} instead",
                         given_->has(option) ? option : rival_of(option), option, each.value));
    }
    // Both skewnesses agree, but that does not tell the variables.
    if (const std::string& option = statements[0].option;
        is_among(option, "xi zeta") && result.options.has(rival_of(option)))
      refuse(statements[0], "leaves the variables open; give --xi or --zeta");
  }

  void require_hints(const Statements& hints) const {
    std::map<std::string, std::set<std::string>> readings;
    std::set<std::string> met;
    for (const Statement& each : hints) {
      readings[each.text].insert(each.value);
      if (agrees_with_case(each)) met.insert(each.text);
    }
    for (const Statement& each : hints) {
      if (met.contains(each.text)) continue;
      refuse(each, fmt::format("is not what this case has; give --{} {}", each.option,
                               fmt::join(readings[each.text], " or ")));
    }
  }

  /// True if the statements differ from block to block, which only the points of a comparison may.
  bool take_blocks(const std::string& option, const Statements& statements) {
    const auto& rows = table_->rows;
    const auto block_of = [&](const Statement& each) {
      return std::ranges::lower_bound(rows, each.line, {}, &NumericTable::Row::line) - rows.begin();
    };
    const Statement& first = statements[0];
    const auto later = std::ranges::find_if(statements, [&](const Statement& each) {
      return block_of(each) != block_of(first) && each.value != first.value;
    });
    if (later == statements.end()) return false;
    if (is_input_ || !is_among(option, "xi zeta q2 t") || block_of(first) > 0)
      refuse(*later, "differs from what an earlier block says; split the file");
    std::map<int, Rational>& blocks = result.blocks[option];
    for (const Statement& each : statements) {
      const std::vector<Rational> numbers = numbers_in(each.value);
      if (numbers.size() != 1 || block_of(each) == count_of(rows) ||
          blocks.try_emplace(rows[block_of(each)].line, numbers[0]).first->second != numbers[0])
        refuse(each, "does not give one block one value; give the table a column " + option);
    }
    return true;
  }

  /// A unit that stands by itself, as in a row of units, is that of the table's scales.
  void require_units(const Statements& statements) const {
    bool has_scale = has_any("q2 q q02 q0 t -t lambda") || !result.blocks.empty();
    for (const char* option : {"q2", "q02", "t", "lambda"}) has_scale |= result.options.has(option);
    const bool lacks_gev = std::ranges::count(statements, "1", &Statement::value) == 0;
    for (const Statement& each : statements) {
      if (has_scale && (each.value.empty() || (lacks_gev && has_any("q q0"))))
        refuse(
            each,
            "is not the unit of the scales that gpdref reads; convert Q to GeV and Q^2 to GeV^2");
    }
  }

  const NumericTable* table_;
  Names names_;
  bool is_input_;
  const Options* given_;
  const Case* request_;
};

}  // namespace

bool is_ignored(const std::string& option, const Options& options) {
  const std::string list = options.text("ignore-stated").value_or("");
  if (list.empty()) return false;
  // A coupling is stated by several options together.
  constexpr std::string_view coupling = "alphas alphas-q2 lambda lambda-nf";
  bool is_listed = false;
  for (const std::string_view name : split(list, ',')) {
    if (name != "all" && !is_among(name, stated_options))
      throw InputError(fmt::format("--ignore-stated: '{}' is not known; use all, or some of {}",
                                   valid_line(name), replaced(stated_options, " ", ", ")));
    is_listed |=
        name == "all" || name == option || (is_among(name, coupling) && is_among(option, coupling));
  }
  return is_listed;
}

StatedCase stated_case(const NumericTable& table, Columns& columns, const Options& given,
                       const Case& request) {
  const bool is_input = columns.is_input();
  Settler settler(table, columns, given, request);
  // A column prevails over the text, which may speak of where an evolution began.
  const auto has_column = [&](const std::string& option) {
    if (is_among(option, "xi zeta")) return settler.has_any("xi zeta xb");
    if (option == "q02") return settler.has_any(is_input ? "q02 q0 q2 q" : "q02 q0");
    return settler.has_any(option == "q2" ? "q2 q" : option == "t" ? "t -t" : option);
  };
  Statements all = statements_in(table, is_input);
  // gpdref records the singlet beside a flavour that comes with the gluon.
  const auto flavour = std::ranges::find(all, "flavour", &Statement::option);
  for (Statement& each : all) {
    if (each.option == "sector" && each.value == "singlet" && flavour != all.end() &&
        flavour->value != "singlet")
      each = {"sector", "", flavour->text, each.line};
  }
  // In a comparison the options say what is tested.
  std::erase_if(all, [&](const Statement& each) {
    return each.option == "flavour" ||
           (each.option == "sector" && !(is_input && settler.has_any("quark")));
  });
  std::ranges::move(columns.take_statements(), std::back_inserter(all));
  for (Statement& each : all) {
    if (is_input && each.option == "q2") each.option = "q02";
  }
  std::erase_if(all, [&](const Statement& each) {
    // Evolution does not depend on the t of an input.
    return is_ignored(each.option, given) || (is_input && each.option == "t") ||
           (has_column(each.option) && !each.text.starts_with("the column"));
  });
  settler.drop_coupling_without_scale(all);
  for (const std::string_view option : split(stated_options, ' '))
    settler.settle(std::string(option), all);
  Options& options = settler.result.options;
  if (settler.has_any("quark-") && !settler.has_any("quark quark+") && !request.flavour &&
      !given.has("sector") && !options.has("sector"))
    options.set("sector", "ns-");
  // Under thresholds that the table does not have, its Λ still belongs to its own flavours.
  const auto nf = std::ranges::find(all, "nf", &Statement::option);
  if (options.has("lambda") && given.has("thresholds") && nf != all.end() &&
      !given.has("lambda-nf") && !options.has("lambda-nf"))
    options.set("lambda-nf", nf->value);
  return std::move(settler.result);
}

}  // namespace gpdref::detail
