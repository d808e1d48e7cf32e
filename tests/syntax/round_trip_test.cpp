// Whatever is printed reads back as the same phrase.
#include "tests/syntax/alike.h"
#include "tests/syntax/expect.h"
#include "tests/syntax/random_phrases.h"

namespace barrel {
namespace {

constexpr int kRoundTrips = 600;

TEST(RoundTrip, UntypedTerms) {
  Reader reader;
  RandomPhrases random(reader.store, 1);
  for (int count = 0; count < kRoundTrips; ++count) {
    const Term* const term = random.term(7);
    for (const Style style : {Style{}, Style{.unicode = true}, Style{.nameless = true}}) {
      ASSERT_EQ(reader.term(print(term, style)), term) << print(term, style);
    }
  }
}

TEST(RoundTrip, ValuesInBackquotes) {
  Reader reader;
  for (const std::string text : {"[]", R"([1, \.0 2])", R"(7 (\.5) 0)"}) {
    EXPECT_EQ(print(reader.program("`" + text + "`").program->value, {.nameless = true}), text);
  }
}

TEST(RoundTrip, BindersAvoidTheNamesOfFreeVariables) {
  Reader reader;
  const auto read = reader.last<Reduction>(R"(reduce \x y. a x b y 2)");
  EXPECT_EQ(print(read.term, {.free_names = read.free_names}), R"(\c d. a c b d 2)");
}

TEST(RoundTrip, BindersAvoidTheNamesInARealizersBrackets) {
  Reader reader;
  const Program* const realizer = reader.last<Typed>("def m = `0`; eval dne[runs(m, 0)]").program;
  EXPECT_EQ(print(lambda(reader.store, reader.store.var("m"), realizer)), R"(\m1. dne[runs(m, 0)])");
}

TEST(RoundTrip, SystemFTypes) {
  Reader reader;
  RandomPhrases random(reader.store, 2);
  for (int count = 0; count < kRoundTrips; ++count) {
    const FType* const type = random.f_type(6);
    const std::string text = print(type, {.unicode = count % 2 == 0});
    ASSERT_EQ(reader.f_type(text)->nameless, type->nameless) << text;
  }
}

TEST(RoundTrip, SystemFTerms) {
  Reader reader;
  RandomPhrases random(reader.store, 3);
  for (int count = 0; count < kRoundTrips; ++count) {
    const FTerm* const term = random.f_term(5);
    const std::string text = print(term, {.unicode = count % 2 == 0});
    ASSERT_TRUE(Alike()(term, reader.f_term(text))) << text;
  }
}

TEST(RoundTrip, Formulas) {
  Reader reader;
  RandomPhrases random(reader.store, 4);
  for (int count = 0; count < 3 * kRoundTrips; ++count) {
    const Formula* const formula = random.formula(6);
    const std::string text = print(formula, {.unicode = count % 2 == 0});
    ASSERT_TRUE(Alike()(formula, reader.formula(text))) << text;
  }
}

TEST(RoundTrip, TheComparisonSeesCapture) {
  Reader reader;
  const Formula* const first = reader.formula("forall a b:bool. a");
  EXPECT_TRUE(Alike()(first, reader.formula("forall b a:bool. b")));
  EXPECT_FALSE(Alike()(first, reader.formula("forall a a:bool. a")));
}

}  // namespace
}  // namespace barrel
