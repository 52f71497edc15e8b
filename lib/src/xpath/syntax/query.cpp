#include "hedgerow/xpath/query.hpp"

#include "xpath/syntax/syntax.hpp"

namespace hedgerow {

Query::Query(const std::string& text, const Bindings& bindings)
    : syntax_(std::make_shared<xpath::Syntax>(xpath::parse(text, &bindings))) {}

}  // namespace hedgerow
