// A temporary folder in which the tests run the programs that read our output.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>

namespace barrel::viz {

inline std::string contents_of(const std::filesystem::path& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(file).rdbuf();
  return bytes.str();
}

class Scratch {
 public:
  Scratch() : folder_(std::filesystem::temp_directory_path() / "barrel-viz-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  void write(const std::string& name, const std::string& bytes) const { std::ofstream(folder_ + "/" + name) << bytes; }
  std::string read(const std::string& name) const { return contents_of(folder_ + "/" + name); }
  // Leaves what the command prints in the files "out" and "err".
  bool run(const std::string& command) const {
    return std::system(("cd '" + folder_ + "' && " + command + " </dev/null >out 2>err").c_str()) == 0;
  }
  bool has(const std::string& program) const { return run("command -v " + program); }

 private:
  std::string folder_;
};

}  // namespace barrel::viz
