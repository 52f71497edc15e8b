// Page faults are a quarter of a long search and half of a short one. So large tables ask Linux for
// huge pages, and small ones reuse memory that would otherwise go back to the system.
#include <cstdlib>

#if defined(__GLIBC__) && defined(__linux__) && !defined(__SANITIZE_ADDRESS__)

#include <malloc.h>
#include <sys/mman.h>

#include <new>

namespace {

constexpr std::size_t kHugePage = std::size_t{1} << 21;

[[gnu::constructor]] void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, kHugePage);
  mallopt(M_TRIM_THRESHOLD, 16 * kHugePage);
  mallopt(M_TOP_PAD, kHugePage / 2);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc++ has reserved names.
void* operator new(std::size_t size) {
  void* memory = nullptr;
  if (size < kHugePage) {
    memory = std::malloc(size == 0 ? 1 : size);
  } else if (posix_memalign(&memory, kHugePage, size) == 0) {
    madvise(memory, size, MADV_HUGEPAGE);
  }
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

#endif
