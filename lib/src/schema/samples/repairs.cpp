#include "schema/samples/repairs.hpp"

namespace hedgerow::schema {
namespace {

constexpr int kMostRepairRounds = 200;
constexpr Id kMostValuesTried = 300;

Id actual_definition(const Grammar& grammar, const SampleNode& node) {
  const Id declared = grammar.elements[node.type].definition;
  return declared == kNone || node.variant.definition == kNone ? declared : node.variant.definition;
}

}  // namespace

void Repairs::for_each_attribute(SampleNode& node,
                                 const std::function<void(Name, ValueSlot)>& visit) {
  for (SampleAttribute& attribute : node.attributes)
    visit(attribute.name, {&node, &attribute.text});
  const Id definition = actual_definition(grammar.grammar, node);
  for (const DefaultAttribute& absent : definition == kNone
                                            ? grammar.grammar.elements[node.type].defaults
                                            : grammar.grammar.definitions[definition].defaults) {
    if (std::ranges::find(node.attributes, absent.name, &SampleAttribute::name) ==
        node.attributes.end()) {
      visit(absent.name, {&node, nullptr, &absent.value, absent.datatype});
    }
  }
}

std::optional<ValueSlot> Repairs::content_slot(SampleNode& node) {
  if (node.children.size() > 1 || (!node.children.empty() && node.children[0].type != kNone))
    return std::nullopt;
  const ElementType& element = grammar.grammar.elements[node.type];
  const Id definition = actual_definition(grammar.grammar, node);
  if (definition == kNone) {
    if (node.children.empty()) return std::nullopt;
    return ValueSlot{&node, &node.children[0].text};
  }
  const TypeDefinition& type = grammar.grammar.definitions[definition];
  if (type.datatype == kNone || (node.variant.nil == Variant::Nil::True && element.declared))
    return std::nullopt;
  if (node.children.empty()) node.children.push_back(text_node({{}, type.children, node.marked}));
  SampleText& text = node.children[0].text;
  if (!element.value) return ValueSlot{&node, &text, nullptr, type.datatype};
  if (element.value->fixed) return ValueSlot{&node, nullptr, &*element.value, type.datatype};
  text.pattern = type.children;
  return ValueSlot{&node, &text, &*element.value, type.datatype};
}

const Datatype* Repairs::datatype_of(const ValueSlot& slot) {
  Id datatype = slot.datatype;
  if (datatype == kNone && slot.text->pattern != Patterns::kText) {
    datatype = grammar.tests.match(grammar.tests.test_for(slot.text->pattern),
                                   slot.text->value.text, slot.text->value);
  }
  return datatype >= ValueTests::kUntyped ? nullptr : grammar.grammar.datatypes[datatype].get();
}

bool Repairs::can_take(const ValueSlot& slot, const SampleValue& value) {
  budget.tick();
  return slot.is_free() && grammar.tests.match(grammar.tests.test_for(slot.text->pattern),
                                               value.text, value) != kNone;
}

bool Repairs::vary(const ValueSlot& slot, const std::function<bool()>& is_good) {
  if (!slot.is_free()) return false;
  SampleValue old = slot.text->value;
  // Values that no repair has used come first, since they cannot undo one.
  Id number = used_[slot.text->pattern];
  bool has_wrapped = number == 0;
  for (Id tried = 0; tried < kMostValuesTried; ++tried) {
    budget.tick();
    auto value = values.distinct(slot.text->pattern, number++);
    if (!value) {
      if (std::exchange(has_wrapped, true)) break;
      number = 0;
      continue;
    }
    slot.text->value = std::move(*value);
    if (!is_good()) continue;
    used_[slot.text->pattern] = number;
    return true;
  }
  slot.text->value = std::move(old);
  return false;
}

bool Repairs::remove(const std::vector<TreePlace>& places, Id place, const ValueSlot& slot) {
  return (slot.text != nullptr && editor.remove_attribute(*slot.owner, *slot.text)) ||
         remove(places, place);
}

bool Repairs::remove(const std::vector<TreePlace>& places, Id place) {
  for (; places[place].parent != kNone; place = places[place].parent) {
    if (editor.remove_child(*places[places[place].parent].node, *places[place].node)) return true;
  }
  return false;
}

bool repair(SampleNode& root, Repairs& repairs) {
  using Result = Repairs::Result;
  for (int round = 0; round < kMostRepairRounds; ++round) {
    Result result = repair_identifiers(root, repairs);
    // Where IDs are not checked, they are only better right than wrong.
    if (result == Result::Failed && !repairs.grammar.grammar.checks_ids) return true;
    if (result == Result::Right) result = repair_keys(root, repairs);
    if (result != Result::Changed) return result == Result::Right;
  }
  return false;
}

}  // namespace hedgerow::schema
