// Rules as text, as in "f(p, q) -> r". Each is turned into the rule objects that it stands for,
// with every name at its own place in the string. So one reader checks both forms.
#pragma once

#include "formats/spec_reader.hpp"

namespace hedgerow {

/// Calls `read` with each rule object that the string `rule` stands for.
void read_text_rule(SpecReader& reader, json::Value rule,
                    const std::function<void(json::Value)>& read);

}  // namespace hedgerow
