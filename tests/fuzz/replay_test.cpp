// The fuzzer's seeds and findings, run in the ordinary build.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/fuzz/exercise.h"

namespace barrel {
namespace {

TEST(Fuzz, KeptInputsAreReadOrRefusedAndReadBack) {
  std::size_t count = 0;
  for (const auto& file : std::filesystem::directory_iterator(BARREL_FUZZ_INPUTS)) {
    std::ostringstream bytes;
    bytes << std::ifstream(file.path()).rdbuf();
    EXPECT_NO_THROW(exercise(bytes.str())) << file.path();
    ++count;
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace barrel
