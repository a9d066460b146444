#include "input/serd_driver.hpp"

#include <array>
#include <cstdio>

namespace kognac {

struct SerdDriver::Callbacks {
  /// No exception may pass through serd. After one, serd is given nothing more.
  static SerdStatus guarded(void* handle, auto work) noexcept {
    SerdDriver& driver = *static_cast<SerdDriver*>(handle);
    try {
      if (!driver.error_) work(driver);
    } catch (...) {
      driver.error_ = std::current_exception();
      driver.passed_ = driver.token_.size();
    }
    return driver.error_ ? SERD_ERR_UNKNOWN : SERD_SUCCESS;
  }

  [[gnu::noinline]] static bool fetch_token(void* handle) {
    bool fetched = false;
    guarded(handle, [&fetched](SerdDriver& driver) {
      driver.previous_token_at_ = driver.guard_.token_position();
      driver.token_ = driver.guard_.next();
      driver.passed_ = 0;
      fetched = !driver.token_.empty();
    });
    return fetched;
  }

  static std::size_t read(void* byte, std::size_t, std::size_t, void* handle) {
    SerdDriver& driver = *static_cast<SerdDriver*>(handle);
    if (driver.passed_ == driver.token_.size() && !fetch_token(handle)) return 0;
    *static_cast<char*>(byte) = driver.token_[driver.passed_++];
    return 1;
  }

  static int read_failed(void*) { return 0; }

  static SerdStatus base(void* handle, const SerdNode* iri) {
    return guarded(handle, [&](SerdDriver& driver) { driver.on_base(text_of(*iri)); });
  }

  static SerdStatus prefix(void* handle, const SerdNode* name, const SerdNode* iri) {
    return guarded(handle,
                   [&](SerdDriver& driver) { driver.on_prefix(text_of(*name), text_of(*iri)); });
  }

  static SerdStatus statement(void* handle, SerdStatementFlags, const SerdNode* graph,
                              const SerdNode* subject, const SerdNode* predicate,
                              const SerdNode* object, const SerdNode* datatype,
                              const SerdNode* language) {
    return guarded(handle, [&](SerdDriver& driver) {
      driver.on_triple({graph, *subject, *predicate, *object, datatype, language});
    });
  }

  static SerdStatus error(void* handle, const SerdError* error) {
    return guarded(handle, [&](SerdDriver& driver) {
      std::array<char, 200> message{};
      std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
      const std::string_view cause = message.data();
      throw TurtleError{driver.position(),
                        std::string(driver.guard_.ran_out() ? describe(ParseError::kCutStatement)
                                                            : cause.substr(0, cause.find('\n')))};
    });
  }
};

SerdDriver::SerdDriver(TurtleGuard& guard, Syntax syntax)
    : guard_(guard),
      reader_(serd_reader_new(syntax == Syntax::kTurtle ? SERD_TURTLE : SERD_TRIG, this, nullptr,
                              Callbacks::base, Callbacks::prefix, Callbacks::statement, nullptr),
              serd_reader_free) {
  serd_reader_set_strict(reader_.get(), true);
  serd_reader_set_error_sink(reader_.get(), Callbacks::error, this);
}

bool SerdDriver::read_statement() {
  if (!std::exchange(started_, true)) {
    serd_reader_start_source_stream(reader_.get(), Callbacks::read, Callbacks::read_failed, this,
                                    nullptr, 1);
  }
  const SerdStatus status = serd_reader_read_chunk(reader_.get());
  if (error_) std::rethrow_exception(error_);
  if (status == SERD_SUCCESS) return true;
  if (status == SERD_FAILURE && token_.empty()) return false;
  throw TurtleError{position(), guard_.ran_out() ? std::string(describe(ParseError::kCutStatement))
                                                 : "this cannot stand here"};
}

TextPosition SerdDriver::position() const {
  const bool between_tokens = passed_ == 1 && token_.starts_with(' ');
  return between_tokens ? previous_token_at_ : guard_.token_position();
}

}  // namespace kognac
