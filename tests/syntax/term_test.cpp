// Shifting, substitution and weak head steps, against section 2.1 of the paper.
#include "tests/syntax/expect.h"
#include "tests/syntax/random_phrases.h"

namespace barrel {
namespace {

using TermVector = std::vector<const Term*>;

const Term* shift_by_definition(Terms& terms, const Term* term, std::uint64_t k) {
  if (term->kind == Term::Kind::Index) return terms.index(term->index() + (term->index() >= k ? 1 : 0));
  if (term->kind == Term::Kind::Abs) return terms.abs(shift_by_definition(terms, term->left, k + 1));
  return terms.app(shift_by_definition(terms, term->left, k), shift_by_definition(terms, term->right, k));
}

const Term* subst_by_definition(Terms& terms, const Term* term, std::uint64_t k, TermVector list) {
  if (term->kind == Term::Kind::App) {
    return terms.app(subst_by_definition(terms, term->left, k, list), subst_by_definition(terms, term->right, k, list));
  }
  if (term->kind == Term::Kind::Abs) {
    for (const Term*& one : list) one = shift_by_definition(terms, one, 0);
    return terms.abs(subst_by_definition(terms, term->left, k + 1, list));
  }
  if (term->index() < k) return term;
  return term->index() - k < list.size() ? list[term->index() - k] : terms.index(term->index() - list.size());
}

const TermList* list_of(Terms& terms, const TermVector& all, const TermList* list = &kNil) {
  for (const Term* const one : all) list = terms.cons(list, one);
  return list;
}

TEST(Terms, SubstitutionIsThePapersAndObeysItsLemma) {
  Reader reader;
  Terms& terms = reader.store.terms();
  RandomPhrases random(reader.store, 5);
  for (int count = 0; count < 1000; ++count) {
    const Term* const m = random.term(6);
    const Term* const n = random.term(3);
    const std::uint64_t k = random.below(3);
    TermVector all(random.below(4));
    for (const Term*& one : all) one = random.term(3);
    const TermList* const list = list_of(terms, all);
    ASSERT_EQ(terms.subst(m, k, list), subst_by_definition(terms, m, k, all));
    ASSERT_EQ(terms.shift(list_of(terms, {m}))->last, shift_by_definition(terms, m, 0));
    // M[k ↦ ⟨N, Π⟩] = M[k+1 ↦ ↑ᵏΠ][k ↦ N]
    const TermList* const just_n = list_of(terms, {n});
    const Term* const at_once = terms.subst(m, k, list_of(terms, all, just_n));
    for (const Term*& one : all) one = shift_by_definition(terms, one, k);
    ASSERT_EQ(at_once, terms.subst(terms.subst(m, k + 1, list_of(terms, all)), k, just_n));
  }
}

TEST(Terms, ASharedTermIsWalkedOnce) {
  Reader reader(100'000);
  Terms& terms = reader.store.terms();
  const auto doubled = [&](const Term* term) {
    for (int count = 0; count < 80; ++count) term = terms.app(term, term);
    return term;
  };
  EXPECT_EQ(terms.beta(doubled(terms.index(0)), terms.index(7)), doubled(terms.index(7)));
  EXPECT_THROW(print(doubled(terms.index(1'000'000'000'000))), OutOfReach);
}

TEST(Terms, AStepIsWeakAndAtTheHead) {
  Reader reader;
  Terms& terms = reader.store.terms();
  EXPECT_EQ(terms.step(reader.term(R"((\.\.1 2) 0 5)")), reader.term(R"((\.1 1) 5)"));
  EXPECT_EQ(terms.step(reader.term(R"(\.(\.0) 0)")), std::nullopt);
  EXPECT_EQ(terms.step(reader.term(R"(0 ((\.0) 0))")), std::nullopt);
}

TEST(Terms, AppsAppliesTheFirstMemberFirst) {
  Reader reader;
  const TermList* const list = reader.program("`[1, 2, 3, 4, 5, 6, 7, 8, 9]`").program->value.list();
  for (const std::string head : {"0", "7", "0"}) {
    EXPECT_EQ(reader.store.terms().apps(reader.term(head), list), reader.term(head + " 1 2 3 4 5 6 7 8 9"));
  }
}

}  // namespace
}  // namespace barrel
