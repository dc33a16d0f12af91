#pragma once

#include <nlohmann/json_fwd.hpp>

#include "document/table.hpp"

namespace lineconst {

using Json = nlohmann::ordered_json;

/// {"re": ..., "im": ...}
[[nodiscard]] Json json_of(Complex value);
[[nodiscard]] Json json_of(const ComplexMatrix& matrix);
[[nodiscard]] Json json_of(const RealMatrix& matrix);
/// An object with the record's keys; an empty cell is null.
[[nodiscard]] Json json_of(const Record& record);

/// Writes {"format": 1, KEY: [...], "warnings": [...]} an item at a time, one item to a line.
class JsonList {
 public:
  JsonList(std::ostream& out, std::string key) : out_(&out), key_(std::move(key)) {}

  void add(const Json& item);
  /// Each warning is listed once, however many items have it.
  void add_warnings(const std::vector<Diagnostic>& warnings);
  /// The members of the object `more` follow the list.
  void finish(const Json& more);
  void finish();

 private:
  void start();

  std::ostream* out_;
  std::string key_;
  bool started_ = false;
  std::vector<Diagnostic> warnings_;
};

[[nodiscard]] std::unique_ptr<TableWriter> make_json_writer(std::ostream& out,
                                                            const std::string& key);

}  // namespace lineconst
