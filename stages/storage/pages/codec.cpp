#include "storage/pages/codec.hpp"

#include <lz4.h>
#include <zstd.h>

#include <memory>
#include <new>

namespace kognac {
namespace {

constexpr int kZstdLevel = 1;

template <auto Create, auto Free>
auto* context_of_thread() {
  using Context = std::remove_pointer_t<decltype(Create())>;
  thread_local const std::unique_ptr<Context, decltype(Free)> context(Create(), Free);
  if (!context) throw std::bad_alloc();
  return context.get();
}

}  // namespace

bool compress_page(Codec codec, std::string_view raw, ByteBuffer& packed) {
  if (codec == Codec::kNone || raw.empty()) return false;
  packed.resize(raw.size() - 1);
  std::size_t size = 0;
  if (codec == Codec::kLz4) {
    size = static_cast<std::size_t>(LZ4_compress_default(
        raw.data(), packed.data(), static_cast<int>(raw.size()), static_cast<int>(packed.size())));
  } else {
    size = ZSTD_compressCCtx(context_of_thread<ZSTD_createCCtx, ZSTD_freeCCtx>(), packed.data(),
                             packed.size(), raw.data(), raw.size(), kZstdLevel);
    if (ZSTD_isError(size) != 0) size = 0;
  }
  packed.resize(size);
  return size != 0;
}

bool decompress_page(Codec codec, std::string_view packed, std::span<char> raw) {
  if (codec == Codec::kLz4) {
    const auto size = static_cast<int>(raw.size());
    return LZ4_decompress_safe(packed.data(), raw.data(), static_cast<int>(packed.size()), size) ==
           size;
  }
  return codec == Codec::kZstd &&
         ZSTD_decompressDCtx(context_of_thread<ZSTD_createDCtx, ZSTD_freeDCtx>(), raw.data(),
                             raw.size(), packed.data(), packed.size()) == raw.size();
}

}  // namespace kognac
