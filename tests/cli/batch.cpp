// Runs the framework on a command that does what its input tells it: crash, hang, eat memory or just copy.
#include <sys/resource.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <fstream>
#include <map>
#include <set>
#include <thread>

#include "cli/program.hpp"
#include "formats/files.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

void napBriefly() { std::this_thread::sleep_for(std::chrono::milliseconds(5)); }

bool comesTrue(const std::function<bool()>& condition) {
  for (int tries = 0; tries < 6000 && !condition(); ++tries) napBriefly();
  return condition();
}

void obey(const Job& job, Result& result) {
  const std::string order = readFile(job.input);
  std::ofstream("log", std::ios::app) << std::to_string(getpid()) + ' ' + job.input.string() + '\n';
  if (order == "crash") raise(SIGABRT);
  if (order == "exit") _exit(3);
  if (order == "throw") throw std::out_of_range("index");
  if (order == "print") std::puts("noise from a library");
  if (order == "invalid") result.status = Status::Invalid;
  if (order == "warn") result.diagnostics.push_back({Severity::Warning, "dropped", "a \x1b[31m<b>", {.line = 7}});
  if (order == "deadline") std::this_thread::sleep_until(job.deadline + std::chrono::milliseconds(100));
  const std::vector<char> hoard(order == "hog" ? 400 << 20 : 0, 1);
  while ((order == "hang" || !hoard.empty()) && !fs::exists("release")) napBriefly();
  for (const Output& output : job.outputs) {
    writeFile(output.path, order);
    result.outputs.push_back(output.path);
  }
  result.fields.emplace_back("bytes", order.size());
  result.text = job.input.string() + '\n';
}

Command obeyCommand(const std::string& name, double softTimeout) {
  return {.name = name,
          .options = {{"--like", "FILE", "Another input"}, {"--mood", "MOOD", "", {"calm", "wild"}}},
          .writes = Command::Writes::Optionally,
          .softTimeout = softTimeout,
          .prepare = [](const Arguments&) -> Task { return obey; }};
}

struct Workshop {
  TemporaryFolder folder, cache;
  rlim_t mostFileBytes = RLIM_INFINITY;

  Process start(const Words& words, const std::string& input = "") const {
    const auto body = [&] {
      const rlimit noCore{0, 0};
      const rlimit fileSize{mostFileBytes, mostFileBytes};
      setrlimit(RLIMIT_CORE, &noCore);
      setrlimit(RLIMIT_FSIZE, &fileSize);
      return runProgram({obeyCommand("obey", 0), obeyCommand("soft", 20)}, words);
    };
    return {body, {input, {"XDG_CACHE_HOME=" + cache.path()}, folder.path()}};
  }
  Run run(const Words& words, const std::string& input = "") const { return start(words, input).wait(); }

  /// Writes in/0.dxf, in/1.dxf...
  void order(const Words& orders) const {
    for (size_t i = 0; i < orders.size(); ++i) folder.write("in/" + std::to_string(i) + ".dxf", orders[i]);
  }

  Words log() const { return fs::exists(folder / "log") ? linesOf(contentsOf(folder / "log")) : Words{}; }

  /// Waits until that input has been begun.
  int workerOn(const std::string& input) const {
    int worker = 0;
    REQUIRE(comesTrue([&] {
      for (const std::string& line : log()) worker = line.ends_with(input) ? std::stoi(line) : worker;
      return worker > 0;
    }));
    return worker;
  }
};

Words column(const Run& run, const std::string& pointer) {
  Words values;
  for (const std::string& line : linesOf(run.out)) values.push_back(jsonAt(line, pointer));
  return values;
}

Words with(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

/// An orphan that has died may wait a long time to be reaped.
bool hasEnded(int process) {
  std::string status;
  std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), status);
  return status.empty() || status.find(") Z ") != std::string::npos;
}

Words wholeBatch(const Words& more = {}) {
  return with({"obey", "in", "--out-dir", "out", "--to", "dxf", "--json"}, more);
}

TEST_CASE_METHOD(Workshop, "Folders are searched and mirrored, by workers that are started once") {
  for (const char* name : {"in/b.DXF", "in/a.dxf", "in/図 面/c.step", "in/notes.txt", "in/.hidden/d.dxf"})
    folder.write(name, name);
  fs::create_directory_symlink(folder / "in", folder / "in/loop");
  const Run result = run(wholeBatch({"--to", "STEP", "-j2"}));
  CHECK(result.status == 0);
  CHECK(column(result, "/input") == Words{"in/a.dxf", "in/b.DXF", "in/図 面/c.step"});
  CHECK(filesBelow(folder / "out") == Words{"a.dxf", "a.step", "b.dxf", "b.step", "図 面/c.dxf", "図 面/c.step"});
  CHECK(contentsOf(folder / "out/b.step") == "in/b.DXF");
  CHECK_THAT(result.err,
             Catch::Contains("[3/3]") && Catch::Contains("3 files: 3 ok") && Catch::Contains("1 of other kinds"));
  std::set<int> workers;
  for (const std::string& line : log()) workers.insert(std::stoi(line));
  CHECK(workers.size() == 2);
}

TEST_CASE_METHOD(Workshop, "A crash, an exit, an exception or a missing file costs that input alone") {
  order({"fine", "crash", "invalid", "exit", "throw", "print"});
  const Run result = run(wholeBatch({"gone.dxf", "-j", GENERATE("1", "3")}));
  CHECK(result.status == 2);
  CHECK(column(result, "/status") == Words{"ok", "error", "invalid", "error", "error", "ok", "error"});
  CHECK(column(result, "/diagnostics/0/code") ==
        Words{"", "crashed", "", "crashed", "internal-error", "", "cannot-read"});
  CHECK(filesBelow(folder / "out") == Words{"0.dxf", "2.dxf", "5.dxf"});
}

TEST_CASE_METHOD(Workshop, "A hang or a memory blow-up is stopped, in a batch or alone") {
  order({"hang", "fine"});
  CHECK(column(run(wholeBatch({"-j1", "--timeout", "1"})), "/diagnostics/0/code") == Words{"timeout", ""});
  CHECK(run({"obey", "in/0.dxf", "--timeout", "0.05", "--json"}).reports("timeout"));
  order({"hog", "fine"});
  CHECK(column(run(wholeBatch({"-j1", "--max-memory", "300M"})), "/diagnostics/0/code") == Words{"out-of-memory", ""});
  CHECK(filesBelow(folder / "out") == Words{"1.dxf"});
}

TEST_CASE_METHOD(Workshop, "A task with a soft deadline may run a little past it") {
  order({"deadline"});
  CHECK(run({"soft", "in/0.dxf", "--timeout", "0.05"}).status == 0);
}

TEST_CASE_METHOD(Workshop, "A worker that is killed from outside is replaced") {
  order({"fine", "hang", "fine"});
  Process batch = start(wholeBatch({"-j1"}));
  kill(workerOn("1.dxf"), SIGKILL);
  CHECK(column(batch.wait(), "/diagnostics/0/code") == Words{"", "crashed", ""});
}

TEST_CASE_METHOD(Workshop, "An interrupted run leaves no worker or partial file, and is resumed where it stopped") {
  const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
  order({"fine", "invalid", "hang", "fine"});
  Process batch = start(wholeBatch({"-j1"}));
  const int worker = workerOn("2.dxf");
  REQUIRE(comesTrue([&] { return linesOf(batch.outputSoFar()).size() == 2; }));
  kill(batch.id(), signal);
  CHECK(batch.wait().status == 128 + signal);
  CHECK(comesTrue([&] { return hasEnded(worker); }));
  CHECK(filesBelow(folder / "out") == Words{"0.dxf", "1.dxf"});

  folder.write("release", "");
  folder.write("log", "");
  const Run resumed = run(wholeBatch({"--resume"}));
  CHECK(resumed.status == 1);
  CHECK(column(resumed, "/status") == Words{"ok", "invalid", "ok", "ok"});
  CHECK(log().size() == 2);
  CHECK(filesBelow(folder / "out").size() == 4);
}

TEST_CASE_METHOD(Workshop, "Resuming does again whatever has changed") {
  order({"a", "b", "c"});
  const auto jobsDone = [&](const Words& more) {
    folder.write("log", "");
    CHECK(column(run(wholeBatch(more)), "/status") == Words(3, "ok"));
    return log().size();
  };
  CHECK(jobsDone({}) == 3);
  CHECK(jobsDone({"--resume"}) == 0);
  folder.write("in/0.dxf", "longer");
  fs::remove(folder / "out/1.dxf");
  CHECK(jobsDone({"--resume"}) == 2);
  const std::string journal = cache / filesBelow(cache.path()).at(0);
  fs::resize_file(journal, fs::file_size(journal) - 3);
  CHECK(jobsDone({"--resume"}) == 1);
  CHECK(jobsDone({"--resume"}) == 0);
  CHECK(jobsDone({"--resume", "--mood", "wild"}) == 3);
  CHECK(jobsDone({}) == 3);
}

TEST_CASE_METHOD(Workshop, "An output that does not fit on the disk leaves the old one whole") {
  order({std::string(100000, 'x'), "small"});
  folder.write("out/0.dxf", "old");
  mostFileBytes = 50000;
  CHECK(column(run(wholeBatch()), "/diagnostics/0/code") == Words{"cannot-write", ""});
  CHECK(filesBelow(folder / "out") == Words{"0.dxf", "1.dxf"});
  CHECK(contentsOf(folder / "out/0.dxf") == "old");
}

TEST_CASE_METHOD(Workshop, "Outputs that clash or would replace an input are refused before any work") {
  order({"a", "b"});
  fs::create_hard_link(folder / "in/0.dxf", folder / "twin.dxf");
  CHECK(run({"obey", "in", "--out-dir", "in", "--to", "dxf", "--json"}).reports("output-is-input"));
  CHECK(run({"obey", "in/0.dxf", "-o", "twin.dxf", "--json"}).reports("output-is-input"));
  CHECK(run({"obey", "in/0.dxf", "--like", "in/1.dxf", "-o", "in/1.dxf", "--json"}).reports("output-is-input"));
  CHECK(run({"obey", "in", "--html", "in/1.dxf", "--json"}).reports("output-is-input"));
  CHECK(run({"obey", "in/0.dxf", "-o", "x.dxf", "-o", "./x.dxf", "--json"}).reports("output-collision"));
  CHECK(run({"obey", "in/0.dxf", "-o", "nowhere/x.dxf", "--json"}).reports("cannot-write"));
  folder.write("in/1.step", "");
  const Run clash = run(wholeBatch({"--shard", "1/9"}));
  CHECK(clash.status == 2);
  CHECK_THAT(clash.err, Catch::Contains("in/1.dxf and in/1.step would both become out/1.dxf"));
  CHECK(log().empty());
  CHECK(!fs::exists(folder / "out"));
}

TEST_CASE_METHOD(Workshop, "Shards part the inputs, and a new input moves no other") {
  const auto shardsOfAll = [&] {
    std::map<std::string, int> shards;
    for (int k = 1; k <= 3; ++k) {
      const Words inputs = column(run({"obey", "in", "--json", "--shard", std::to_string(k) + "/3"}), "/input");
      CHECK(inputs.size() >= 10);
      for (const std::string& input : inputs) CHECK(shards.emplace(input, k).second);
    }
    return shards;
  };
  order(Words(60, "fine"));
  const auto before = shardsOfAll();
  CHECK(before.size() == 60);
  folder.write("in/00.dxf", "new");
  auto after = shardsOfAll();
  CHECK(after.erase("in/00.dxf") == 1);
  CHECK(after == before);
}

TEST_CASE_METHOD(Workshop, "Inputs come from lists and from standard input") {
  order({"a", "b"});
  folder.write("-odd\nname", "c");
  CHECK(run({"obey", "--files-from", "-"}, "in/1.dxf\r\n\nin/0.dxf\n./in/1.dxf").out == "in/1.dxf\nin/0.dxf\n");
  CHECK(run({"obey", "--files-from", "-", "--json"}, std::string("-odd\nname") + '\0').json("/input") == "-odd\nname");
  CHECK(run({"obey", "--", "-odd\nname"}).status == 0);
  CHECK(run({"obey", "--files-from", "-"}, "").status == 0);
  CHECK(run({"obey", "-", "-o", "-", "--to", "dxf"}, "piped").out == "piped");
  fs::create_directory(folder / "empty");
  CHECK(run({"obey", "empty", "--json"}).reports("no-inputs"));
}

TEST_CASE_METHOD(Workshop, "A diagnostic has its place, drives no terminal, and counts under --strict") {
  order({"warn"});
  const Run plain = run({"obey", "in/0.dxf"});
  CHECK(plain.status == 0);
  CHECK(plain.err == "in/0.dxf:7: warning: a ?[31m<b> [dropped]\n");
  const Run strict = run({"obey", "in/0.dxf", "--strict", "--json"});
  CHECK(strict.status == 1);
  CHECK(strict.json("/diagnostics/0/place/line") == "7");
  CHECK(strict.json("/bytes") == "4");
  folder.write("\x90}\x96\xca.dxf", "Shift_JIS in a name");
  CHECK(run({"obey", "\x90}\x96\xca.dxf", "--json"}).json("/status") == "ok");
}

TEST_CASE_METHOD(Workshop, "Wrong usage is refused with its cause") {
  order({"a", "b"});
  const auto [words, cause] = GENERATE(table<Words, std::string>({
      {{"frob"}, "not a command"},
      {{"obey"}, "an input is missing"},
      {{"obey", "in", "--frob"}, "no option --frob"},
      {{"obey", "in", "--mood"}, "--mood"},
      {{"obey", "in", "--mood", "odd"}, "one of calm, wild"},
      {{"obey", "in", "--mood", "calm", "--mood=wild"}, "only once"},
      {{"obey", "in", "-o", "x.dxf"}, "--out-dir"},
      {{"obey", "in", "--to", "dxf"}, "--to needs"},
      {{"obey", "in", "--out-dir", "out", "--to", "doc"}, "not 'doc'"},
      {{"obey", "in/0.dxf", "-o", "-"}, "add --to"},
      {{"obey", "in/0.dxf", "-o", "-", "--to", "dxf", "--json"}, "share standard output"},
      {{"obey", "in", "--jobs", "0"}, "from 1 to"},
      {{"obey", "in", "--timeout", "nan"}, "not 'nan'"},
      {{"obey", "in", "--timeout", "-1"}, "not '-1'"},
      {{"obey", "in", "--shard", "0/2"}, "K from 1 to N"},
      {{"obey", "in", "--shard", "1/2/3"}, "2 numbers"},
      {{"obey", "in", "--max-memory", "5X"}, "not '5X'"},
  }));
  const Run result = run(words);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Catch::Contains(cause) && Catch::Contains("[usage]"));
  CHECK(log().empty());
}

}  // namespace
}  // namespace sanmen::test
