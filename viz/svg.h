// Writes a scene as SVG. It uses no ids, so that any number of pictures can share a page.
#pragma once

#include <string>
#include <string_view>

#include "viz/scene.h"

namespace barrel::viz {

std::string write_svg(const Scene& scene, std::string_view title);

}  // namespace barrel::viz
