#include "formats/grammar_parser.hpp"

#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/string_lexer.hpp"

namespace hedgerow {
namespace {

class ProductionParser {
 public:
  using Expression = languages::Expression;
  using Form = Expression::Form;

  ProductionParser(SpecReader& reader, StringLexer& lexer, languages::Grammar& grammar)
      : reader_(reader), lexer_(lexer), grammar_(grammar), kind_(reader.kind()) {}

  void parse() {
    head_ = grammar_.nonterminals.find(lexer_.next().text);
    if (!lexer_.take("=") && !lexer_.take("->")) lexer_.fail_expecting("\"=\"", hint());
    Expression body = choice();
    if (lexer_.peek().type != Token::Type::End) {
      lexer_.fail_expecting("the end of the production",
                            kind_ == Kind::Ta ? "a ta has no sequences, and no *, + or ?" : hint());
    }
    require_shallow(body, 0);
    warn_of_idle_loop(body);
    grammar_.productions[head_].operands.push_back(std::move(body));
  }

 private:
  using Token = StringLexer::Token;
  static constexpr std::size_t kDeepest = 500;

  [[nodiscard]] std::string hint() const {
    return fmt::format("a production has the form \"{}\"", kind_ == Kind::Ta ? "T = a | f(T, T)"
                                                           : kind_ == Kind::Nwa
                                                               ? "S = (<a S a> | b)*"
                                                               : "A = a(b, A*) | c");
  }

  [[noreturn]] void fail_too_deep(std::size_t offset) const {
    reader_.fail_at(offset, "the production nests deeper than the limit of 500",
                    "give a part of it a nonterminal");
  }

  // Matched calls and parentheses together. One level of either is up to four of expressions.
  void require_shallow(const Expression& expression, std::size_t depth) const {
    if (depth > 4 * kDeepest) fail_too_deep(expression.offset);
    for (const Expression& operand : expression.operands) require_shallow(operand, depth + 1);
  }

  void warn_of_idle_loop(const Expression& option) {
    if (option.form == Form::Choice) {
      for (const Expression& operand : option.operands) warn_of_idle_loop(operand);
    } else if (option.form == Form::Nonterminal && option.name == head_) {
      reader_.warn_at(option.offset,
                      "this is the nonterminal itself, which adds nothing; for a "
                      "label, give the nonterminal another name");
    }
  }

  static Expression simplified(Expression list) {
    return list.operands.size() == 1 ? std::move(list.operands[0]) : std::move(list);
  }

  Expression choice() {
    if (++depth_ > kDeepest) fail_too_deep(lexer_.peek().offset);
    Expression options{Form::Choice, lexer_.peek().offset};
    do {
      options.operands.push_back(kind_ == Kind::Ta ? atom() : sequence());
    } while (lexer_.take("|"));
    --depth_;
    return simplified(std::move(options));
  }

  [[nodiscard]] bool is_at_atom() const {
    return lexer_.peek().is_name() || lexer_.peek().is_mark("(") || lexer_.peek().is_mark("<");
  }

  Expression sequence() {
    Expression list{Form::Sequence, lexer_.peek().offset};
    // The places in the list of the calls that have no return yet.
    std::vector<std::size_t> calls;
    do {
      Expression item = repeated(atom(), !calls.empty());
      if (item.form == Form::Sequence) {
        for (Expression& part : item.operands) append(list, calls, std::move(part));
      } else {
        append(list, calls, std::move(item));
      }
    } while (lexer_.take(",") || is_at_atom());
    depth_ -= calls.size();
    return simplified(std::move(list));
  }

  void append(Expression& list, std::vector<std::size_t>& calls, Expression item) {
    std::vector<Expression>& parts = list.operands;
    if (item.form == Form::Call) {
      if (++depth_ > kDeepest) fail_too_deep(item.offset);
      calls.push_back(parts.size());
    }
    if (item.form != Form::Return || calls.empty()) return parts.push_back(std::move(item));
    const auto inside = parts.begin() + static_cast<std::ptrdiff_t>(calls.back()) + 1;
    Expression content{Form::Sequence, item.offset};
    content.operands.assign(std::make_move_iterator(inside), std::make_move_iterator(parts.end()));
    parts.erase(inside, parts.end());
    parts.back().form = Form::Node;
    parts.back().operands.push_back(simplified(std::move(content)));
    parts.back().closing = item.name;
    calls.pop_back();
    --depth_;
  }

  Expression repeated(Expression item, bool is_after_call) {
    std::optional<Form> form;
    const Token& first = lexer_.peek();
    while (lexer_.peek().is_mark("*") || lexer_.peek().is_mark("+") || lexer_.peek().is_mark("?")) {
      const std::string& mark = lexer_.next().text;
      const Form next = mark == "*" ? Form::Star : mark == "+" ? Form::Plus : Form::Optional;
      form = !form || form == next ? next : Form::Star;
    }
    if (!form) return item;
    if (item.form == Form::Return && is_after_call) {
      reader_.warn_at(first.offset,
                      "this repeats only the return; to repeat a matched call, write "
                      "it in parentheses, as in (<a a>)*");
    }
    Expression repetition{*form, item.offset};
    repetition.operands.push_back(std::move(item));
    return repetition;
  }

  Expression atom() {
    const Token& first = lexer_.peek();
    if (lexer_.take("(")) return enclosed(first.offset);
    if (first.is_mark("<") || (first.is_name() && lexer_.peek(1).is_mark(">"))) return letter();
    if (!first.is_name()) {
      lexer_.fail_expecting("a name or \"(\"", kind_ == Kind::Ta
                                                   ? hint()
                                                   : "write () for nothing, and put a label with "
                                                     "a special character in double quotes");
    }
    lexer_.next();
    const Id nonterminal = grammar_.nonterminals.find(first.text);
    const bool has_children =
        lexer_.peek().is_mark("(") && (kind_ == Kind::Ta || !lexer_.peek().follows_space);
    // In "a = a(b)", the second a could only be a left recursion otherwise.
    const bool is_label =
        nonterminal == kNone || (has_children && kind_ == Kind::Ta) ||
        (has_children && kind_ != Kind::Nwa && nonterminal == head_ && depth_ == 1);
    if (has_children && (!is_label || kind_ == Kind::Nwa)) {
      reader_.warn_at(first.offset,
                      fmt::format("{} is read as {} and then a group; put a space between them{}",
                                  quote(first.text), is_label ? "a letter" : "a nonterminal",
                                  is_label ? ", or write a call as <a … a>" : ""));
    }
    if (!is_label) return {Form::Nonterminal, first.offset, nonterminal};
    if (kind_ == Kind::Nwa) return {Form::Internal, first.offset, label_of(first)};
    return node(first, has_children);
  }

  Id label_of(const Token& name) {
    if ((name.is_word("ε") || name.is_word("epsilon")) && kind_ != Kind::Ta &&
        grammar_.labels.find(name.text) == kNone)
      reader_.warn_at(name.offset, name.text + " is an ordinary label; write () for nothing");
    return grammar_.labels.add(name.text);
  }

  // Starts behind the "(".
  Expression enclosed(std::size_t offset) {
    if (kind_ != Kind::Ta && lexer_.take(")")) return {Form::Sequence, offset};
    Expression inner = choice();
    if (!lexer_.take(")")) lexer_.fail_expecting("\")\"", hint());
    return inner;
  }

  Expression node(const Token& name, bool has_children) {
    Expression made{Form::Node, name.offset, label_of(name)};
    made.closing = made.name;
    if (has_children) lexer_.next();
    if (kind_ != Kind::Ta) {
      made.operands.push_back(has_children ? enclosed(name.offset)
                                           : Expression{Form::Sequence, name.offset});
    } else if (has_children && !lexer_.take(")")) {
      do {
        made.operands.push_back(choice());
      } while (lexer_.take(","));
      if (!lexer_.take(")"))
        lexer_.fail_expecting("\",\" or \")\"", "a ta has no sequences, and no *, + or ?");
    }
    return made;
  }

  Expression letter() {
    const std::size_t offset = lexer_.peek().offset;
    if (kind_ != Kind::Nwa)
      reader_.fail_at(offset, "only an nwa has calls and returns", "write a node as a(b, c)");
    const bool is_call = lexer_.take("<");
    if (!lexer_.peek().is_name()) lexer_.fail_expecting("the label of a call", hint());
    const Id label = label_of(lexer_.next());
    if (is_call && lexer_.peek().is_mark(">"))
      reader_.fail_at(offset, "a letter is either a call or a return", "write both as <a a>");
    if (!is_call) lexer_.next();
    return {is_call ? Form::Call : Form::Return, offset, label};
  }

  SpecReader& reader_;
  StringLexer& lexer_;
  languages::Grammar& grammar_;
  Kind kind_;
  Id head_ = kNone;
  std::size_t depth_ = 0;
};

}  // namespace

languages::Grammar parse_grammar(SpecReader& reader, json::Value productions) {
  reader.require(productions, json::Type::Array, "a list of productions");
  if (productions.size() == 0)
    reader.fail(productions, "the grammar has no production", R"(add one, such as "S = a")");
  languages::Grammar grammar;
  // A name is a nonterminal also before its production, so the left sides are read first.
  for (const json::Value production : productions) {
    reader.require(production, json::Type::String, "a production in a string");
    const StringLexer lexer(reader, production, true);
    if (!lexer.peek().is_name())
      lexer.fail_expecting("a nonterminal", R"(a production has the form "S = a")");
    if (grammar.nonterminals.add(lexer.peek().text) == grammar.productions.size())
      grammar.productions.push_back({languages::Expression::Form::Choice, lexer.peek().offset});
  }
  for (const json::Value production : productions) {
    reader.budget().tick(production.text().size());
    StringLexer lexer(reader, production, true);
    ProductionParser(reader, lexer, grammar).parse();
  }
  return grammar;
}

}  // namespace hedgerow
