// Barrel's public interface for scripts: run them in a session, and get their results as values.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace barrel {
inline namespace v1 {

// As "1.2.3".
std::string_view version();

// A field of a result, as --json would print it. Asking for a kind that it is not throws std::logic_error.
class Value {
 public:
  enum class Kind : std::uint8_t { Boolean, Number, Text, List, Record };

  // The empty record.
  Value();

  Kind kind() const;
  bool boolean() const;
  std::uint64_t number() const;
  std::string text() const;
  std::vector<Value> items() const;
  // Of a record. operator[] throws std::out_of_range where find() gives nothing.
  std::vector<std::string> names() const;
  std::optional<Value> find(std::string_view name) const;
  Value operator[](std::string_view name) const;

 private:
  friend class Session;
  explicit Value(std::shared_ptr<const void> datum);

  std::shared_ptr<const void> datum_;
};

// From best to worst.
enum class Outcome : std::uint8_t { AsWritten, Unknown, Contradicted, Error };

// An error or a warning. Lines and columns count from 1.
struct Message {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string text;
};

// What one query found.
struct Reply {
  std::string command;  // "check", "eval", …
  std::uint32_t line = 0;
  Outcome outcome = Outcome::AsWritten;
  std::string verdict;  // "holds", "refuted", "agree", "differ", "unknown", or empty.
  Value fields;         // A record of the query's other JSON fields.
  std::string text;     // For people. Its wording may change.
  std::string json;     // The line that --json prints.
};

struct Transcript {
  Outcome outcome = Outcome::AsWritten;  // The worst of all.
  std::vector<Reply> replies;
  std::vector<Message> errors;
  std::vector<Message> warnings;
};

// What is left out has the command line's default.
struct SessionOptions {
  std::optional<std::uint64_t> level;
  std::optional<std::uint64_t> budget;  // Steps for one command.
  std::optional<std::uint64_t> memory;  // Bytes for one job.
  unsigned jobs = 1;
  bool reference = false;
  std::string out_dir = ".";
  // Called now and then with the steps that a query has spent, on other threads, one call at a time. What it throws
  // stops the script and comes out of run(); the session stays usable.
  std::function<void(std::uint64_t steps)> progress;
};

// One scope of declarations. It prints nothing, and needs little of the caller's stack. Different sessions may be used
// from different threads at once. Results stay valid after their session has gone.
class Session {
 public:
  // Throws std::invalid_argument for a level, budget, memory or number of jobs that is out of range.
  explicit Session(const SessionOptions& options = {});
  Session(Session&&) noexcept;
  Session& operator=(Session&&) noexcept;
  ~Session();

  // A script with errors runs nothing and declares nothing. Its imports are looked for beside `name`.
  Transcript run(std::string_view script, const std::string& name = "<text>");
  Transcript run_file(const std::string& path);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace v1
}  // namespace barrel
