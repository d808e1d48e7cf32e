#include "semantics/haskell.h"

namespace barrel {

std::string haskell_module(Store& /*store*/, const Program* /*program*/, const Type* /*type*/) {
  throw OutOfReach("export is not available yet");
}

}  // namespace barrel
