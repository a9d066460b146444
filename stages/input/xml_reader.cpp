#include "input/xml_reader.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <malloc.h>

#include <algorithm>
#include <exception>
#include <vector>

#include "input/charset/charset.hpp"
#include "input/rdf/printable.hpp"

namespace kognac {
namespace {

constexpr char kNameSeparator = '\x01';  // No XML holds it.
constexpr std::size_t kXmlReadStep = 32 * kKiB;
constexpr std::size_t kSmallBlock = 16 * kKiB;
constexpr std::size_t kMostEntities = 4096;  // expat recurses once for each link of a chain.

XmlName split_xml_name(std::string_view name) {
  const std::size_t first = name.find(kNameSeparator);
  if (first == std::string_view::npos) return {{}, name, {}};
  const std::string_view rest = name.substr(first + 1);
  const std::size_t second = rest.find(kNameSeparator);
  return {name.substr(0, first), rest.substr(0, second),
          second == std::string_view::npos ? std::string_view() : rest.substr(second + 1)};
}

/// Lets expat read a declared charset that has one byte to a character.
int XMLCALL describe_charset(void*, const char* name, XML_Encoding* encoding) noexcept {
  if (!is_known_charset(name)) return XML_STATUS_ERROR;
  int unmapped = 0;
  for (int byte = 0; byte < 256; ++byte) {
    try {
      const std::string text =
          text_to_utf8(std::string{' ', static_cast<char>(byte), ' '}, name, name);
      if (count_characters(text) != 3) return XML_STATUS_ERROR;
      encoding->map[byte] = static_cast<int>(decode_utf8(std::string_view(text).substr(1)).code);
    } catch (const std::exception&) {
      encoding->map[byte] = -1;
      ++unmapped;
    }
  }
  return unmapped < 48 ? XML_STATUS_OK
                       : XML_STATUS_ERROR;  // More are the lead bytes of a wide one.
}

std::string explain_xml_error(XML_Error code) {
  switch (code) {
    case XML_ERROR_UNKNOWN_ENCODING:
    case XML_ERROR_INCORRECT_ENCODING:
      return "the declared encoding is wrong or not built in; name the right one in the input's "
             "charset setting";
    case XML_ERROR_INVALID_TOKEN:
      return "a character that XML does not allow here, or invalid UTF-8; if the file has another "
             "encoding, name it in the input's charset setting";
    case XML_ERROR_NO_ELEMENTS:
    case XML_ERROR_UNCLOSED_TOKEN:
    case XML_ERROR_PARTIAL_CHAR:
      return "the file ends inside an element; it may be truncated";
    case XML_ERROR_EXTERNAL_ENTITY_HANDLING:
    case XML_ERROR_NOT_STANDALONE:
      return "an external entity or DTD, or a parameter entity, which are never read; put the "
             "declarations that are needed in the file itself";
    case XML_ERROR_AMPLIFICATION_LIMIT_BREACH:
      return "entity expansion is over the limit of 100 times the size of the text";
    default:
      return XML_ErrorString(code);
  }
}

}  // namespace

/// One run of expat. Its callbacks find it by thread, as those for memory take no argument.
struct XmlReader::Session {
  static inline thread_local Session* current = nullptr;

  explicit Session(XmlReader& owner) : reader(owner) {
    current = reader.session_ = this;
    const XML_Memory_Handling_Suite memory{[](std::size_t size) { return resize(nullptr, size); },
                                           resize, release};
    const char* encoding = reader.document_.bytes.converted() ? "UTF-8" : nullptr;
    parser = XML_ParserCreate_MM(encoding, &memory, &kNameSeparator);
  }

  ~Session() {
    XML_ParserFree(parser);
    current = reader.session_ = nullptr;
  }

  /// No exception may pass through expat.
  static bool guarded(auto work) noexcept {
    try {
      if (!current->error) work(current->reader);
    } catch (...) {
      current->error = std::current_exception();
      if (current->parser != nullptr) XML_StopParser(current->parser, XML_FALSE);
    }
    return !current->error;
  }

  // Small blocks hold names, of which libxml2 keeps a copy too; large ones hold a token or two.
  std::size_t& tally_of(std::size_t size) { return size < kSmallBlock ? small_bytes : large_bytes; }

  static void forget(void* block) {
    const std::size_t size = malloc_usable_size(block);
    current->tally_of(size) -= size;
  }

  static void* resize(void* block, std::size_t size) {
    Session& session = *current;
    const bool granted = guarded([&](XmlReader& owner) {
      if (size >= kSmallBlock) {
        owner.sink_.hold_token((session.large_bytes + size) / 8, owner.position());
      } else if (session.small_bytes > session.small_peak) {
        owner.hold_more_tables(3 * (session.small_bytes - session.small_peak));
        session.small_peak = session.small_bytes;
      }
    });
    if (!granted) return nullptr;
    forget(block);
    void* resized = std::realloc(block, size);
    const std::size_t usable = malloc_usable_size(resized);
    session.tally_of(usable) += usable;
    return resized;
  }

  static void release(void* block) {
    forget(block);
    std::free(block);
  }

  static void start(void*, const char* name, const char** pairs) {
    guarded([&](XmlReader& owner) {
      std::vector<XmlAttribute>& attributes = current->attributes;
      attributes.clear();
      for (; *pairs != nullptr; pairs += 2)
        attributes.push_back({split_xml_name(pairs[0]), pairs[1]});
      owner.on_start(split_xml_name(name), attributes);
    });
  }

  void set_handlers() const {
    XML_SetReturnNSTriplet(parser, XML_TRUE);
    XML_SetElementHandler(parser, start, [](void*, const char* name) {
      guarded([&](XmlReader& owner) { owner.on_end(split_xml_name(name)); });
    });
    XML_SetStartNamespaceDeclHandler(parser, [](void*, const char* prefix, const char* space) {
      guarded([&](XmlReader& owner) {
        owner.on_namespace(prefix != nullptr ? prefix : "", space != nullptr ? space : "");
      });
    });
    XML_SetCharacterDataHandler(parser, [](void*, const char* text, int size) {
      guarded([&](XmlReader& owner) { owner.on_text({text, static_cast<std::size_t>(size)}); });
    });
    XML_SetCommentHandler(parser, [](void*, const char* text) {
      guarded([&](XmlReader& owner) { owner.on_markup(fmt::format("<!--{}-->", text)); });
    });
    XML_SetProcessingInstructionHandler(parser, [](void*, const char* target, const char* data) {
      guarded([&](XmlReader& owner) {
        owner.on_markup(fmt::format("<?{}{}{}?>", target, *data == 0 ? "" : " ", data));
      });
    });
    XML_SetEntityDeclHandler(parser, [](auto...) {
      guarded([](XmlReader& owner) {
        if (++current->entities <= kMostEntities) return;
        owner.refuse(fmt::format("more entities are declared than the limit of {}", kMostEntities));
      });
    });
    XML_SetUnknownEncodingHandler(parser, describe_charset, nullptr);
    XML_SetExternalEntityRefHandler(parser, [](auto...) -> int { return XML_STATUS_ERROR; });
    // Else expat would silently drop the entities that an unread DTD declares.
    XML_SetNotStandaloneHandler(parser, [](void*) -> int { return XML_STATUS_ERROR; });
  }

  XmlReader& reader;
  XML_Parser parser = nullptr;
  std::exception_ptr error;
  std::vector<XmlAttribute> attributes;
  std::size_t entities = 0;
  std::size_t small_bytes = 0;
  std::size_t small_peak = 0;
  std::size_t large_bytes = 0;
};

void XmlReader::read() {
  Session session(*this);
  if (session.parser != nullptr) session.set_handlers();
  std::uint64_t fed = 0;
  for (bool ends = false; !ends;) {
    if (session.error) std::rethrow_exception(session.error);
    // expat scans an unfinished token again with each piece, so the pieces grow with it.
    const std::uint64_t unfinished =
        fed - std::max<XML_Index>(XML_GetCurrentByteIndex(session.parser), 0);
    sink_.hold_token(unfinished, position());
    const std::size_t step = std::max<std::size_t>(kXmlReadStep, unfinished / 8);
    if (auto* room = static_cast<char*>(XML_GetBuffer(session.parser, static_cast<int>(step)))) {
      const std::size_t count = document_.text.read({room, step});
      fed += count;
      ends = count < step;
      if (XML_ParseBuffer(session.parser, static_cast<int>(count), ends ? 1 : 0) == XML_STATUS_OK)
        continue;
    }
    if (session.error) std::rethrow_exception(session.error);
    refuse(explain_xml_error(XML_GetErrorCode(session.parser)));
  }
}

TextPosition XmlReader::position() const {
  if (session_ == nullptr || session_->parser == nullptr) return {};
  return {XML_GetCurrentLineNumber(session_->parser),
          XML_GetCurrentColumnNumber(session_->parser) + 1};
}

void XmlReader::refuse(std::string_view cause) const {
  document_.source.refuse(
      position(),
      printable(cause) + "; max_rejects does not cover an error in RDF/XML, so mend the file");
}

}  // namespace kognac
