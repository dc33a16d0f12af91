#include "line/input/line_file.hpp"

#include <algorithm>
#include <utility>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "exchange/emtp/deck.hpp"
#include "exchange/emtp/listing.hpp"
#include "exchange/opendss/script.hpp"
#include "line/input/built_in.hpp"
#include "line/input/line_schema.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

/// A name from a flag has no line, and is relative to the working directory.
std::string path_in(const Node& name) {
  return name.position.line > 0 ? path_beside(name.position.source->name, name.text) : name.text;
}

/// A later format may change what any key means, so nothing else in such a file is judged.
void refuse_later_format(const Node& root) {
  const Node* format = root.find("format");
  if (format == nullptr || parse_number(format->text) <= 1.0) return;
  refuse(*format,
         {"later-format", "the file has format {0}, and this lineconst reads format 1",
          "Use a newer lineconst."},
         format->text);
}

std::shared_ptr<const Catalog> with_library(std::shared_ptr<const Catalog> below, const Node& name,
                                            const LoadOptions& options) {
  const std::shared_ptr<const Source> source = read_source(path_in(name), options);
  if (!source) {
    refuse(name,
           {"no-such-library", R"(there is no library file "{0}")",
            "A path in a file starts from that file's folder."},
           path_in(name));
  }
  Node library = read_toml(source);
  refuse_later_format(library);
  Log log;
  check_table(library, library_schema(), log);
  log.throw_errors();
  Catalog catalog([below = std::move(below)]() -> const Catalog& { return *below; });
  catalog.add(library);
  return std::make_shared<const Catalog>(std::move(catalog));
}

/// A deck's data are ASCII, so it can be read whichever code page its comments are in.
std::shared_ptr<const Source> decoded_file(const std::string& path, std::string bytes) {
  try {
    return decoded_source(path, bytes);
  } catch (const InputError&) {
    std::replace_if(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte > 127; }, '?');
    auto source = decoded_source(path, bytes);
    if (kind_of(*source) == SourceKind::deck) return source;
    throw;
  }
}

bool is_emtp_output(const std::shared_ptr<const Source>& source) {
  try {
    return !read_emtp_output(source).results.empty();
  } catch (const InputError&) {
    return false;
  }
}

Node toml_root(const std::shared_ptr<const Source>& source) {
  try {
    return read_toml(source);
  } catch (const InputError&) {
    if (!is_emtp_output(source)) throw;
  }
  refuse(Position{.source = source},
         {"listing-as-line", "it is EMTP's output, and not a line",
          R"(Give the deck. To check it against this, run "lineconst compare DECK LISTING".)"});
}

LineSpec toml_line(const std::shared_ptr<const Source>& source, const LoadOptions& options) {
  const Node root = toml_root(source);
  refuse_later_format(root);
  refuse_line_models(root);
  for (const std::string_view key : {"section", "sections"}) {
    if (!root.has(key)) continue;
    refuse(root.at(key),
           {"feeder-as-line", "the key {0} makes this a feeder file",
            R"(Run "lineconst fault" or "lineconst losses" on it.)"},
           key);
  }
  for (const std::string_view key : {"line", "case", "axes"}) {
    if (!root.has(key)) continue;
    refuse(root.at(key),
           {"study-as-line", "the key {0} makes this a study file, with a line for each case",
            R"(Run "lineconst table" on it.)"},
           key);
  }
  return {.root = root, .catalog = catalog_for(root, options)};
}

std::vector<LineSpec> deck_lines(const std::shared_ptr<const Source>& source,
                                 const LoadOptions& options, bool needs_one) {
  std::vector<DeckLine> lines = read_deck(source, options);
  const std::size_t all = lines.size();
  if (needs_one || options.one_line_per_case) lines = one_for_each_case(std::move(lines));
  std::vector<LineSpec> specs;
  specs.reserve(lines.size());
  for (DeckLine& line : lines) specs.push_back(std::move(line.spec));
  if (needs_one && !options.one_line_per_case && all > specs.size()) {
    const Node& frequency = specs.front().root.at("frequency");
    specs.front().warnings.push_back(
        make_diagnostic(Severity::warning, frequency,
                        {"one-frequency", "of the deck's frequencies, only {0} is taken",
                         "Name another with --frequency."},
                        {frequency.text}));
  }
  return specs;
}

void refuse_idle_choice(const std::shared_ptr<const Source>& source, SourceKind kind,
                        const LoadOptions& options) {
  const Wording wording{"idle-choice", "{0} picks from {1}, and this file is not one",
                        "Leave {0} out."};
  const Position file{.source = source};
  if (options.case_number != 0 && kind != SourceKind::deck) {
    refuse(file, wording, "--case", "an EMTP deck");
  }
  if (!options.geometry.empty() && kind != SourceKind::script) {
    refuse(file, wording, "--geometry", "an OpenDSS script");
  }
}

std::vector<LineSpec> lines_in(const std::shared_ptr<const Source>& source,
                               const LoadOptions& options, bool needs_one) {
  const SourceKind kind = kind_of(*source);
  refuse_idle_choice(source, kind, options);
  if (kind == SourceKind::deck) return deck_lines(source, options, needs_one);
  if (kind == SourceKind::script) {
    return read_opendss_script(source, options, options.earth_model);
  }
  return {toml_line(source, options)};
}

}  // namespace

Node tree_if_toml(const std::string& file, const LoadOptions& options) {
  try {
    const auto source = names_a_sheet(file) ? nullptr : read_source(file, options);
    return source ? read_toml(source) : Node{};
  } catch (const InputError&) {
    return {};
  }
}

void refuse_line_models(const Node& root) {
  if (root.has("ports")) {
    refuse(root.at("ports"), {"network-file", "the key ports makes this a network file",
                              R"(Run "lineconst equivalent" on it.)"});
  }
  for (const std::string_view key : {"element", "elements"}) {
    if (!root.has(key)) continue;
    refuse(
        root.at(key),
        {"chain-file", "the key {0} makes this a chain file", R"(Run "lineconst twoport" on it.)"},
        key);
  }
}

std::shared_ptr<const Catalog> catalog_for(const Node& root, const LoadOptions& options) {
  auto catalog = std::make_shared<const Catalog>(built_in_catalog);
  for (const std::string& path : options.libraries) {
    catalog = with_library(catalog, Node::of_text(path, {}), options);
  }
  for (const Node& name : root.entries("libraries")) catalog = with_library(catalog, name, options);
  return catalog;
}

std::shared_ptr<const Source> find_source(const Node& name, const LoadOptions& options) {
  const std::string path = path_in(name);
  if (names_a_script(path)) {
    if (auto source = read_script_source(path, options)) return source;
  } else if (const auto bytes = read_bytes(path, options)) {
    if (!names_a_sheet(path)) return decoded_file(path, *bytes);
    refuse(position_named(path),
           {"study-as-line", "it is a list of cases, and not a line",
            R"(Run "lineconst table LIST --line LINE", or "lineconst compare LINE LIST".)"});
  }
  if (auto source = built_in_source(geometry_folder, name.text)) return source;
  refuse_unknown_source(name, name.text);
}

bool names_a_sheet(std::string_view path) {
  const std::string extension = lower_case(path.substr(std::min(path.rfind('.'), path.size())));
  const auto known = {".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"};
  return std::find(known.begin(), known.end(), extension) != known.end();
}

SourceKind kind_of(const Source& source) {
  if (is_opendss_script(source)) return SourceKind::script;
  if (is_deck(source)) return SourceKind::deck;
  return SourceKind::other;
}

std::vector<LineSpec> read_lines(const std::shared_ptr<const Source>& source,
                                 const LoadOptions& options) {
  return lines_in(source, options, false);
}

LineSpec read_line(const std::shared_ptr<const Source>& source, const LoadOptions& options) {
  std::vector<LineSpec> lines = lines_in(source, options, true);
  if (lines.size() != 1) {
    refuse(Position{.source = source},
           {"several-lines", "it holds {0} cross-sections, and one is needed here", "{1}"},
           lines.size(),
           kind_of(*source) == SourceKind::deck
               ? "Pick a case with --case N. Its frequency cards must differ in frequency alone."
               : "Pick one with --geometry NAME.");
  }
  return std::move(lines.front());
}

std::vector<Line> load_lines(const std::string& file_or_name, const LoadOptions& options) {
  std::vector<Line> lines;
  for (LineSpec& spec :
       read_lines(find_source(Node::of_text(file_or_name, {}), options), options)) {
    lines.emplace_back(std::move(spec));
  }
  return lines;
}

Line load_line(const std::string& file_or_name, const LoadOptions& options) {
  return Line(read_line(find_source(Node::of_text(file_or_name, {}), options), options));
}

Line parse_line(std::string_view text, const LoadOptions& options) {
  return Line(read_line(decoded_source("line", text), options));
}

}  // namespace lineconst
