// The closure properties beyond the Boolean ones. A result is the same on every run. Error is
// thrown where a kind lacks the operation, with the reason.
#pragma once

#include <span>
#include <string_view>

#include "hedgerow/core/tree.hpp"
#include "hedgerow/operations/constructions.hpp"

namespace hedgerow {

/// The same language and query over the alphabets of both operands, so that a complement or a
/// completion ranges over more. The rules for "*" are copied for each new label. An NWA does not
/// take the "*" of an STA or PFA. Throws Error for kinds that do not mix, and for a symbol to which
/// two VTAM give different actions.
/// Cost: linear in the result.
Automaton with_alphabet_of(const Automaton& automaton, const Automaton& other, Budget& budget);

/// Adds a sink, and a rule that leads there wherever one is missing. The language, the query and
/// determinism stay. An automaton that misses no rule is returned as it is.
/// Cost: linear in the result. A ta gets its new rules in product form.
Built complete(const Automaton& automaton, Budget& budget);

/// One equation of a homomorphism, such as a = b, or for a ta f(x, y) = g(y, h(x)). The children of
/// `from` are its variables. Two single labels rename at every arity, and in every alphabet of an
/// NWA. In an STA or PFA, "*" on the left is each label that neither the automaton lists nor
/// another equation maps.
struct LabelMap {
  Tree from;
  Tree to;
};

/// Accepts the images of the accepted inputs. All `maps` apply at once, and other labels stay. The
/// query stays too. Warns of an equation that never applies. Throws Error for a malformed equation,
/// for one that copies a variable, and for merging symbols of a VTAM that have different actions.
/// Cost: linear, and quadratic if an image is a lone variable.
/// Source: for this and the next three, Comon and others, "Tree Automata Techniques and
/// Applications".
Built relabel(const Automaton& automaton, std::span<const LabelMap> maps, Budget& budget);

/// Accepts the inputs whose images are accepted. Its alphabet has that of the operand, and the left
/// sides. An equation may copy a variable. Throws Error for a malformed one.
/// Cost: linear for labels. For terms, it is polynomial with their size as the exponent, after
/// `determinize` if a variable is copied.
Built relabel_inverse(const Automaton& automaton, std::span<const LabelMap> maps, Budget& budget);

/// For two ta: the trees of `first` in which each leaf `constant` is replaced by some tree of
/// `second`. Throws Error for other kinds, and if neither operand has that constant.
/// Cost: quadratic.
Built concatenate_at(const Automaton& first, const Automaton& second, std::string_view constant,
                     Budget& budget);

/// For a ta: the least language that has the tree `constant`, and each accepted tree with its
/// leaves `constant` replaced by trees of that language. The errors and the cost are those of
/// `concatenate_at`.
Built star_at(const Automaton& automaton, std::string_view constant, Budget& budget);

/// For an NWA: a word of `first` followed by one of `second`, whose pending returns then match the
/// pending calls before them. `second` may be of any nested kind. Throws Error for other kinds.
/// Cost: quadratic.
/// Source: for this and the next two, Alur and Madhusudan, "Adding Nesting Structure to Words".
Built concatenate(const Automaton& first, const Automaton& second, Budget& budget);

/// For an NWA: any number of accepted words in a row, joined as by `concatenate`. Throws Error for
/// other kinds.
/// Cost: at most 2n + 1 states.
Built star(const Automaton& automaton, Budget& budget);

/// For an NWA: the accepted words read backwards, so that calls become returns and returns calls.
/// Throws Error for other kinds.
/// Cost: at most 2n states.
Built reverse(const Automaton& automaton, Budget& budget);

/// Two ways to write an unranked tree as a binary one. `Curry` writes a(b, c) as @(@(a, b), c).
/// `Siblings` gives each node its first child and its next sibling, as in a(b(#, c(#, #)), #).
enum class TreeEncoding { Curry, Siblings };

/// A ta for the encodings of the trees that an STA, PFA or NWA accepts. Warns of what is lost: the
/// query, labels that only "*" reads, and words that are no trees. Throws Error for other kinds.
/// Cost: polynomial.
Built encode_as_binary(const Automaton& automaton, TreeEncoding encoding, Budget& budget);

/// An STA for the trees whose encodings a ta accepts. The symbol @ or # may have any name. Warns if
/// the ta accepts a root with a sibling. Throws Error for other kinds, for symbols that do not fit
/// the encoding, and for the label "*".
/// Cost: polynomial, with product form spelled out.
Built decode_from_binary(const Automaton& automaton, TreeEncoding encoding, Budget& budget);

/// `unite` or `intersect`, from left to right. Throws Error also if there is no operand.
Built unite_all(std::span<const Automaton> operands, Budget& budget);
Built intersect_all(std::span<const Automaton> operands, Budget& budget);

}  // namespace hedgerow
