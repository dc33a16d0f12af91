#include <ostream>

#include "base/text.hpp"
#include "document/text_writer.hpp"

namespace lineconst {
namespace {

/// A conductor's own value, or that of a cable's core.
std::string value_of(const LibraryEntry& entry, const std::string& key) {
  for (const auto& [path, value] : entry.values) {
    if (path == key || path == "layers[1]." + key) return value;
  }
  return {};
}

Record record_of(const LibraryEntry& entry) {
  return {{{.key = "name", .heading = "Name"}, entry.name},
          {{.key = "kind", .heading = "Kind"}, entry.kind},
          {{.key = "diameter", .heading = "Diameter"}, value_of(entry, "diameter")},
          {{.key = "dc_resistance", .heading = "R dc"}, value_of(entry, "dc_resistance")},
          {{.key = "ac_resistance", .heading = "R ac"}, value_of(entry, "ac_resistance")},
          {{.key = "gmr", .heading = "GMR"}, value_of(entry, "gmr")},
          {{.key = "status", .heading = "Status"}, entry.status},
          {{.key = "description", .heading = "Description"}, entry.description},
          {{.key = "aliases"}, joined(entry.aliases, ", ")},
          {{.key = "source"}, entry.source}};
}

void write_entry(std::ostream& out, const LibraryEntry& entry) {
  Record facts{{{.heading = "name"}, entry.name},
               {{.heading = "aliases"}, joined(entry.aliases, ", ")},
               {{.heading = "description"}, entry.description},
               {{.heading = "status"}, entry.status},
               {{.heading = "source"}, entry.source}};
  for (const auto& [path, value] : entry.values) facts.push_back({{.heading = path}, value});
  write_facts(out, facts);
}

}  // namespace

void write_library(std::ostream& out, const std::vector<LibraryEntry>& entries,
                   const OutputOptions& options) {
  if (options.format == Format::text && entries.size() == 1) {
    write_entry(out, entries.front());
    return;
  }
  std::vector<Record> records;
  records.reserve(entries.size());
  for (const LibraryEntry& entry : entries) records.push_back(record_of(entry));
  write_records(out, records, options.format, "entries");
}

void write_keys(std::ostream& out, const std::vector<KeyDescription>& keys,
                const OutputOptions& options) {
  if (options.format == Format::text) {
    const KeyDescription* previous = nullptr;
    for (const KeyDescription& key : keys) {
      if (previous != nullptr && key.table != previous->table) out << '\n' << key.table << '\n';
      out << filled("  {0}: {1}{2}\n      {3}\n", key.key, key.value,
                    key.required ? "; required" : "", key.help);
      previous = &key;
    }
    return;
  }
  std::vector<Record> records;
  records.reserve(keys.size());
  for (const KeyDescription& key : keys) {
    records.push_back({{{.key = "table"}, key.table},
                       {{.key = "key"}, key.key},
                       {{.key = "value"}, key.value},
                       {{.key = "need"}, key.required ? "required" : "optional"},
                       {{.key = "help"}, key.help}});
  }
  write_records(out, records, options.format, "keys");
}

}  // namespace lineconst
