// Type inference for programs, and the types of formulas.
#include "tests/syntax/expect.h"

namespace barrel {
namespace {

TEST(Infer, FindsTheMostGeneralType) {
  constexpr const char* kCases[][2] = {
      {R"(\f g x. f x (g x))", "(a -> b -> c) -> (a -> b) -> a -> c"},
      {R"(\p. (p2 p, p1 p))", "a * b -> b * a"},
      {R"(\x:lam. \y. (y : list))", "lam -> list -> list"},
      {"it_nat", "a -> (a -> a) -> nat -> a"},
      {"it_lam", "(nat -> a) -> (a -> a) -> (a -> a -> a) -> lam -> a"},
      {"it_list", "a -> (a -> lam -> a) -> list -> a"},
      {"bbc", "((a -> nat) -> a) -> ((lam -> a) -> nat) -> (lam -> nat * a) -> nat"},
      {"extend empty[list]", "lam -> list -> lam -> nat * list"},
      {"fix", "(a -> a) -> a"},
      {"can[nat -> lam]", "nat -> lam"},
  };
  Reader reader;
  for (const auto& [text, type] : kCases) {
    ASSERT_TRUE(reader.read(std::string("def it = ") + text).errors.empty()) << text;
    EXPECT_EQ(print(reader.scope.programs.at("it")->type), type);
  }
}

TEST(Infer, ADefIsPolymorphicAndAnOpenTypeIsNat) {
  Reader reader;
  EXPECT_EQ(print(reader.last<Typed>(R"(def id = \x. x; eval (id id nil, id))").type), "list * (nat -> nat)");
  EXPECT_TRUE(refused(R"(def id : nat -> nat = \x. x; eval id nil)", "1:38", "'id' takes"));
  EXPECT_TRUE(refused(R"(eval let id = \x. x in (id 0, id nil))", "1:34", "wrong type"));
}

TEST(Infer, NoTypeContainsItself) {
  for (const std::string text :
       {R"(\x. x x)", R"(fix (\f x. f))", R"(\x. it_nat x (\y. (y, 0)))", R"(\f g. (f g, g f))"}) {
    EXPECT_TRUE(refused("eval " + text, "1:", "contain itself"));
  }
  EXPECT_TRUE(refused("eval 1 2", "1:6", "not a function"));
}

TEST(Infer, AClaimOfTheWrongTypeShowsBothTypesAndWhereTheyPart) {
  EXPECT_EQ(errors_of(R"(check \n:nat. \t:nat. 0 : forall n:nat, t:lam. ff)"),
            "1:7 '\\n:nat. \\t:nat. 0' has the wrong type\n"
            "  the formula needs A◇ =  nat -> lam -> nat\n"
            "  it has type             nat -> nat -> nat\n"
            "  they part at argument 2: lam against nat\n");
}

TEST(Infer, OnlyComputationalQuantifiersShowInAFormulasType) {
  Reader reader;
  EXPECT_EQ(print(reader.formula("forall X:set, b:bool, p:list. b & tt => ff")->diamond), "list -> nat * nat -> nat");
  EXPECT_EQ(print(reader.formula("Norm(`0`)")->diamond), "(nat -> nat) -> nat");
}

}  // namespace
}  // namespace barrel
