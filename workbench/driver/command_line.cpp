#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <iostream>

#include "commands.hpp"

namespace hedgerow::driver {
namespace {

constexpr const char* kOperand =
    "a JSON spec, a Timbuk file, FILE.ats[:NAME], or - for standard input";

enum Takes : unsigned {
  Nothing = 0,
  OneAutomaton = 1,
  TwoAutomata = 2,
  ManyAutomata = 4,
  AnInput = 8,
  ADrawing = 16,
};

struct Command {
  const char* name;
  const char* group;
  const char* summary;
  const char* example;
  Exit (*function)(Job&);
  unsigned takes;
  void (*add_own)(CLI::App&, Options&) = nullptr;
};

void add_run_options(CLI::App& app, Options& options) {
  app.add_option("--batch", options.batch_file, "Read one input a line")
      ->type_name("FILE")
      ->excludes("-e", "FILE", "--draw");
  app.add_flag("--trace", options.trace, "Print the run, step by step");
}

void add_empty_options(CLI::App& app, Options& options) {
  app.add_flag("--trace", options.trace,
               "Print the witness's run; for a VTAM print, and with --draw draw, the derivation");
}

void add_memory_options(CLI::App& app, Options& options) {
  app.add_option("--state", options.state, "The state whose memories are wanted")->required();
}

void add_convert_options(CLI::App& app, Options& options) {
  app.add_option("--to", options.target, "The kind or format to write")
      ->required()
      ->transform(CLI::IsMember({"json", "sta", "weak-sta", "pfa", "nwa", "vtam", "timbuk", "ats"},
                                CLI::ignore_case));
}

void add_random_options(CLI::App& app, Options& options) {
  RandomOptions& random = options.random;
  app.option_defaults()->always_capture_default();
  app.add_option("--kind", options.kind, "sta, pfa, nwa, ta or vtam")->required();
  app.add_option("--states", random.states, "The number of states");
  app.add_option("--seed", random.seed, "The same seed gives the same spec");
  app.add_option("--density", random.density, "Rules for each state and label, on average");
  app.add_option("--final", random.final_share, "The share of final states");
  app.add_option("--labels", random.labels, "The size of the alphabet: 2, or for a VTAM 8");
  app.add_option("--tests", random.tests, "For a VTAM, the share of internal rules with a test");
  app.add_option_function<std::string>(
         "--relation", [&](const std::string& name) { random.syntactic = name == "syntactic"; },
         "What those tests compare")
      ->check(CLI::IsMember({"structural", "syntactic"}));
  app.add_option("--symbols", random.symbols, "The number of stack or memory symbols");
  app.option_defaults()->always_capture_default(false);
}

const std::vector<Command>& commands() {
  static const std::vector<Command> all{
      {"check", "Look", "Lint specs and run their examples", "specs/*.json", check_command,
       ManyAutomata},
      {"info", "Look", "Show kind and sizes, and whether deterministic, complete and finite",
       "specs/dtd-sta.json", info_command, OneAutomaton},
      {"draw", "Look", "Draw the automaton, or its run on an input: DOT, or by -o SVG, PNG or PDF",
       "specs/dtd-sta.json -e 'a(a(b), b)' -o run.svg", draw_command, OneAutomaton | AnInput},
      {"run", "Ask", "Is the input accepted?", "specs/dtd-sta.json -e 'a(a(b), b)' --trace",
       run_command, OneAutomaton | AnInput | ADrawing, add_run_options},
      {"select", "Ask", "Which nodes does the automaton's query select?",
       "specs/select-last-child.json -e 'a(b(c), d)'", select_command,
       OneAutomaton | AnInput | ADrawing},
      {"empty", "Ask", "Is no input accepted?", "specs/dtd-sta.json", empty_command,
       OneAutomaton | ADrawing, add_empty_options},
      {"universal", "Ask", "Is every input over the alphabet accepted?", "specs/dtd-sta.json",
       universal_command, OneAutomaton | ADrawing},
      {"included", "Ask", "Does B accept everything that A accepts?",
       "specs/dtd-sta.json specs/shallow.json --draw why.svg", included_command,
       TwoAutomata | ADrawing},
      {"equivalent", "Ask", "Do A and B accept the same inputs?",
       "specs/dtd-sta.json specs/dtd-pfa.json", equivalent_command, TwoAutomata | ADrawing},
      {"determinize", "Build", "Make a deterministic automaton for the same inputs",
       "specs/has-b-leaf.json", determinize_command, OneAutomaton},
      {"complement", "Build", "Accept the other inputs over the alphabet",
       "specs/dtd-sta.json -o invalid.json", complement_command, OneAutomaton},
      {"trim", "Build", "Keep only what successful runs use", "specs/dtd-sta.json", trim_command,
       OneAutomaton},
      {"reduce", "Build", "Trim, and merge states that behave alike", "specs/dtd-sta.json",
       reduce_command, OneAutomaton},
      {"minimize", "Build", "Make the minimal deterministic automaton, where a kind has one",
       "specs/has-true.timbuk", minimize_command, OneAutomaton},
      {"union", "Build", "Accept what A or B accepts", "specs/dtd-sta.json specs/shallow.json",
       union_command, TwoAutomata},
      {"intersect", "Build", "Accept what both A and B accept",
       "specs/dtd-sta.json specs/shallow.json", intersect_command, TwoAutomata},
      {"difference", "Build", "Accept what A accepts and B does not",
       "specs/dtd-sta.json specs/shallow.json", difference_command, TwoAutomata},
      {"convert", "Build", "Translate to another kind or format", "specs/dtd-sta.json --to pfa",
       convert_command, OneAutomaton, add_convert_options},
      {"memory", "Build", "Make a ta of the memories that a VTAM reaches in a state",
       "specs/balanced.json --state tree", memory_command, OneAutomaton, add_memory_options},
      {"random", "Build", "Make a random spec", "--kind nwa --states 5 --seed 1", random_command,
       Nothing, add_random_options},
  };
  return all;
}

// A number with an optional unit; K, M, G and T count in 1024s.
std::uint64_t bytes_in(const std::string& text) {
  char* rest = nullptr;
  const double number = std::strtod(text.c_str(), &rest);
  const std::string unit = CLI::detail::to_lower(CLI::detail::trim_copy(rest));
  const std::size_t power = unit.empty() ? 0 : std::string_view("bkmgt").find(unit[0]);
  const bool known = power != std::string_view::npos &&
                     (unit.size() <= 1 || unit.substr(1) == "b" || unit.substr(1) == "ib");
  if (!known || !(number > 0)) {
    throw Error("--max-memory takes a size, not " + text, "write it as in 500M or 2G");
  }
  return static_cast<std::uint64_t>(
      std::min(std::ldexp(number, 10 * static_cast<int>(power)), 1e18));
}

double positive(const std::string& text, const char* flag) {
  char* rest = nullptr;
  const double number = std::strtod(text.c_str(), &rest);
  if (*rest != 0 || !(number > 0)) {
    throw Error(fmt::format("{} takes a number above 0, not {}", flag, text));
  }
  return std::min(number, 1e18);
}

void add_common_options(CLI::App& app, Options& options) {
  const auto add = [&](const char* flag, const char* type, const char* help, auto take) {
    app.add_option_function<std::string>(flag, take, help)
        ->type_name(type)
        ->group("Common options");
  };
  add("-o,--output", "FILE", "Write the result there, whole or not at all",
      [&](const std::string& path) { options.output = path; });
  app.add_flag("--json", options.json, "Print one JSON object a line")->group("Common options");
  add("--timeout", "SECONDS", "Give up after this time",
      [&](const std::string& text) { options.limits.seconds = positive(text, "--timeout"); });
  add("--max-states", "N", "Give up when one step has built this many states",
      [&](const std::string& text) {
        options.limits.states = static_cast<std::uint64_t>(positive(text, "--max-states"));
      });
  add("--max-memory", "SIZE", "Give up at this much memory, such as 2G",
      [&](const std::string& text) { options.limits.memory_bytes = bytes_in(text); });
  add("--encoding", "NAME", "The encoding of files that are not Unicode",
      [&](const std::string& name) { options.reading.encoding = name; });
  app.add_flag("--time", options.time, "Report the seconds spent reading, computing and writing")
      ->group("Common options");
}

void add_arguments(CLI::App& app, const Command& command, Options& options) {
  const auto add_automaton = [&](const char* name) {
    app.add_option_function<std::string>(
           name, [&](const std::string& operand) { options.automata.push_back(operand); }, kOperand)
        ->required()
        ->type_name("");
  };
  if ((command.takes & (OneAutomaton | TwoAutomata)) != 0) add_automaton("A");
  if ((command.takes & TwoAutomata) != 0) add_automaton("B");
  if ((command.takes & ManyAutomata) != 0) {
    app.add_option("A", options.automata, kOperand)->required()->type_name("");
  }
  if ((command.takes & AnInput) != 0) {
    app.add_option("FILE", options.input_file, "The input, or - for standard input")->type_name("");
    app.add_option_function<std::string>(
           "-e", [&](const std::string& text) { options.input_text = text; },
           "The input itself: a tree a(b, c), or a nested word <a b a>")
        ->excludes("FILE");
  }
  if ((command.takes & ADrawing) != 0) {
    app.add_option("--draw", options.drawing, "Draw the run or witness: .svg, .png, .pdf or .dot")
        ->type_name("FILE");
  }
  if (command.add_own != nullptr) command.add_own(app, options);
  add_common_options(app, options);
}

}  // namespace

std::optional<Options> parse_command_line(int argc, const char* const* argv) {
  const std::vector<std::string_view> words(argv + 1, argv + argc);
  Options options;
  CLI::App app("Hedgerow, a workbench for tree automata", "hedgerow");
  app.set_version_flag("--version", "hedgerow " HEDGEROW_VERSION);
  app.require_subcommand(0, 1);
  add_common_options(app, options);
  app.footer(
      "Exit status: 0 yes or done, 1 no, 2 wrong call or unusable input, 3 a limit was reached.\n"
      "hedgerow COMMAND --help shows a command's options, with an example.");
  for (const Command& command : commands()) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary)->group(command.group);
    // Setting up every command's options would cost more than a small question does.
    if (std::find(words.begin(), words.end(), command.name) == words.end()) continue;
    sub->footer(fmt::format("Example:\n  hedgerow {} {}", command.name, command.example));
    sub->callback([&] {
      options.command = command.function;
      options.asks = std::string_view(command.group) == "Ask";
    });
    add_arguments(*sub, command, options);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    if (chosen.empty() && !words.empty() && !words[0].starts_with('-')) {
      throw Error(fmt::format("there is no command \"{}\"", words[0]),
                  "hedgerow --help lists them");
    }
    throw Error(error.what(), fmt::format("see hedgerow {}--help",
                                          chosen.empty() ? "" : chosen[0]->get_name() + " "));
  }
  if (options.command == nullptr) {
    std::cerr << app.help();
    throw Error("no command was given");
  }
  return options;
}

}  // namespace hedgerow::driver
