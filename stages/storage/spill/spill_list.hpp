#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>

namespace kognac {

/// A list of strings of any length in about 150 KiB of memory. Copies are cheap until they grow.
/// Many threads may read it at once.
class RecordList {
 public:
  RecordList() = default;
  /// It spills to `folder`, by the rules of `create_unnamed_file`.
  explicit RecordList(std::filesystem::path folder) : folder_(std::move(folder)) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  std::string record(std::size_t index) const;
  void add_record(std::string_view record);

  /// Visits the records in byte order, using 5 MiB and, for a long list, as much disk again.
  void for_each_sorted(const std::function<void(std::string_view)>& visit) const;

 private:
  struct Store;

  std::filesystem::path folder_;
  std::shared_ptr<Store> store_;
  std::size_t size_ = 0;
};

inline const std::string& to_record(const std::string& text) { return text; }
inline void from_record(std::string_view record, std::string& text) { text = record; }

/// A `RecordList` of anything that has `to_record` and `from_record`. Items come back by value.
template <class T>
class SpillList : public RecordList {
 public:
  struct Iterator {
    using value_type = T;
    using difference_type = std::ptrdiff_t;

    T operator*() const { return (*list)[index]; }
    Iterator& operator++() { return *this = {list, index + 1}; }
    Iterator operator++(int) { return {list, index++}; }
    friend bool operator==(const Iterator&, const Iterator&) = default;

    const SpillList* list = nullptr;
    std::size_t index = 0;
  };

  using RecordList::RecordList;
  SpillList() = default;
  SpillList(std::initializer_list<T> items) {
    for (const T& item : items) push_back(item);
  }

  void push_back(const T& item) { add_record(to_record(item)); }
  T operator[](std::size_t index) const {
    T item;
    from_record(record(index), item);
    return item;
  }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }
};

}  // namespace kognac
