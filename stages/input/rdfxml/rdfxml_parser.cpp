#include "input/rdfxml/rdfxml_parser.hpp"

#include <algorithm>
#include <optional>

#include "input/rdfxml/grammar.hpp"
#include "input/rdfxml/xml_detection.hpp"

namespace kognac {
namespace {

bool uses_rdf(const XmlTag& tag) {
  const auto is_rdf = [](const XmlAttribute& attribute) { return attribute.name.is_rdf(); };
  return tag.name.is_rdf() || std::ranges::any_of(tag.attributes, is_rdf);
}

/// Finds the top-level elements of each document for the grammar, and keeps or rejects each whole.
///
/// They are the children of `rdf:RDF`, or else the root. A root that does not use RDF's names may
/// instead be an envelope, such as an OAI-PMH response. It is read as a node element until an
/// `rdf:RDF` within it shows that it is none.
class RdfXmlParser final : XmlHandler {
 public:
  RdfXmlParser(const Document& document, DocumentSink& sink)
      : source_(document.source),
        sink_(sink),
        reader_(document, sink, *this),
        pending_(document, sink),
        grammar_(source_, sink, reader_, pending_) {}

  void read() { reader_.read(); }

 private:
  struct Rejection {
    std::string_view reason;
    TextPosition at;
  };

  void on_start(const XmlTag& tag) override {
    reject_stray_text();
    if (depth_++ == 0) start_root(tag);
    if (!root_uses_rdf_) note_mention_of_rdf(tag);
    if (top_depth_ == 0 && enter_envelope(tag)) return;
    if (top_depth_ == 0) {
      top_depth_ = depth_;
      reader_.start_quote();
    }
    attempt([&] { grammar_.start(tag); });
  }

  void start_root(const XmlTag& tag) {
    root_uses_rdf_ = root_declares_rdf_ = false;
    root_has_namespace_ = !tag.name.space.empty();
    nodes_before_root_ = grammar_.triples().nodes();
    grammar_.start_document();
    if (uses_rdf(tag)) return;
    if (tag.name.local == "RDF" && !tag.error.empty()) refuse_envelope(tag.error);
    if (const auto refusal = refusal_of_foreign_xml(tag.name.space, tag.name.local))
      source_.refuse(*refusal);
  }

  void note_mention_of_rdf(const XmlTag& tag) {
    root_declares_rdf_ = root_declares_rdf_ || tag.declares_rdf;
    root_uses_rdf_ = uses_rdf(tag);
    if (top_depth_ == 0 || !tag.name.is_rdf("RDF") || source_.terms.strict) return;
    pending_.discard();
    rejection_.reset();
    top_depth_ = 0;
    grammar_.make_envelopes(depth_ - 1);
    grammar_.triples().rewind_nodes(nodes_before_root_);
  }

  /// False if the tag starts a top-level element instead.
  bool enter_envelope(const XmlTag& tag) {
    const bool may_wrap = !source_.terms.strict;
    if (tag.name.is_rdf("RDF")) {
      if (depth_ > 1 && !may_wrap) return false;
      if (!tag.error.empty()) refuse_envelope(tag.error);
      if (depth_ > 1) grammar_.start_document();
      if (rdf_depth_ == 0) rdf_depth_ = depth_;
    } else if (!may_wrap || rdf_depth_ != 0 || uses_rdf(tag) || !tag.error.empty() ||
               (depth_ == 1 && root_has_namespace_)) {
      return false;
    }
    try {
      grammar_.start_envelope(tag);
    } catch (const RdfXmlError& error) {
      refuse_envelope(error.reason);
    }
    return true;
  }

  [[noreturn]] void refuse_envelope(std::string_view reason) const {
    source_.refuse(reader_.position(),
                   std::string(reason) + "; this concerns the whole document, so mend its tag");
  }

  void on_end() override {
    reject_stray_text();
    if (depth_ == 1) check_root_is_rdf();
    attempt([&] { grammar_.end(); });
    if (depth_ == top_depth_) end_top_level_element();
    if (depth_ == rdf_depth_) rdf_depth_ = 0;
    --depth_;
  }

  void check_root_is_rdf() const {
    if (root_uses_rdf_ || (root_has_namespace_ && root_declares_rdf_)) return;
    if (root_has_namespace_ && source_.syntax_is_set) return;
    source_.refuse(root_has_namespace_
                       ? "this XML never mentions RDF: perhaps a server's error page; download the "
                         "file again or, if it is RDF/XML, set the input's syntax to rdfxml"
                       : "this is XML but not RDF/XML, as its root element has no namespace: "
                         "perhaps a server's error page; download the file again");
  }

  void end_top_level_element() {
    top_depth_ = 0;
    if (!rejection_) return pending_.commit();
    pending_.discard();
    grammar_.unwind_to(depth_ - 1);
    sink_.reject(rejection_->reason, rejection_->at, reader_.quote());
    rejection_.reset();
  }

  void on_text(std::string_view text, bool blank) override {
    constexpr std::size_t kLongestShown = 8 * kKiB;
    if (top_depth_ != 0) return attempt([&] { grammar_.add_text(text, blank); });
    if (blank || rdf_depth_ == 0) return;
    if (stray_text_.empty()) {
      stray_text_at_ = reader_.position();
      text.remove_prefix(text.find_first_not_of(kXmlWhiteSpace));
    }
    stray_text_ += text.substr(0, kLongestShown - stray_text_.size());
  }

  void reject_stray_text() {
    if (stray_text_.empty()) return;
    stray_text_.resize(stray_text_.find_last_not_of(kXmlWhiteSpace) + 1);
    sink_.reject("text stands between top-level elements", stray_text_at_, stray_text_);
    stray_text_.clear();
  }

  void on_markup(std::initializer_list<std::string_view> parts) override {
    attempt([&] { grammar_.add_markup(parts); });
  }

  bool is_between_documents() const override {
    return !source_.terms.strict && depth_ > 0 && (top_depth_ == 0 || !root_uses_rdf_);
  }

  /// Gives the grammar an event, unless the top-level element is lost already.
  template <class Event>
  void attempt(Event event) {
    try {
      if (!rejection_) event();
    } catch (const RdfXmlError& error) {
      rejection_ = {error.reason, reader_.position()};
    }
  }

  const Source& source_;
  DocumentSink& sink_;
  XmlReader reader_;
  PendingStatements pending_;
  RdfXmlGrammar grammar_;

  // The root is at depth 1; 0 stands for no such element.
  std::size_t depth_ = 0;
  std::size_t rdf_depth_ = 0;  ///< Of the outermost open `rdf:RDF`.
  std::size_t top_depth_ = 0;  ///< Of the open top-level element.
  std::optional<Rejection> rejection_;

  // Of the root element, with all that it has held so far.
  bool root_has_namespace_ = false;
  bool root_declares_rdf_ = false;
  bool root_uses_rdf_ = false;
  std::uint64_t nodes_before_root_ = 0;

  std::string stray_text_;
  TextPosition stray_text_at_;
};

}  // namespace

void parse_rdfxml(const Document& document, DocumentSink& sink) {
  RdfXmlParser(document, sink).read();
}

}  // namespace kognac
