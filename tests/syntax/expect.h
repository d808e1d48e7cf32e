// What several tests of syntax/ ask of a script.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "tests/syntax/reader.h"

namespace barrel {

// One line for each error: "line:column message".
inline std::string errors_of(const std::string& text) {
  std::string all;
  for (const Diagnostic& error : Reader().read(text).errors) {
    all += std::to_string(error.place.line) + ":" + std::to_string(error.place.column) + " " + error.message + "\n";
  }
  return all;
}

inline testing::AssertionResult refused(const std::string& text, const std::string& place, const std::string& words) {
  const std::string errors = errors_of(text);
  if (errors.starts_with(place) && errors.find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << abridged(text, 200) << "\ngave: " << errors;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t count = 0; count < times; ++count) all += text;
  return all;
}

}  // namespace barrel
