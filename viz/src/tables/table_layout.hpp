// Gives the cells of a table their places.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// Splits long blocks, sets the blocks side by side as far as a page allows, and draws them.
/// `rule_count` is the length that `box_of_rule` gets.
Scene laid_out_table(std::vector<Table::Block> blocks, std::string_view footer,
                     std::size_t rule_count);

}  // namespace hedgerow::viz
