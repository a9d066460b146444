#include "bindings/python/arrow_stream.hpp"

#include <array>
#include <cerrno>
#include <memory>

#include "driver/pipeline/errors.hpp"

namespace kognac::python {
namespace {

template <class Owner, class Node>
void release_owner(Node* node) {
  delete static_cast<Owner*>(node->private_data);
  node->release = nullptr;
}

/// The columns of a schema or of a batch. A reader may move some out, and release those later.
template <class Node>
struct Children {
  explicit Children(std::size_t count) : nodes(count) {
    for (Node& node : nodes) pointers.push_back(&node);
  }
  ~Children() {
    for (Node& node : nodes) {
      if (node.release != nullptr) node.release(&node);
    }
  }

  std::vector<Node> nodes;
  std::vector<Node*> pointers;
  const void* no_validity = nullptr;
};

struct ColumnOwner {
  ArrowColumn column;
  std::array<const void*, 3> buffers{};
};

ArrowSchema export_schema(const std::vector<ArrowField>& fields) {
  auto children = std::make_unique<Children<ArrowSchema>>(fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) {
    children->nodes[i] = {
        .format = fields[i].type == ArrowField::Type::kInt64 ? "l" : "U",
        .name = fields[i].name,
        .flags = fields[i].type == ArrowField::Type::kTextOrNull ? kArrowNullable : 0,
        .release = [](ArrowSchema* schema) { schema->release = nullptr; }};
  }
  return {.format = "+s",
          .name = "",
          .n_children = std::ssize(fields),
          .children = children->pointers.data(),
          .release = release_owner<Children<ArrowSchema>>,
          .private_data = children.release()};
}

ArrowArray export_column(ArrowColumn filled) {
  auto owner = std::make_unique<ColumnOwner>(ColumnOwner{std::move(filled)});
  const ArrowColumn& column = owner->column;
  owner->buffers = {column.nulls > 0 ? column.validity.data() : nullptr, column.numbers.data(),
                    column.text.data()};
  return {.length = column.rows(),
          .null_count = column.nulls,
          .n_buffers = column.type == ArrowField::Type::kInt64 ? 2 : 3,
          .buffers = owner->buffers.data(),
          .release = release_owner<ColumnOwner>,
          .private_data = owner.release()};
}

ArrowArray export_batch(std::vector<ArrowColumn> columns) {
  auto children = std::make_unique<Children<ArrowArray>>(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i)
    children->nodes[i] = export_column(std::move(columns[i]));
  return {.length = children->nodes.front().length,
          .n_buffers = 1,
          .n_children = std::ssize(columns),
          .buffers = &children->no_validity,
          .children = children->pointers.data(),
          .release = release_owner<Children<ArrowArray>>,
          .private_data = children.release()};
}

struct StreamOwner {
  static StreamOwner& of(ArrowArrayStream* stream) {
    return *static_cast<StreamOwner*>(stream->private_data);
  }

  /// No exception may pass into the reader. After one, the stream only repeats its error.
  template <class Step>
  int guarded(Step step) {
    try {
      if (error.empty()) step(*this);
    } catch (...) {
      error = driver::current_error().what();
    }
    return error.empty() ? 0 : EIO;
  }

  ArrowArray next_batch() const {
    std::vector<ArrowColumn> columns;
    columns.reserve(fields.size());
    for (const ArrowField& field : fields) columns.emplace_back(field.type);
    source(columns);
    return columns.front().rows() == 0 ? ArrowArray() : export_batch(std::move(columns));
  }

  std::vector<ArrowField> fields;
  BatchSource source;
  std::string error;
};

int get_stream_schema(ArrowArrayStream* stream, ArrowSchema* schema) {
  return StreamOwner::of(stream).guarded(
      [&](const StreamOwner& owner) { *schema = export_schema(owner.fields); });
}

int get_next_batch(ArrowArrayStream* stream, ArrowArray* batch) {
  return StreamOwner::of(stream).guarded(
      [&](const StreamOwner& owner) { *batch = owner.next_batch(); });
}

const char* get_stream_error(ArrowArrayStream* stream) {
  return StreamOwner::of(stream).error.c_str();
}

}  // namespace

ArrowColumn::ArrowColumn(ArrowField::Type its_type) : type(its_type) {
  if (type != ArrowField::Type::kInt64) numbers.push_back(0);
}

void ArrowColumn::add(std::string_view value) {
  text += value;
  numbers.push_back(std::ssize(text));
}

void ArrowColumn::add_or_null(std::string_view value) {
  if (rows() % 8 == 0) validity.push_back(0);
  if (value.empty()) {
    ++nulls;
  } else {
    validity.back() |= static_cast<std::uint8_t>(1U << (rows() % 8));
  }
  add(value);
}

std::int64_t ArrowColumn::rows() const {
  return std::ssize(numbers) - (type == ArrowField::Type::kInt64 ? 0 : 1);
}

ArrowArrayStream make_arrow_stream(std::vector<ArrowField> fields, BatchSource source) {
  return {.get_schema = get_stream_schema,
          .get_next = get_next_batch,
          .get_last_error = get_stream_error,
          .release = release_owner<StreamOwner>,
          .private_data = new StreamOwner{std::move(fields), std::move(source)}};
}

}  // namespace kognac::python
