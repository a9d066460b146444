#include "input/raptor_parser.hpp"

#include <dlfcn.h>
#include <raptor2.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <exception>
#include <mutex>
#include <vector>

#include "storage/fail.hpp"

namespace kognac {
namespace {

/// The functions that we use, and the worlds that no parser is using. A world is never freed, as
/// that would shut libxml2 down under the parsers of other threads.
class RaptorLibrary {
  template <class Function>
  Function* find(const char* name) {
    void* address = handle_ != nullptr ? dlsym(handle_, name) : nullptr;
    if (address == nullptr) {
      fail(Failure::kBadConfig, "reading RDF/XML needs raptor2 (Debian: libraptor2-0): {}",
           dlerror());
    }
    return reinterpret_cast<Function*>(address);
  }

  void* handle_ = dlopen("libraptor2.so.0", RTLD_LAZY | RTLD_LOCAL);
  std::mutex mutex_;
  std::vector<raptor_world*> idle_worlds_;

 public:
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare.
#define KOGNAC_RAPTOR(name) \
  decltype(&raptor_##name) name = find<decltype(raptor_##name)>("raptor_" #name)
  // NOLINTEND(bugprone-macro-parentheses)
  KOGNAC_RAPTOR(new_world_internal);
  KOGNAC_RAPTOR(world_set_flag);
  KOGNAC_RAPTOR(world_open);
  KOGNAC_RAPTOR(world_set_log_handler);
  KOGNAC_RAPTOR(world_set_generate_bnodeid_handler);
  KOGNAC_RAPTOR(new_parser);
  KOGNAC_RAPTOR(free_parser);
  KOGNAC_RAPTOR(parser_set_option);
  KOGNAC_RAPTOR(parser_set_statement_handler);
  KOGNAC_RAPTOR(parser_parse_start);
  KOGNAC_RAPTOR(parser_parse_chunk);
  KOGNAC_RAPTOR(new_uri);
  KOGNAC_RAPTOR(free_uri);
  KOGNAC_RAPTOR(uri_as_counted_string);
#undef KOGNAC_RAPTOR

  static RaptorLibrary& get() {
    static auto* library = new RaptorLibrary;
    return *library;
  }

  raptor_world* borrow_world() {
    const std::lock_guard lock(mutex_);
    if (!idle_worlds_.empty()) {
      raptor_world* world = idle_worlds_.back();
      idle_worlds_.pop_back();
      return world;
    }
    raptor_world* world = new_world_internal(RAPTOR_VERSION);
    world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    world_set_flag(world, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
    world_open(world);
    return world;
  }

  void return_world(raptor_world* world) {
    const std::lock_guard lock(mutex_);
    idle_worlds_.push_back(world);
  }
};

/// Whether raptor reads all the same what it warns of.
bool is_harmless_warning(std::string_view message) {
  constexpr std::array<std::string_view, 4> kHarmless{"nknown RDF namespace", "Normal Form C",
                                                      "is deprecated", "not a valid URI"};
  return std::ranges::any_of(kHarmless, [message](std::string_view part) {
    return message.find(part) != std::string_view::npos;
  });
}

std::string_view raptor_text(const unsigned char* text, std::size_t size) {
  return {reinterpret_cast<const char*>(text), size};
}

}  // namespace

struct RaptorParser::State {
  /// No exception may pass through raptor.
  static void guarded(void* handle, auto work) noexcept {
    State& state = *static_cast<State*>(handle);
    try {
      if (!state.error) work(state);
    } catch (...) {
      state.error = std::current_exception();
    }
  }

  static void statement(void* handle, raptor_statement* triple) {
    guarded(handle, [triple](State& state) {
      state.on_triple(state.term(*triple->subject), state.term(*triple->predicate),
                      state.term(*triple->object));
    });
  }

  static void log(void* handle, raptor_log_message* message) {
    const bool mild =
        message->level <= RAPTOR_LOG_LEVEL_WARN || message->domain == RAPTOR_DOMAIN_SAX2;
    if (mild && is_harmless_warning(message->text)) return;
    guarded(handle, [message](State& state) { state.on_error(message->text); });
  }

  /// Takes `written`, and gives what raptor will free.
  static unsigned char* label(void* handle, unsigned char* written) {
    const std::string text =
        written != nullptr ? kWrittenLabel + std::string(reinterpret_cast<char*>(written))
                           : kMadeUpLabel + std::to_string(++static_cast<State*>(handle)->made_up);
    std::free(written);
    return reinterpret_cast<unsigned char*>(strdup(text.c_str()));
  }

  std::string_view iri(raptor_uri* uri) const {
    std::size_t size = 0;
    const unsigned char* text =
        uri != nullptr ? library.uri_as_counted_string(uri, &size) : nullptr;
    return raptor_text(text, size);
  }

  Term term(const raptor_term& from) const {
    if (from.type == RAPTOR_TERM_TYPE_URI) return {TermKind::kIri, iri(from.value.uri)};
    if (from.type == RAPTOR_TERM_TYPE_BLANK) {
      return {TermKind::kBlank, raptor_text(from.value.blank.string, from.value.blank.string_len)};
    }
    const raptor_term_literal_value& literal = from.value.literal;
    return {TermKind::kLiteral, raptor_text(literal.string, literal.string_len),
            iri(literal.datatype)};
  }

  OnTriple on_triple;
  OnError on_error;
  RaptorLibrary& library = RaptorLibrary::get();
  raptor_world* world = library.borrow_world();
  raptor_parser* parser = library.new_parser(world, "rdfxml");
  std::uint64_t made_up = 0;
  std::exception_ptr error;
};

RaptorParser::RaptorParser(bool strict, OnTriple on_triple, OnError on_error)
    : state_(new State{std::move(on_triple), std::move(on_error)}) {
  State& state = *state_;
  const RaptorLibrary& library = state.library;
  library.world_set_log_handler(state.world, &state, State::log);
  library.world_set_generate_bnodeid_handler(state.world, &state, State::label);
  library.parser_set_statement_handler(state.parser, &state, State::statement);
  for (const auto& [option, on] : {std::pair{RAPTOR_OPTION_NO_NET, true},
                                   {RAPTOR_OPTION_NO_FILE, true},
                                   {RAPTOR_OPTION_LOAD_EXTERNAL_ENTITIES, false},
                                   {RAPTOR_OPTION_ALLOW_BAGID, !strict},
                                   {RAPTOR_OPTION_CHECK_RDF_ID, strict}}) {
    library.parser_set_option(state.parser, option, nullptr, on ? 1 : 0);
  }
  raptor_uri* base =
      library.new_uri(state.world, reinterpret_cast<const unsigned char*>("about:blank"));
  library.parser_parse_start(state.parser, base);
  library.free_uri(base);
}

RaptorParser::~RaptorParser() {
  state_->library.free_parser(state_->parser);
  state_->library.return_world(state_->world);
}

void RaptorParser::feed(std::string_view xml, bool ends) {
  const auto* bytes = reinterpret_cast<const unsigned char*>(xml.data());
  const int status =
      state_->library.parser_parse_chunk(state_->parser, bytes, xml.size(), ends ? 1 : 0);
  if (state_->error) std::rethrow_exception(state_->error);
  if (status != 0) state_->on_error("raptor cannot read this");
}

}  // namespace kognac
