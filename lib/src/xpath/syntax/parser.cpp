#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/encodings.hpp"
#include "xml/events/characters.hpp"
#include "xpath/syntax/numbers.hpp"
#include "xpath/syntax/vocabulary.hpp"

namespace hedgerow::xpath {
namespace {

// Every algorithm recurses on an expression, so this bounds their stacks.
constexpr Id kDeepest = 500;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

class Parser {
 public:
  Parser(Syntax& syntax, std::string_view written, const Bindings* bindings, bool has_unknowns)
      : syntax_(syntax),
        text_(syntax.source.text()),
        written_(written),
        bindings_(bindings),
        has_unknowns_(has_unknowns) {}

  Expression whole() {
    Expression result = expression(1);
    if (skip() < text_.size()) unexpected("an operator or the end of the query");
    return result;
  }

 private:
  std::size_t skip() {
    while (at_ < text_.size() && xml::is_space(text_[at_])) ++at_;
    return at_;
  }
  bool sees(std::string_view token) { return text_.substr(skip()).starts_with(token); }
  bool take(std::string_view token) {
    if (!sees(token)) return false;
    at_ += token.size();
    return true;
  }
  void expect(std::string_view token) {
    if (!take(token)) unexpected(quote(token));
  }
  [[nodiscard]] std::string_view name_at(std::size_t at) const {
    const std::string_view rest = text_.substr(at);
    if (rest.starts_with(':')) return {};
    const std::string_view name = rest.substr(0, xml::name_length(rest));
    return name.substr(0, name.find(':'));
  }
  [[nodiscard]] bool is_followed_by(std::string_view name, std::string_view token) const {
    return xml::trimmed(text_.substr(at_ + name.size())).starts_with(token);
  }

  [[noreturn]] void fail(std::size_t at, std::string cause, std::string hint = {}) const {
    syntax_.source.fail(at, std::move(cause), std::move(hint));
  }

  [[noreturn]] void unexpected(const std::string& wanted) {
    if (skip() == text_.size()) fail(at_, "the query ends too early", "expected " + wanted);
    const std::string_view found = name_at(at_).empty()
                                       ? text_.substr(at_, xml::character_size(text_.substr(at_)))
                                       : name_at(at_);
    const bool curly = found == "“" || found == "”" || found == "‘" || found == "’";
    fail(at_, "did not expect " + quote(found),
         curly                          ? "use straight quotes"
         : wide_space_length(found) > 0 ? "it is no ordinary space"
                                        : "expected " + wanted);
  }

  [[noreturn]] void fail_too_deep(std::size_t at) const {
    fail(at, fmt::format("the query nests deeper than the limit of {}", kDeepest));
  }

  // Works out what the expression depends on, from its parts.
  Expression finished(Expression e) {
    e.id = syntax_.ids++;
    e.uses_node = e.op == Op::Context || e.op == Op::Lang;
    e.uses_position = e.op == Op::Position;
    e.uses_size = e.op == Op::Last;
    e.navigates = e.op <= Op::Union;
    for (const Expression& operand : e.operands) {
      e.height = std::max(e.height, operand.height + 1);
      if (e.op == Op::Filter && &operand != e.operands.data()) {
        e.has_predicates = true;
        e.navigates = e.navigates && !operand.is_positional();
        continue;
      }
      e.uses_node = e.uses_node || operand.uses_node;
      e.uses_position = e.uses_position || operand.uses_position;
      e.uses_size = e.uses_size || operand.uses_size;
      e.navigates = e.navigates && operand.navigates;
    }
    for (Step& step : e.steps) {
      step.id = syntax_.ids++;
      e.has_predicates = e.has_predicates || !step.predicates.empty();
      for (const Expression& predicate : step.predicates)
        e.height = std::max(e.height, predicate.height + 1);
    }
    e.navigates = e.navigates || (e.type == Type::Nodes && e.is_constant());
    if (e.height > kDeepest) fail_too_deep(e.offset);
    return e;
  }

  Expression made(Op op, Type type, std::size_t offset, std::vector<Expression> operands = {}) {
    return finished({op, type, offset, std::move(operands)});
  }

  static std::vector<Expression> list_of(Expression first) {
    std::vector<Expression> list;
    list.push_back(std::move(first));
    return list;
  }

  void require_nodes(const Expression& e, std::string_view user) const {
    if (e.type != Type::Nodes)
      fail(e.offset, fmt::format("{} takes nodes, not {}", user,
                                 e.type == Type::String   ? "a string"
                                 : e.type == Type::Number ? "a number"
                                                          : "a Boolean"));
  }

  const Operator* next_operator() {
    const std::string_view name = name_at(skip());
    for (const Operator& known : kOperators) {
      // "div1" and "or-a" would be other names, but no name can stand here.
      if (sees(known.name) &&
          (name.size() <= known.name.size() || name_at(at_ + known.name.size()).empty()))
        return &known;
    }
    return nullptr;
  }

  Expression expression(int least_precedence) {
    if (++depth_ > kDeepest) fail_too_deep(at_);
    Expression left = unary();
    for (const Operator* next = next_operator();
         next != nullptr && next->precedence >= least_precedence; next = next_operator()) {
      const std::size_t offset = at_;
      std::vector<Expression> operands = list_of(std::move(left));
      do {
        at_ += next->name.size();
        operands.push_back(expression(next->precedence + 1));
      } while (next->op <= Op::And && next_operator() == next);
      left = made(next->op, next->op < Op::Plus ? Type::Boolean : Type::Number, offset,
                  std::move(operands));
    }
    --depth_;
    return left;
  }

  Expression unary() {
    const std::size_t offset = skip();
    std::size_t signs = 0;
    while (take("-")) ++signs;
    std::vector<Expression> paths = list_of(path());
    while (take("|")) paths.push_back(path());
    if (paths.size() > 1) {
      for (const Expression& operand : paths) require_nodes(operand, "|");
      paths = list_of(made(Op::Union, Type::Nodes, offset, std::move(paths)));
    }
    if (signs == 0) return std::move(paths[0]);
    return made(signs % 2 == 1 ? Op::Negate : Op::ToNumber, Type::Number, offset, std::move(paths));
  }

  static std::optional<NodeTest> type_test(std::string_view name) {
    if (name == "node") return NodeTest{};
    if (name == "text") return NodeTest{NodeKind::Text};
    if (name == "comment") return NodeTest{NodeKind::Comment};
    if (name == "processing-instruction") return NodeTest{NodeKind::Instruction};
    return std::nullopt;
  }

  bool starts_number() {
    return skip() < text_.size() &&
           (is_digit(text_[at_]) || (sees(".") && is_digit(text_.data()[at_ + 1])));
  }

  bool starts_primary() {
    const std::string_view name = name_at(skip());
    if (!name.empty()) return is_followed_by(name, "(") && !type_test(name);
    return starts_number() || sees("(") || sees("'") || sees("\"") || sees("$");
  }

  Expression path() {
    const std::size_t offset = skip();
    Expression result{Op::Path, Type::Nodes, offset};
    if (starts_primary()) {
      std::vector<Expression> parts = list_of(primary());
      while (sees("[")) {
        require_nodes(parts[0], "a predicate");
        parts.push_back(predicate());
      }
      result.operands = parts.size() == 1
                            ? std::move(parts)
                            : list_of(made(Op::Filter, Type::Nodes, offset, std::move(parts)));
      if (!sees("/")) return std::move(result.operands[0]);
      require_nodes(result.operands[0], "/");
    } else if (sees("/")) {
      result.operands.push_back(made(Op::Root, Type::Nodes, offset));
      const std::string_view rest = xml::trimmed(text_.substr(at_ + 1));
      if (!sees("//") && xml::name_length(rest) == 0 && rest.find_first_of(".@*") != 0) {
        ++at_;
        return std::move(result.operands[0]);
      }
    } else {
      result.operands.push_back(made(Op::Context, Type::Nodes, offset));
      add_step(result.steps, false);
    }
    while (sees("/")) add_step(result.steps, take("//") || !take("/"));
    return result.steps.empty() ? std::move(result.operands[0]) : finished(std::move(result));
  }

  // `//` is descendant-or-self::node(), which the next step can mostly do without.
  void add_step(std::vector<Step>& steps, bool anywhere_below) {
    Step next = step();
    const bool positional = std::any_of(next.predicates.begin(), next.predicates.end(),
                                        [](const Expression& e) { return e.is_positional(); });
    if (anywhere_below && (next.axis == Axis::Child || next.axis == Axis::Attribute)) {
      const Axis below = next.axis == Axis::Child ? Axis::Descendant : Axis::DescendantAttribute;
      if (positional) {
        steps.push_back({below, next.test, {}, next.offset});
        steps.push_back({Axis::Parent, {}, {}, next.offset});
      } else {
        next.axis = below;
      }
    } else if (anywhere_below) {
      steps.push_back({Axis::DescendantOrSelf, {}, {}, next.offset});
    }
    if (next.axis != Axis::Self || next.test.kind || !next.predicates.empty())
      steps.push_back(std::move(next));
  }

  Step step() {
    Step result{Axis::Child, {}, {}, skip()};
    if (take(".")) {
      result.axis = text_.substr(at_).starts_with('.') && take(".") ? Axis::Parent : Axis::Self;
      if (sees("["))
        fail(at_, "a predicate cannot follow . or ..",
             "write self::node()[…] or parent::node()[…]");
      return result;
    }
    if (const std::string_view name = name_at(at_); !name.empty() && is_followed_by(name, "::")) {
      const auto* known = std::find(kAxisNames.begin(), kAxisNames.end(), name);
      if (known == kAxisNames.end())
        fail(at_, "there is no axis " + quote(name), one_of(name, kAxisNames));
      result.axis = static_cast<Axis>(known - kAxisNames.begin());
      at_ += name.size();
      take("::");
    } else if (take("@")) {
      result.axis = Axis::Attribute;
    }
    syntax_.uses_namespace_axis = syntax_.uses_namespace_axis || result.axis == Axis::Namespace;
    result.test = node_test(result.axis == Axis::Attribute   ? NodeKind::Attribute
                            : result.axis == Axis::Namespace ? NodeKind::Namespace
                                                             : NodeKind::Element);
    while (sees("[")) result.predicates.push_back(predicate());
    return result;
  }

  NodeTest node_test(NodeKind principal) {
    if (take("*")) return {principal};
    const std::string_view name = name_at(at_);
    if (name.empty()) unexpected("a step, such as a name, * or @name");
    if (is_followed_by(name, "(")) {
      std::optional<NodeTest> test = type_test(name);
      if (!test)
        fail(at_, "a function cannot be a step in XPath 1.0", fmt::format("write {}(path)", name));
      at_ += name.size();
      take("(");
      if (test->kind == NodeKind::Instruction && (sees("'") || sees("\""))) test->local = literal();
      expect(")");
      return *test;
    }
    const std::size_t offset = std::exchange(at_, at_ + name.size());
    if (!text_.substr(at_).starts_with(':')) return {principal, "", std::string(name)};
    const std::string_view local = name_at(++at_);
    if (local.empty() && !text_.substr(at_).starts_with('*'))
      unexpected("a name or * after the prefix");
    at_ += std::max<std::size_t>(local.size(), 1);
    return {principal, uri_of(std::string(name), offset),
            local.empty() ? std::nullopt : std::optional(std::string(local))};
  }

  [[nodiscard]] std::string uri_of(const std::string& prefix, std::size_t offset) const {
    if (bindings_ == nullptr) return prefix;
    if (const auto bound = bindings_->namespaces.find(prefix); bound != bindings_->namespaces.end())
      return bound->second;
    if (prefix == "xmlns")
      fail(offset, "a namespace declaration is no attribute in XPath",
           "write namespace::* for the namespaces in scope, or namespace::p for the prefix p");
    if (prefix != "xml")
      fail(offset, fmt::format("the prefix {} is not bound", quote(prefix)),
           fmt::format("add --ns {}=URI", prefix));
    return std::string(xml::kXmlNamespace);
  }

  Expression predicate() {
    take("[");
    Expression test = expression(1);
    expect("]");
    if (test.type != Type::Number) return test;
    const std::size_t offset = test.offset;
    std::vector<Expression> sides = list_of(made(Op::Position, Type::Number, offset));
    sides.push_back(std::move(test));
    return made(Op::Equal, Type::Boolean, offset, std::move(sides));
  }

  std::string literal() {
    const std::size_t close = text_.find(text_[at_], at_ + 1);
    if (close == std::string_view::npos)
      fail(at_, "this string has no end", fmt::format("add {}", text_[at_]));
    const std::size_t open = std::exchange(at_, close + 1);
    return std::string(written_.substr(open + 1, close - open - 1));
  }

  std::string variable() {
    const std::size_t offset = at_++;
    std::string name(text_.substr(at_, xml::name_length(text_.substr(at_))));
    if (name.empty()) unexpected("the name of a variable");
    at_ += name.size();
    if (has_unknowns_) return name;
    if (bindings_ == nullptr) return {};
    const auto bound = bindings_->variables.find(name);
    if (bound == bindings_->variables.end())
      fail(offset, fmt::format("the variable ${} has no value", name),
           fmt::format("add --var {}=TEXT", name));
    return bound->second;
  }

  Expression primary() {
    const std::size_t offset = at_;
    if (take("(")) {
      Expression inner = expression(1);
      expect(")");
      return inner;
    }
    if (has_unknowns_ && sees("$"))
      return finished({Op::Variable, Type::Nodes, offset, {}, {}, variable()});
    if (has_unknowns_ && name_at(at_) == "current") {
      take("current");
      expect("(");
      expect(")");
      return finished({Op::Variable, Type::Nodes, offset, {}, {}, std::string(kCurrentNode)});
    }
    if (sees("'") || sees("\"") || sees("$"))
      return finished(
          {Op::Literal, Type::String, offset, {}, {}, sees("$") ? variable() : literal()});
    if (!starts_number()) return call();
    while (is_digit(text_.data()[at_])) ++at_;
    if (text_.data()[at_] == '.') ++at_;
    while (is_digit(text_.data()[at_])) ++at_;
    return finished({Op::Constant,
                     Type::Number,
                     offset,
                     {},
                     {},
                     {},
                     number_in(text_.substr(offset, at_ - offset))});
  }

  Expression call() {
    const std::size_t offset = at_;
    const std::string_view name = name_at(at_);
    const auto* function = std::find_if(kFunctions.begin(), kFunctions.end(),
                                        [&](const Function& known) { return known.name == name; });
    if (function == kFunctions.end()) {
      Names known;
      for (const Function& other : kFunctions) known.add(other.name);
      fail(at_, "XPath 1.0 has no function " + quote(name), suggestion(name, known));
    }
    at_ += name.size();
    take("(");
    std::vector<Expression> arguments;
    while (arguments.empty() ? !sees(")") : take(",")) arguments.push_back(expression(1));
    expect(")");
    if (arguments.size() < function->least || arguments.size() > function->most) {
      const bool few = arguments.size() < function->least;
      fail(offset, fmt::format("{}() takes {}{}", name,
                               function->least == function->most ? ""
                               : few                             ? "at least "
                                                                 : "at most ",
                               counted(few ? function->least : function->most, "argument")));
    }
    if (arguments.empty() && function->most == 1)
      arguments.push_back(made(Op::Context, Type::Nodes, offset));
    if (function->takes_nodes) require_nodes(arguments[0], std::string(name) + "()");
    return made(function->op, function->result, offset, std::move(arguments));
  }

  Syntax& syntax_;
  // A zero byte follows it.
  std::string_view text_;
  // The same with its carriage returns, which a literal keeps.
  std::string_view written_;
  const Bindings* bindings_;
  bool has_unknowns_;
  std::size_t at_ = 0;
  Id depth_ = 0;
};

Syntax syntax_of(const std::string& text, const Bindings* bindings, const std::string& name,
                 bool has_unknowns) {
  std::string_view written = text;
  while (written.starts_with("\xEF\xBB\xBF")) written.remove_prefix(3);
  const bool has_returns =
      written.find('\r') != std::string::npos && wide_encoding(written).empty();
  // Line ends are unified here, in a way that moves no offset.
  std::string unified(written);
  for (std::size_t at = 0; has_returns && at < unified.size(); ++at) {
    if (unified[at] == '\r') unified[at] = unified[at + 1] == '\n' ? ' ' : '\n';
  }
  Syntax syntax{Source(std::move(unified), name), {Op::Root, Type::Nodes}};
  syntax.source.require_utf8();
  syntax.root =
      Parser(syntax, has_returns ? written : syntax.source.text(), bindings, has_unknowns).whole();
  return syntax;
}

}  // namespace

Syntax parse(const std::string& text, const Bindings* bindings, const std::string& name) {
  return syntax_of(text, bindings, name, false);
}

Syntax parse_with_unknowns(const std::string& text, const Bindings* bindings,
                           const std::string& name) {
  return syntax_of(text, bindings, name, true);
}

std::string describe(const Expression& expression) {
  if (expression.is_positional()) return "a position";
  if (is_comparison(expression.op)) return "a comparison of values";
  for (const Function& function : kFunctions) {
    if (function.op == expression.op) return fmt::format("the function {}()", function.name);
  }
  if (expression.op == Op::Variable)
    return expression.text == kCurrentNode ? "current()" : "a variable";
  if (expression.op == Op::Literal) return "a string";
  return expression.op == Op::Constant     ? "a number"
         : expression.type == Type::Number ? "arithmetic"
                                           : "a Boolean in place of nodes";
}

}  // namespace hedgerow::xpath
