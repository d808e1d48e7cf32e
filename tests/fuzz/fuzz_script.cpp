// libFuzzer's way in. scripts/fuzz builds and runs it.
#include "tests/fuzz/exercise.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  barrel::exercise({reinterpret_cast<const char*>(data), size});
  return 0;
}
