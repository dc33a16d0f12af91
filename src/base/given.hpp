// The account of a user's input. Each thing is entered where it is parsed, and is reported unless
// something then uses it, so a reader that forgets a thing cannot drop it in silence.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "lineconst/diagnostic.hpp"
#include "lineconst/internal/message.hpp"

namespace lineconst {

struct Subject;

/// One thing that the user gave. Copies share its marks, and a default one stands for nothing.
class Given {
 public:
  enum class Kind : std::uint8_t { key, column, statement, title };

  /// It acts on the result, or is a remark.
  void use() const;
  /// It was looked up, which counts as a use unless it is also passed over. Threads may share it.
  void read() const;
  /// It changes nothing, for this reason, which completes "because ...". Only `use` outweighs it.
  void pass_over(Text reason) const;
  /// Whether it would be reported now.
  [[nodiscard]] bool is_unused() const;

 private:
  friend class Account;
  struct Entry;
  std::shared_ptr<Entry> entry_;
};

/// What a Log has entered.
class Account {
 public:
  /// A thing that is `within` another, as a key is in its table, uses that when it is used.
  Given enter(Given::Kind kind, const Subject& subject, std::string name, const Given& within);

  /// In the order of entry, with one warning for those of a kind, a file and a reason.
  [[nodiscard]] std::vector<Diagnostic> unused() const;

 private:
  std::vector<Given> entries_;
};

}  // namespace lineconst
