// The restrictions of section 7 of the RELAX NG specification.
//
// Each term gets a summary from those of its parts, so a shared definition is looked at once. In
//
//     list { a }    a = xsd:int | b    b = text
//
// the summaries of b and a say that they have text, which the list refuses. Only then is the text
// searched for, along the parts that have it, to give its place.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/relaxng/terms.hpp"

namespace hedgerow::schema::relaxng {
namespace {

// A set of the kinds of terms, and of the three facts below.
using Features = std::uint32_t;

template <class... Kinds>
constexpr Features features_of(Kinds... kinds) {
  return ((Features{1} << static_cast<unsigned>(kinds)) | ...);
}

constexpr Features kGroupedAttribute = 1U << 16;
constexpr Features kUnrepeatedWildcard = 1U << 17;
// Data that is beside other content, or repeated. Only a list may have that.
constexpr Features kDataInSequence = 1U << 18;

constexpr Features kData = features_of(PatternKind::Data, PatternKind::Value, PatternKind::List);
constexpr Features kChildren = kData | features_of(PatternKind::Element, PatternKind::Text);
constexpr Features kStructure = features_of(PatternKind::Attribute, PatternKind::Text,
                                            PatternKind::List, PatternKind::Interleave);
constexpr Features kNotInAttribute = features_of(PatternKind::Element, PatternKind::Attribute);
constexpr Features kNotInList = kStructure | features_of(PatternKind::Element);
constexpr Features kSequences =
    features_of(PatternKind::Group, PatternKind::Repeat, PatternKind::Empty);
constexpr Features kNotInExcept = kNotInList | kSequences;
constexpr Features kNotInStart = kStructure | kSequences | kData;

bool is_composite(PatternKind kind) {
  return (features_of(kind) & features_of(PatternKind::Choice, PatternKind::Group,
                                          PatternKind::Interleave, PatternKind::Repeat)) != 0;
}

class Restrictions {
 public:
  Restrictions(const Terms& terms, const Grammar& grammar, Budget& budget)
      : terms_(terms), grammar_(grammar), budget_(budget), features_(terms.all.size(), 0) {}

  void check() {
    for (const Id id : terms_.order) summarize(id);
    if (const Id found = first_with(kNotInStart, terms_.start); found != kNone) {
      written(found).fail(
          fmt::format("the start of the schema cannot have {}", in_words(found)),
          "a document has one root, so the start must be an element or a choice of elements");
    }
    for (const Id id : terms_.order) {
      if (terms_[id].kind == PatternKind::Element) check_content(id);
    }
    check_overlaps(PatternKind::Attribute);
    check_overlaps(PatternKind::Element);
  }

 private:
  using SharedNames = std::shared_ptr<const NameClass>;

  [[nodiscard]] const Syntax& written(Id id) const { return *terms_[id].written; }
  [[nodiscard]] std::string in_words(Id id) const { return described(terms_, id, grammar_); }
  [[nodiscard]] std::string with_place(Id id, Id from) const {
    return fmt::format("{} on {}", in_words(id), written(id).place_from(written(from)));
  }

  // The innermost term that gives `id` one of the `wanted` features, or kNone.
  [[nodiscard]] Id first_with(Features wanted, Id id) const {
    const auto has_it = [&](Id part) { return (features_[part] & wanted) != 0; };
    if (!has_it(id)) return kNone;
    while (is_composite(terms_[id].kind)) {
      const auto part = std::ranges::find_if(terms_[id].parts, has_it);
      if (part == terms_[id].parts.end()) break;
      id = *part;
    }
    return id;
  }

  void forbid(Features features, Id whole, std::string_view relation, const char* hint) const {
    const Id found = first_with(features, terms_[whole].parts[0]);
    if (found == kNone) return;
    written(whole).fail(
        fmt::format("{} cannot be {} {}", with_place(found, whole), relation, in_words(whole)),
        hint);
  }

  void summarize(Id id) {
    const Term& term = terms_[id];
    Features features = features_of(term.kind);
    if (is_composite(term.kind)) {
      for (const Id part : term.parts) features |= features_[part];
    }
    switch (term.kind) {
      case PatternKind::Attribute:
        forbid(kNotInAttribute, id, "inside", "an attribute has only text, so move this out of it");
        check_data_is_alone(id);
        if (!terms_.names_of(id).is_finite()) features |= kUnrepeatedWildcard;
        break;
      case PatternKind::List:
        forbid(kNotInList, id, "inside",
               "a list has data and values, in groups, choices and repetitions; token is any word");
        break;
      case PatternKind::Data:
        if (!term.parts.empty())
          forbid(kNotInExcept, id, "excluded from",
                 "exclude only values, data and choices of them");
        break;
      case PatternKind::Repeat:
        check_repetition(id);
        features &= ~kUnrepeatedWildcard;
        if ((features & kData) != 0) features |= kDataInSequence;
        break;
      case PatternKind::Interleave:
        check_interleaved_text(id);
        [[fallthrough]];
      case PatternKind::Group:
        if ((features & features_of(PatternKind::Attribute)) != 0) features |= kGroupedAttribute;
        if ((features & kData) != 0 && parts_with(kChildren, id).size() > 1)
          features |= kDataInSequence;
        break;
      default:
        break;
    }
    features_[id] = features;
  }

  [[nodiscard]] std::vector<Id> parts_with(Features wanted, Id id) const {
    std::vector<Id> parts = terms_[id].parts;
    std::erase_if(parts, [&](Id part) { return (features_[part] & wanted) == 0; });
    return parts;
  }

  void check_repetition(Id id) const {
    const Id group = first_with(kGroupedAttribute, terms_[id].parts[0]);
    if (group == kNone) return;
    const Id attribute = first_with(features_of(PatternKind::Attribute), group);
    written(id).fail(
        fmt::format("{} with {} cannot be repeated", in_words(group), with_place(attribute, id)),
        "move the attribute out of the repetition, or repeat a choice");
  }

  void check_interleaved_text(Id id) const {
    constexpr Features kText = features_of(PatternKind::Text);
    const std::vector<Id> parts = parts_with(kText, id);
    if (parts.size() < 2) return;
    written(id).fail(fmt::format("two parts of an interleave allow text: {}, and {}",
                                 with_place(first_with(kText, parts[0]), id),
                                 with_place(first_with(kText, parts[1]), id)),
                     "allow text in one part only; mixed already allows it everywhere");
  }

  void check_data_is_alone(Id owner) const {
    const Id sequence = first_with(kDataInSequence, terms_[owner].parts[0]);
    if (sequence == kNone) return;
    const Id part = parts_with(kData, sequence)[0];
    const Id data = first_with(kData, part);
    std::string fault = "repeated";
    if (terms_[sequence].kind != PatternKind::Repeat) {
      const std::vector<Id> parts = parts_with(kChildren, sequence);
      fault =
          "beside " + with_place(first_with(kChildren, parts[parts[0] == part ? 1 : 0]), sequence);
    }
    written(sequence).fail(
        fmt::format("in {}, {} cannot be {}", in_words(owner), with_place(data, sequence), fault),
        "data must match the whole content; use a list for several values, or text beside "
        "elements");
  }

  void check_content(Id element) const {
    check_data_is_alone(element);
    const Id wildcard = first_with(kUnrepeatedWildcard, terms_[element].parts[0]);
    if (wildcard == kNone) return;
    written(wildcard).fail(
        fmt::format("an attribute with a wildcard for its name is not repeated in {}",
                    with_place(element, wildcard)),
        "put it in zeroOrMore or oneOrMore (* or + in compact syntax)");
  }

  // Attributes may not share a name across a group or an interleave, nor elements across the
  // latter.
  void check_overlaps(PatternKind leaf) {
    const auto must_differ = [&](Id id) {
      return terms_[id].kind == PatternKind::Interleave ||
             (terms_[id].kind == PatternKind::Group && leaf == PatternKind::Attribute);
    };
    // How many wholes have yet to ask for the names in a term.
    std::vector<Id> askers(terms_.all.size(), 0);
    const auto parts_to_merge = [&](Id id) {
      if (!is_composite(terms_[id].kind) || (askers[id] == 0 && !must_differ(id)))
        return std::vector<Id>();
      std::vector<Id> parts = parts_with(features_of(leaf), id);
      if (askers[id] == 0 && parts.size() < 2) parts.clear();
      return parts;
    };
    for (auto id = terms_.order.rbegin(); id != terms_.order.rend(); ++id) {
      for (const Id part : parts_to_merge(*id)) ++askers[part];
    }
    names_.assign(terms_.all.size(), nullptr);
    for (const Id id : terms_.order) {
      if (terms_[id].kind == leaf) names_[id] = SharedNames(SharedNames(), &terms_.names_of(id));
      const std::vector<Id> parts = parts_to_merge(id);
      if (parts.empty()) continue;
      if (askers[id] > 0) {
        names_[id] = merged(parts, must_differ(id) ? id : kNone, leaf);
      } else if (!largest_is_apart(parts, id, leaf)) {
        merged(parts, id, leaf);
      }
      for (const Id part : parts) {
        if (--askers[part] == 0) names_[part] = nullptr;
      }
    }
  }

  // Checks the other parts against each other, and says whether their names are finite and not in
  // the largest part. That spares a copy of a large definition for each of its uses.
  bool largest_is_apart(std::vector<Id> parts, Id whole, PatternKind leaf) {
    const auto largest =
        std::ranges::max_element(parts, {}, [&](Id part) { return names_[part]->names().size(); });
    const NameClass& many = *names_[*largest];
    parts.erase(largest);
    const SharedNames few = merged(parts, whole, leaf);
    return few->is_finite() &&
           std::ranges::none_of(few->names(), [&](Name name) { return many.contains(name); });
  }

  // By halves, so that many parts are not compared in pairs. They must be disjoint if they are
  // those of `whole`.
  SharedNames merged(std::span<const Id> parts, Id whole, PatternKind leaf) {
    if (parts.size() == 1) return names_[parts[0]];
    const auto before = parts.first(parts.size() / 2);
    const auto after = parts.subspan(parts.size() / 2);
    const SharedNames first = merged(before, whole, leaf);
    const SharedNames second = merged(after, whole, leaf);
    auto both = std::make_shared<const NameClass>(*first | *second);
    budget_.tick(both->names().size());
    const bool sizes_add_up =
        both->is_finite() && both->names().size() == first->names().size() + second->names().size();
    if (whole != kNone && !sizes_add_up && first->overlaps(*second)) {
      const Id later = leaf_among(after, *first, leaf);
      refuse_overlap(whole, leaf_among(before, terms_.names_of(later), leaf), later);
    }
    return both;
  }

  // A term of the kind `leaf` in `parts` that has one of `names`. There is one.
  [[nodiscard]] Id leaf_among(std::span<const Id> parts, const NameClass& names,
                              PatternKind leaf) const {
    const auto is_among = [&](Name name) { return names.contains(name); };
    std::vector<Id> pending(parts.rbegin(), parts.rend());
    std::vector<bool> seen(terms_.all.size(), false);
    while (true) {
      const Id id = pending.back();
      pending.pop_back();
      if (seen[id]) continue;
      seen[id] = true;
      if (terms_[id].kind == leaf) {
        const NameClass& own = terms_.names_of(id);
        if (own.is_finite() ? std::ranges::any_of(own.names(), is_among) : own.overlaps(names))
          return id;
      } else if (is_composite(terms_[id].kind)) {
        pending.insert(pending.end(), terms_[id].parts.rbegin(), terms_[id].parts.rend());
      }
    }
  }

  [[noreturn]] void refuse_overlap(Id whole, Id earlier, Id later) const {
    const std::string which =
        earlier == later
            ? with_place(later, whole) + " is used twice"
            : fmt::format("{} overlaps {}", with_place(later, whole), with_place(earlier, whole));
    if (terms_[later].kind == PatternKind::Attribute) {
      written(whole).fail("an attribute could occur twice: " + which,
                          "remove one, make them a choice, or exclude the name from the wildcard");
    }
    written(whole).fail("two parts of an interleave allow the same element: " + which,
                        "keep the name in one part, and repeat it there if need be");
  }

  const Terms& terms_;
  const Grammar& grammar_;
  Budget& budget_;
  std::vector<Features> features_;
  std::vector<SharedNames> names_;
};

}  // namespace

std::string described(const Terms& terms, Id id, const Grammar& grammar) {
  const Term& term = terms[id];
  switch (term.kind) {
    case PatternKind::Element:
    case PatternKind::Attribute: {
      const char* noun = term.kind == PatternKind::Element ? "element" : "attribute";
      std::vector<std::string> names = grammar.spelled(terms.names_of(id));
      if (!terms.names_of(id).is_finite()) return fmt::format("the {} with {}", noun, names.back());
      for (std::string& name : names) name = quote(name);
      return fmt::format("the {} {}", noun, listing(names));
    }
    case PatternKind::Data:
      return fmt::format("data of the type {}", term.written->name);
    case PatternKind::Value:
      return "the value " + quote(shortened(term.written->text, 30));
    case PatternKind::Text:
      return "text";
    case PatternKind::List:
      return "a list";
    case PatternKind::Group:
      return "a group";
    case PatternKind::Interleave:
      return "an interleave";
    case PatternKind::Repeat:
      return "a repetition";
    case PatternKind::Empty:
      return term.written->construct == Construct::Optional ? "an optional part"
                                                            : "an empty pattern";
    default:
      return "a choice";
  }
}

void check_restrictions(const Terms& terms, const Grammar& grammar, Budget& budget) {
  Restrictions(terms, grammar, budget).check();
}

}  // namespace hedgerow::schema::relaxng
