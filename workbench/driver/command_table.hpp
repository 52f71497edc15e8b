// Every command and option, as data. Parsing, --help, the manual page and completion all read it.
#pragma once

#include "options.hpp"

namespace hedgerow::driver {

struct Parameter {
  enum class Count { Optional, One, Any, Some };

  /// `--name`, `-n,--name`, or capitals for an argument that goes by position.
  const char* name;
  /// What an option's value is called. It is empty for a flag and for an argument by position.
  const char* value;
  const char* help;
  void (*take)(Options&, const std::string&);
  Count count = Count::Optional;
  /// Earlier parameters that it does not go with.
  std::vector<const char*> excludes{};

  [[nodiscard]] bool is_option() const { return name[0] == '-'; }
};

struct Command {
  /// One word, or a family and a word.
  std::string_view name;
  const char* group;
  const char* summary;
  const char* example;
  Outcome (*function)(Invocation&);
  std::vector<Parameter> parameters;
};

std::vector<Command> inspection_commands();
std::vector<Command> language_commands();
std::vector<Command> question_commands();
std::vector<Command> logic_commands();
std::vector<Command> construction_commands();
std::vector<Command> document_commands();
std::vector<Command> store_commands();
/// All those together.
const std::vector<Command>& commands();
const std::vector<Parameter>& common_parameters();

inline constexpr const char* kExitStatuses =
    "0 yes or done, 1 no, 2 wrong call or unusable input, 3 a limit was reached";

std::string manual_page();
std::string bash_completion();

}  // namespace hedgerow::driver
