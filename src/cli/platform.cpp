#include "cli/platform.hpp"

#include <atomic>

#ifdef _WIN32
#include <windows.h>
// windows.h must come first.
#include <io.h>
#include <shellapi.h>

#include <iostream>
#include <streambuf>
#else
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#endif

namespace lineconst::cli {
namespace {

/// A list that only grows and is never freed, so that a signal's handler may walk it at any time.
struct Leftover {
  std::filesystem::path path;
  const Leftover* next;
};

std::atomic<const Leftover*> leftovers = nullptr;

}  // namespace

void remove_if_stopped(const std::filesystem::path& path) {
  leftovers = new Leftover{path, leftovers};
}

#ifdef _WIN32
namespace {

/// It has a thread of its own. The program ends when it returns.
BOOL WINAPI remove_leftovers(DWORD /*event*/) {
  _fcloseall();  // An open file cannot be removed.
  for (const Leftover* item = leftovers; item != nullptr; item = item->next) {
    if (DeleteFileW(item->path.c_str()) == 0) RemoveDirectoryW(item->path.c_str());
  }
  return FALSE;
}

HANDLE handle_of(std::FILE* stream) {
  return GetStdHandle(stream == stderr ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE);
}

/// Gives a console UTF-16, which it shows under any code page. Bytes of UTF-8 would need its code
/// page changed for every program that shares it, and older consoles split their characters.
class ConsoleText : public std::streambuf {
 public:
  explicit ConsoleText(std::FILE* stream) : console_(handle_of(stream)) {}

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    for (std::streamsize i = 0; i < count; ++i) overflow(traits_type::to_int_type(bytes[i]));
    return count;
  }

  /// Only whole lines are converted, so no character is cut in two.
  int_type overflow(int_type byte) override {
    line_ += traits_type::to_char_type(byte);
    return byte == '\n' && sync() != 0 ? traits_type::eof() : byte;
  }

  int sync() override {
    if (line_.empty()) return 0;
    std::wstring wide(line_.size(), L'\0');
    const int size = static_cast<int>(line_.size());
    const int count = MultiByteToWideChar(CP_UTF8, 0, line_.data(), size, wide.data(), size);
    line_.clear();
    DWORD written = 0;
    return WriteConsoleW(console_, wide.data(), static_cast<DWORD>(count), &written, nullptr) ? 0
                                                                                              : -1;
  }

  HANDLE console_;
  std::string line_;
};

}  // namespace

std::vector<std::string> start_console(int argc, char** /*argv*/) {
  // Never freed, because the streams are flushed after every static object has gone.
  if (is_terminal(stdout)) std::cout.rdbuf(new ConsoleText(stdout));
  if (is_terminal(stderr)) std::cerr.rdbuf(new ConsoleText(stderr));
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &argc);
  std::vector<std::string> words;
  for (int i = 1; i < argc; ++i) {
    const std::u8string word = std::filesystem::path(wide[i]).u8string();
    words.emplace_back(word.begin(), word.end());
  }
  LocalFree(wide);
  return words;
}

bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

std::size_t terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(handle_of(stderr), &screen) == 0) return 80;
  return static_cast<std::size_t>(screen.srWindow.Right - screen.srWindow.Left + 1);
}

void watch_signals() { SetConsoleCtrlHandler(remove_leftovers, TRUE); }

bool may_write(const std::filesystem::path& path) { return _waccess(path.c_str(), 2) == 0; }

void copy_owner(const std::filesystem::path& /*from*/, const std::filesystem::path& /*to*/) {}

bool owns_its_window() {
  DWORD process = 0;
  return is_terminal(stdout) && GetConsoleProcessList(&process, 1) == 1;
}
#else
namespace {

void remove_leftovers(int number) {
  for (const Leftover* item = leftovers; item != nullptr; item = item->next) {
    if (unlink(item->path.c_str()) != 0) rmdir(item->path.c_str());
  }
  // The shell must see the signal, or a loop of runs would go on.
  (void)std::signal(number, SIG_DFL);
  (void)std::raise(number);
}

}  // namespace

std::vector<std::string> start_console(int argc, char** argv) { return {argv + 1, argv + argc}; }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void watch_signals() {
  (void)std::signal(SIGXFSZ, SIG_IGN);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGALRM}) {
    struct sigaction action{};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As under nohup.
    action.sa_handler = remove_leftovers;
    sigaction(number, &action, nullptr);
  }
}

bool may_write(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0; }

void copy_owner(const std::filesystem::path& from, const std::filesystem::path& to) {
  struct stat old{};
  if (stat(from.c_str(), &old) != 0 || chown(to.c_str(), old.st_uid, old.st_gid) == 0) return;
  [[maybe_unused]] const int failed = chown(to.c_str(), static_cast<uid_t>(-1), old.st_gid);
}

bool owns_its_window() { return false; }
#endif

}  // namespace lineconst::cli
