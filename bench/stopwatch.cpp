// stopwatch REPORT SECONDS PROGRAM [ARGUMENT…] runs a program and writes what it cost to REPORT.
// A child's peak memory starts from its parent's, so bench/run cannot measure a small process from inside Python.
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>

namespace {

constexpr int kCannotRun = 127;

double now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

double seconds_of(timeval time) { return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6; }

// The timer survives exec, and its signal ends the program.
[[noreturn]] void become(char** command, double limit) {
  const auto microseconds = static_cast<long>(limit * 1e6);
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  if (setitimer(ITIMER_REAL, &timer, nullptr) == 0) execvp(command[0], command);
  std::perror(command[0]);
  _exit(kCannotRun);
}

}  // namespace

int main(int argc, char** argv) {
  const double limit = argc < 4 ? 0 : std::strtod(argv[2], nullptr);
  if (std::isnan(limit) || limit < 1e-3 || limit > 1e6) {
    std::fputs("usage: stopwatch REPORT SECONDS PROGRAM [ARGUMENT...], with 0.001 to 1000000 seconds\n", stderr);
    return 2;
  }
  const double start = now();
  const pid_t child = fork();
  if (child == 0) become(argv + 3, limit);
  int status = 0;
  rusage usage{};
  const bool ran = child > 0 && wait4(child, &status, 0, &usage) == child;
  const double wall = now() - start;
  std::FILE* const report = ran ? std::fopen(argv[1], "w") : nullptr;
  if (report == nullptr) {
    std::perror("stopwatch");
    return 1;
  }
  // Wall and CPU seconds, peak KiB, and the exit status or minus the signal.
  std::fprintf(report, "%.6f %.6f %ld %d\n", wall, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
               usage.ru_maxrss, WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status));
  return std::fclose(report) == 0 ? 0 : 1;
}
