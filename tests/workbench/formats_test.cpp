// A script stored with any release must mean the same in every later one.
#include "tests/workbench/shell.h"

namespace barrel {
namespace {

TEST(Formats, Version1StillRunsAsWritten) {
  const Outcome outcome = Shell().script(text_of(BARREL_SOURCE "/tests/workbench/formats/version_1.brl"), "--json");
  EXPECT_TRUE(ended(outcome, 0, ""));
  EXPECT_EQ(json_lines(outcome.out).size(), 35U);
}

}  // namespace
}  // namespace barrel
