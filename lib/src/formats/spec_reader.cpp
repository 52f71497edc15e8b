#include "formats/spec_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "formats/text_rules.hpp"

namespace hedgerow {

using json::Type;
using json::Value;

void SpecReader::fail_at(std::size_t offset, std::string cause, std::string hint) const {
  if (rule_number_ != 0) cause = fmt::format("rule {}: {}", rule_number_, cause);
  source_.fail(offset, std::move(cause), std::move(hint));
}

void SpecReader::fail(Value at, std::string cause, std::string hint) const {
  fail_at(at.offset(), std::move(cause), std::move(hint));
}

void SpecReader::warn_at(std::size_t offset, const std::string& message) {
  // Finding a place takes a pass over the text.
  constexpr std::size_t kMostWarnings = 100;
  if (warnings_.size() == kMostWarnings) warnings_.emplace_back("further warnings are not shown");
  if (warnings_.size() > kMostWarnings) return;
  const Location place = source_.locate(offset);
  warnings_.push_back(fmt::format("line {}, column {}: {}", place.line, place.column, message));
}

void SpecReader::require(Value value, Type type, std::string_view what) const {
  if (value.is(type)) return;
  const bool lone_name = type == Type::Array && value.is(Type::String);
  fail(value, fmt::format("expected {}, not {}", what, value.description()),
       lone_name ? fmt::format("write [{}]", quote(shortened(value.text(), 40))) : "");
}

void SpecReader::require_keys(Value object, const Keys& allowed, std::string_view example) const {
  std::uint32_t seen = 0;
  for (const Value member : object) {
    const auto found = std::find(allowed.begin(), allowed.end(), member.key());
    if (found == allowed.end()) {
      std::string hint =
          example.empty() ? one_of(member.key(), allowed) : suggestion(member.key(), allowed);
      if (hint.empty()) hint = fmt::format("the form is {}", example);
      fail_at(member.key_offset(), "unknown key " + quote(member.key()), hint);
    }
    const std::uint32_t bit = 1U << (found - allowed.begin());
    if ((seen & bit) != 0) {
      fail_at(member.key_offset(), fmt::format("the key {} is repeated", quote(member.key())),
              "keep one of them");
    }
    seen |= bit;
  }
}

Value SpecReader::member(Value object, std::string_view key, std::string_view example) const {
  const auto found = object.find(key);
  if (!found) {
    fail(object, fmt::format("the key {} is missing", quote(key)),
         example.empty() ? "" : fmt::format("the form is {}", example));
  }
  return *found;
}

std::string_view SpecReader::name_text(Value value, std::string_view noun) const {
  if (!value.is(Type::String) && !value.is(Type::Integer)) {
    fail(value, fmt::format("expected the name of a {}, not {}", noun, value.description()),
         "a name is a string or an integer");
  }
  if (value.text().empty())
    fail(value, fmt::format("the name of a {} is empty", noun), "give it one");
  return value.text();
}

Id SpecReader::name(Value value, NameSpace& space) {
  const std::string_view text = name_text(value, space.noun);
  if (value.text_id() >= space.known.size()) space.known.resize(value.text_id() + 1, kNone);
  Id& id = space.known[value.text_id()];
  if (id == kNone) id = space.closed ? space.names.find(text) : space.names.add(text);
  if (id == kNone) {
    std::string hint = suggestion(text, space.names);
    if (hint.empty()) hint = "add it to " + quote(space.declared_in);
    fail(value, fmt::format("{} {} is not declared", space.noun, quote(text)), hint);
  }
  return id;
}

Id SpecReader::new_key(Value member, Names& names) const {
  if (member.key().empty()) fail_at(member.key_offset(), "this name is empty", "give it one");
  if (names.find(member.key()) != kNone) {
    fail_at(member.key_offset(), fmt::format("the key {} is repeated", quote(member.key())),
            "keep one of them");
  }
  return names.add(member.key());
}

std::vector<Id> SpecReader::names(Value list, NameSpace& space) {
  if (!list.is(Type::Array)) require(list, Type::Array, fmt::format("a list of {}s", space.noun));
  std::vector<Id> ids;
  for (const Value item : list) ids.push_back(name(item, space));
  budget_.tick(ids.size());
  return ids;
}

std::vector<Id> SpecReader::one_or_more(Value value, NameSpace& space) {
  if (value.is(Type::Array)) return names(value, space);
  return {name(value, space)};
}

void SpecReader::refuse_keys(const Keys& keys, const std::string& owner) const {
  for (const std::string_view key : keys) {
    if (const auto found = root_.find(key))
      fail_at(found->key_offset(), fmt::format("{} has no key {}", owner, quote(key)), "remove it");
  }
}

void SpecReader::read_direction() {
  const auto direction = root_.find("direction");
  if (!direction) return;
  require(*direction, Type::String, R"("bottom-up" or "top-down")");
  is_top_down_ = direction->text() == "top-down";
  if (!is_top_down_ && direction->text() != "bottom-up") {
    fail(*direction, "there is no direction " + quote(direction->text()),
         one_of(direction->text(), Keys{"bottom-up", "top-down"}));
  }
}

void SpecReader::start(Kind kind, const Keys& own) {
  kind_ = kind;
  Keys allowed{"kind",     "version", "$schema", "name",  "description",
               "alphabet", "states",  "final",   "rules", "examples"};
  allowed.insert(allowed.end(), own.begin(), own.end());
  Keys foreign{"initial",   "select",  "groups",  "relation",
               "direction", "grammar", "formula", "free"};
  std::erase_if(foreign, [&](auto key) { return std::count(own.begin(), own.end(), key) > 0; });
  refuse_keys(foreign, fmt::format("a spec of kind {}", kind_name(kind)));
  require_keys(root_, allowed);
  if (root_.find("grammar")) {
    refuse_keys({"rules", "initial", "final", "states", "groups", "direction"},
                "a spec with a grammar");
  }
  if (root_.find("formula")) {
    refuse_keys({"rules", "initial", "final", "states", "groups", "direction", "grammar", "select"},
                "a spec with a formula");
  } else {
    refuse_keys({"free"}, "a spec without a formula");
  }
  read_direction();
  if (const auto stray = root_.find(is_top_down_ ? "final" : "initial");
      stray && kind == Kind::Ta) {
    fail_at(stray->key_offset(),
            fmt::format("a {} ta has no key {}", is_top_down_ ? "top-down" : "bottom-up",
                        quote(stray->key())),
            is_top_down_ ? R"(the states of the root are "initial")"
                         : R"(remove it, or add "direction": "top-down")");
  }
  if (const auto declared = root_.find("states")) {
    names(*declared, states_);
    states_.closed = true;
  }
}

std::vector<Id> SpecReader::state_list(std::string_view key) {
  if (!has_rules()) return {};
  return names(member(root_, key, fmt::format(R"({}: ["q0"])", quote(key))), states_);
}

void SpecReader::read_epsilon(Value rule) {
  constexpr std::string_view kForm = R"({"epsilon": "p", "to": "q"})";
  require_keys(rule, {"epsilon", "to"}, kForm);
  const std::vector<Id> sources = one_or_more(member(rule, "epsilon", kForm), states_);
  for (const Id to : one_or_more(member(rule, "to", kForm), states_)) {
    budget_.tick(sources.size());
    for (const Id from : sources)
      epsilon_moves_.push_back(is_top_down_ ? Edge(to, from) : Edge(from, to));
  }
}

void SpecReader::for_each_rule(const std::function<void(Value)>& read) {
  if (!has_rules()) return;
  const Value rules = member(root_, "rules", R"("rules": [])");
  require(rules, Type::Array, "a list of rules");
  const bool has_epsilon_objects = document_.mentions("epsilon");
  const std::function<void(Value)> read_object = [&](Value rule) {
    budget_.tick();
    if ((has_epsilon_objects || rule.is_scratch()) && rule.find("epsilon"))
      return read_epsilon(rule);
    read(rule);
  };
  for (const Value rule : rules) {
    ++rule_number_;
    if (rule.is(Type::String)) {
      read_text_rule(*this, rule, read_object);
    } else {
      require(rule, Type::Object, "a rule, which is a string or an object");
      read_object(rule);
    }
  }
  rule_number_ = 0;
}

std::size_t SpecReader::form_of(Value rule, const std::vector<RuleForm>& forms) const {
  for (std::size_t form = 0; form < forms.size(); ++form) {
    const auto& [keys, example] = forms[form];
    if (!rule.find(keys.front())) continue;
    require_keys(rule, keys, example);
    if (rule.size() < keys.size()) {
      for (const std::string_view key : keys) std::ignore = member(rule, key, example);
    }
    return form;
  }
  Keys leading;
  std::vector<std::string> shown;
  for (const RuleForm& form : forms) {
    leading.push_back(form.keys.front());
    shown.push_back(quote(form.keys.front()));
  }
  for (const Value member : rule) {
    if (std::string hint = suggestion(member.key(), leading);
        !hint.empty() && member.key() != "to" && member.key() != "pop") {
      fail_at(member.key_offset(), "unknown key " + quote(member.key()), hint);
    }
  }
  fail(rule, fmt::format("a rule of this kind has the key {}", listing(shown)),
       fmt::format("one form is {}", forms.front().example));
}

}  // namespace hedgerow
