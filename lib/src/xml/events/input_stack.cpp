#include "xml/events/input_stack.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/tokens.hpp"

namespace hedgerow::xml {

bool InputStack::push_outermost(Bytes& bytes, const std::string& encoding, bool is_document) {
  const std::shared_ptr<Bytes> borrowed(&bytes, [](Bytes*) {});
  files_.push_back({&inputs_.emplace_back(borrowed, encoding, nullptr), true});
  const XmlDeclaration declaration = read_declaration(top(), is_document);
  version_ = declaration.version;
  if (version_ != "1.0") {
    access_.warn(Error(fmt::format("XML {} is read as XML 1.0", version_), {}, top().locate()));
  }
  return declaration.standalone;
}

void InputStack::push_file(std::shared_ptr<Bytes> bytes, const Entity* entity) {
  constexpr std::uint64_t kCostOfOpening = 200;
  constexpr std::size_t kMostOpenFiles = 200;
  if (files_.size() >= kMostOpenFiles)
    fail_at_limit("external entities nest deeper than the limit of 200");
  count_expansion(kCostOfOpening);
  const bool is_first_reading = paths_read_.insert(bytes->path()).second;
  files_.push_back({&inputs_.emplace_back(std::move(bytes), "", entity), is_first_reading});
  const std::string version = read_declaration(top(), false).version;
  if (version != "1.0" && version != version_) {
    top().fail(top().token,
               fmt::format("an entity in XML {} cannot be a part of XML {}", version, version_));
  }
}

void InputStack::push(const Entity& entity, std::shared_ptr<Bytes> file) {
  if (!open_entities_.insert(&entity).second)
    top().fail(top().token, fmt::format("the entity {} refers to itself", quote(entity.name)));
  if (entity.form == Entity::Form::External)
    return push_file(file ? std::move(file) : open(entity.id), &entity);
  count_expansion(entity.text.size());
  inputs_.emplace_back(entity, top());
}

void InputStack::pop() {
  if (top().is_file()) {
    (files_.back().is_first_reading ? bytes_of_closed_files_ : expanded_) += top().offset();
    files_.pop_back();
  }
  open_entities_.erase(top().entity());
  inputs_.pop_back();
}

std::shared_ptr<Bytes> InputStack::open(const ExternalId& id, bool schema_can_replace) {
  return std::make_shared<Bytes>(access_.locate(id, top().locate(), schema_can_replace));
}

std::uint64_t InputStack::bytes_of_files() const {
  std::uint64_t bytes = bytes_of_closed_files_;
  for (const auto& [input, is_first_reading] : files_)
    bytes += is_first_reading ? input->offset() : 0;
  return bytes;
}

// It counts what has been parsed, and not what has arrived, which would depend on the pipe.
void InputStack::renew_allowance() {
  allowed_ = (16 << 20) + 10 * bytes_of_files();
  if (expanded_ > allowed_)
    fail_at_limit(
        "entities expand beyond the limit of 16 MiB plus ten times the size of the files");
}

void InputStack::fail_at_limit(const char* what) {
  throw limit_reached(top().locate(), what);
}

}  // namespace hedgerow::xml
