#include "command_table.hpp"

#include <algorithm>

#include "parameters.hpp"

namespace hedgerow::driver {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> joined = inspection_commands();
    for (auto* more : {language_commands, question_commands, logic_commands, construction_commands,
                       document_commands, store_commands}) {
      for (Command& command : more()) joined.push_back(std::move(command));
    }
    for (Command& command : joined) {
      auto& parameters = command.parameters;
      const auto draw = std::find_if(parameters.begin(), parameters.end(), [](const auto& it) {
        return std::string_view(it.name) == "--draw";
      });
      if (draw != parameters.end()) parameters.insert(draw + 1, no_caption());
    }
    return joined;
  }();
  return all;
}

}  // namespace hedgerow::driver
