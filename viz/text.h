// Measures, wraps and shortens text. The metrics are DejaVu's and built in, so no picture depends on installed fonts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace barrel::viz {

enum class Colour {
  kNone,
  kWhite,
  kInk,
  kMuted,
  kLine,
  kFaint,
  kPaper,
  kBlue,
  kSky,
  kPaleBlue,
  kAmber,
  kPaleAmber,
  kRed,
  kPaleRed,
};

enum class Face { kSans, kBold, kMono };

struct Font {
  double size = 14;
  Face face = Face::kSans;
  Colour colour = Colour::kInk;

  double line_height() const { return size * 1.25; }
};

struct Text {
  std::vector<std::string> lines;
  Font font;
  double width = 0;
  std::string unabridged;  // Set only if the lines leave something out.

  double height() const { return static_cast<double>(lines.size()) * font.line_height(); }
};

// Bytes that are not UTF-8, and characters that XML forbids, become U+FFFD.
std::u32string decode(std::string_view text);
std::string encode(std::u32string_view text);

double width_of(std::string_view line, const Font& font);

// Breaks `text` into at most `max_lines` lines, leaving out its middle if it needs more.
Text typeset(std::string_view text, const Font& font, double max_width = 1000, std::size_t max_lines = 1);

// At most `length` characters, with an ellipsis in place of the middle.
std::string abridge(std::string_view text, std::size_t length);

// For XML and HTML, in text or in a quoted attribute.
std::string escape_markup(std::string_view text);

// "1 step", "1,200 steps".
std::string count_of(std::uint64_t count, std::string_view noun);

std::string subscript(std::size_t number);

}  // namespace barrel::viz
