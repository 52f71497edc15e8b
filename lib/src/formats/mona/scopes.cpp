#include "formats/mona/scopes.hpp"

#include "core/text.hpp"

namespace hedgerow::mona {

void Scopes::close() {
  for (; declared_.size() > starts_.back(); declared_.pop_back())
    entries_[declared_.back()].pop_back();
  starts_.pop_back();
}

void Scopes::declare(const Token& name, Meaning meaning) {
  std::vector<Entry>& entries = entries_[name.text];
  if (!entries.empty() && entries.back().level == starts_.size())
    name.fail(name.described() + " is already declared", "choose another name");
  entries.push_back({meaning, starts_.size()});
  declared_.push_back(name.text);
}

Meaning Scopes::meaning_of(const Token& name) const {
  const auto found = entries_.find(name.text);
  if (found != entries_.end() && !found->second.empty()) return found->second.back().meaning;
  const std::string similar = name.text.size() > 2 ? suggestion(name.text, declared_) : "";
  name.fail(name.described() + " is not declared",
            similar.empty() ? "declare it before its use, with var0, var1, var2, const or pred; a "
                              "predicate cannot call itself"
                            : similar);
}

}  // namespace hedgerow::mona
