// A line's tree, read and changed whether or not it is valid.
#include "base/files.hpp"
#include "line/input/departures.hpp"
#include "line/input/form.hpp"
#include "line/input/glossary.hpp"
#include "line/input/line_schema.hpp"
#include "line/input/toml_writer.hpp"
#include "line/library/conductor_sheet.hpp"
#include "line/library/entry_columns.hpp"
#include "read/toml_comments.hpp"
#include "read/tree_editing.hpp"

namespace lineconst {
namespace {

void define_entries(LineSpec& line, const std::string& sheet) {
  Log log;
  const LoadOptions in_memory{.read_file = [&](const std::string&) { return sheet; }};
  const Node library = read_conductor_sheet({std::string(editor_origin), in_memory}, log);
  for (const Node& group : library.children) {
    for (const Node& entry : group.children) {
      line.root.open(group.key).put(entry.key, entry);
      const Text lacks = lacking_values(entry);
      if (lacks.empty()) continue;
      log.error(entry.position,
                {"incomplete-entry", "these values are needed too: {0}", "",
                 "다음 값도 필요하다: {0}", ""},
                lacks);
    }
  }
  log.throw_errors();
  for (const Diagnostic& warning : log.warnings()) line.warnings.push_back(warning);
}

}  // namespace

std::vector<std::pair<std::string, std::string>> line_values(const Line& line) {
  std::vector<std::pair<std::string, std::string>> values;
  for (const Node& value : flattened(line.spec().root)) values.emplace_back(value.key, value.text);
  return values;
}

std::string line_text(const Line& line, bool to_edit) {
  LineSpec spec = line.spec();
  if (to_edit) spec.original = nullptr;
  std::string text;
  try {
    text = line_file_text(spec);
  } catch (const InputError&) {
    text = toml_text(spec.root);
  }
  return with_comments(text, spec.root);
}

void edit_line(Line& line, const Edit& edit) {
  LineSpec changed = line.spec();
  if (edit.action == "define") {
    define_entries(changed, edit.value);
  } else {
    edit_tree(changed.root, line_schema(), edit);
  }
  if (edit.path == "libraries")
    changed.catalog = catalog_for(changed.root, changed.catalog->options);
  line = Line(std::move(changed));
}

Line typed_over(const Line& typed, const Line& earlier) {
  LineSpec spec = typed.spec();
  spec.original = original_of(spec.root, earlier.spec().original.get());
  return Line(std::move(spec));
}

std::vector<FormField> line_form(const Line& line, Language language) {
  return form_of(with_statuses(line.spec().root, line.spec().original.get()), line_schema(),
                 line_heading, language);
}

Vocabulary line_vocabulary(Language language) {
  Vocabulary words = vocabulary_of(line_schema(), line_heading, language);
  for (const char* path : {"phase_conductor", "neutral_conductor", "ground_conductor"})
    words.paths[path] = Voice{language}(key_label(path));
  return words;
}

std::vector<FormField> data_sheet_form(std::string_view kind, Language language) {
  const bool is_cable = kind == "cable";
  Schema sheet{.keys = {required(text_key("name", {}))}};
  const auto add = [&](std::initializer_list<std::string_view> columns) {
    for (const std::string_view column : columns) {
      sheet.keys.push_back(*key_filled_by(column));
      sheet.keys.back().name = column;
      sheet.keys.back().required = is_one_of(column, {"diameter", "dc_resistance", "material"});
    }
  };
  add({"diameter", "dc_resistance", "material"});
  if (is_cable) {
    add({"conductor_screen_thickness", "insulation_thickness", "insulation_diameter",
         "insulation_permittivity", "insulation_screen_thickness", "screen_wires",
         "screen_wire_diameter", "screen_tape_thickness", "screen_material", "jacket_thickness",
         "cable_diameter"});
  } else {
    add({"inner_diameter", "gmr", "insulation_thickness"});
  }
  const HeadingOf heading = [](std::string_view key) {
    for (const EntryColumn& column : layer_columns()) {
      if (column.key == key) return column.label;
    }
    return key == "diameter" ? Phrase("Conductor diameter", "도체 외경") : key_label(key);
  };
  Node usual;
  if (is_cable) {
    usual.put("insulation_permittivity", Node::of_text("2.3", {}));
    usual.put("screen_material", Node::of_text("copper", {}));
  }
  std::vector<FormField> fields = form_of(usual, sheet, heading, language);
  fields[1].key = "conductor diameter";  // A plain "diameter" may be the one over everything.
  return fields;
}

}  // namespace lineconst
