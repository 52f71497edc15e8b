// The requests for the closure properties beyond the Boolean ones.
#pragma once

#include "hedgerow/operations/closures.hpp"
#include "internal/requests/automata.hpp"

namespace hedgerow::requests {

using ManyOperandConstruction = Built (*)(std::span<const Automaton>, Budget&);

BuiltReport build_from_all(ManyOperandConstruction make, const std::vector<Operand>& operands,
                           Context& context);
/// `make` on `operand`, which first takes the labels of `alphabet` if that is not null.
BuiltReport build_over_alphabet(UnaryConstruction make, const Operand& operand,
                                const Operand* alphabet, Context& context);
/// Each of `maps` is an equation as text, such as `a=b` or `f(x,y)=g(y,x)`.
BuiltReport build_relabelled(const Operand& operand, const std::vector<std::string>& maps,
                             bool inverse, Context& context);
/// Trees are joined at the constant `at`, and words need none.
BuiltReport build_concatenation(const Operand& first, const Operand& second,
                                const std::optional<std::string>& at, Context& context);
BuiltReport build_star(const Operand& operand, const std::optional<std::string>& at,
                       Context& context);
/// `target` is "ta" or "sta", and `via` is "curry" or "siblings".
BuiltReport convert_via(const Operand& operand, const std::string& target, const std::string& via,
                        Context& context);

}  // namespace hedgerow::requests
