#include "workbench/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "syntax/limits.h"
#include "syntax/source.h"

namespace barrel {
namespace {

namespace fs = std::filesystem;

struct Close {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

[[noreturn]] void fail(std::string_view action, const std::string& path, int error) {
  throw FileError("cannot " + std::string(action) + " '" + abridged(path, 300) +
                  "': " + std::generic_category().message(error));
}

// Gives the error number, or 0.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return errno;
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return 0;
}

}  // namespace

std::string read_file(const std::string& path) {
  const std::unique_ptr<std::FILE, Close> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* const file = path == "-" ? stdin : opened.get();
  if (file == nullptr) fail("read", path, errno);
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (bytes.size() <= kMaxFileBytes && std::feof(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (std::ferror(file) != 0) fail("read", path, errno);
  }
  return bytes;
}

std::string identity_of(const std::string& path) {
  std::error_code error;
  const fs::path resolved = fs::canonical(path, error);
  return error ? path : resolved.string();
}

std::string beside(const std::string& neighbour, std::string_view name) {
  return (fs::path(neighbour).parent_path() / name).string();
}

std::string read_regular_file(const std::string& path) {
  std::error_code error;
  if (fs::is_other(path, error)) throw FileError(in_quotes(path) + " is a device or a pipe, not a script");
  return read_file(path == "-" ? "./-" : path);
}

std::string inside(const std::string& folder, std::string_view name) {
  std::error_code error;
  const auto resolved = [&](const fs::path& path) {
    fs::path full = fs::absolute(path, error);
    if (!error) full = fs::weakly_canonical(full, error);
    if (error) fail("write", std::string(name), error.value());
    return full;
  };
  // `..` is taken out first, so that it cannot step back out of a folder that is yet to be made.
  const fs::path wanted = fs::path(name).lexically_normal();
  const fs::path path = folder == "." ? wanted : folder / wanted;
  const fs::path way = resolved(path).lexically_relative(resolved(folder));
  if (way.empty() || *way.begin() == "..") {
    throw FileError(in_quotes(name) + " is outside the output folder " + in_quotes(folder) +
                    "; --out-dir chooses another");
  }
  return path.string();
}

void write_file(const std::string& path, std::string_view bytes) {
  std::error_code unmade;
  // A link stays a link, and the file that it names is replaced.
  const std::string target = identity_of(path);
  const fs::path folder = fs::path(target).parent_path();
  if (!folder.empty()) fs::create_directories(folder, unmade);
  if (unmade) fail("write", path, unmade.value());
  // Renaming would replace a device or a pipe, where the user means to write into it.
  const bool direct = fs::is_other(path, unmade);
  std::string written = path;
  int descriptor = direct ? open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK) : -1;
  for (unsigned attempt = 0; !direct && descriptor < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    written = (folder / (".barrel-" + std::to_string(getpid()) + "-" + std::to_string(attempt))).string();
    descriptor = open(written.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (descriptor < 0) fail("write", path, errno);
  fcntl(descriptor, F_SETFL, 0);
  int error = write_all(descriptor, bytes);
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (!direct && error == 0 && std::rename(written.c_str(), target.c_str()) != 0) error = errno;
  if (error == 0) return;
  if (!direct) unlink(written.c_str());
  fail("write", path, error);
}

}  // namespace barrel
