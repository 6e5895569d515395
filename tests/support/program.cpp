// Child processes whose streams are files.
#include "tests/support/program.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>
#include <utility>

namespace sanmen::test {
namespace {

constexpr int cannotRun = 127;

void redirect(int stream, const std::string& path, int mode) {
  if (dup2(open(path.c_str(), mode | O_CLOEXEC, 0600), stream) < 0) _exit(cannotRun);
}

int execute(std::vector<std::string> words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  execvp(pointers.front(), pointers.data());
  std::perror(pointers.front());
  return cannotRun;
}

}  // namespace

std::string jsonAt(std::string_view json, const std::string& pointer) {
  const nlohmann::json whole = nlohmann::json::parse(json);
  const nlohmann::json::json_pointer where(pointer);
  if (!whole.contains(where)) return "";
  const nlohmann::json& value = whole.at(where);
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::vector<std::string> linesOf(std::string_view text) {
  std::vector<std::string> lines;
  for (size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
    lines.emplace_back(text.substr(start, text.find('\n', start) - start));
  }
  return lines;
}

std::string Run::json(const std::string& pointer) const { return jsonAt(out.substr(0, out.find('\n')), pointer); }

double Run::number(const std::string& pointer) const { return std::stod(json(pointer)); }

bool Run::reports(std::string_view code) const {
  return out.find(R"("code":")" + std::string(code) + '"') != std::string::npos;
}

Process::Process(const std::function<int()>& body, const RunOptions& options) {
  const std::string input = streams_.write("in", options.input);
  const std::string out = streams_.write("out", "");
  const std::string err = streams_.write("err", "");
  std::fflush(nullptr);
  id_ = fork();
  if (id_ < 0) throw std::runtime_error("cannot fork");
  if (id_ > 0) return;

  // Catch2 would report the child's signals as the test's own.
  for (int number = 1; number < SIGRTMIN; ++number) signal(number, SIG_DFL);
  redirect(STDIN_FILENO, input, O_RDONLY);
  redirect(STDOUT_FILENO, out, O_WRONLY | O_APPEND);
  redirect(STDERR_FILENO, err, O_WRONLY | O_APPEND);
  setenv("XDG_CACHE_HOME", streams_.path().c_str(), 1);
  for (const std::string& setting : options.environment) {
    const size_t equals = setting.find('=');
    setenv(setting.substr(0, equals).c_str(), setting.substr(equals + 1).c_str(), 1);
  }
  _exit(options.folder.empty() || chdir(options.folder.c_str()) == 0 ? body() : cannotRun);
}

Process::Process(const std::vector<std::string>& words, const RunOptions& options)
    : Process([&] { return execute(words); }, options) {}

Process::~Process() {
  if (id_ > 0 && kill(id_, SIGKILL) == 0) waitpid(id_, nullptr, 0);
}

Run Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status), contentsOf(streams_ / "out"),
          contentsOf(streams_ / "err")};
}

// A test program is build/tests/NAME/test_NAME. A compiled-in path would keep clones from sharing the compiler's cache.
std::string sanmenPath() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path().parent_path() / "sanmen";
}

Run runSanmen(std::vector<std::string> arguments, const RunOptions& options) {
  arguments.insert(arguments.begin(), sanmenPath());
  return Process(arguments, options).wait();
}

Run runShell(const std::string& script, RunOptions options) {
  const char* path = std::getenv("PATH");
  options.environment.push_back("PATH=" + std::filesystem::path(sanmenPath()).parent_path().string() + ':' +
                                (path ? path : "/usr/bin"));
  return Process(std::vector<std::string>{"bash", "-eo", "pipefail", "-c", script}, options).wait();
}

}  // namespace sanmen::test
