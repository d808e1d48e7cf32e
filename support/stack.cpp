#include "support/stack.h"

#include <cstddef>
#include <utility>

#include "support/budget.h"

namespace barrel {
namespace {

constexpr std::size_t kStackBytes = std::size_t{128} << 20;
// Room for the calls between two guards, and for throwing.
constexpr std::size_t kMarginBytes = std::size_t{256} << 10;

}  // namespace

void detail::stack_is_low(std::uintptr_t here) {
  if (stack_floor == UINTPTR_MAX) {
    pthread_attr_t attributes;
    void* lowest = nullptr;
    std::size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
      pthread_attr_getstack(&attributes, &lowest, &size);
      pthread_attr_destroy(&attributes);
    }
    stack_floor = reinterpret_cast<std::uintptr_t>(lowest) + kMarginBytes;
  }
  if (here < stack_floor) throw OutOfReach("it is nested more deeply than Barrel can follow");
}

DeepThread::DeepThread(std::function<void()> work) : work_(std::move(work)) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  const auto start = [](void* self) -> void* {
    static_cast<DeepThread*>(self)->run();
    return nullptr;
  };
  running_ = pthread_create(&thread_, &attributes, start, this) == 0;
  pthread_attr_destroy(&attributes);
  // Without room for a thread the work still runs, guarded, on the caller's stack.
  if (!running_) run();
}

DeepThread::~DeepThread() {
  if (running_) pthread_join(thread_, nullptr);
}

void DeepThread::join() {
  if (std::exchange(running_, false)) pthread_join(thread_, nullptr);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void DeepThread::run() noexcept {
  try {
    work_();
  } catch (...) {
    failure_ = std::current_exception();
  }
}

}  // namespace barrel
