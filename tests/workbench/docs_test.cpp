// Every example in the manual is run. BARREL_UPDATE_GOLDEN=1 writes the output that it shows anew.
#include "tests/workbench/shell.h"

namespace barrel {
namespace {

const std::filesystem::path kRoot = BARREL_SOURCE;

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder, const std::string& extension) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  return files;
}

// The page, with the output that its commands give now.
std::string with_fresh_output(const std::filesystem::path& page, std::size_t& examples) {
  const Shell shell;
  std::istringstream lines(text_of(page));
  std::string fresh;
  std::string fence;
  std::string script;
  for (std::string line; std::getline(lines, line);) {
    const bool is_fence = line.starts_with("```");
    const bool is_command = fence == "```console" && line.starts_with("$ ");
    if (fence != "```console" || is_fence || is_command) fresh += line + "\n";
    if (is_command) {
      fresh += shell.run(line.substr(2) + " 2>&1").out;
      ++examples;
    }
    if (fence == "```brl" && is_fence) {
      EXPECT_TRUE(ended(shell.script(script), 0, "")) << page << "\n" << script;
      ++examples;
    }
    script += line + "\n";
    if (is_fence) script.clear();
    if (is_fence) fence = fence.empty() ? line : "";
  }
  return fresh;
}

TEST(Docs, ExamplesGiveWhatTheyShow) {
  std::vector<std::filesystem::path> pages = files_in(kRoot / "docs", ".md");
  pages.push_back(kRoot / "README.md");
  std::size_t examples = 0;
  for (const std::filesystem::path& page : pages) {
    const std::string fresh = with_fresh_output(page, examples);
    if (std::getenv("BARREL_UPDATE_GOLDEN") != nullptr) std::ofstream(page) << fresh;
    EXPECT_EQ(fresh, text_of(page)) << page;
  }
  EXPECT_GT(examples, 20U);
}

TEST(Docs, LinksLeadToFiles) {
  std::vector<std::filesystem::path> pages = files_in(kRoot / "docs", ".md");
  pages.push_back(kRoot / "README.md");
  for (const std::filesystem::path& page : pages) {
    const std::string text = text_of(page);
    for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1)) {
      const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
      // The same two characters occur in formulas such as RC[T](`M`).
      if (target.find_first_of("`: ") != std::string::npos || target.find_first_of("./") == std::string::npos) continue;
      EXPECT_TRUE(std::filesystem::exists(page.parent_path() / target)) << page << " links to " << target;
    }
  }
}

TEST(Docs, EveryClaimInTheExampleScriptsComesOutAsWritten) {
  std::vector<std::filesystem::path> scripts = files_in(kRoot / "examples", ".brl");
  scripts.push_back(kRoot / "docs/gallery/gallery.brl");
  EXPECT_GT(scripts.size(), 5U);
  for (const std::filesystem::path& script : scripts)
    EXPECT_TRUE(ended(Shell().script(text_of(script)), 0, "")) << script;
}

}  // namespace
}  // namespace barrel
