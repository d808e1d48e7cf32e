#include "support/budget.h"

#include <algorithm>
#include <utility>

namespace barrel {

Budget::Budget(std::uint64_t steps, std::size_t bytes, Watcher watcher)
    : limit_(steps), bytes_(bytes), watcher_(std::move(watcher)) {
  resume_from(0);
}

Budget::Budget(Budget& whole, std::uint64_t steps)
    : whole_(&whole), limit_(std::min(steps, whole.left())), bytes_(whole.bytes_left()) {
  resume_from(0);
}

Budget::~Budget() {
  if (whole_ != nullptr) whole_->resume_from(whole_->spent() + std::min(spent(), whole_->left()));
}

void Budget::hold(std::size_t bytes) {
  if (bytes > bytes_left()) throw OutOfReach("it needs more memory than is allowed (--memory raises the limit)");
  held_ += bytes;
}

void Budget::notify(std::uint64_t steps) const {
  if (whole_ != nullptr) whole_->notify(whole_->spent() + steps);
  if (watcher_) watcher_(steps);
}

void Budget::pause(std::uint64_t steps) {
  if (steps > left()) {
    resume_from(limit_);
    const Budget* named = this;
    while (named->whole_ != nullptr) named = named->whole_;
    throw OutOfReach("the budget of " + with_commas(named->limit_) + " steps ran out");
  }
  resume_from(spent() + steps);
  notify(spent());
}

void Budget::resume_from(std::uint64_t spent) noexcept {
  until_pause_ = std::min(limit_ - spent, std::uint64_t{1} << 20);
  next_pause_ = spent + until_pause_;
}

std::string with_commas(std::uint64_t number) { return group_digits(std::to_string(number)); }

std::string group_digits(std::string digits) {
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

}  // namespace barrel
