#include "command_table.hpp"

namespace hedgerow::driver {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> joined = inspection_commands();
    for (auto* more : {language_commands, question_commands, construction_commands,
                       document_commands, store_commands}) {
      for (Command& command : more()) joined.push_back(std::move(command));
    }
    return joined;
  }();
  return all;
}

}  // namespace hedgerow::driver
