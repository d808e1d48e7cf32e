// Writes a scene as a LaTeX document whose tikzpicture needs no package but TikZ.
#pragma once

#include <string>
#include <string_view>

#include "viz/scene.h"

namespace barrel::viz {

// ASCII that pdflatex sets as `text`. A character that plain LaTeX lacks is set as its code point.
std::string escape_latex(std::string_view text, Face face);

std::string write_tikz(const Scene& scene);

}  // namespace barrel::viz
