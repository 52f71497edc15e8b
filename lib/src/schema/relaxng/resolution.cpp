// Joins the files, grammars and definitions of a schema into one graph of terms.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/relaxng/leaves.hpp"

namespace hedgerow::schema::relaxng {
namespace {

// Files that each include the next one twice unfold exponentially. A long text counts as several
// parts, since it is copied each time.
constexpr std::size_t kMostRepeatedParts = 1'000'000;
constexpr std::size_t kBytesPerPart = 100;

// The start is the definition with the empty name.
std::string definition_in_words(std::string_view name) {
  return name.empty() ? "the start" : quote(name);
}

class Resolver {
 public:
  Resolver(SchemaFiles& files, Grammar& grammar) : files_(files), grammar_(grammar) {}

  Terms resolved(SchemaFile first) {
    const SyntaxFile& file = parsed(std::move(first));
    const Origin origin{&file, "", nullptr};
    terms_.start = pattern(*file.root, {&origin, nullptr});
    return std::move(terms_);
  }

 private:
  // A file as it is reached from the first one.
  struct Origin {
    const SyntaxFile* file;
    std::string_view ns;
    const Origin* outer;
  };

  struct Definition {
    Id term;
    // The first bodies without a way to combine, and with one.
    const Syntax* plain = nullptr;
    const Syntax* combining = nullptr;
  };

  // The definitions of one grammar, by the ids of their names.
  struct Scope {
    Scope* parent;
    Names names{};
    std::vector<Definition> definitions{};
    std::size_t references = 0;
  };

  struct Context {
    const Origin* origin;
    Scope* scope;
  };

  struct Unfolding {
    std::size_t parts = 0;
    bool has_happened = false;
  };
  // A Start or Define.
  struct Component {
    const Syntax* syntax;
    const Origin* origin;
  };

  const SyntaxFile& parsed(SchemaFile file) {
    const SyntaxFile*& known = by_path_[file.path];
    const std::size_t bytes = file.bytes.size();
    known = terms_.files.emplace_back(parse_either_syntax(std::move(file), files_)).get();
    unfoldings_[known].parts = known->nodes.size() + bytes / kBytesPerPart;
    return *known;
  }

  const Origin& follow(const Syntax& reference, const Origin& from) {
    count_one(reference);
    std::string& path = paths_[&reference];
    if (path.empty())
      path = files_.locate(reference.name, std::string(reference.text), reference.location());
    const SyntaxFile*& file = by_path_[path];
    if (file == nullptr) file = &parsed(files_.read(path));
    for (const Origin* outer = &from; outer != nullptr; outer = outer->outer) {
      if (outer->file != file) continue;
      reference.fail(fmt::format("{} includes itself", file->name),
                     "remove this reference; for recursion, refer to a definition");
    }
    return origins_.emplace_back(Origin{file, namespace_in(reference.ns, from.ns), &from});
  }

  void count_unfolding(const Syntax& reference, const SyntaxFile& file) {
    Unfolding& unfolding = unfoldings_[&file];
    if (unfolding.has_happened) repeated_parts_ += unfolding.parts;
    unfolding.has_happened = true;
    if (repeated_parts_ <= kMostRepeatedParts) return;
    throw LimitReached(Limit::Size,
                       fmt::format("{}:{}: files that are included again add more than {} parts",
                                   reference.file->name, reference.line, kMostRepeatedParts));
  }

  void count_one(const Syntax& at) {
    files_.budget().tick();
    if (++made_ <= kMostTerms) return;
    throw LimitReached(Limit::Size,
                       fmt::format("{}:{}: with its includes, the schema has more than {} patterns",
                                   at.file->name, at.line, kMostTerms));
  }

  Id add(PatternKind kind, const Syntax& written, std::vector<Id> parts = {}, Id detail = kNone) {
    count_one(written);
    terms_.all.push_back({kind, &written, std::move(parts), detail});
    return count(terms_.all) - 1;
  }

  // The children of `parent`, but for the first `skipped`, as one term.
  Id joined(PatternKind kind, const Syntax& parent, Context context, std::size_t skipped = 0) {
    if (parent.children.size() == skipped + 1) return pattern(*parent.children.back(), context);
    std::vector<Id> parts;
    parts.reserve(parent.children.size());
    for (const Syntax* child : std::span(parent.children).subspan(skipped))
      parts.push_back(pattern(*child, context));
    return add(kind, parent, std::move(parts));
  }

  // `label` is the definition that it is the body of.
  Id pattern(const Syntax& syntax, Context context, std::string_view label = {}) {
    const Nesting nesting(depth_, *syntax.file, syntax.line);
    const auto content = [&] { return joined(PatternKind::Group, syntax, context); };
    switch (syntax.construct) {
      case Construct::Element:
      case Construct::Attribute:
        return named(syntax, context, label);
      case Construct::Group:
        return content();
      case Construct::Interleave:
        return joined(PatternKind::Interleave, syntax, context);
      case Construct::Choice:
        return joined(PatternKind::Choice, syntax, context);
      case Construct::Optional:
        return add(PatternKind::Choice, syntax, {content(), add(PatternKind::Empty, syntax)});
      case Construct::Mixed:
        return add(PatternKind::Interleave, syntax, {content(), add(PatternKind::Text, syntax)});
      case Construct::ZeroOrMore:
      case Construct::OneOrMore:
        return add(PatternKind::Repeat, syntax, {content()});
      case Construct::List:
        return add(PatternKind::List, syntax, {content()});
      case Construct::Ref:
      case Construct::ParentRef:
        return referred_to(syntax, context.scope);
      case Construct::Empty:
        return add(PatternKind::Empty, syntax);
      case Construct::Text:
        return add(PatternKind::Text, syntax);
      case Construct::Value:
      case Construct::Data:
        return typed(syntax, context, label);
      case Construct::ExternalRef:
        return external(syntax, context);
      case Construct::Grammar:
        return start_of(syntax, context);
      default:
        return add(PatternKind::NotAllowed, syntax);
    }
  }

  Id named(const Syntax& syntax, Context context, std::string_view label) {
    const Id names = count(terms_.names);
    terms_.names.push_back(names_in(syntax, context.origin->ns, grammar_));
    const bool is_element = syntax.construct == Construct::Element;
    const Id id = add(is_element ? PatternKind::Element : PatternKind::Attribute, syntax,
                      {joined(PatternKind::Group, syntax, context, 1)}, names);
    terms_.all[id].label = label;
    return id;
  }

  Id typed(const Syntax& syntax, Context context, std::string_view label) {
    const Id type = count(terms_.types);
    if (syntax.construct == Construct::Value) {
      terms_.types.push_back(DatatypeLibraries::value(syntax, context.origin->ns));
      return add(PatternKind::Value, syntax, {}, type);
    }
    terms_.types.push_back(libraries_.data(syntax, label));
    std::vector<Id> excluded;
    if (!syntax.children.empty() && syntax.children.back()->construct == Construct::Except)
      excluded.push_back(joined(PatternKind::Choice, *syntax.children.back(), context));
    return add(PatternKind::Data, syntax, std::move(excluded), type);
  }

  static Id referred_to(const Syntax& ref, Scope* scope) {
    const bool is_parent = ref.construct == Construct::ParentRef;
    if (scope != nullptr && is_parent) scope = scope->parent;
    if (scope == nullptr) {
      ref.fail(fmt::format("there is no {}grammar that could define {}", is_parent ? "outer " : "",
                           quote(ref.name)),
               is_parent ? "use a plain reference, unless one grammar is inside another"
                         : "put the schema in a grammar, with a start and definitions");
    }
    if (const Id name = scope->names.find(ref.name); name != kNone) {
      ++scope->references;
      return scope->definitions[name].term;
    }
    const std::string hint = suggestion(ref.name, scope->names);
    ref.fail(fmt::format("{} is not defined", quote(ref.name)),
             hint.empty() ? "define it, or include the file that does" : hint);
  }

  // A file that refers to no definition outside itself means the same in every grammar.
  Id external(const Syntax& reference, Context context) {
    const Origin& origin = follow(reference, *context.origin);
    Scope* const scope = context.scope;
    auto& meanings = externals_[{origin.file, origin.ns}];
    if (const auto anywhere = meanings.find(nullptr); anywhere != meanings.end())
      return anywhere->second;
    if (const auto here = meanings.find(scope); here != meanings.end()) {
      // Files around this one depend on what it does.
      ++scope->references;
      if (scope->parent != nullptr) ++scope->parent->references;
      return here->second;
    }
    const auto references = [&] {
      if (scope == nullptr) return std::size_t{0};
      return scope->references + (scope->parent == nullptr ? 0 : scope->parent->references);
    };
    count_unfolding(reference, *origin.file);
    const std::size_t before = references();
    const Id id = pattern(*origin.file->root, {&origin, scope});
    meanings.emplace(references() == before ? nullptr : scope, id);
    return id;
  }

  // Adds the definitions of a Grammar, with those that it includes.
  void collect(const Syntax& grammar, const Origin& origin, std::vector<Component>& components) {
    const Nesting nesting(depth_, *grammar.file, grammar.line);
    for (const Syntax* child : grammar.children) {
      count_one(*child);
      if (child->construct == Construct::Include) {
        include(*child, origin, components);
      } else {
        components.push_back({child, &origin});
      }
    }
  }

  void include(const Syntax& syntax, const Origin& from, std::vector<Component>& components) {
    const Origin& origin = follow(syntax, from);
    if (origin.file->root->construct != Construct::Grammar) {
      syntax.fail(
          fmt::format("{} is a pattern, and only a grammar can be included", origin.file->name),
          "refer to it with externalRef, which is external in compact syntax");
    }
    count_unfolding(syntax, *origin.file);
    const auto before = static_cast<std::ptrdiff_t>(components.size());
    collect(*origin.file->root, origin, components);
    if (syntax.children.empty()) return;
    std::unordered_map<std::string_view, bool> found;
    for (const Syntax* child : syntax.children) found[child->name] = false;
    const auto is_overridden = [&](const Component& component) {
      const auto at = found.find(component.syntax->name);
      if (at != found.end()) at->second = true;
      return at != found.end();
    };
    components.erase(std::remove_if(components.begin() + before, components.end(), is_overridden),
                     components.end());
    for (const Syntax* child : syntax.children) {
      if (!found[child->name]) {
        child->fail(fmt::format("{} cannot be overridden, since {} does not define it",
                                definition_in_words(child->name), origin.file->name),
                    "correct the name, or move the definition out of the include");
      }
      components.push_back({child, &from});
    }
  }

  void declare(const Syntax& syntax, Scope& scope) {
    const Id name = scope.names.add(syntax.name);
    if (name == scope.definitions.size())
      scope.definitions.push_back({add(PatternKind::Choice, syntax)});
    Definition& definition = scope.definitions[name];
    const Syntax*& first =
        syntax.combine == Combine::None ? definition.plain : definition.combining;
    if (first == nullptr) {
      first = &syntax;
    } else if (syntax.combine == Combine::None) {
      syntax.fail(fmt::format("{} is already defined on {}", definition_in_words(syntax.name),
                              first->place_from(syntax)),
                  first == &syntax
                      ? "include this file only once"
                      : "rename one, or join them with combine=\"choice\" or \"interleave\" (|= or "
                        "&= in compact syntax)");
    } else if (syntax.combine != first->combine) {
      syntax.fail(fmt::format("{} is combined both by choice and by interleave; see {}",
                              definition_in_words(syntax.name), first->place_from(syntax)),
                  "combine all its definitions in the same way");
    }
    if (syntax.combine == Combine::Interleave)
      terms_.all[definition.term].kind = PatternKind::Interleave;
  }

  Id start_of(const Syntax& grammar, Context context) {
    std::vector<Component> components;
    collect(grammar, *context.origin, components);
    Scope& scope = scopes_.emplace_back(Scope{context.scope});
    for (const Component& component : components) declare(*component.syntax, scope);
    const Id start = scope.names.find("");
    if (start == kNone) {
      grammar.fail("the grammar has no start",
                   "add one that names the root element; if this file is a module, use the schema "
                   "that includes it");
    }
    for (const auto& [syntax, origin] : components) {
      const Id body = syntax->children.size() == 1
                          ? pattern(*syntax->children[0], {origin, &scope}, syntax->name)
                          : joined(PatternKind::Group, *syntax, {origin, &scope});
      terms_.all[scope.definitions[scope.names.find(syntax->name)].term].parts.push_back(body);
    }
    return scope.definitions[start].term;
  }

  SchemaFiles& files_;
  Grammar& grammar_;
  Terms terms_;
  DatatypeLibraries libraries_;
  std::unordered_map<const Syntax*, std::string> paths_;
  std::unordered_map<std::string, const SyntaxFile*> by_path_;
  std::map<std::pair<const SyntaxFile*, std::string_view>, std::map<const Scope*, Id>> externals_;
  std::unordered_map<const SyntaxFile*, Unfolding> unfoldings_;
  std::deque<Origin> origins_;
  std::deque<Scope> scopes_;
  std::size_t depth_ = 0;
  std::size_t made_ = 0;
  std::size_t repeated_parts_ = 0;
};

}  // namespace

Terms resolve(SchemaFile file, SchemaFiles& files, Grammar& grammar) {
  return Resolver(files, grammar).resolved(std::move(file));
}

}  // namespace hedgerow::schema::relaxng
