// The commands on stores.
#include "arguments.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

template <Place Where>
void set_place(Options& options, Text query) {
  options.place = Where;
  options.queries = {query};
}

Outcome create_command(Invocation& call) {
  const Options& options = call.options;
  const Document content =
      requests::read_document(call.operands.document(options.documents[0]), call.context);
  return call.output.print(requests::create_store(
      options.store, content,
      {options.shape, options.querying.partitions.value_or(kDefaultPartitions)}, call.context));
}

Outcome insert_command(Invocation& call) {
  const Options& options = call.options;
  if (options.queries.empty())
    throw Error("no place was given", "add --before, --after or --into with a query");
  const Query targets(options.queries[0], options.bindings);
  return call.output.print(requests::insert_into_store(options.store, options.place, targets,
                                                       call.operands.xml_input(), call.context));
}

Outcome delete_command(Invocation& call) {
  const Query targets(call.options.queries[0], call.options.bindings);
  return call.output.print(requests::delete_from_store(call.options.store, targets, call.context));
}

template <auto Request>
Outcome on_store(Invocation& call) {
  return call.output.print(Request(call.options.store, call.context));
}

Outcome tune_command(Invocation& call) {
  return call.output.print(requests::tune_store(call.options.tuning, call.context));
}

}  // namespace

std::vector<Command> store_commands() {
  return {
      {"store create",
       "Store",
       "Put a document in a new store",
       "library.store specs/library.xml",
       create_command,
       {store(),
        document(),
        entity_schema(),
        xinclude(),
        {"-f", "N", "The L-Tree's f (16)",
         [](Options& o, Text text) { o.shape.f = small_number_in(text); }},
        {"-s", "N", "The L-Tree's s (4)",
         [](Options& o, Text text) { o.shape.s = small_number_in(text); }},
        partitions("Partitions to a side of the pre/post plane (64)")}},
      {"store insert",
       "Store",
       "Insert XML at each node that a query selects",
       "library.store --after '//book/title' -e '<author>N. N.</author>'",
       insert_command,
       {store(),
        {"--before", "XPATH", "Before those nodes", set_place<Place::Before>},
        {"--after", "XPATH", "After them", set_place<Place::After>, Count::Optional, {"--before"}},
        {"--into",
         "XPATH",
         "As their last children",
         set_place<Place::Into>,
         Count::Optional,
         {"--before", "--after"}},
        input_file(),
        input_text("The XML itself"),
        entity_schema(),
        xinclude(),
        namespaces(),
        variables()}},
      {"store delete",
       "Store",
       "Delete each node that a query selects",
       "library.store '//book[not(author)]'",
       delete_command,
       {store(), query("XPATH"), namespaces(), variables()}},
      {"store export",
       "Store",
       "Write the store's document as XML",
       "library.store -o library.xml",
       on_store<requests::export_store>,
       {store()}},
      {"store check",
       "Store",
       "Are the file, its labels and its partitions sound?",
       "library.store",
       on_store<requests::check_store>,
       {store(), drawing("Draw the L-Tree")}},
      {"store tune",
       "Store",
       "Choose the L-Tree's f and s for each of three objectives",
       "--leaves 1000000 --bits 32",
       tune_command,
       {{"--leaves", "N", "Tags and texts in the document (1000000)",
         [](Options& o, Text text) { o.tuning.leaves = whole_number_in(text, UINT64_MAX); }},
        {"--bits", "N", "For the second objective, the most bits in a label (63)",
         [](Options& o, Text text) { o.tuning.bits = positive_in(text); }},
        {"--comparisons", "X", "For the third, comparisons of labels for each insertion (1000)",
         [](Options& o, Text text) { o.tuning.comparisons = positive_in(text); }},
        {"--word", "N", "For the third, the bits that one comparison takes in (64)",
         [](Options& o, Text text) { o.tuning.word_bits = positive_in(text); }}}},
  };
}

}  // namespace hedgerow::driver
