// One self-contained HTML page for a whole script.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "viz/figure.h"

namespace barrel::viz {

enum class Verdict { kHolds, kRefuted, kAgree, kDiffer, kUnknown };

struct ReportEntry {
  std::string file;
  std::size_t line = 0;
  std::string source;
  std::string command;  // check, domain, …
  std::optional<Verdict> verdict;
  bool as_written = true;  // False for a refuted `check`, and true for a refuted `refute`. Ignored when unknown.
  std::string result;      // Line breaks and indentation are kept, here and in the other texts.
  std::string witness;
  std::optional<Figure> figure;
  std::optional<std::string> error;
};

// Throws what render() throws.
std::string report_html(std::string_view title, std::span<const ReportEntry> entries);

}  // namespace barrel::viz
