#include "document/blocks.hpp"
#include "document/picture.hpp"
#include "document/writers.hpp"

namespace lineconst {

DocumentView view_of(const Document& document, const Voice& say) {
  DocumentView view{.title = say(document.title), .subject = say(document.subject)};
  lay_out(document, in_html, say, [&](HeldBlock& held) {
    ViewBlock& block = view.blocks.emplace_back(ViewBlock{.title = held.title,
                                                          .depth = held.depth,
                                                          .is_cut = held.is_cut,
                                                          .sentences = held.sentences});
    for (HeldColumn& fact : held.facts) {
      fact.use_symbol();
      block.facts.emplace_back(fact.heading, fact.stated());
    }
    for (HeldColumn& column : held.columns) {
      column.use_symbol();
      block.columns.push_back({column.heading, column.unit, column.has_numbers(), column.texts()});
    }
    if (held.field == nullptr) return;
    block.has_formulas = held.field->look.formulas;
    if (const auto* draw = held.field->value.as<Illustration>())
      block.svg = (*draw)(say).svg(held.title, true).source();
  });
  return view;
}

}  // namespace lineconst
