#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

namespace lineconst::cli {

/// Makes the console show UTF-8, and returns the arguments after the program's name in UTF-8.
[[nodiscard]] std::vector<std::string> start_console(int argc, char** argv);

[[nodiscard]] bool is_terminal(std::FILE* stream);

/// Of standard error; 80 if that is unknown.
[[nodiscard]] std::size_t terminal_columns();

/// From now on, a signal that ends the program first removes what `remove_if_stopped` has named,
/// and a write past the limit on a file's size fails like any other.
void watch_signals();
/// A file, or a folder if it is empty by then. The last goes first.
void remove_if_stopped(const std::filesystem::path& path);

[[nodiscard]] bool may_write(const std::filesystem::path& path);
/// The owner and the group, as far as the system allows.
void copy_owner(const std::filesystem::path& from, const std::filesystem::path& to);

/// Whether it was started by a double click on Windows, so that its window closes when it ends.
[[nodiscard]] bool owns_its_window();

/// Windows would read a narrow name in its local code page.
[[nodiscard]] inline std::filesystem::path native_path(const std::string& utf8) {
  return {std::u8string(utf8.begin(), utf8.end())};
}

}  // namespace lineconst::cli
