// A line as an editor shows it: the schema's keys with their values, and the shapes to draw.
#include <algorithm>

#include "line/basis/sections.hpp"
#include "line/input/line_schema.hpp"
#include "lineconst/internal/editing.hpp"

namespace lineconst {
namespace {

std::string written_text(const Node& node) {
  std::vector<std::string> items;
  for (const Node& item : flattened(node)) items.push_back(item.text);
  return joined(items, ", ");
}

/// With its value in SI, and a choice in its standard spelling.
Node checked_copy(Node node, const Key& key) {
  Log unused;
  check_value(node, key, unused);
  return node;
}

const Schema* variant_for(const Node& table, const Schema* schema) {
  const Node* kind = schema->variants.empty() ? nullptr : table.find(schema->keys.front().name);
  if (kind == nullptr) return schema;
  const Node choice = checked_copy(*kind, schema->keys.front());
  return choice.valid ? schema->variants.at(static_cast<std::size_t>(choice.number)) : schema;
}

class FormMaker {
 public:
  explicit FormMaker(Language language) : say_{language} {}

  /// `prefix` is the table's path with a dot, or nothing at the top.
  [[nodiscard]] std::vector<FormField> fields(const Node& table, const Schema& general,
                                              const std::string& prefix) const {
    const std::vector<Key>& keys = variant_for(table, &general)->keys;
    std::vector<FormField> all;
    all.reserve(keys.size());
    for (const Key& key : keys) all.push_back(field(table.find(key.name), key, prefix));
    for (const Node& node : table.children) {
      const auto names_it = [&](const Key& key) { return key.name == node.key; };
      if (std::any_of(keys.begin(), keys.end(), names_it)) continue;
      all.push_back({.path = prefix + node.key,
                     .key = node.key,
                     .label = node.key,
                     .kind = "unknown",
                     .text = written_text(node)});
    }
    return all;
  }

 private:
  [[nodiscard]] FormField field(const Node* node, const Key& key, const std::string& prefix) const {
    const std::string path = prefix + std::string(key.name);
    FormField made{.path = path,
                   .key = std::string(key.name),
                   .label = say_(key_label(say_(key_label(path)) == path ? key.name : path)),
                   .help = say_(key.help),
                   .required = key.required};
    const Node absent;
    const Node& given = node != nullptr ? *node : absent;
    if (key.type == Type::table) {
      made.kind = "table";
      made.parts = fields(given, *key.contents, path + ".");
    } else if (key.contents != nullptr &&
               (key.type != Type::choice_or_list || given.kind == Node::Kind::list)) {
      add_entries(made, given, key);
    } else {
      add_value(made, node, key);
    }
    return made;
  }

  void add_entries(FormField& made, const Node& node, const Key& key) const {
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
                            .parts = fields(entry, *key.contents, path + ".")});
    }
  }

  void add_value(FormField& made, const Node* node, const Key& key) const {
    made.kind = "value";
    if (key.type == Type::quantity) made.unit = key.unit;
    const std::vector<std::string_view> truths{"true", "false"};
    for (const std::string_view choice : key.type == Type::boolean ? truths : key.choices) {
      made.choices.emplace_back(choice, say_(term(choice)));
    }
    if (node == nullptr) return;
    made.text = written_text(*node);
    if (!node->is_scalar()) return;
    const Node value = checked_copy(*node, key);
    made.text = value.text;
    const bool counts =
        key.type == Type::quantity || key.type == Type::number || key.type == Type::integer;
    if (counts && value.valid) made.number = value.number;
  }

  Voice say_;
};

void add_drawn_layers(std::vector<DrawnLayer>& layers, const Body& body) {
  const Complex axis_m(body.x_m, body.y_m);
  const auto add = [&](const char* kind, Complex centre_m, double radius_m) {
    layers.push_back({.kind = kind, .centre_m = centre_m, .radius_m = radius_m});
    if (body.outline.empty()) return;
    for (const Complex corner_m :
         points_along(grown(body.outline, radius_m - body.surface_radius_m()))) {
      layers.back().corners_m.push_back(centre_m + corner_m);
    }
  };
  for (std::size_t k = body.coats.size(); k-- > 0;) {
    const Coat& coat = body.coats[k];
    add(coat.permittivity ? "insulation" : "semiconductor", axis_m, coat.outer_radius_m);
  }
  const Tube& tube = body.metal.tube;
  const Ring ring = body.ring.value_or(Ring{.count = 1});
  for (int k = 0; k < ring.count; ++k) {
    const Complex centre_m = axis_m + std::polar(ring.radius_m, 2.0 * pi * k / ring.count);
    add(body.row.role >= Role::screen ? "screen" : "core", centre_m, tube.outer_radius_m);
    if (tube.inner_radius_m > 0.0) add("bore", centre_m, tube.inner_radius_m);
  }
}

}  // namespace

std::vector<FormField> line_form(const Line& line, Language language) {
  return FormMaker(language).fields(line.spec().root, line_schema(), "");
}

std::vector<DrawnConductor> drawn_conductors(const Line& line) {
  const Layout layout = layout_of(line.spec());
  std::vector<DrawnConductor> all;
  for (const std::string_view group : {"wire", "cable", "laying", "pipe"}) {
    for (const Node& entry : layout.inputs.entries(group)) {
      all.insert(all.end(), group == "laying" ? 3U : 1U, DrawnConductor{.path = entry.path});
    }
  }
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Placement& placement = layout.placements.at(k);
    all[k].label = placement.label;
    all[k].centre_m = placement.centre_m;
    all[k].radius_m = placement.radius_m;
    for (std::size_t i = placement.bodies.size(); i-- > 0;) {
      add_drawn_layers(all[k].layers, layout.line.section.bodies[placement.bodies[i]]);
    }
  }
  std::reverse(all.begin(), all.end());  // So that a pipe lies under its cables.
  return all;
}

std::vector<std::pair<std::string, std::string>> stated_conditions(const LineConstants& constants,
                                                                   Language language) {
  auto conditions = conditions_of(constants, {language});
  std::erase_if(conditions, [](const auto& condition) { return condition.second.empty(); });
  return conditions;
}

std::string translated(std::string_view word, Language language) {
  const Phrase heading = key_label(full_path(word));
  return Voice{language}(heading.english == word ? term(word) : heading);
}

}  // namespace lineconst
