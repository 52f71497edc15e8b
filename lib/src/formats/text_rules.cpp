#include "formats/text_rules.hpp"

#include <fmt/core.h>

#include "core/sizes.hpp"
#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/string_lexer.hpp"

namespace hedgerow {
namespace {

// A form that starts with a keyword. Its parts are the keys of the rule object, and the arrow.
struct KeywordForm {
  std::string_view keyword;
  std::array<std::string_view, 5> parts;
  std::string_view example;
};

constexpr KeywordForm kEpsilonForm{"epsilon", {"epsilon", "->", "to"}, "epsilon p -> q"};

std::span<const KeywordForm> keyword_forms(Kind kind) {
  static constexpr std::array<KeywordForm, 8> kForms{{
      {"open", {"open", "from", "->", "to", "push"}, "open a p -> q g"},
      {"close", {"close", "from", "pop", "->", "to"}, "close a q g -> r"},
      {"down", {"down", "from", "->", "to"}, "down a p -> q"},
      {"up", {"up", "from", "->", "to"}, "up a q -> n"},
      {"side", {"from", "side", "->", "to"}, "side p n -> r"},
      {"call", {"call", "from", "->", "to", "push"}, "call a p -> q g"},
      {"internal", {"internal", "from", "->", "to"}, "internal b p -> q"},
      {"return", {"return", "from", "pop", "->", "to"}, "return a q g -> r"},
  }};
  return kind == Kind::Sta ? std::span(kForms).first(2)
                           : std::span(kForms).subspan(kind == Kind::Pfa ? 2 : 5, 3);
}

class TextRule {
 public:
  TextRule(SpecReader& reader, json::Value rule, const std::function<void(json::Value)>& read)
      : reader_(reader), lexer_(reader, rule, false), offset_(lexer_.peek().offset), read_(read) {}

  void read() {
    const bool is_ranked = reader_.kind() == Kind::Ta || reader_.kind() == Kind::Vtam;
    const bool starts_with_epsilon = lexer_.peek().is_word("epsilon") || lexer_.peek().is_word("ε");
    if (starts_with_epsilon && (!is_ranked || lexer_.peek(1).is_name())) {
      read_form(kEpsilonForm);
    } else if (!is_ranked) {
      read_form(form_of_keyword());
    } else if (reader_.is_top_down()) {
      read_top_down();
    } else {
      read_bottom_up();
    }
  }

 private:
  using Token = StringLexer::Token;
  // The names in `a|b`.
  using Choice = std::vector<const Token*>;
  struct Field {
    std::string_view key;
    Choice names;
  };

  [[nodiscard]] std::string hint() const { return fmt::format("the form is \"{}\"", example_); }

  Choice choice(std::string_view noun) {
    Choice names;
    do {
      if (!lexer_.peek().is_name()) lexer_.fail_expecting(noun, hint());
      names.push_back(&lexer_.next());
    } while (lexer_.take("|"));
    return names;
  }

  void require(std::string_view mark) {
    if (!lexer_.take(mark)) lexer_.fail_expecting(quote(mark), hint());
  }

  void require_end() {
    if (lexer_.peek().type != Token::Type::End)
      lexer_.fail_expecting("the end of the rule", hint() + "; each rule has a string of its own");
  }

  const KeywordForm& form_of_keyword() {
    const std::span<const KeywordForm> forms = keyword_forms(reader_.kind());
    Keys keywords{"epsilon"};
    std::vector<std::string> shown;
    for (const KeywordForm& form : forms) {
      if (lexer_.peek().is_word(form.keyword)) return form;
      keywords.push_back(form.keyword);
      shown.push_back(quote(form.example));
    }
    const std::string near = suggestion(lexer_.peek().text, keywords);
    lexer_.fail_expecting("the keyword of a rule",
                          near.empty() ? "the forms are " + listing(shown, "and") : near);
  }

  void read_form(const KeywordForm& form) {
    example_ = form.example;
    lexer_.next();
    for (const std::string_view key : form.parts) {
      if (key == "->") require(key);
      if (key.empty() || key == "->") continue;
      const bool is_node_state = key == "side" || (key == "to" && form.keyword == "up");
      fields_.push_back({key, choice(key == "push" || key == "pop"             ? "a stack symbol"
                                     : is_node_state                           ? "a node state"
                                     : key == form.keyword && key != "epsilon" ? "a label"
                                                                               : "a state")});
    }
    require_end();
    emit();
  }

  void read_term() {
    fields_.push_back({"symbol", choice("a symbol")});
    children_.clear();
    children_offset_ = lexer_.peek().offset;
    if (!lexer_.take("(") || lexer_.take(")")) return;
    do {
      children_.push_back(choice("a state"));
    } while (lexer_.take(","));
    if (!lexer_.take(")")) lexer_.fail_expecting("\",\" or \")\"", hint());
  }

  void read_bottom_up() {
    example_ = "f(p, q) -> r";
    read_term();
    require("->");
    fields_.push_back({"to", choice("a state")});
    if (reader_.kind() == Kind::Vtam) read_memory_part();
    if (reader_.kind() == Kind::Ta && lexer_.peek().is_mark("(")) {
      reader_.fail_at(lexer_.peek().offset, "this rule is top-down, and the spec is bottom-up",
                      R"(add "direction": "top-down", or write it as "f(p, q) -> r")");
    }
    require_end();
    emit();
  }

  // Derivations print it in parentheses.
  void read_memory_part() {
    example_ = R"(f(p, q) -> r push h", or with "pop h", "if equal" or "if different)";
    const bool is_enclosed = lexer_.take("(");
    for (const std::string_view word : {"push", "pop", "if"}) {
      if (!lexer_.peek().is_word(word)) continue;
      lexer_.next();
      fields_.push_back(word == "if" ? Field{"test", choice("equal or different")}
                                     : Field{word, choice("a memory symbol")});
    }
    if (is_enclosed) require(")");
  }

  void read_top_down() {
    example_ = "q -> f(p, r)";
    const Choice states = choice("a state");
    if (lexer_.peek().is_mark("(")) {
      reader_.fail_at(lexer_.peek().offset, "this rule is bottom-up, and the spec is top-down",
                      hint());
    }
    require("->");
    do {
      const bool follows_alternative = !fields_.empty();
      fields_ = {{"from", states}};
      read_term();
      const Choice& symbols = fields_.back().names;
      if (symbols.size() > 1 && !children_.empty() &&
          (symbols.back()->follows_space || follows_alternative)) {
        reader_.warn_at(symbols[0]->offset,
                        fmt::format("{} gets the same children as {}; for a constant, write {}()",
                                    quote(symbols[0]->text), quote(symbols.back()->text),
                                    rule_name(symbols[0]->text)));
      }
      emit();
    } while (lexer_.take("|"));
    require_end();
  }

  // The alternatives of a top-down rule count together.
  void admit(std::uint64_t rules) {
    constexpr std::uint64_t kMostRules = 10'000'000;
    constexpr std::uint64_t kMostChildren = 50'000'000;
    if (rules > kMostRules - rule_count_)
      reader_.fail_at(offset_, "it stands for more than the limit of ten million rules", {});
    rule_count_ += rules;
    for (const Choice& child : children_) child_count_ += rules * child.size();
    if (child_count_ > kMostChildren)
      reader_.fail_at(offset_, "its rules have more than the limit of 50 million children", {});
  }

  // One rule for each way of taking a name from every field. Children stay in product form.
  void emit() {
    std::vector<std::vector<Id>> places;
    std::uint64_t rules = 1;
    for (const Field& field : fields_) {
      places.push_back(all_ids(count(field.names)));
      rules = times(rules, field.names.size());
    }
    admit(rules);
    for_each_choice({places.begin(), places.end()}, [&](std::span<const Id> taken) {
      json::Scratch object(reader_.document(), offset_);
      for (std::size_t at = 0; at < fields_.size(); ++at) {
        const Token& name = *fields_[at].names[taken[at]];
        const bool is_bottom = name.is_word("⊥") || name.is_word("null");
        if (is_bottom && fields_[at].key == "push")
          reader_.fail_at(name.offset, "this stands for empty, and cannot be pushed",
                          "choose another name");
        const bool is_empty = is_bottom && fields_[at].key == "pop";
        object.add(is_empty ? json::Type::Null : json::Type::String, fields_[at].key, name.text,
                   name.offset);
      }
      if (!children_.empty()) add_children(object);
      read_(object.finish());
    });
  }

  void add_children(json::Scratch& object) const {
    object.open_array("children", children_offset_);
    for (const Choice& child : children_) {
      if (child.size() > 1) object.open_array({}, child[0]->offset);
      for (const Token* name : child) object.add(json::Type::String, {}, name->text, name->offset);
      if (child.size() > 1) object.close_array();
    }
    object.close_array();
  }

  SpecReader& reader_;
  StringLexer lexer_;
  std::size_t offset_;
  const std::function<void(json::Value)>& read_;
  std::string_view example_;
  std::vector<Field> fields_;
  std::vector<Choice> children_;
  std::size_t children_offset_ = 0;
  std::uint64_t rule_count_ = 0;
  std::uint64_t child_count_ = 0;
};

}  // namespace

void read_text_rule(SpecReader& reader, json::Value rule,
                    const std::function<void(json::Value)>& read) {
  TextRule(reader, rule, read).read();
}

}  // namespace hedgerow
