// Scripts write only inside the output folder, and each file whole or not at all.
#include "tests/workbench/shell.h"

namespace barrel {
namespace {

using FileNames = std::set<std::string>;

TEST(Files, FoldersOnTheWayAreMade) {
  const Shell shell;
  EXPECT_TRUE(ended(shell.script(R"(domain nat to "a/../b/d.dot")", "--out-dir new/out/"), 0, "wrote new/out/b/d.dot"));
  EXPECT_EQ(shell.files(), (FileNames{"script.brl", "new/out/b/d.dot"}));
}

TEST(Files, NoNameLeadsOutOfTheOutputFolder) {
  const Shell shell;
  shell.write("other/kept.dot", "kept");
  ASSERT_EQ(shell.run("mkdir out && ln -s ../other out/way && ln -s ../other/kept.dot out/link.dot").status, 0);
  const std::string names[] = {"../d.dot",  "a/../../d.dot", "../out2/d.dot",
                               "way/d.dot", "link.dot",      shell.path("d.dot")};
  for (const std::string& name : names) {
    EXPECT_TRUE(ended(shell.script("domain nat to \"" + name + "\"", "--out-dir out"), 2, "outside the output folder"));
  }
  EXPECT_EQ(shell.files(), (FileNames{"script.brl", "other/kept.dot", "out/link.dot"}));
  EXPECT_EQ(shell.read("other/kept.dot"), "kept");
}

TEST(Files, ALinkToNowhereIsNotFollowed) {
  const Shell shell;
  ASSERT_EQ(shell.run("mkdir out && ln -s ../escaped.dot out/d.dot").status, 0);
  EXPECT_EQ(shell.script(R"(domain nat to "d.dot")", "--out-dir out").status, 0);
  EXPECT_EQ(shell.files(), (FileNames{"script.brl", "out/d.dot"}));
}

TEST(Files, AWriteThatFailsLeavesTheOldFileAndNothingElse) {
  const Shell shell;
  shell.write("d.svg", "old");
  const Outcome outcome = shell.run(R"(ulimit -f 2; barrel -e 'level 2; domain nat -> nat to "d.svg"; eval 7')");
  EXPECT_TRUE(ended(outcome, 2, "cannot write 'd.svg'"));
  EXPECT_TRUE(ended(outcome, 2, "7 : nat"));
  EXPECT_EQ(shell.files(), FileNames{"d.svg"});
  EXPECT_EQ(shell.read("d.svg"), "old");
}

TEST(Files, AReportGoesThroughALinkButNeverOverItsScript) {
  const Shell shell;
  shell.write("real.html", "old");
  ASSERT_EQ(shell.run("ln -s real.html link.html").status, 0);
  EXPECT_EQ(shell.script("eval 0", "--report link.html").status, 0);
  EXPECT_TRUE(std::filesystem::is_symlink(shell.path("link.html")));
  EXPECT_NE(shell.read("real.html").find("eval 0"), std::string::npos);
  EXPECT_TRUE(ended(shell.script("eval 0", "--report ./script.brl"), 2, "would overwrite the script"));
  EXPECT_EQ(shell.read("script.brl"), "eval 0");
}

}  // namespace
}  // namespace barrel
