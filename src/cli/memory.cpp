#include "cli/run_command.hpp"

#include <flint/flint.h>
#include <gmp.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "cli/commands/command.hpp"

namespace gpdref::cli {
namespace {

void* checked(void* block) {
  if (block == nullptr) exit_for_lack_of_memory();
  return block;
}

void* allocate(std::size_t size) { return checked(std::malloc(size)); }
void* reallocate(void* block, std::size_t size) { return checked(std::realloc(block, size)); }

}  // namespace

void exit_for_lack_of_memory() {
  static std::mutex first_thread;
  first_thread.lock();
  std::fputs(
      "gpdref: error: out of memory; lower --nmax, --mmax or --digits, or shorten the lists or "
      "files\n",
      stderr);
  std::_Exit(commands::bad_input);
}

void handle_lack_of_memory() {
  mp_set_memory_functions(
      allocate,
      [](void* block, std::size_t /*old*/, std::size_t size) { return reallocate(block, size); },
      [](void* block, std::size_t /*size*/) { std::free(block); });
  __flint_set_memory_functions(
      allocate,
      [](std::size_t count, std::size_t size) { return checked(std::calloc(count, size)); },
      reallocate, std::free);
}

}  // namespace gpdref::cli
