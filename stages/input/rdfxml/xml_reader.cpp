#include "input/rdfxml/xml_reader.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "input/rdfxml/xml_entities.hpp"
#include "input/rdfxml/xml_errors.hpp"
#include "input/rdfxml/xml_limits.hpp"
#include "input/rdfxml/xml_locator.hpp"
#include "input/rdfxml/xml_tags.hpp"
#include "input/rdfxml/xml_text.hpp"

namespace kognac {

/// libxml2 pulls the text, as its push parser misreads what some cuts divide. It cannot safely be
/// stopped from every callback, so after a failure it is told that the text has ended.
struct XmlReader::State {
  /// Makes a callback of a method. No exception may pass through libxml2.
  template <auto kMethod, class Result = void, class... Arguments>
  static Result call(void* handle, Arguments... arguments) noexcept {
    State& state = *static_cast<State*>(handle);
    try {
      if (!state.failure) return (state.*kMethod)(arguments...);
    } catch (...) {
      state.failure = std::current_exception();
    }
    return Result();
  }

  void read_document() {
    xmlSAXHandler events{};
    events.initialized = XML_SAX2_MAGIC;
    events.startElementNs = call<&State::start_element>;
    events.endElementNs = call<&State::end_element>;
    events.characters = events.ignorableWhitespace = call<&State::characters>;
    events.comment = call<&State::comment>;
    events.processingInstruction = call<&State::instruction>;
    events.entityDecl = call<&State::declare_entity>;
    events.getEntity = call<&State::find_entity, xmlEntity*>;
    events.serror = call<&State::report>;
    const auto release = [this](xmlParserCtxt* used) {
      library.FreeDoc(used->myDoc);
      library.FreeParserCtxt(used);
    };
    const std::unique_ptr<xmlParserCtxt, decltype(release)> owner(
        library.CreateIOParserCtxt(&events, this, call<&State::supply, int>, nullptr, this,
                                   XML_CHAR_ENCODING_NONE),
        release);
    if (!owner) throw std::bad_alloc();
    context = owner.get();
    library.CtxtUseOptions(
        context, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    entities = {};
    limits.start_document();
    tags.start_document();
    locator.attach(*context, text.position());
    has_root_ended = false;
    library.ParseDocument(context);
    if (failure) std::rethrow_exception(failure);
    if (!has_root_ended)
      source.refuse(text.position(), "the XML ends before its root element does");
  }

  int supply(char* buffer, int size) {
    const std::size_t count = text.read({buffer, static_cast<std::size_t>(size)});
    has_text_ended = count == 0;
    locator.note_read({buffer, count});
    limits.note_read(*context, count);
    return static_cast<int>(count);
  }

  /// Call before each event but text.
  void end_token() {
    if (context->depth == 0) limits.end_token();  // Else an entity is being expanded.
    text_start = locator.cursor();
    in_text = false;
    is_blank = true;
  }

  void start_element(const xmlChar* local, const xmlChar* prefix, const xmlChar* space,
                     int namespaces, const xmlChar** declared, int attributes, int defaulted,
                     const xmlChar** given) {
    // libxml2 reports a tag that the file's end has cut before it reports the cut.
    if (has_text_ended && context->depth == 0 && locator.unread().empty()) return;
    end_token();
    ++text_start.column;  // For the '>'.
    if (++depth > kDeepestNesting) source.refuse_nesting(locator.start_of_tag());
    limits.check_attributes(static_cast<std::size_t>(std::max(attributes, context->nsNr / 2)));
    const XmlTag& tag =
        tags.build({local, prefix, space}, {declared, 2 * static_cast<std::size_t>(namespaces)},
                   {given, 5 * static_cast<std::size_t>(attributes)});
    for (const XmlAttribute& attribute : tag.attributes.last(static_cast<std::size_t>(defaulted)))
      limits.note_expansion(attribute.name.local.size() + attribute.value.size());
    tags.forget_errors();
    handler.on_start(tag);
  }

  void end_element(const xmlChar*, const xmlChar*, const xmlChar*) {
    end_token();
    tags.forget_errors();
    handler.on_end();
    if (--depth == 0) {
      has_root_ended = true;
      text.end_document(locator.unread(), locator.cursor());
      library.StopParser(context);
    } else if (context->depth == 0 && context->input->cur - context->input->base > kMostPassed) {
      library.ParserInputShrink(context->input);
    }
  }

  void characters(const xmlChar* begin, int size) {
    if (context->depth == 0) limits.end_token();
    const std::string_view piece = text_of(begin, begin + size);
    if (is_blank) {
      TextPosition at = text_start;
      for (const char c : piece) {
        if (!is_xml_white_space(c)) {
          is_blank = false;
          break;
        }
        at = c == '\n' ? TextPosition{at.line + 1, 1} : TextPosition{at.line, at.column + 1};
      }
      text_start = at;
    }
    in_text = true;
    handler.on_text(piece, is_blank);
  }

  void comment(const xmlChar* content) {
    end_token();
    handler.on_markup({"<!--", text_of(content), "-->"});
  }

  void instruction(const xmlChar* target, const xmlChar* content) {
    end_token();
    tags.forget_errors();
    const std::string_view data = text_of(content);
    if (std::exchange(context->recovery, 0) != 0) return pass_inner_declaration(data);
    handler.on_markup({"<?", text_of(target), data.empty() ? "" : " ", data, "?>"});
  }

  /// An envelope that a script wrote around whole files holds their XML declarations too.
  void pass_inner_declaration(std::string_view data) {
    context->wellFormed = 1;
    const std::string charset = declared_charset("<?xml " + std::string(data));
    if (!text.obeys_declarations() || lower_case(charset) == lower_case(text.charset())) return;
    source.refuse(locator.start_of_tag(),
                  "a document declares another encoding than the one around it; if all have the "
                  "same, name it in the input's charset setting");
  }

  void declare_entity(const xmlChar* name, int kind, const xmlChar*, const xmlChar*,
                      xmlChar* content) {
    end_token();
    // Without a document, libxml2 would make one that holds a copy of every entity.
    if (context->myDoc == nullptr) context->myDoc = library.NewDoc(nullptr);
    limits.note_entity(text_of(name), text_of(content));
    if (kind == XML_INTERNAL_GENERAL_ENTITY) entities.declare(text_of(name), text_of(content));
  }

  xmlEntity* find_entity(const xmlChar* name) {
    xmlEntity* entity = entities.find(text_of(name));
    // With the name, so that an empty entity is not free.
    if (entity != nullptr)
      limits.note_expansion(text_of(name).size() + static_cast<std::size_t>(entity->length));
    return entity;
  }

  void report(const xmlError* error) {
    if (has_root_ended) return;
    if (error->domain == XML_FROM_NAMESPACE) return tags.note_error(*error);
    if (error->level == XML_ERR_WARNING && error->code != XML_WAR_UNDECLARED_ENTITY) return;
    if (error->code == XML_ERR_RESERVED_XML_NAME && context->depth == 0 &&
        handler.is_between_documents()) {
      context->recovery = 1;  // Until the declaration's event.
      return;
    }
    if (has_text_ended && context->depth == 0 && comes_of_truncation(*error, locator.unread()))
      source.refuse(locator.cursor(), "the file ends inside an element; it may be truncated");
    source.refuse(locator.cursor(), explain_xml_error(*error, text.charset()));
  }

  /// libxml2 drops the text that it has passed only where a token ends near the end of a read.
  static constexpr std::ptrdiff_t kMostPassed = 32 * kKiB;

  const Source& source;
  DocumentSink& sink;
  XmlHandler& handler;
  XmlText text;
  const Libxml2& library = Libxml2::get();
  XmlLocator locator{};
  XmlLimits limits{source, sink, locator};
  XmlTagBuilder tags{source.terms.strict};
  XmlEntities entities{};

  xmlParserCtxt* context = nullptr;
  std::exception_ptr failure{};
  std::size_t depth = 0;
  bool has_root_ended = false;
  bool has_text_ended = false;

  // Of the text since the latest markup.
  TextPosition text_start{};
  bool in_text = false;
  bool is_blank = true;
};

XmlReader::XmlReader(const Document& document, DocumentSink& sink, XmlHandler& handler)
    : state_(new State{document.source, sink, handler, XmlText(document)}) {}

XmlReader::~XmlReader() = default;

void XmlReader::read() {
  while (state_->text.next_document()) state_->read_document();
}

TextPosition XmlReader::position() const {
  return state_->in_text ? state_->text_start : state_->locator.start_of_tag();
}

TextPosition XmlReader::cursor() const { return state_->text_start; }

void XmlReader::start_quote() { state_->locator.start_quote(); }

std::string XmlReader::quote() const { return state_->locator.quote(); }

void XmlReader::hold_more_tables(std::size_t bytes) { state_->limits.add_tables(bytes); }

}  // namespace kognac
