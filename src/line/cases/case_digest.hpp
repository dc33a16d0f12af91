// Cases in brief: what differs in text gives each a key, and what differs in number an input.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "line/cases/study_spec.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// Finds the changes that set a continuous value. It remembers paths and units, so that a million
/// cells do not look them up.
class InputReader {
 public:
  /// One for each of a case's changes: its value in SI, if it is an input. They last until the next
  /// call.
  [[nodiscard]] const std::vector<std::optional<double>>& read(const StudySpec& study,
                                                               const Changes& changes);
  /// If a number with this unit is an input at that path.
  [[nodiscard]] std::optional<Unit> unit_at(const std::string& path, std::string_view unit);

 private:
  struct KnownPath {
    std::string path{};
    const Key* key = nullptr;  ///< Null unless it is continuous.
    std::vector<std::pair<std::string, std::optional<Unit>>> units{};
  };

  KnownPath& known(const std::string& path);

  std::vector<KnownPath> paths_;
  std::size_t last_path_ = 0;
  std::vector<std::optional<double>> values_;
};

/// Of a run of consecutive cases. Those with the same key differ in their inputs alone.
class CaseDigest {
 public:
  struct Column {
    const double* numbers = nullptr;  ///< From the run's first case.
    Unit unit{};
  };

  /// The keys of earlier runs keep their codes.
  void start(std::size_t count);
  /// The next case, for a caller that has its changes at hand.
  void add(const StudySpec& study, const Changes& changes);
  /// The same for one that gives `columns` itself.
  void add(const std::string& key);

  [[nodiscard]] const std::vector<std::uint32_t>& codes() const { return codes_; }
  [[nodiscard]] const std::string& key_of(std::size_t code) const { return *keys_[code]; }
  [[nodiscard]] std::size_t key_count() const { return keys_.size(); }

  /// A case's first input is in the first, and so on in the order of its changes.
  std::vector<Column> columns;
  InputReader reader;

 private:
  std::size_t count_ = 0;
  std::vector<std::uint32_t> codes_;
  std::unordered_map<std::string, std::uint32_t> code_of_;
  std::vector<const std::string*> keys_;
  std::array<std::uint32_t, 256> likely_{};
  std::vector<std::vector<double>> own_columns_;
  std::string key_;
};

}  // namespace lineconst
