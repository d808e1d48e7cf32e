// Texts, places in them, and errors that point at a place.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace barrel {

// A script as UTF-8 with \n line ends.
class Source {
 public:
  Source(std::string name, std::string text);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  std::uint32_t line_of(std::uint32_t offset) const;
  std::uint32_t line_start(std::uint32_t line) const { return line_starts_[line - 1]; }
  // It does not count from the start of the line, which may be the whole script.
  std::uint32_t column_of(std::uint32_t offset) const;

 private:
  std::uint32_t characters_before(std::uint32_t offset) const;

  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  std::vector<std::uint32_t> characters_;  // Before each block of the text.
};

// Generated phrases have no source.
struct Span {
  const Source* source = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  std::string_view text() const { return source == nullptr ? "" : source->text().substr(begin, end - begin); }
  Span through(Span last) const { return {source, begin, last.end}; }
};

// A place that outlives its source. Lines and columns count from 1, columns in characters.
struct Place {
  std::string file;
  std::uint32_t line = 1;
  std::uint32_t column = 1;
  std::string excerpt;  // The source line, and under it a line of carets.

  std::string where() const;
};

Place place_of(Span span);

struct Diagnostic {
  Place place;
  std::string message;
};

class InputError : public std::runtime_error {
 public:
  InputError(Span span, const std::string& message) : InputError(place_of(span), message) {}
  InputError(Place place, const std::string& message) : std::runtime_error(message), place_(std::move(place)) {}

  Diagnostic diagnostic() const { return {place_, what()}; }

 private:
  Place place_;
};

// The text on one line, cut at a character boundary with "…" if it has more than `bytes` bytes.
std::string abridged(std::string_view text, std::size_t bytes = 60);
// The text, abridged, in quotes for a message.
std::string in_quotes(std::string_view text);

}  // namespace barrel
