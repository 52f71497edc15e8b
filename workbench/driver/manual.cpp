// The table of commands as a manual page and as bash completion.
#include <fmt/core.h>

#include <algorithm>

#include "command_table.hpp"

namespace hedgerow::driver {
namespace {

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char c : text)
    escaped += c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '\\' ? "\\e" : std::string(1, c);
  return escaped;
}

std::string described(const std::vector<Parameter>& parameters) {
  std::string text;
  for (const Parameter& parameter : parameters) {
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(parameter.name), parameter.value,
                        roff(parameter.help));
  }
  return text;
}

std::string options_in(const std::vector<Parameter>& parameters) {
  std::string names;
  for (const Parameter& parameter : parameters) {
    if (parameter.is_option()) names.append(" ").append(parameter.name);
  }
  std::replace(names.begin(), names.end(), ',', ' ');
  return names;
}

}  // namespace

std::string manual_page() {
  std::string page =
      ".TH HEDGEROW 1 \"\" \"Hedgerow " HEDGEROW_VERSION
      "\"\n"
      ".SH NAME\nhedgerow \\- a workbench for tree automata and XML\n"
      ".SH SYNOPSIS\n\\fBhedgerow\\fR \\fICOMMAND\\fR [\\fIARGUMENTS\\fR] [\\fIOPTIONS\\fR]\n"
      ".SH DESCRIPTION\nRuns, draws, builds and compares tree automata, and applies them to XML.\n"
      "Results go to standard output and messages to standard error.\nA \"no\" comes with a "
      "witness.\n"
      ".SH COMMANDS\n";
  for (const Command& command : commands()) {
    page += fmt::format(".SS {}\n{}\n{}.PP\nExample: \\fBhedgerow {} {}\\fR\n", command.name,
                        roff(command.summary), described(command.parameters), command.name,
                        roff(command.example));
  }
  return page + fmt::format(".SH COMMON OPTIONS\n{}.SH EXIT STATUS\n{}; 130 after Ctrl\\-C.\n",
                            described(common_parameters()), kExitStatuses);
}

std::string bash_completion() {
  std::string cases;
  std::map<std::string, std::string> words_after;
  for (const Command& command : commands()) {
    const std::size_t space = command.name.find(' ');
    const std::string first(command.name.substr(0, space));
    if (!words_after.contains(first)) words_after[""] += " " + first;
    if (space != std::string_view::npos) words_after[first] += command.name.substr(space);
    cases +=
        fmt::format("    '{} '*) options='{}' ;;\n", command.name, options_in(command.parameters));
  }
  std::string families;
  for (const auto& [before, words] : words_after)
    families += fmt::format("    '{}') words='{}' ;;\n", before, words);
  return fmt::format(R"(# bash completion for hedgerow
_hedgerow() {{
  local before="${{COMP_WORDS[*]:1:COMP_CWORD-1}}" word=${{COMP_WORDS[COMP_CWORD]}} words='' options=''
  case $before in
{}  esac
  case "$before " in
{}  esac
  [[ $word != -* ]] || words="$options{} --help"
  [[ -z $words ]] || mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _hedgerow hedgerow
)",
                     families, cases, options_in(common_parameters()));
}

}  // namespace hedgerow::driver
