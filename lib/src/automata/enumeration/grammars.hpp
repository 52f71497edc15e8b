// The grammar of each family. One that takes `most_size` has at least the inputs up to that size.
#pragma once

#include "automata/enumeration/grammar.hpp"
#include "automata/nested/nwa_view.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::enumeration {

/// Of linear size, and as ambiguous as the automaton.
Grammar grammar_of(const Ta& ta, Budget& budget);
Grammar unambiguous_grammar_of(const Ta& ta, std::uint64_t most_size, Budget& budget);

/// Of cubic size at most, and as ambiguous as the automaton. A wildcard is a label like any other.
Grammar grammar_of(const nested::NwaView& view, std::uint64_t most_size, Budget& budget);
Grammar unambiguous_grammar_of(const nested::NwaView& view, std::uint64_t most_size,
                               Budget& budget);

/// Unambiguous, unless there are syntactic tests. It may grow without end as `most_size` does.
Grammar grammar_of(const Vtam& vtam, std::uint64_t most_size, Budget& budget);

}  // namespace hedgerow::enumeration
