// Short ways to write shapes, for the tests and the benchmarks.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>

#include "domain/shape.h"

namespace barrel {

// A type such as "(n>n)*3>n", where > is the arrow, n has `level` values and a digit has that many.
class ShapeReader {
 public:
  ShapeReader(std::string_view text, std::uint64_t level) : text_(text), level_(level) {}

  Shape arrow() {
    const Shape left = product();
    return take('>') ? Shape::function(left, arrow()) : left;
  }

 private:
  Shape product() {
    const Shape left = atom();
    return take('*') ? Shape::product(left, product()) : left;
  }
  Shape atom() {
    if (take('n')) return Shape::flat(level_);
    if (!take('(')) return Shape::flat(text_.at(at_++) - '0');
    Shape inner = arrow();
    take(')');
    return inner;
  }
  bool take(char wanted) {
    const bool found = at_ < text_.size() && text_[at_] == wanted;
    if (found) ++at_;
    return found;
  }

  std::string_view text_;
  std::uint64_t level_;
  std::size_t at_ = 0;
};

inline Shape shape_of(std::string_view text, std::uint64_t level = 0) { return ShapeReader(text, level).arrow(); }

// The text of a type with so many flat parts, each drawn from `flats`.
inline std::string random_type(std::mt19937& random, std::size_t leaves, std::string_view flats) {
  if (leaves == 1) return std::string(flats.substr(random() % flats.size(), 1));
  const std::size_t left = 1 + (random() % (leaves - 1));
  std::string text = "(" + random_type(random, left, flats);
  text += random() % 3 == 0 ? '*' : '>';
  return text + random_type(random, leaves - left, flats) + ")";
}

}  // namespace barrel
