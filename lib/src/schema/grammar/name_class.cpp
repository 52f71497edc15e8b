#include "schema/grammar/name_class.hpp"

#include "core/tables.hpp"

namespace hedgerow::schema {
namespace {

template <class T>
std::vector<T> sorted_union(const std::vector<T>& first, const std::vector<T>& second) {
  std::vector<T> both;
  std::set_union(first.begin(), first.end(), second.begin(), second.end(),
                 std::back_inserter(both));
  return both;
}

}  // namespace

NameClass NameClass::anything() {
  NameClass result;
  result.others_ = true;
  return result;
}

NameClass NameClass::in_namespace(Id uri) {
  NameClass result;
  result.namespaces_ = {uri};
  return result;
}

NameClass NameClass::just(Name name) {
  return of({name});
}

NameClass NameClass::of(std::vector<Name> names) {
  NameClass result;
  sort_unique(names);
  result.names_ = std::move(names);
  return result;
}

bool NameClass::has_most_of(Id uri) const {
  return others_ != hedgerow::contains(namespaces_, uri);
}

bool NameClass::contains(Name name) const {
  return has_most_of(name.uri) != hedgerow::contains(names_, name);
}

NameClass NameClass::combined(const NameClass& other, bool (*keep)(bool, bool)) const {
  NameClass result;
  result.others_ = keep(others_, other.others_);
  for (const Id uri : sorted_union(namespaces_, other.namespaces_)) {
    if (keep(has_most_of(uri), other.has_most_of(uri)) != result.others_)
      result.namespaces_.push_back(uri);
  }
  for (const Name name : sorted_union(names_, other.names_)) {
    if (keep(contains(name), other.contains(name)) != result.has_most_of(name.uri))
      result.names_.push_back(name);
  }
  return result;
}

NameClass NameClass::operator|(const NameClass& other) const {
  return combined(other, [](bool mine, bool theirs) { return mine || theirs; });
}

NameClass NameClass::operator&(const NameClass& other) const {
  return combined(other, [](bool mine, bool theirs) { return mine && theirs; });
}

NameClass NameClass::operator-(const NameClass& other) const {
  return combined(other, [](bool mine, bool theirs) { return mine && !theirs; });
}

}  // namespace hedgerow::schema
