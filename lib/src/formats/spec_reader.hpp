// What reading a JSON spec takes for every kind: keys, names, lists, and messages about them.
#pragma once

#include <functional>

#include "core/graph.hpp"
#include "formats/json.hpp"
#include "hedgerow/formats/spec.hpp"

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
  SpecReader(const Source& source, json::Document& document, Budget& budget)
      : source_(source), document_(document), root_(document.root()), budget_(budget) {}

  [[nodiscard]] const Source& source() const { return source_; }
  json::Document& document() { return document_; }
  [[nodiscard]] json::Value root() const { return root_; }
  Budget& budget() { return budget_; }
  /// These two are known after `start`.
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_top_down() const { return is_top_down_; }
  NameSpace& states() { return states_; }

  [[noreturn]] void fail(json::Value at, std::string cause, std::string hint = {}) const;
  [[noreturn]] void fail_at(std::size_t offset, std::string cause, std::string hint) const;
  void warn_at(std::size_t offset, const std::string& message);
  std::vector<std::string> take_warnings() { return std::move(warnings_); }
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
  void start(Kind kind, const Keys& own);
  Id state(json::Value value) { return name(value, states_); }
  /// It is empty in a spec that has a grammar or a formula.
  std::vector<Id> state_list(std::string_view key);

  /// Calls `read` with each rule as an object, so that messages say which one is at fault. It keeps
  /// the ε-rules aside.
  void for_each_rule(const std::function<void(json::Value)>& read);
  /// In the direction of a run from the leaves up, or from left to right.
  [[nodiscard]] const std::vector<Edge>& epsilon_moves() const { return epsilon_moves_; }

  /// The index of the form that `rule` has, with exactly that form's keys.
  [[nodiscard]] std::size_t form_of(json::Value rule, const std::vector<RuleForm>& forms) const;

 private:
  void refuse_keys(const Keys& keys, const std::string& owner) const;
  [[nodiscard]] bool has_rules() const { return !root_.find("grammar") && !root_.find("formula"); }
  void read_direction();
  void read_epsilon(json::Value rule);

  const Source& source_;
  json::Document& document_;
  json::Value root_;
  Budget& budget_;
  NameSpace states_{"state", "states"};
  Kind kind_ = Kind::Sta;
  bool is_top_down_ = false;
  std::size_t rule_number_ = 0;
  std::vector<Edge> epsilon_moves_;
  std::vector<std::string> warnings_;
};

Sta read_sta(SpecReader& reader);
Pfa read_pfa(SpecReader& reader);
Nwa read_nwa(SpecReader& reader);
Ta read_ta(SpecReader& reader);
Vtam read_vtam(SpecReader& reader);
Selection read_selection(SpecReader& reader);

/// `blank` is what the functions above make of the same spec: an alphabet with no rules.
Spec read_grammar(SpecReader& reader, json::Value productions, const Automaton& blank);
Spec read_formula(SpecReader& reader, json::Value text, Automaton blank);

}  // namespace hedgerow
