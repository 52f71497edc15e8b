#pragma once

#include "job.hpp"

namespace hedgerow::driver {

Exit check_command(Job& job);
Exit info_command(Job& job);
Exit draw_command(Job& job);

Exit run_command(Job& job);
Exit select_command(Job& job);

Exit empty_command(Job& job);
Exit universal_command(Job& job);
Exit included_command(Job& job);
Exit equivalent_command(Job& job);

Exit determinize_command(Job& job);
Exit complement_command(Job& job);
Exit trim_command(Job& job);
Exit reduce_command(Job& job);
Exit minimize_command(Job& job);
Exit union_command(Job& job);
Exit intersect_command(Job& job);
Exit difference_command(Job& job);
Exit convert_command(Job& job);
Exit memory_command(Job& job);
Exit random_command(Job& job);

Exit validate_command(Job& job);
Exit stats_command(Job& job);
Exit query_command(Job& job);

Exit satisfiable_command(Job& job);
Exit xpath_included_command(Job& job);
Exit xpath_equivalent_command(Job& job);
Exit compile_command(Job& job);
Exit sql_command(Job& job);

Exit create_command(Job& job);
Exit insert_command(Job& job);
Exit delete_command(Job& job);
Exit export_command(Job& job);
Exit store_check_command(Job& job);
Exit tune_command(Job& job);

/// Adds the run on `input` to a result, in both its forms.
void add_trace(Job& job, const Automaton& automaton, const Input& input, std::string& text,
               Json& object);

}  // namespace hedgerow::driver
