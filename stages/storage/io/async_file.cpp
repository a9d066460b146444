#include "storage/io/async_file.hpp"

#include <stxxl/bits/io/file.h>
#include <stxxl/bits/io/request_queue_impl_1q.h>
#include <stxxl/bits/io/serving_request.h>

#include <algorithm>
#include <deque>
#include <exception>
#include <map>
#include <mutex>
#include <new>
#include <utility>

#include "storage/parallel.hpp"
#include "storage/units.hpp"

namespace kognac {
namespace {

static_assert(kBlockAlignment == STXXL_BLOCK_ALIGN);

/// One of STXXL's queues. Those that STXXL keeps for itself belong to the process: their threads
/// never end, and a forked child would wait on them for ever.
class RequestQueue {
 public:
  /// Null if the system allows no more threads.
  static std::shared_ptr<RequestQueue> of_this_thread(AsyncFile::Direction direction,
                                                      unsigned disk) try {
    thread_local std::map<std::pair<AsyncFile::Direction, unsigned>, std::weak_ptr<RequestQueue>>
        queues;
    std::weak_ptr<RequestQueue>& known = queues[{direction, disk}];
    std::shared_ptr<RequestQueue> queue = known.lock();
    if (!queue) known = queue = std::make_shared<RequestQueue>();
    return queue;
  } catch (const stxxl::resource_error&) {
    return nullptr;
  }

  void submit(stxxl::request_ptr request) {
    const std::lock_guard lock(mutex_);
    submitted_.push_back(request);
    queue_.add_request(request);
  }

  /// The serving thread may still hold this request, but has let go of all before it.
  void note_served(const stxxl::request_ptr& request) {
    const std::lock_guard lock(mutex_);
    const auto served =
        std::ranges::find(submitted_, request.get(), [](const auto& each) { return each.get(); });
    if (served != submitted_.end()) submitted_.erase(submitted_.begin(), served);
  }

 private:
  std::mutex mutex_;
  std::deque<stxxl::request_ptr> submitted_;  ///< So that the serving thread never frees one.
  stxxl::request_queue_impl_1q queue_;
};

}  // namespace

/// An STXXL file whose requests are served by our own calls, so that an error names its file and
/// cause, and the library never prints one.
class AsyncFile::Requests final : public stxxl::file {
 public:
  Requests(Direction direction, unsigned disk, Transfer transfer)
      : direction_(direction), disk_(disk), transfer_(std::move(transfer)) {}

  ~Requests() override { settle(); }

  void start(std::span<char> block, std::uint64_t offset) {
    if (!queue_) queue_ = RequestQueue::of_this_thread(direction_, disk_);
    if (!queue_) return transfer_(block, offset);
    open_ = direction_ == Direction::kRead ? aread(block.data(), offset, block.size(), {})
                                           : awrite(block.data(), offset, block.size(), {});
  }

  void wait() {
    settle();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void settle() {
    if (!open_.valid()) return;
    open_->wait(/*measure_time=*/false);  // STXXL's statistics belong to the process too.
    queue_->note_served(open_);
    open_ = stxxl::request_ptr();
  }

  stxxl::request_ptr submit(void* block, offset_type offset, size_type bytes,
                            const stxxl::completion_handler& on_completion,
                            stxxl::request::request_type type) {
    stxxl::request_ptr request(
        new stxxl::serving_request(on_completion, this, block, offset, bytes, type));
    queue_->submit(request);
    return request;
  }

  stxxl::request_ptr aread(void* block, offset_type offset, size_type bytes,
                           const stxxl::completion_handler& on_completion) override {
    return submit(block, offset, bytes, on_completion, stxxl::request::READ);
  }

  stxxl::request_ptr awrite(void* block, offset_type offset, size_type bytes,
                            const stxxl::completion_handler& on_completion) override {
    return submit(block, offset, bytes, on_completion, stxxl::request::WRITE);
  }

  void serve(void* block, offset_type offset, size_type bytes,
             stxxl::request::request_type /*type*/) override {
    try {
      transfer_({static_cast<char*>(block), bytes}, offset);
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  // Only STXXL's block manager asks for these.
  void set_size(offset_type /*size*/) override {}
  offset_type size() override { return 0; }
  int get_queue_id() const override { return static_cast<int>(disk_); }
  int get_allocator_id() const override { return NO_ALLOCATOR; }
  void lock() override {}
  const char* io_type() const override { return "kognac"; }

  Direction direction_;
  unsigned disk_;
  Transfer transfer_;
  std::shared_ptr<RequestQueue> queue_;
  stxxl::request_ptr open_;
  std::exception_ptr failure_;
};

std::span<char> BlockBuffer::make_room(std::size_t bytes) {
  if (bytes > capacity_ || !data_) {
    data_.reset();
    capacity_ = round_up(std::max<std::size_t>(bytes, 1), kBlockAlignment);
    data_.reset(static_cast<char*>(std::aligned_alloc(kBlockAlignment, capacity_)));
    if (!data_) throw std::bad_alloc();
  }
  return {data_.get(), bytes};
}

AsyncFile::AsyncFile(Direction direction, unsigned disk, Transfer transfer)
    : requests_(std::make_unique<Requests>(direction, disk, std::move(transfer))) {}

AsyncFile::~AsyncFile() = default;

void AsyncFile::start(std::span<char> block, std::uint64_t offset) {
  wait();
  throw_if_cancelled();
  requests_->start(block, offset);
}

void AsyncFile::wait() { requests_->wait(); }

}  // namespace kognac
