#include "durable_tree.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <fstream>
#include <iterator>
#include <utility>

namespace kognac::testing {

namespace fs = std::filesystem;

DurableTree::DurableTree(fs::path root) : root_(std::move(root)) {
  note_sync(root_);
  for (const auto& entry : fs::recursive_directory_iterator(root_)) note_sync(entry.path());
}

ino_t DurableTree::track(const fs::path& path) {
  struct stat status {};
  ::lstat(path.c_str(), &status);
  const auto [node, is_new] = nodes_.try_emplace(status.st_ino);
  if (is_new) {
    ::open(path.c_str(), O_PATH | O_NOFOLLOW);  // Held, so that its number is never reused.
    node->second.type = fs::symlink_status(path).type();
    if (node->second.type == fs::file_type::symlink) node->second.bytes = fs::read_symlink(path);
  }
  return status.st_ino;
}

void DurableTree::note_sync(const fs::path& path) {
  Node& node = nodes_[track(path)];
  if (node.type == fs::file_type::regular) {
    std::ifstream file(path, std::ios::binary);
    node.bytes.assign(std::istreambuf_iterator<char>(file), {});
  } else if (node.type == fs::file_type::directory) {
    node.names.clear();
    for (const auto& entry : fs::directory_iterator(path)) {
      node.names[entry.path().filename()] = track(entry.path());
    }
  }
}

void DurableTree::write_node(ino_t inode, const fs::path& path) const {
  const Node& node = nodes_.at(inode);
  if (node.type == fs::file_type::symlink) {
    fs::create_symlink(node.bytes, path);
  } else if (node.type == fs::file_type::regular) {
    std::ofstream(path, std::ios::binary) << node.bytes;
  } else {
    fs::create_directory(path);
    for (const auto& [name, child] : node.names) write_node(child, path / name);
  }
}

void DurableTree::write_synced(const fs::path& image) { write_node(track(root_), image); }

void DurableTree::write_names_ahead(const fs::path& image) {
  note_sync(root_);
  for (const auto& entry : fs::recursive_directory_iterator(root_)) {
    if (fs::is_directory(entry.symlink_status())) note_sync(entry.path());
  }
  write_synced(image);
}

}  // namespace kognac::testing
