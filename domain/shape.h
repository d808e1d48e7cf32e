// The form of a finite cpo: flat, a product or a function space. It is all that this folder knows of a type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

namespace barrel {

// Immutable and shared, so copying is cheap and a shape may be a graph far smaller than its tree.
class Shape {
 public:
  enum class Kind : std::uint8_t { kFlat, kProduct, kFunction };
  // Tells the caller which names the values of a flat shape have. It means nothing here.
  using Tag = std::uint32_t;

  // ⊥ below `values` proper values, numbered from 0.
  static Shape flat(std::uint64_t values, Tag tag = 0);
  static Shape product(Shape first, Shape second);
  static Shape function(Shape argument, Shape result);

  Kind kind() const;
  bool is_flat() const { return kind() == Kind::kFlat; }
  bool is_product() const { return kind() == Kind::kProduct; }
  bool is_function() const { return kind() == Kind::kFunction; }

  // Asking a shape for a part that it does not have is a Defect.
  std::uint64_t values() const;
  Tag tag() const;
  const Shape& first() const;
  const Shape& second() const;
  const Shape& argument() const;
  const Shape& result() const;

  std::size_t hash() const;
  // The same for copies of one shape. A walk remembers nodes by it, to visit a shared one once.
  const void* identity() const { return node_.get(); }
  friend bool operator==(const Shape& left, const Shape& right);

 private:
  struct Node;
  Shape() = default;
  static Shape compound(Kind kind, Shape left, Shape right);
  const Node& as(Kind wanted) const;

  std::shared_ptr<Node> node_;
};

}  // namespace barrel

template <>
struct std::hash<barrel::Shape> {
  std::size_t operator()(const barrel::Shape& shape) const { return shape.hash(); }
};
