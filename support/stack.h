// Recursion over users' phrases is safe if it calls guard_stack(): it stops with OutOfReach before the stack ends.
#pragma once

#include <pthread.h>

#include <cstdint>
#include <exception>
#include <functional>

namespace barrel {

namespace detail {
// The lowest address that this thread's stack may reach. It starts above every address, so the first guard finds it.
inline thread_local std::uintptr_t stack_floor = UINTPTR_MAX;
void stack_is_low(std::uintptr_t here);
}  // namespace detail

inline void guard_stack() {
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (here < detail::stack_floor) [[unlikely]] {
    detail::stack_is_low(here);
  }
}

// A thread with a stack deep enough for the stated limits, which std::thread cannot ask for.
class DeepThread {
 public:
  explicit DeepThread(std::function<void()> work);
  DeepThread(const DeepThread&) = delete;
  DeepThread& operator=(const DeepThread&) = delete;
  ~DeepThread();

  // Waits for the work, and throws what it threw.
  void join();

 private:
  void run() noexcept;

  std::function<void()> work_;
  std::exception_ptr failure_;
  pthread_t thread_{};
  bool running_ = false;
};

}  // namespace barrel
