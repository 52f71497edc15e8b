// What reading a JSON spec takes for every kind: keys, names, lists, and messages about them.
#pragma once

#include <initializer_list>

#include "formats/json.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

using Keys = std::vector<std::string_view>;

/// One name space of a spec. Once it is `closed`, a new name is an error.
struct NameSpace {
  std::string_view noun;
  /// The key under which its names are declared.
  std::string_view declared_in = "alphabet";
  Names names{};
  bool closed = false;
  /// The id for each JSON text id that has been seen.
  std::vector<Id> known{};
};

/// The keys of one form of rule, the first of which tells it from the others.
struct RuleForm {
  Keys keys;
  std::string_view example;
};

class SpecReader {
 public:
  SpecReader(const Source& source, json::Value root, Budget& budget)
      : source_(source), root_(root), budget_(budget) {}

  [[nodiscard]] json::Value root() const { return root_; }
  NameSpace& states() { return states_; }

  [[noreturn]] void fail(json::Value at, std::string cause, std::string hint = {}) const;
  void require(json::Value value, json::Type type, std::string_view what) const;
  /// Refuses a key of `object` that is repeated, or not among `allowed`.
  void require_keys(json::Value object, const Keys& allowed, std::string_view example = {}) const;
  [[nodiscard]] json::Value member(json::Value object, std::string_view key,
                                   std::string_view example = {}) const;

  [[nodiscard]] std::string_view name_text(json::Value value, std::string_view noun) const;
  Id name(json::Value value, NameSpace& space);
  /// Adds the key of `member` to `names`, and refuses one that is repeated.
  Id new_key(json::Value member, Names& names) const;
  /// A list of names.
  std::vector<Id> names(json::Value list, NameSpace& space);
  /// A name, or a list of them.
  std::vector<Id> one_or_more(json::Value value, NameSpace& space);

  /// Checks the keys of the spec, which may have `own` beside those of every kind, and reads
  /// "states".
  void start(const Keys& own);
  Id state(json::Value value) { return name(value, states_); }
  std::vector<Id> state_list(std::string_view key);

  /// Calls `read(rule)` for each rule, so that messages say which one is at fault.
  template <class Read>
  void for_each_rule(Read read) {
    const json::Value rules = member(root_, "rules", R"("rules": [])");
    require(rules, json::Type::Array, "a list of rules");
    for (const json::Value rule : rules) {
      budget_.tick();
      ++rule_number_;
      require(rule, json::Type::Object, "a rule object");
      read(rule);
    }
    rule_number_ = 0;
  }

  /// The index of the form that `rule` has, with exactly that form's keys.
  [[nodiscard]] std::size_t form_of(json::Value rule, const std::vector<RuleForm>& forms) const;

 private:
  [[noreturn]] void fail_at(std::size_t offset, std::string cause, std::string hint) const;

  const Source& source_;
  json::Value root_;
  Budget& budget_;
  NameSpace states_{"state", "states"};
  std::size_t rule_number_ = 0;
};

Sta read_sta(SpecReader& reader);
Pfa read_pfa(SpecReader& reader);
Nwa read_nwa(SpecReader& reader);
Ta read_ta(SpecReader& reader);
Vtam read_vtam(SpecReader& reader);

}  // namespace hedgerow
