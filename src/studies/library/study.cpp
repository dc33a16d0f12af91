// What is built in: conductors, geometries, and the keys of a line file.
#include <map>

#include "base/text.hpp"
#include "line/input/glossary.hpp"
#include "line/input/line_schema.hpp"
#include "line/library/entry_columns.hpp"
#include "studies/inputs.hpp"

namespace lineconst {
namespace {

/// A conductor's own value, or that of a cable's core.
std::string value_of(const LibraryEntry& entry, const std::string& key) {
  for (const auto& [path, value] : entry.values) {
    if (path == key || path == "layers[1]." + key) return value;
  }
  return {};
}

void add_entry(Record& row, const LibraryEntry& entry) {
  constexpr auto kinds = std::to_array<Phrase>(
      {{"conductor", "전선"}, {"cable", "케이블"}, {"geometry", "배치"}, {"study", "검토"}});
  row.add("name", key_label("name"), entry.name);
  row.add("kind", key_label("kind"), Term{term_among(kinds, entry.kind)});
  row.add("diameter", {"Diameter", "도체 외경"}, value_of(entry, "diameter"));
  row.add("dc_resistance", {"R dc", "직류저항"}, value_of(entry, "dc_resistance"));
  row.add("ac_resistance", {"R ac", "교류저항"}, value_of(entry, "ac_resistance"));
  row.add("gmr", "GMR", value_of(entry, "gmr"));
  row.add("status", key_label("status"), Term{term(entry.status)});
  row.add("description", key_label("description"), entry.description).except(on_pages);
  row.add("", key_label("description"), sentence(entry.description, entry.korean_description))
      .only(on_pages);
  row.add("aliases", {"Aliases", "다른 이름"}, joined(entry.aliases, ", ")).except(on_pages);
  row.add("source", key_label("source"), entry.source).except(on_pages);
}

/// With the further columns that make the sheet a library.
void add_whole_entry(Record& row, const LibraryEntry& entry) {
  add_entry(row, entry);
  std::map<std::string, std::string> cells = cells_of(entry);
  const auto add = [&](std::string_view key, Phrase label) {
    const std::string& text = cells[std::string(key)];
    row.add(key, label, key.ends_with("material") ? Value(Term{term(text)}) : Value(text))
        .only(in_sheets);
  };
  for (const Key& key : library_schema().find("conductors")->contents->keys) {
    if (key.contents == nullptr && row.find(key.name) == nullptr)
      add(key.name, key_label(key.name));
  }
  for (const EntryColumn& column : layer_columns()) add(column.key, column.label);
  add(unheld_column, {"Not in sheet", "시트에 없는 값"});
}

/// A page shows a single entry in full, under the keys that a library would give it.
Document entry_document(const std::vector<LibraryEntry>& entries) {
  Document document;
  document.title = Phrase("Library", "내장 자료");
  document.lead = "entries";
  const bool are_lines = !entries.empty() && is_one_of(entries.front().kind, {"geometry", "study"});
  document.add("entries", table_of(entries, are_lines ? add_entry : add_whole_entry))
      .except(entries.size() == 1 ? on_pages : 0);
  if (entries.size() != 1) return document;
  const LibraryEntry& entry = entries.front();
  const auto add = [&](std::string_view key, Value value) {
    document.add("", Phrase::of(key, key_label(key).korean), std::move(value)).only(on_pages);
  };
  add("name", entry.name);
  add("aliases", joined(entry.aliases, ", "));
  add("description", sentence(entry.description, entry.korean_description));
  add("status", Term{term(entry.status)});
  add("source", sentence(entry.source, entry.korean_source));
  for (const auto& [path, value] : entry.values) add(path, value);
  std::map<std::string, std::string> cells = cells_of(entry);
  for (const EntryColumn& column : layer_columns()) {
    if (cells[std::string(column.key)] == to_be_entered)
      document.add("", column.label, worded({"to be entered", "입력 필요"})).only(on_pages);
  }
  return document;
}

Document key_document(const std::vector<KeyDescription>& keys) {
  Document document;
  document.title = Phrase("The keys of a line file", "선로 파일의 항목");
  document.lead = "keys";
  const auto fill = [](Record& row, const KeyDescription& key) {
    row.add("table", {"Table", "테이블"}, sentence(key.table, key.korean_table));
    row.add("key", {"Key", "항목"}, key.key);
    row.add("value", {"Value", "값"}, sentence(key.value, key.korean_value));
    row.add("need", {"Need", "필수 여부"},
            Term{key.required ? Phrase("required", "필수") : Phrase("optional", "선택")});
    row.add("help", {"Meaning", "설명"}, sentence(key.help, key.korean_help));
  };
  document.add("keys", table_of<KeyDescription>(keys, fill)).except(in_text);
  // As columns, they would be wider than a terminal.
  for (std::size_t k = 0; k < keys.size(); ++k) {
    const KeyDescription& key = keys[k];
    if (k == 0 || key.table != keys[k - 1].table)
      document
          .add("",
               key.table.empty() ? Phrase("The top level", "최상위 항목")
                                 : Phrase::of(key.table, key.korean_table),
               List{})
          .only(in_text);
    std::get<List>(document.fields.back().value.data)
        .emplace_back(worded("{0}: {1}{2}. {3}", key.key, sentence(key.value, key.korean_value),
                             key.required ? Phrase("; required", ", 필수") : Phrase(),
                             sentence(key.help, key.korean_help)));
  }
  return document;
}

Document run_conductors(const Request& request) {
  return keeping(find_conductors(joined(request.all("WORD"), " "), load_options(request)),
                 entry_document);
}

}  // namespace

void write_library(std::ostream& out, const std::vector<LibraryEntry>& entries,
                   const OutputOptions& options) {
  write_document(out, entry_document(entries), options);
}

void write_keys(std::ostream& out, const std::vector<KeyDescription>& keys,
                const OutputOptions& options) {
  write_document(out, key_document(keys), options);
}

std::vector<StudyKind> library_studies() {
  return {{.name = "conductors",
           .summary = {"Search the conductors and cables; a single match is shown in full",
                       "전선과 케이블 검색. 하나만 맞으면 제원 전체를 표시"},
           .examples = {"conductors KS ACSR", "conductors drake", "conductors CNCV -o cables.xlsx"},
           .options = {{"WORD...", {"Part of a name", "이름의 일부"}}, library_option()},
           .run = run_conductors},
          {.name = "geometries",
           .summary = {"List the built-in poles, towers, cable layings and studies",
                       "내장된 전주, 철탑, 케이블 포설과 검토의 목록"},
           .examples = {"geometries"},
           .run = [](const Request&) { return keeping(geometries(), entry_document); }},
          {.name = "keys",
           .summary = {"List every key of a line file", "선로 파일의 모든 항목"},
           .examples = {"keys"},
           .run = [](const Request&) { return keeping(line_file_keys(), key_document); }}};
}

}  // namespace lineconst
