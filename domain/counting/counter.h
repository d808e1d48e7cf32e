// Exact counts of a domain in normal form. It picks, for each factor, the cheapest method that applies.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "domain/counting/normal_form.h"
#include "domain/counting/tally.h"
#include "domain/domains.h"

namespace barrel::counting {

// An answer is absent when it is out of reach. Only a full stack throws OutOfReach.
class Counter {
 public:
  Counter(Factors& factors, Budget& budget) : factors_(factors), budget_(budget), domains_(budget) {}

  std::optional<Tally> count(const Product& product);
  std::optional<Tally> count(FactorId id);
  std::optional<Natural> maximal(const Product& product);
  std::optional<Natural> height(const Product& product);

  // Does no work.
  std::optional<Tally> counted(FactorId id) const;
  // The size of the largest rank, if the domain is small enough to look at. A rank is an antichain.
  std::optional<std::uint64_t> widest_rank(const Product& product);
  // False only if the domain has more elements than that, or has arguments that are far too many. It is quick.
  bool may_be_within(const Product& product, std::uint64_t elements);

  // Why the last count was given up.
  const std::string& obstacle() const { return obstacle_; }

 private:
  template <class Work>
  auto attempt(Work work) -> decltype(work());
  std::optional<Tally> by_formula(FactorId id);
  std::optional<Tally> by_order_matrix(FactorId id, std::uint64_t largest);
  std::optional<Tally> by_two_arguments(FactorId id);
  std::optional<Tally> by_search(FactorId id);
  std::optional<Natural> maximal(FactorId id);
  const ListedDomain* listed(const Product& product, std::uint64_t largest);
  std::vector<FactorId> flat_arguments(FactorId id) const;

  Factors& factors_;
  Budget& budget_;
  Domains domains_;
  std::unordered_map<FactorId, std::optional<Tally>> counts_;
  std::unordered_map<FactorId, std::optional<Natural>> maximal_;
  std::map<Product, const ListedDomain*> listed_;
  std::map<Product, std::optional<std::uint64_t>> widest_;
  std::string obstacle_;
};

}  // namespace barrel::counting
