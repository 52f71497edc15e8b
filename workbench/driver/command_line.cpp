#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "command_table.hpp"
#include "hints.hpp"

namespace hedgerow::driver {
namespace {

using Count = Parameter::Count;

// Marks the arguments that the parser must not take for options.
constexpr char kLiteral = '\x1F';

// As in -//W3C//DTD XHTML 1.0 Strict//EN, or the query -count(//a).
bool only_looks_like_an_option(std::string_view word) {
  if (word.size() < 2 || word[0] != '-' || word[1] == '-' || word[1] == 'e' || word[1] == 'o')
    return false;
  return std::isalpha(static_cast<unsigned char>(word[1])) == 0 ||
         word.find_first_of("(/") != std::string_view::npos;
}

// Last first, as the parser takes them.
std::vector<std::string> marked(const std::vector<std::string_view>& words) {
  std::vector<std::string> arguments(words.rbegin(), words.rend());
  for (std::string& word : arguments) {
    if (only_looks_like_an_option(word)) word.insert(0, 1, kLiteral);
  }
  return arguments;
}

CLI::Option* add(CLI::App& app, const Parameter& parameter, Options& options) {
  const auto take = [&](const CLI::results_t& texts) {
    try {
      options.given.insert(parameter.name);
      for (const std::string& text : texts)
        parameter.take(options, text.starts_with(kLiteral) ? text.substr(1) : text);
    } catch (const Error& error) {
      throw Error(fmt::format("{} {}", parameter.name, error.cause()), error.hint());
    }
    return true;
  };
  CLI::Option* option = nullptr;
  if (parameter.is_option() && *parameter.value == 0) {
    option = app.add_flag_callback(
        parameter.name, [take] { take({""}); }, parameter.help);
  } else {
    option = app.add_option(parameter.name, take, parameter.help)->type_name(parameter.value);
  }
  if (parameter.count == Count::Any) option->take_all();
  if (parameter.count == Count::Some) option->expected(1, -1)->allow_extra_args();
  option->required(parameter.count == Count::One || parameter.count == Count::Some);
  for (const char* other : parameter.excludes) option->excludes(other);
  return option;
}

void add_common(CLI::App& app, Options& options) {
  for (const Parameter& parameter : common_parameters())
    add(app, parameter, options)->group("Common options");
}

void add_commands(CLI::App& app, const std::vector<std::string_view>& words, Options& options) {
  CLI::App* family = &app;
  for (const Command& command : commands()) {
    const std::size_t space = command.name.find(' ');
    const std::string first(command.name.substr(0, space));
    const std::string last(command.name.substr(space + 1));
    const bool in_family = space != std::string_view::npos;
    if (in_family && family->get_name() != first) {
      const char* summary = first == "xpath" ? "Decide questions about queries, or translate one"
                                             : "Keep a document in an updatable file";
      family = app.add_subcommand(first, summary)->group("XML")->require_subcommand(1);
      family->footer(fmt::format("Example:\n  hedgerow {} {}", command.name, command.example));
    }
    CLI::App* sub =
        (in_family ? family : &app)->add_subcommand(last, command.summary)->group(command.group);
    // Setting up every command's options would cost more than a small question does.
    if (std::find(words.begin(), words.end(), last) == words.end()) continue;
    sub->footer(fmt::format("Example:\n  hedgerow {} {}", command.name, command.example));
    sub->callback([&] {
      options.command = command.name;
      options.function = command.function;
      options.asks = std::string_view(command.summary).ends_with('?');
    });
    for (const Parameter& parameter : command.parameters) add(*sub, parameter, options);
    add_common(*sub, options);
  }
}

// `chosen` is the command with a space after it, or is empty.
Error wrong_call(const CLI::App& app, const CLI::ParseError& error, const std::string& chosen) {
  std::string cause = error.what();
  std::string hint = fmt::format("see hedgerow {}--help", chosen);
  const std::vector<std::string> extras = app.remaining(true);
  if (dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr && !extras.empty()) {
    // The parser lists them last first, though the first is the one to mend.
    cause = fmt::format("the argument \"{}\" was not expected", extras[0]);
    const std::string name = chosen.substr(0, chosen.rfind(' '));
    if (const std::string listed = own_options(name); !listed.empty())
      hint = fmt::format("{} takes {}; {}", name, listed, hint);
  }
  std::erase(cause, kLiteral);
  return Error(cause, hint);
}

}  // namespace

std::optional<Options> parse_command_line(int argc, const char* const* argv) {
  const std::vector<std::string_view> words(argv + 1, argv + argc);
  // For the build, which installs both.
  if (argc == 2 && (words[0] == "--print-manual" || words[0] == "--print-completion")) {
    std::cout << (words[0] == "--print-manual" ? manual_page() : bash_completion());
    return std::nullopt;
  }
  Options options;
  CLI::App app("Hedgerow, a workbench for tree automata", "hedgerow");
  app.set_version_flag("--version", "hedgerow " HEDGEROW_VERSION);
  app.require_subcommand(0, 1);
  add_common(app, options);
  app.footer(fmt::format(
      "Exit status: {}.\nhedgerow COMMAND --help shows a command's options, with an example.",
      kExitStatuses));
  add_commands(app, words, options);
  try {
    app.parse(marked(words));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    std::string chosen;
    for (auto level = app.get_subcommands(); !level.empty(); level = level[0]->get_subcommands())
      chosen += level[0]->get_name() + " ";
    require_command(words);
    throw wrong_call(app, error, chosen);
  }
  if (options.function == nullptr) {
    std::cerr << app.help();
    throw Error("no command was given");
  }
  return options;
}

}  // namespace hedgerow::driver
