#include "input/compression/inflater.hpp"

#define ZLIB_CONST
#include <zlib.h>
#ifdef KOGNAC_HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#endif

#include <new>

namespace kognac {
namespace {

std::uint8_t* as_bytes(const char* text) {
  return reinterpret_cast<std::uint8_t*>(const_cast<char*>(text));
}

class ZlibInflater final : public Inflater {
 public:
  ZlibInflater() {
    if (inflateInit2(&stream_, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~ZlibInflater() override { inflateEnd(&stream_); }

  void start(PendingBits pending, std::string_view window) override {
    inflateReset(&stream_);
    inflatePrime(&stream_, static_cast<int>(pending.count), static_cast<int>(pending.value));
    last_byte_ = static_cast<std::uint8_t>(pending.value << (8 - pending.count));
    if (window.empty()) return;
    if (inflateSetDictionary(&stream_, as_bytes(window.data()),
                             static_cast<unsigned>(window.size())) != Z_OK) {
      throw std::bad_alloc();
    }
  }

  Step inflate(std::string_view input, std::span<char> output, bool wants_stop) override {
    stream_.next_in = as_bytes(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = as_bytes(output.data());
    stream_.avail_out = static_cast<uInt>(output.size());
    const int status = ::inflate(&stream_, wants_stop ? Z_BLOCK : Z_NO_FLUSH);
    Step step{input.size() - stream_.avail_in, output.size() - stream_.avail_out};
    if (step.consumed > 0) last_byte_ = static_cast<std::uint8_t>(input[step.consumed - 1]);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    // `data_type` holds the number of unused bits, 64 in the last block, and 128 between blocks.
    const auto state = static_cast<unsigned>(stream_.data_type);
    if (status == Z_STREAM_END || (state & 192U) == 192U) {
      step.stop = Stop::kDataEnd;
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
      step.error = stream_.msg != nullptr ? stream_.msg : zError(status);
    } else if (wants_stop && state >= 128 && state < 128 + 8) {
      step.stop = Stop::kBlockEnd;
      step.pending = {std::uint64_t{last_byte_} >> (8 - state % 8), state % 8};
    }
    return step;
  }

 private:
  z_stream stream_{};
  std::uint8_t last_byte_ = 0;
};

#ifdef KOGNAC_HAVE_ISAL
class IsalInflater final : public Inflater {
 public:
  void start(PendingBits pending, std::string_view window) override {
    isal_inflate_init(&state_);
    state_.read_in = pending.value;
    state_.read_in_length = static_cast<std::int32_t>(pending.count);
    if (!window.empty())
      isal_inflate_set_dict(&state_, as_bytes(window.data()), static_cast<unsigned>(window.size()));
    stopping_ = false;
  }

  Step inflate(std::string_view input, std::span<char> output, bool wants_stop) override {
    // ISA-L does not report the ends of blocks, but stops after one that it takes for the last.
    if (wants_stop && state_.bfinal == 0 &&
        (state_.block_state == ISAL_BLOCK_CODED || state_.block_state == ISAL_BLOCK_TYPE0)) {
      state_.bfinal = 1;
      stopping_ = true;
    }
    state_.next_in = as_bytes(input.data());
    state_.avail_in = static_cast<std::uint32_t>(input.size());
    state_.next_out = as_bytes(output.data());
    state_.avail_out = static_cast<std::uint32_t>(output.size());
    const int status = isal_inflate(&state_);
    Step step{input.size() - state_.avail_in, output.size() - state_.avail_out};
    if (status != ISAL_DECOMP_OK) {
      step.error = "invalid code";
    } else if (state_.block_state == ISAL_BLOCK_FINISH) {
      const auto count = static_cast<unsigned>(state_.read_in_length);
      step.stop = stopping_ ? Stop::kBlockEnd : Stop::kDataEnd;
      step.pending = {count < 64 ? state_.read_in & ~(~0ULL << count) : state_.read_in, count};
    }
    return step;
  }

 private:
  inflate_state state_{};
  bool stopping_ = false;
};
#endif

}  // namespace

std::unique_ptr<Inflater> make_zlib_inflater() { return std::make_unique<ZlibInflater>(); }

#ifdef KOGNAC_HAVE_ISAL
std::unique_ptr<Inflater> make_fastest_inflater() { return std::make_unique<IsalInflater>(); }

std::uint32_t update_crc32(std::uint32_t crc, std::string_view bytes) {
  return bytes.empty() ? crc : crc32_gzip_refl(crc, as_bytes(bytes.data()), bytes.size());
}
#else
std::unique_ptr<Inflater> make_fastest_inflater() { return make_zlib_inflater(); }

std::uint32_t update_crc32(std::uint32_t crc, std::string_view bytes) {
  return bytes.empty()
             ? crc
             : static_cast<std::uint32_t>(crc32_z(crc, as_bytes(bytes.data()), bytes.size()));
}
#endif

}  // namespace kognac
