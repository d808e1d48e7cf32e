#include <gtest/gtest.h>

#include "support/stack.h"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  int status = 1;
  barrel::DeepThread([&] { status = RUN_ALL_TESTS(); }).join();
  return status;
}
