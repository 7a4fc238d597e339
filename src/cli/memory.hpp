#pragma once

namespace gpdref::cli {

/// Ends the program with our message and the status of bad input.
[[noreturn]] void exit_for_lack_of_memory();

/// Makes GMP, MPFR and Arb do that, where they would abort. Their callers cannot be unwound.
void handle_lack_of_memory();

}  // namespace gpdref::cli
