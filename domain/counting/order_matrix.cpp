// The only file that includes Eigen. Z(x, y) is 1 if x ⊑ y, and C(x, y) is 1 if y covers x.
//
// A map covers another if they differ by one cover of D at one point. So where a point's value z is bounded below by b,
// it weighs 1 + (ZC)(b, z)·ε: the lower covers of z that stay above b.
#include "domain/counting/order_matrix.h"

#include <Eigen/Core>
#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace barrel::counting {
namespace {

using Eigen::Index;
using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
constexpr std::uint64_t kVectorOperationsPerStep = 48;
constexpr std::uint64_t kProductOperationsPerStep = 64;

void require_steps(std::uint64_t steps, Budget& budget) {
  if (steps > budget.left()) throw OutOfReach("counting it takes " + with_commas(steps) + " steps or more");
}

// From x to y ⊒ x there is just one chain of covers that defines the cells from last to first. So Z is a product of
// sparse matrices, one for each cell, and applying it takes one addition for each cover.
class SparseOrder {
 public:
  SparseOrder(const ListedDomain& domain, Budget& budget) : memory_(budget), covers_(domain.width()) {
    budget.spend(2 * domain.cover_count());
    memory_.add(2 * sizeof(Cover) * domain.cover_count());
    for (ElementIndex upper = 0; upper < domain.size(); ++upper) {
      for (const ElementIndex lower : domain.lower_covers(upper)) {
        covers_[domain.added_cell(lower, upper)].emplace_back(lower, upper);
      }
    }
  }

  // Z·rows
  template <class Rows>
  void sum_above(Rows& rows) const {
    for (const auto& cell : covers_) {
      for (const auto& [lower, upper] : cell) rows.row(lower) += rows.row(upper);
    }
  }
  // Zᵀ·rows
  template <class Rows>
  void sum_below(Rows& rows) const {
    for (std::size_t cell = covers_.size(); cell-- > 0;) {
      for (const auto& [lower, upper] : covers_[cell]) rows.row(upper) += rows.row(lower);
    }
  }
  // C·rows
  template <class Rows>
  void sum_covering(const Rows& rows, Rows& sums) const {
    sums.setZero(rows.rows(), rows.cols());
    for (const auto& cell : covers_) {
      for (const auto& [lower, upper] : cell) sums.row(lower) += rows.row(upper);
    }
  }

 private:
  using Cover = std::pair<ElementIndex, ElementIndex>;
  Holding memory_;
  std::vector<std::vector<Cover>> covers_;
};

// Sums of non-negative whole doubles are exact if they end below 2^53.
std::uint64_t whole(double number) {
  if (number >= 0x1p53) throw OutOfReach("the entries of its order matrices are too large");
  return static_cast<std::uint64_t>(number);
}

// Σ (1 + weight·ε)·(base + slope·ε)^n. Few bases occur, so each is raised once.
class PowerSum {
 public:
  void add(double weight, double base, double slope) {
    Terms& terms = bases_[whole(base)];
    terms.weights += Tally{1, whole(weight)};
    terms.slopes += whole(slope);
  }

  Tally total(std::uint64_t exponent, Budget& budget) const {
    Tally sum;
    for (auto entry = bases_.rbegin(); entry != bases_.rend(); ++entry) {
      const auto& [base, terms] = *entry;
      const Tally last{terms.weights.elements * base, (terms.weights.covers * base) + (terms.slopes * exponent)};
      sum += times(Tally{power(base, exponent - 1, budget), 0}, last, budget);
    }
    return sum;
  }

 private:
  struct Terms {
    Tally weights;
    Natural slopes;
  };
  std::map<std::uint64_t, Terms> bases_;
};

struct DualMatrix {
  Matrix elements;
  Matrix covers;
};

// The maps from F_n × F_2. Once the values e at (⊥, ⊥) and y, y' at (⊥, 0), (⊥, 1) are fixed, the n rows are
// independent, and each can be filled in M(y, y') = Σ_{x ⊒ e} J(x, y)·J(x, y') ways, where J = Z·Zᵀ.
class Grid {
 public:
  Grid(const ListedDomain& domain, Budget& budget)
      : domain_(domain), budget_(budget), memory_(budget), order_(domain, budget), size_(domain.size()) {
    memory_.add(14 * sizeof(double) * size_ * size_);
    budget.spend(size_ * (size_ + domain.cover_count()) / 4);
    zeta_ = Matrix::Identity(size_, size_);
    order_.sum_above(zeta_);
    std::uint64_t steps = 0;
    for (Index bottom = 0; bottom < size_; ++bottom) steps += cost(whole(zeta_.row(bottom).sum()));
    require_steps(steps, budget);
    order_.sum_covering(Matrix(Matrix::Identity(size_, size_)), droppable_);
    order_.sum_above(droppable_);
  }

  // J, for a point with nothing above it.
  DualMatrix plain_point() const { return upper_bounds({Matrix::Ones(size_, 1), Matrix::Zero(size_, 1)}); }
  // J, for a point with one more point above it alone.
  DualMatrix capped_point() const { return upper_bounds({zeta_.rowwise().sum(), droppable_.rowwise().sum()}); }

  // Calls visit(weight, M, y, y') for every e, y and y'.
  template <class Visit>
  void each_row(const DualMatrix& left, const DualMatrix& right, Visit visit) {
    for (ElementIndex bottom = 0; bottom < domain_.size(); ++bottom) {
      std::vector<Index> above;
      for (Index at = bottom; at < size_; ++at) {
        if (zeta_(bottom, at) != 0) above.push_back(at);
      }
      budget_.spend(cost(above.size()));
      const Eigen::VectorXd weights = droppable_(bottom, above).transpose();
      const DualMatrix one{left.elements(above, above), left.covers(above, above)};
      DualMatrix other{right.elements(above, above), right.covers(above, above)};
      other.covers += weights.asDiagonal() * other.elements;
      DualMatrix row{product(one.elements, other.elements), product(one.elements, other.covers)};
      row.covers += product(one.covers, other.elements);
      const auto lower_covers = static_cast<double>(domain_.lower_covers(bottom).size());
      for (Index y = 0; y < weights.size(); ++y) {
        for (Index z = 0; z < weights.size(); ++z) visit(lower_covers + weights(y) + weights(z), row, y, z);
      }
    }
  }

 private:
  static std::uint64_t cost(std::uint64_t side) { return side * side * (6 + 3 * side / kProductOperationsPerStep); }
  static Matrix product(const Matrix& one, const Matrix& other) { return one * other; }

  DualMatrix upper_bounds(const DualMatrix& weight) const {
    Matrix covers;
    order_.sum_covering(weight.elements, covers);
    covers += weight.covers;
    DualMatrix bounds{weight.elements.col(0).asDiagonal() * zeta_.transpose(),
                      covers.col(0).asDiagonal() * zeta_.transpose()};
    order_.sum_above(bounds.elements);
    order_.sum_above(bounds.covers);
    return bounds;
  }

  const ListedDomain& domain_;
  Budget& budget_;
  Holding memory_;
  SparseOrder order_;
  Index size_;
  Matrix zeta_;
  Matrix droppable_;  // Z·C
};

}  // namespace

// Once the value d at ⊥ is fixed, each proper value goes to any of the (Z·1)_d elements above it.
Tally maps_from_flat(std::uint64_t values, const ListedDomain& domain, Budget& budget) {
  const SparseOrder order(domain, budget);
  Holding memory(budget);
  memory.add(2 * sizeof(double) * domain.size());
  budget.spend(domain.cover_count() + (std::uint64_t{4} * domain.size()));
  Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::RowMajor> above(domain.size(), 2);
  for (ElementIndex at = 0; at < domain.size(); ++at) {
    above.row(at) = Eigen::RowVector2d(1, static_cast<double>(domain.upper_covers(at).size()));
  }
  order.sum_above(above);
  PowerSum sum;
  for (ElementIndex at = 0; at < domain.size(); ++at) {
    sum.add(static_cast<double>(domain.lower_covers(at).size()), above(at, 0), above(at, 1));
  }
  return sum.total(values, budget);
}

// With x and y at the two middle points, the count is Σ (ZᵀZ)(x, y)·(ZZᵀ)(x, y). The matrices are made a few columns
// at a time, which stay in the cache. Their entries are at most the number of covers, and floats are exact to 2^24.
Tally maps_from_square(const ListedDomain& domain, Budget& budget) {
  constexpr Index kColumns = 16;
  using Block = Eigen::Array<float, Eigen::Dynamic, kColumns, Eigen::RowMajor>;
  if (domain.cover_count() >= (1U << 24)) throw OutOfReach("the entries of its order matrices are too large");
  const Index size = domain.size();
  const std::uint64_t block_steps = kColumns * (7 * domain.cover_count() + 16 * size) / kVectorOperationsPerStep;
  require_steps(block_steps * (size / kColumns + 1), budget);
  const SparseOrder order(domain, budget);
  Holding memory(budget);
  memory.add(6 * sizeof(float) * kColumns * size);
  const auto dot = [](const Block& one, const Block& other) {
    Eigen::Array<double, 1, kColumns> sums = Eigen::Array<double, 1, kColumns>::Zero();
    for (Index at = 0; at < one.rows(); ++at) sums += one.row(at).cast<double>() * other.row(at).cast<double>();
    return Natural(whole(sums.sum()));
  };

  Tally sum;
  Block upper;
  Block lower;
  Block middle_covers;
  Block upper_covers(size, kColumns);
  Block lower_covers(size, kColumns);
  for (Index first = 0; first < size; first += kColumns) {
    budget.spend(block_steps);
    upper.setZero(size, kColumns);
    for (Index y = first; y < std::min(size, first + kColumns); ++y) upper(y, y - first) = 1;
    lower = upper;
    order.sum_below(upper);
    order.sum_above(lower);
    for (ElementIndex at = 0; at < domain.size(); ++at) {
      upper_covers.row(at) = upper.row(at) * static_cast<float>(domain.upper_covers(at).size());
      lower_covers.row(at) = lower.row(at) * static_cast<float>(domain.lower_covers(at).size());
    }
    order.sum_above(upper);
    order.sum_above(upper_covers);
    order.sum_below(lower);
    order.sum_below(lower_covers);
    order.sum_covering(upper, middle_covers);
    // The covers at y are as many as those at x.
    sum +=
        Tally{dot(lower, upper), dot(lower, upper_covers) + dot(lower_covers, upper) + dot(lower, middle_covers) * 2};
  }
  return sum;
}

Tally maps_from_grid(std::uint64_t values, const ListedDomain& domain, Budget& budget) {
  Grid grid(domain, budget);
  const DualMatrix point = grid.plain_point();
  PowerSum sum;
  grid.each_row(point, point, [&](double weight, const DualMatrix& row, Index y, Index z) {
    sum.add(weight, row.elements(y, z), row.covers(y, z));
  });
  return sum.total(values, budget);
}

// [F_2 → F_2] is F_2 × F_2, the strict functions, with a constant function above (0, 0) and another above (1, 1).
Tally maps_from_boolean_functions(const ListedDomain& domain, Budget& budget) {
  Grid grid(domain, budget);
  Tally sum;
  const auto visit = [&](double weight, const DualMatrix& row, Index y, Index z) {
    const Tally first{whole(row.elements(y, z)), whole(row.covers(y, z))};
    const Tally second{whole(row.elements(z, y)), whole(row.covers(z, y))};
    sum += times(times(first, second, budget), Tally{1, whole(weight)}, budget);
  };
  grid.each_row(grid.capped_point(), grid.plain_point(), visit);
  return sum;
}

}  // namespace barrel::counting
