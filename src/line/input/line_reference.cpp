#include "line/input/line_reference.hpp"

#include "base/files.hpp"
#include "line/input/construction.hpp"
#include "line/input/line_file.hpp"
#include "line/rating/rating_keys.hpp"

namespace lineconst {

std::vector<Key> line_reference_keys() {
  return {text_key("line", {"a built-in geometry or a line file", "내장 선로 또는 선로 파일"}),
          text_key("phase_conductor", {"its name", "선종 이름"}),
          text_key("neutral_conductor", {"its name, or none", "선종 이름 또는 none"}),
          text_key("ground_conductor", {"its name, or none", "선종 이름 또는 none"})};
}

std::vector<Key> referring_file_keys(bool has_ratings) {
  static const Schema earth{
      Phrase::of("[earth]"),
      {quantity_key("resistivity", 1e-3, 1e6, "ohm*m", {"for every line", "모든 선로에 쓰는 값"})}};
  static const Schema warm_earth{earth.title, earth.keys + warm_soil_keys()};
  std::vector<Key> keys{
      exempt(number_key("format", Type::integer, 1, 1, {"of the file", "파일 형식의 버전"})),
      exempt(text_key("name", {"for the results", "결과에 표시할 이름"})),
      plain_key("libraries", Type::text_list,
                {"files of conductors and cables", "전선과 케이블의 자료 파일"}),
      table_key("earth", Type::table, has_ratings ? warm_earth : earth,
                {"in place of the lines' own", "각 선로의 값 대신 쓴다"})};
  if (!has_ratings) return keys;
  return keys + std::vector{weather_key(), max_temperature_key({"for every line's rating",
                                                                "모든 선로의 최고 허용온도"})};
}

LoadOptions with_libraries(const Node& root, LoadOptions options) {
  for (const Node& name : root.entries("libraries")) options.libraries.push_back(path_in(name));
  (void)catalog_for(root, {.read_file = options.read_file});  // To report their faults.
  return options;
}

LineSpec named_line(const std::string& file, Node name, const LoadOptions& options) {
  const std::string beside = path_beside(file, name.text);
  if (name.position.line == 0 && read_bytes(beside, options)) name.text = beside;
  return read_line(name, options);
}

LineSpec named_line(const Node& root, const Node& section, const LoadOptions& options) {
  return named_line(root.position.source->name, section.at("line"), options);
}

LineSpec changed_line(LineSpec line, const Node& root, const Node& section) {
  const auto change = [&](const Node& given, std::string_view path) {
    if (!given.is_scalar()) return;
    Node value = Node::of_text(given.text, given.position);
    value.key = path;
    apply_change(line.root, value);
  };
  for (const char* key : {"phase_conductor", "neutral_conductor", "ground_conductor"})
    change(section.at(key), key);
  change(root.at("frequency"), "frequency");
  change(root.at("earth").at("resistivity"), "earth.resistivity");
  for (Node& value : rating_values(root)) {
    value.is_derived = true;  // A weather serves some of the lines, and a soil the others.
    apply_change(line.root, value);
  }
  for (const Node& words : section.children) {
    if (feature_of(words)) apply_change(line.root, words);
  }
  return line;
}

}  // namespace lineconst
