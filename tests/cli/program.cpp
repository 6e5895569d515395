// Runs the built program as its users do: help, check, reports, the documented recipes and an installed copy.
#include "tests/support/program.hpp"

#include <catch2/catch.hpp>

#include "cli/commands/commands.hpp"
#include "cli/usage/usage.hpp"
#include "core/base64.hpp"

namespace sanmen::test {
namespace {

using Catch::Contains;

constexpr std::string_view tetrahedron = "v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\nf 1 3 2\nf 1 2 4\nf 1 4 3\n";

struct Parts {
  TemporaryFolder folder;

  Parts() {
    folder.write("parts/good.obj", std::string(tetrahedron) + "f 2 3 4\n");
    folder.write("parts/<b>&'open\".obj", tetrahedron);
    folder.write("parts/cut.step", "ISO-10303-21;\nHEADER;\n");
  }

  Run shell(const std::string& script) const { return runShell(script, {.folder = folder.path()}); }
};

/// The words of a shell command, as bash splits them.
std::vector<std::string> wordsOf(const std::string& example) {
  const TemporaryFolder empty;
  return linesOf(
      runShell(R"(exec 3>&1; sanmen() { printf '%s\n' "$@" >&3; }; )" + example, {.folder = empty.path()}).out);
}

TEST_CASE("Every command has help, and examples that its own options accept") {
  const Run overview = runSanmen({"--help"});
  for (const Command& command : allCommands()) {
    CAPTURE(command.name);
    CHECK_THAT(overview.out, Contains("sanmen " + command.name + ' '));
    REQUIRE(!command.examples.empty());
    CHECK_THAT(cli::commandHelp(command), Contains(command.examples.back()));
    for (const std::string& example : command.examples) {
      CAPTURE(example);
      std::vector<std::string> words = wordsOf(example);
      // The one file that is looked for before any work starts.
      if (const auto flag = std::ranges::find(words, "--against"); flag != words.end())
        flag[1] = "testdata/bracket.dxf";
      REQUIRE(words.at(0) == command.name);
      const Arguments arguments = cli::parseArguments(command, {words.begin() + 1, words.end()});
      if (command.prepare) CHECK_NOTHROW(command.prepare(arguments));
    }
  }
  CHECK(runSanmen({"check", "x", "--help"}).out == runSanmen({"help", "check"}).out);
  CHECK(runSanmen({"--version"}).out == "sanmen " + std::string(cli::version()) + '\n');
  CHECK(runSanmen({}).status == 2);
  CHECK(runShell("sanmen --help > /dev/full").status == 2);
}

TEST_CASE("An output into a closed pipe is not called a crash") {
  const Run run = runShell("exec 3> >(:); wait $!; sanmen convert testdata/bracket.dxf -o - --to svg >&3");
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains("Broken pipe [cannot-write]"));
}

TEST_CASE("Completion offers commands, options and their choices") {
  const auto offers = [](const std::string& words) {
    return runShell("source <(sanmen --completion); COMP_WORDS=(sanmen " + words +
                    R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sanmen; echo -n "${COMPREPLY[*]}")")
        .out;
  };
  CHECK(offers("ch") == "check");
  CHECK(offers("check --ju") == "--junit");
  CHECK(offers("render --style ze") == "zebra");
  CHECK(offers("check par").empty());
}

TEST_CASE_METHOD(Parts, "The verdict of check follows its faults, --ignore and --strict") {
  CHECK(shell("sanmen check parts/good.obj").out == "parts/good.obj: ok\n");
  const Run open = shell("sanmen check parts/*open* --json");
  CHECK(open.status == 1);
  CHECK(open.json("/status") == "invalid");
  CHECK(open.json("/diagnostics/0/code") == "hole");
  CHECK(!open.json("/diagnostics/0/place/point/2").empty());
  CHECK(shell("sanmen check parts/*open* --ignore sliver,hole --strict").status == 0);
  CHECK(shell("sanmen check parts/cut.step --json").json("/status") == "error");
}

TEST_CASE_METHOD(Parts, "Reports are well formed, and names in them stay text") {
  CHECK(shell("sanmen check parts --junit r.xml --html r.html").status == 2);
  CHECK(shell(R"sh(python3 -c "
import xml.etree.ElementTree as tree
suite = tree.parse('r.xml').find('testsuite')
print(suite.get('tests'), suite.get('failures'), suite.get('errors'))
for case in suite: print(case.get('name'), *[fault.tag + ':' + fault.get('type') for fault in case])")sh")
            .out == "3 1 1\nparts/<b>&'open\".obj failure:hole\nparts/cut.step error:truncated\nparts/good.obj\n");
  const std::string page = contentsOf(folder / "r.html");
  CHECK_THAT(page, Contains("&#60;b&#62;&#38;") && !Contains("<b>") && Contains("data:image/png;base64,iVBORw0KGgo"));
  CHECK(page.find("cut.step") < page.find("good.obj"));
  CHECK(toBase64("M") + toBase64("Ma") + toBase64("\xff\xfe\xfd") == "TQ==TWE=//79");
}

TEST_CASE_METHOD(Parts, "The manual's recipe for GNU parallel gives what one run gives") {
  const std::string manual = contentsOf("docs/batches.md");
  const size_t start = manual.find("```sh\n", manual.find("### GNU parallel")) + 6;
  const Run merged = shell("export PARALLEL_HOME=$PWD\n" + manual.substr(start, manual.find("```", start) - start));
  CHECK(merged.status == 2);
  CHECK_THAT(merged.out, Contains("3 files: 1 ok, 1 invalid, 1 error") && Contains("1  hole"));
  CHECK(shell("sanmen check parts --json | sanmen report -").out == merged.out);
  CHECK_THAT(contentsOf(folder / "results.xml"), Contains(R"(tests="3" failures="1" errors="1")"));
}

TEST_CASE_METHOD(Parts, "A report takes an input's last line, and refuses one that is cut short") {
  shell(
      "cp parts/*open* a.obj; sanmen check a.obj --json > 1.jsonl || cp parts/good.obj a.obj; sanmen check a.obj "
      "--json > 2.jsonl");
  CHECK(shell("sanmen report 1.jsonl").status == 1);
  CHECK(shell("sanmen report 1.jsonl 2.jsonl").out == "1 file: 1 ok\n");
  CHECK(shell("sanmen report /dev/null --json").reports("no-inputs"));
  const Run cut = shell("head -c 40 1.jsonl >> 2.jsonl; sanmen report 2.jsonl");
  CHECK(cut.status == 2);
  CHECK_THAT(cut.err, Contains("2.jsonl:2: error") && Contains("[bad-report]"));
}

TEST_CASE("A report saved by version 0.1 is still read") {
  CHECK_THAT(runSanmen({"report", "testdata/report-0.1.jsonl"}).out, Contains("3 files: 1 ok, 1 invalid, 1 error"));
}

TEST_CASE_METHOD(Parts, "An installed copy works wherever it is moved") {
  const Run run = shell(R"sh(
    cmake --install "$(dirname "$(command -v sanmen)")" --prefix "$PWD/first" > /dev/null
    mv first moved
    moved/bin/sanmen convert parts/good.obj -o good.step
    LD_DEBUG=files moved/bin/sanmen render good.step -o good.png 2>&1 | grep 'init: .*sanmen_step'
    zcat moved/share/man/man1/sanmen.1.gz
    bash -n moved/share/bash-completion/completions/sanmen)sh");
  CAPTURE(run.err);
  CHECK(run.status == 0);
  CHECK_THAT(run.out, Contains("/moved/bin/../lib/sanmen/") && Contains(".SS check") && Contains("\\-\\-max\\-memory"));
  CHECK_THAT(contentsOf(folder / "good.png"), Catch::StartsWith("\x89PNG"));
}

}  // namespace
}  // namespace sanmen::test
