// A program as a Haskell module that prints the same value.
#pragma once

#include <string>

#include "syntax/program.h"

namespace barrel {

std::string haskell_module(Store& store, const Program* program, const Type* type);

}  // namespace barrel
