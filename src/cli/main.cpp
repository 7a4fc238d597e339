#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sysexits.h>
#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>
#include <sstream>

#include "cli/run_command.hpp"
#include "files/tables/files.hpp"
#include "files/tables/text.hpp"
#include "gpdref/options/case_options.hpp"

namespace gpdref::cli {
namespace {

void add_options(CLI::App& app, const std::vector<OptionSpec>& specs, const std::string& group,
                 Options& options) {
  for (const OptionSpec& spec : specs) {
    const auto store = [&options, name = spec.name](const std::string& value) {
      options.set(name, value);
    };
    CLI::Option* option =
        spec.value.empty()
            ? app.add_flag_callback(
                  "--" + spec.name, [store] { store("true"); }, spec.help)
            : app.add_option_function<std::string>("--" + spec.name, store, spec.help)
                  ->type_name(spec.value);
    option->group(group);
  }
}

void add_command(CLI::App& app, const Command& command, Options& options) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary);
  for (const OptionSpec& argument : command.arguments) {
    const auto store = [&options, name = argument.name](const std::string& value) {
      options.set(name, value);
    };
    parser->add_option_function<std::string>(argument.name, store, argument.help)
        ->type_name("")
        ->required(!argument.value.starts_with('['));
  }
  std::vector<Topic> topics{{"Options of " + command.name, command.options},
                            {"Output", output_option_specs()}};
  if (command.takes_case) {
    const std::vector<Topic> of_case = case_topics(command.name);
    topics.insert(topics.begin(), of_case.front());
    topics.insert(topics.end(), of_case.begin() + 1, of_case.end());
  }
  for (const Topic& topic : topics) add_options(*parser, topic.options, topic.heading, options);
}

/// Names the first option that the subcommand does not have, with the nearest that it has.
std::string unknown_option(const CLI::App& parser) {
  for (const std::string& word : parser.remaining()) {
    if (!word.starts_with("--")) continue;
    std::vector<std::string> names;
    for (const CLI::Option* option : parser.get_options()) {
      if (!option->get_lnames().empty()) names.push_back(option->get_lnames()[0]);
    }
    const std::string typed = word.substr(0, word.find('='));
    const auto nearest = detail::nearest_name(detail::lower_case(typed.substr(2)), names);
    return typed + " is not an option of " + parser.get_name() +
           (nearest ? "; did you mean --" + *nearest + "?" : "; see --help");
  }
  return "";
}

int run(int argc, char** argv) {
  const std::vector<Command> commands =
      commands::all_commands(shipped_tables(argc > 0 ? argv[0] : ""));
  CLI::App app("Reference values for the evolution of generalized parton distributions", "gpdref");
  app.set_version_flag("--version", "gpdref " + version());
  app.require_subcommand(0, 1);
  Options options;
  for (const Command& command : commands) add_command(app, command, options);
  const auto chosen = [&]() -> const Command* {
    for (const Command& command : commands) {
      if (app.got_subcommand(command.name)) return &command;
    }
    return nullptr;
  };
  // The words of an audited command are not for the parser, which would take some for lists or
  // options.
  const auto dashes = static_cast<int>(std::find(argv, argv + argc, std::string_view("--")) - argv);
  const int own_arguments = argc > 1 && argv[1] == std::string_view("audit") ? dashes : argc;
  if (own_arguments + 1 < argc)
    options.set("command",
                fmt::to_string(fmt::join(argv + dashes + 1, argv + argc, std::string(1, '\0'))));
  try {
    app.parse(own_arguments, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) {
      std::ostringstream help;
      app.exit(error, help);
      // CLI11 would wrap a footer, and the example could then not be pasted.
      if (const Command* command = chosen();
          command != nullptr && error.get_name() == "CallForHelp") {
        help << "A LIST is a,b,c or from:to:count or from:to:count:log. Numbers may be fractions."
             << "\n\nExample:\n  " << command->example << '\n';
      }
      write_file_atomically("-", help.str());
      return 0;
    }
    std::string message =
        app.get_subcommands().empty() ? "" : unknown_option(*app.get_subcommands()[0]);
    if (app.got_subcommand("audit") && dashes == argc && message.empty() &&
        error.get_name() == "ExtrasError")
      message = "the command to audit must follow --, as in gpdref audit -- python3 my_code.py";
    if (message.empty()) message = std::string(error.what()) + "; see --help";
    tell("gpdref: error: " + message + "\n");
    return ExitStatus::bad_input;
  }
  if (const Command* command = chosen()) return run_command(*command, options);
  tell("gpdref: error: a subcommand is missing\n\n" + app.help());
  return ExitStatus::bad_input;
}

}  // namespace
}  // namespace gpdref::cli

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then a write error like any other
  gpdref::cli::handle_lack_of_memory();
  try {
    return gpdref::cli::run(argc, argv);
  } catch (const gpdref::InputError& error) {
    gpdref::cli::tell(std::string("gpdref: error: ") + error.what() + "\n");
    return gpdref::cli::ExitStatus::bad_input;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "gpdref: internal error: %s; please report it\n", error.what());
    return EX_SOFTWARE;
  }
}
