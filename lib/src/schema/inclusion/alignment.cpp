#include "schema/inclusion/alignment.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/dtd/lowering.hpp"
#include "schema/inclusion/dtd_names.hpp"
#include "schema/inclusion/renamed_grammar.hpp"
#include "schema/inclusion/version_marks.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/tokens.hpp"

namespace hedgerow::schema {
namespace {

using Sort = Renaming::Sort;

// A DTD's `xmlns` attributes get this namespace, and are then removed with it.
constexpr std::string_view kDeclarationNamespace = "http://www.w3.org/2000/xmlns/";

// A default that names the DTD's own entities is right in any document.
Grammar grammar_of(const xml::Declarations& dtd, Budget& budget) {
  Grammar grammar = lowered(dtd, budget);
  for (ElementType& element : grammar.elements) {
    std::erase_if(element.defaults, [&](const DefaultAttribute& given) {
      const xml::AttributeDeclaration& declared =
          *dtd.attribute(dtd.declared(element.label), grammar.strings[given.name.local]);
      return declared.names_entities() && dtd.fault_in(declared, declared.value).empty();
    });
  }
  return grammar;
}

// One of the two schemas, as it is written.
struct AlignedSide {
  AlignedSide(const Schema& whole, Budget& budget) : schema(whole) {
    if (const std::optional<Dtd>& dtd = schema.dtd()) own = grammar_of(dtd->declarations(), budget);
    vocabulary = vocabulary_of(grammar());
  }

  [[nodiscard]] const Grammar& grammar() const { return own ? *own : schema.grammar()->grammar(); }

  [[nodiscard]] ExpandedName expanded(Name name, Sort sort) const {
    const std::string_view local = grammar().strings[name.local];
    if (!dtd_names) return {std::string(grammar().strings[name.uri]), std::string(local)};
    if (sort == Sort::Element) return dtd_names->element(local);
    if (!xml::declares_namespace(local)) return dtd_names->attribute(local);
    return {std::string(kDeclarationNamespace), std::string(local)};
  }

  [[nodiscard]] NameClass dtd_root() const {
    return NameClass::just({Grammar::kNoNamespace, grammar().strings.find(schema.roots()[0])});
  }

  const Schema& schema;
  std::optional<Grammar> own;
  std::optional<DtdNames> dtd_names;
  Vocabulary vocabulary;
};

Validation replay(const std::string& document, const Schema& schema, const XmlOptions& options,
                  Budget& budget) {
  return validate_against(XmlSource::text(document, "witness"), schema, options, budget);
}

class Aligner {
 public:
  Aligner(const Schema& left, const Schema& right, const VersionMarks& marks, Budget& budget)
      : marks_(marks),
        old_for_new_(reversed(marks).namespaces),
        budget_(budget),
        left_(left, budget),
        right_(right, budget),
        same_language_(left.language() == right.language()),
        with_xsi_(same_language_ && left.language() == SchemaLanguage::Xsd) {
    strings_.add("");
    if (!same_language_) {
      resolve_dtd(left_, right_);
      resolve_dtd(right_, left_);
    }
  }

  Alignment run() {
    Renaming left = renaming_for(left_);
    Renaming right = renaming_for(right_);
    right.in_values = old_for_new_;
    right.freed = ignored_attributes();
    if (!same_language_) {
      right.removed = NameClass::in_namespace(strings_.add(kXsiNamespace));
      // A witness must have these to be valid.
      const NameClass required = required_attributes(left) & right.removed;
      left.removed = right.removed - required;
      right.freed = right.freed | required;
    }
    if (const AlignedSide& dtd = left_.dtd_names ? left_ : right_; dtd.dtd_names) {
      NameClass& removed = (&dtd == &left_ ? left : right).removed;
      removed = removed | NameClass::in_namespace(strings_.add(kDeclarationNamespace));
    }
    Alignment result{{renamed(left_.grammar(), left, strings_, budget_),
                      renamed(right_.grammar(), right, strings_, budget_),
                      renamed(left_roots(), Sort::Element, left),
                      renamed(right_roots(), Sort::Element, right), with_xsi_}};
    AlignedSchemas& schemas = result.schemas;
    if (with_xsi_) ignore_xsi_attributes(result);
    choose_prefixes(schemas);
    schemas.left.strings = schemas.right.strings = strings_;
    add_validators(result);
    add_warnings(result);
    return result;
  }

 private:
  void resolve_dtd(AlignedSide& side, const AlignedSide& other) {
    const std::optional<Dtd>& dtd = side.schema.dtd();
    if (!dtd) return;
    const bool is_right = &side == &right_;
    side.vocabulary =
        side.dtd_names
            .emplace(is_right ? *dtd : dtd->rooted_at(dtd->root()), other.vocabulary, is_right)
            .vocabulary();
  }

  // XML's default namespace does not apply to attributes, so no mapping moves them out of none.
  [[nodiscard]] std::string mapped(const std::string& uri, Sort sort) const {
    const auto found = old_for_new_.find(uri);
    const bool stays = found == old_for_new_.end() || (uri.empty() && sort == Sort::Attribute) ||
                       (uri == kXsdNamespace && sort == Sort::Type);
    return stays ? uri : found->second;
  }

  [[nodiscard]] ExpandedName aligned(const AlignedSide& side, ExpandedName name, Sort sort) const {
    if (&side == &left_ || !old_for_new_.contains(name.uri)) return name;
    if (name.uri.empty() && sort != Sort::Type) {
      // The left schema may have qualified attributes, and local elements that are not qualified.
      const auto& names =
          sort == Sort::Element ? left_.vocabulary.elements : left_.vocabulary.attributes;
      ExpandedName qualified{old_for_new_.at(""), name.local};
      if (names.contains(name) != names.contains(qualified))
        return names.contains(name) ? name : qualified;
    }
    return {mapped(name.uri, sort), name.local};
  }

  Name add(const ExpandedName& name) { return {strings_.add(name.uri), strings_.add(name.local)}; }

  Renaming renaming_for(const AlignedSide& side) {
    return {[this, &side](Name name, Sort sort) {
              return add(aligned(side, side.expanded(name, sort), sort));
            },
            [this, &side](Id id, Sort sort) {
              const std::string uri(side.grammar().strings[id]);
              return strings_.add(&side == &left_ ? uri : mapped(uri, sort));
            }};
  }

  [[nodiscard]] NameClass left_roots() const {
    return left_.own ? left_.dtd_root() : left_.schema.grammar()->declared_roots();
  }

  // As in `validate`, a DTD takes any element as the root unless one is chosen.
  [[nodiscard]] NameClass right_roots() const {
    const std::optional<Dtd>& dtd = right_.schema.dtd();
    if (!dtd) return right_.schema.grammar()->roots();
    return same_language_ || dtd->has_chosen_root() ? right_.dtd_root() : NameClass::anything();
  }

  NameClass ignored_attributes() {
    std::vector<Name> names;
    for (const std::string& written : marks_.ignored_attributes) {
      const VersionMarks alone{{written}};
      if (left_.grammar().language == Language::Xsd &&
          (ignores_xsi(alone, "type") || ignores_xsi(alone, "nil")))
        continue;
      bool is_declared = false;
      for (const AlignedSide* side : {&left_, &right_}) {
        const AlignedSide& other = side == &left_ ? right_ : left_;
        for (const auto& name : attributes_called(written, side->vocabulary, other.vocabulary)) {
          is_declared = is_declared || side->vocabulary.attributes.contains(name);
          if (name.uri != kXsiNamespace || left_.grammar().language == Language::RelaxNg)
            names.push_back(add(aligned(*side, name, Sort::Attribute)));
        }
      }
      if (!is_declared) warnings_.push_back(unused_attribute_warning(written));
    }
    return NameClass::of(std::move(names));
  }

  // These two change an element's content, so it is the left documents that do without them.
  void ignore_xsi_attributes(Alignment& result) const {
    Grammar& left = result.schemas.left;
    if (ignores_xsi(marks_, "nil")) {
      for (ElementType& element : left.elements) element.nillable = false;
      result.caveats.emplace_back("documents that use xsi:nil are not compared");
    }
    if (!ignores_xsi(marks_, "type")) return;
    for (TypeDefinition& type : left.definitions) {
      Id base = type.base;
      for (; base != kNone && !left.definitions[base].abstract; budget_.tick())
        base = left.definitions[base].base;
      if (base == kNone || !result.schemas.right.named_definitions.contains(type.name))
        type.name.local = kNone;
    }
    result.caveats.emplace_back(
        "documents that use xsi:type are compared only if it replaces an abstract type by one that "
        "both schemas have");
  }

  // The single names that some pattern of the left schema cannot do without.
  [[nodiscard]] NameClass required_attributes(const Renaming& renaming) const {
    const Grammar& grammar = left_.grammar();
    std::vector<Name> names;
    const auto note = [&](Id id) {
      const Pattern leaf = grammar.patterns[id];
      if (leaf.kind != PatternKind::Attribute) return;
      const NameClass& some = grammar.name_classes[leaf.names()];
      if (some.is_finite()) names.push_back(renaming.name(some.names()[0], Sort::Attribute));
    };
    for (const ElementType& element : grammar.elements) note(element.content);
    for (Id id = 0; id < grammar.patterns.size(); ++id) {
      const Pattern pattern = grammar.patterns[id];
      if (pattern.kind == PatternKind::Interleave)
        std::ranges::for_each(grammar.patterns.operands(id), note);
      if (pattern.kind != PatternKind::Group) continue;
      note(pattern.first());
      note(pattern.second());
    }
    return NameClass::of(std::move(names));
  }

  // Both sides spell a name alike, and a DTD has the first word.
  void choose_prefixes(AlignedSchemas& schemas) {
    if (same_language_ && left_.own) return;
    std::set<std::string> taken;
    const auto offer = [&](const AlignedSide& side) {
      for (const auto& [prefix, written] : side.vocabulary.prefixes) {
        const std::string uri = &side == &left_ ? written : mapped(written, Sort::Element);
        // In a document of the left schema, the default namespace is its own.
        const bool is_foreign = prefix.empty() && &side == &right_ &&
                                (!side.dtd_names || !left_.vocabulary.namespaces.contains(uri));
        if (uri.empty() || is_foreign || taken.contains(prefix)) continue;
        if (schemas.left.prefixes.emplace(strings_.add(uri), prefix).second) taken.insert(prefix);
      }
    };
    if (right_.dtd_names) offer(right_);
    offer(left_);
    offer(right_);
    schemas.right.prefixes = schemas.left.prefixes;
  }

  [[nodiscard]] DtdSpelling spelling_of(const AlignedSide& side, const Dtd& dtd) const {
    DtdSpelling spelling{dtd, &side == &left_};
    spelling.prefixes = side.vocabulary.prefixes;
    const Grammar& grammar = side.grammar();
    const auto add_name = [&](Id names, Sort sort, auto& table) {
      const Name name = grammar.name_classes[names].names()[0];
      table.emplace(aligned(side, side.expanded(name, sort), sort), grammar.strings[name.local]);
    };
    for (const ElementType& element : grammar.elements)
      add_name(element.names, Sort::Element, spelling.elements);
    for (Id id = 0; id < grammar.patterns.size(); ++id) {
      if (grammar.patterns[id].kind == PatternKind::Attribute)
        add_name(grammar.patterns[id].names(), Sort::Attribute, spelling.attributes);
    }
    return spelling;
  }

  void add_validators(Alignment& result) const {
    AlignedSchemas& schemas = result.schemas;
    Budget* const budget = &budget_;
    const AlignedSide& side = left_.dtd_names ? left_ : right_;
    if (const std::optional<Dtd>& dtd = side.schema.dtd(); dtd && side.dtd_names) {
      result.respell = [budget, spelling = std::make_shared<DtdSpelling>(spelling_of(side, *dtd))](
                           const std::string& witness, std::string_view path) {
        return respelled(witness, path, *spelling, *budget);
      };
    }
    schemas.validate_left = [budget, left = left_.schema,
                             respell = result.respell](const std::string& document) {
      return replay(respell ? respell(document, {}).text : document, left, {}, *budget);
    };
    // The comparison goes on to change the aligned grammar, so the validator needs a copy.
    const bool as_written = same_language_ && !right_.own && marks_.namespaces.empty() &&
                            marks_.ignored_attributes.empty();
    const Schema right =
        as_written ? right_.schema
                   : Schema(std::make_shared<const RootedGrammar>(
                         std::make_shared<const Grammar>(schemas.right), schemas.right_roots));
    XmlOptions with_entities;
    if (const std::optional<Dtd>& dtd = right_.schema.dtd())
      with_entities.schema = std::make_shared<const Dtd>(*dtd);
    schemas.validate_right = [budget, right, with_entities](const std::string& document) {
      return replay(document, right, with_entities, *budget);
    };
  }

  void add_warnings(Alignment& result) {
    for (const auto& [old_uri, new_uri] : marks_.namespaces) {
      if (!left_.vocabulary.namespaces.contains(old_uri))
        warnings_.push_back(unused_namespace_warning(old_uri));
      if (!right_.vocabulary.namespaces.contains(new_uri))
        warnings_.push_back(unused_namespace_warning(new_uri));
    }
    for (const AlignedSide* side : {&left_, &right_}) {
      if (!side->dtd_names) continue;
      const std::vector<std::string>& assumed = side->dtd_names->warnings();
      warnings_.insert(warnings_.end(), assumed.begin(), assumed.end());
    }
    result.schemas.warnings = std::move(warnings_);
    for (const Problem& lost : result.schemas.right.warnings)
      result.caveats.push_back(to_text(lost));
    if (!same_language_) {
      result.caveats.emplace_back(
          "the schemas are in different languages, so prefixes, xmlns attributes and xsi "
          "attributes are not compared");
    }
    if (const std::optional<Dtd>& dtd = left_.schema.dtd()) warn_of_entities(*dtd, result.caveats);
  }

  static void warn_of_entities(const Dtd& dtd, std::vector<std::string>& caveats) {
    const Names& names = dtd.declarations().entities.names();
    for (Id id = 0; id < names.size(); ++id) {
      if (!xml::predefined_entity(names[id]).empty()) continue;
      caveats.push_back(fmt::format(
          "{} declares entities such as {}, so a document that uses one must keep its DOCTYPE",
          dtd.declarations().name, quote(names[id])));
      return;
    }
  }

  const VersionMarks& marks_;
  std::map<std::string, std::string> old_for_new_;
  Budget& budget_;
  AlignedSide left_;
  AlignedSide right_;
  bool same_language_;
  bool with_xsi_;
  Names strings_;
  std::vector<std::string> warnings_;
};

}  // namespace

Alignment align(const Schema& left, const Schema& right, const VersionMarks& marks,
                Budget& budget) {
  return Aligner(left, right, marks, budget).run();
}

}  // namespace hedgerow::schema
