// What the operations take and give back. This path is kept for the programs that use it.
#pragma once

#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
