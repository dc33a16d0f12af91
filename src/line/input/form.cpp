#include "line/input/form.hpp"

#include <algorithm>

#include "line/input/glossary.hpp"
#include "read/tree_editing.hpp"

namespace lineconst {
namespace {

std::string written_text(const Node& node) {
  if (node.is_scalar()) return node.text;
  std::vector<std::string> items;
  for (const Node& item : flattened(node)) items.push_back(item.text);
  return joined(items, ", ");
}

/// A table's path with a dot, or nothing at the top.
struct PathPrefix {
  std::string own{};
  std::string general{};  ///< Without the numbers and names of entries.
};

class FormMaker {
 public:
  FormMaker(HeadingOf heading, Language language) : heading_(heading), say_{language} {}

  [[nodiscard]] std::vector<FormField> fields(const Node& table, const Schema& general,
                                              const PathPrefix& prefix) const {
    const std::vector<Key>& keys = variant_for(table, &general)->keys;
    std::vector<FormField> all;
    all.reserve(keys.size());
    for (const Key& key : keys) all.push_back(field(table.find(key.name), key, prefix));
    for (const Node& node : table.children) {
      const auto names_it = [&](const Key& key) { return key.name == node.key; };
      if (std::any_of(keys.begin(), keys.end(), names_it)) continue;
      all.push_back({.path = prefix.own + node.key,
                     .key = node.key,
                     .label = node.key,
                     .kind = "unknown",
                     .text = written_text(node)});
    }
    return all;
  }

 private:
  [[nodiscard]] FormField field(const Node* node, const Key& key, const PathPrefix& prefix) const {
    const std::string general = prefix.general + std::string(key.name);
    FormField made{.path = prefix.own + std::string(key.name),
                   .key = std::string(key.name),
                   .label = say_(heading_(general)),
                   .help = say_(key.help),
                   .required = key.required};
    const Node absent;
    const Node& given = node != nullptr ? *node : absent;
    if (key.type == Type::table) {
      made.kind = "table";
      made.parts = fields(given, *key.contents, {made.path + ".", general + "."});
    } else if (key.contents != nullptr &&
               (key.type != Type::choice_or_list || given.kind == Node::Kind::list)) {
      add_entries(made, given, key, general + ".");
    } else {
      add_value(made, node, key);
    }
    return made;
  }

  void add_entries(FormField& made, const Node& node, const Key& key,
                   const std::string& general) const {
    const bool named = key.type == Type::named_tables;
    made.kind = named ? "names" : "list";
    for (const Node& entry : node.children) {
      const std::size_t number = made.parts.size() + 1;
      const std::string path =
          named ? made.path + "." + entry.key : filled("{0}[{1}]", made.path, number);
      made.parts.push_back({.path = path,
                            .key = entry.key,
                            .label = named ? entry.key : std::to_string(number),
                            .kind = "table",
                            .parts = fields(entry, *key.contents, {path + ".", general})});
    }
  }

  void add_value(FormField& made, const Node* node, const Key& key) const {
    made.kind = "value";
    if (key.type == Type::quantity || key.type == Type::quantity_list) made.unit = key.unit;
    made.is_list = key.type == Type::quantity_list;
    const std::vector<std::string_view> truths{"true", "false"};
    for (const std::string_view choice : key.type == Type::boolean ? truths : key.choices) {
      made.choices.emplace_back(choice, say_(term(choice)));
    }
    if (node == nullptr) return;
    made.text = written_text(*node);
    if (!node->is_scalar()) return;
    const Node value = checked_copy(*node, key);
    made.text =
        say_(key.name == "status" ? Text(term(value.text)) : sentence(value.text, value.korean));
    const bool counts =
        key.type == Type::quantity || key.type == Type::number || key.type == Type::integer;
    if (counts && value.valid) made.number = value.number;
  }

  HeadingOf heading_;
  Voice say_;
};

void add_words(Vocabulary& words, const Schema& schema, const std::string& prefix,
               HeadingOf heading, const Voice& say) {
  for (const Key& key : schema.keys) {
    const std::string path = prefix + std::string(key.name);
    words.paths.emplace(path, say(heading(path)));
    for (const std::string_view choice : key.choices)
      words.choices.emplace(choice, say(term(choice)));
    if (key.contents != nullptr) add_words(words, *key.contents, path + ".", heading, say);
  }
  for (const Schema* variant : schema.variants) add_words(words, *variant, prefix, heading, say);
}

}  // namespace

Phrase line_heading(std::string_view path) {
  const Phrase whole = key_label(path);
  return whole.english == path ? key_label(path.substr(path.rfind('.') + 1)) : whole;
}

std::vector<FormField> form_of(const Node& root, const Schema& schema, HeadingOf heading,
                               Language language) {
  return FormMaker(heading, language).fields(root, schema, {});
}

Vocabulary vocabulary_of(const Schema& schema, HeadingOf heading, Language language) {
  Vocabulary words;
  for (const char* word : {"true", "false", "none"})
    words.choices[word] = Voice{language}(term(word));
  add_words(words, schema, "", heading, {language});
  return words;
}

}  // namespace lineconst
