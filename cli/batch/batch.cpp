// Plans the jobs, has the workers do them, and prints their results in the order of the inputs.
#include "cli/batch/batch.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <map>

#include "cli/batch/journal.hpp"
#include "cli/batch/outputs.hpp"
#include "cli/batch/pool.hpp"
#include "cli/batch/progress.hpp"
#include "cli/batch/stable_hash.hpp"
#include "cli/console.hpp"
#include "cli/report/reports.hpp"

namespace sanmen::cli {
namespace {

using Clock = std::chrono::steady_clock;

double secondsSince(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

/// A job's answer is its line of JSON, a newline, and its text.
Record recordOf(std::string_view answer) { return parseRecord(answer.substr(0, answer.find('\n'))).value(); }

class Batch {
 public:
  Batch(const Command& command, const Arguments& arguments)
      : settings_(settingsOf(command, arguments)),
        task_(command.prepare(arguments)),
        inputs_(findInputs(command, arguments)),
        plan_(command, arguments, inputs_),
        encoding_(arguments.text("--encoding").value_or("")),
        reports_(command.name, arguments) {
    // The plan has seen every input, so outputs that clash are caught even if they fall to different shards.
    std::erase_if(inputs_.files, [&](const Input& input) {
      return stableHash(input.name()) % settings_.shard.count != settings_.shard.index;
    });
    const bool resume = arguments.has("--resume");
    if ((inputs_.isBatch || resume) && !plan_.usesStandardOutput()) journal_.emplace(command, arguments);
    if (resume && journal_ && !journal_->isKept()) {
      printDiagnostic("sanmen", {Severity::Warning, "cannot-resume",
                                 "the cache folder cannot be written, so every input is done; set XDG_CACHE_HOME"});
    }
    for (size_t index = 0; index < inputs_.files.size(); ++index) {
      doneBefore_.push_back(resume && journal_ && journal_->find(jobOf(index)));
      if (!doneBefore_.back()) pending_.push_back(index);
    }
  }

  int run() {
    Progress progress(pending_.size(), inputs_.isBatch && !settings_.quiet);
    printReady();
    progress.show();
    const int signal = runInWorkers(
        pending_, settings_, [&](size_t index) { return work(index); },
        [&](Outcome outcome) {
          progress.hide();
          progress.count(accept(std::move(outcome)));
          printReady();
          progress.show();
        });
    progress.hide();
    return signal != 0 ? endBy(signal) : finish();
  }

 private:
  Job jobOf(size_t index) const {
    const Input& input = inputs_.files[index];
    return {.input = input.path,
            .outputs = plan_.outputsOf(input),
            .outDir = plan_.folderOf(input),
            .encoding = encoding_,
            .strict = settings_.strict};
  }

  /// Runs in a worker.
  std::string work(size_t index) {
    const Clock::time_point start = Clock::now();
    // Whatever a library prints must not pass for a result.
    if (!plan_.usesStandardOutput()) dup2(Descriptor(open("/dev/null", O_WRONLY | O_CLOEXEC)).number(), STDOUT_FILENO);
    Result result;
    try {
      Job job = jobOf(index);
      job.threads = static_cast<int>(std::max<size_t>(1, settings_.cores / pending_.size()));
      if (std::isfinite(settings_.timeout)) {
        job.deadline = start + std::chrono::round<Clock::duration>(std::chrono::duration<double>(settings_.timeout));
      }
      if (!job.outDir.empty()) std::filesystem::create_directories(job.outDir);
      task_(job, result);
    } catch (...) {
      result.status = Status::Error;
      result.diagnostics.push_back(diagnosticOfCurrentException());
    }
    std::fflush(stdout);
    return jsonLine(inputs_.files[index].path, result, secondsSince(start), settings_.strict) + '\n' + result.text;
  }

  Record accept(Outcome outcome) {
    if (outcome.failure) {
      const Result result{.status = Status::Error, .diagnostics = {*outcome.failure}};
      outcome.answer = jsonLine(inputs_.files[outcome.job].path, result, outcome.seconds, settings_.strict) + '\n';
    }
    Record record = recordOf(outcome.answer);
    // An error may be the machine's fault, such as a full disk, so a resumed run tries again.
    if (journal_ && record.status != Status::Error) journal_->add(jobOf(outcome.job), outcome.answer);
    waiting_[outcome.job] = std::move(outcome.answer);
    return record;
  }

  void printReady() {
    for (; printed_ < inputs_.files.size(); ++printed_) {
      if (const auto found = waiting_.find(printed_); found != waiting_.end()) {
        print(waiting_.extract(found).mapped());
      } else if (!doneBefore_[printed_]) {
        return;
      } else if (const auto answer = journal_->find(jobOf(printed_))) {
        print(*answer);
      } else {
        const Diagnostic changed{Severity::Error, "cannot-resume", "this file changed during the run; run again"};
        print(jsonLine(inputs_.files[printed_].path, {.status = Status::Error, .diagnostics = {changed}}, 0, false) +
              '\n');
      }
    }
  }

  void print(std::string_view answer) {
    Record record = recordOf(answer);
    for (const Diagnostic& diagnostic : record.diagnostics) {
      const bool shown = settings_.json ? record.status == Status::Error && diagnostic.severity == Severity::Error
                                        : !settings_.quiet || diagnostic.severity != Severity::Note;
      if (shown) printDiagnostic(record.input, diagnostic);
    }
    const size_t textStart = answer.find('\n') + 1;
    const std::string text = withoutControls(answer.substr(textStart));
    if (settings_.json) {
      printResult(answer.substr(0, textStart));
    } else if (plan_.usesStandardOutput() || reports_.usesStandardOutput()) {
      if (!settings_.quiet) std::fputs(text.c_str(), stderr);
    } else {
      printResult(text);
    }
    reports_.add(std::move(record));
  }

  int finish() {
    if (inputs_.isBatch && !settings_.quiet) {
      std::string line = fmt::format("{}; took {}", reports_.summary(), describeDuration(secondsSince(started_)));
      if (const size_t kept = inputs_.files.size() - pending_.size()) line += fmt::format("; {} done before", kept);
      if (inputs_.passedOver > 0) line += fmt::format("; {} of other kinds passed over", inputs_.passedOver);
      printMessage(line);
    }
    reports_.write();
    return reports_.exitStatus();
  }

  /// Dying by the signal itself tells a shell loop around this program to stop too.
  int endBy(int signal) {
    for (const auto& [index, answer] : waiting_) print(answer);
    if (inputs_.isBatch) {
      printMessage(fmt::format("Interrupted after {}. Add --resume to do the rest.", reports_.summary()));
    }
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return exitError;
  }

  Clock::time_point started_ = Clock::now();
  Settings settings_;
  Task task_;
  Inputs inputs_;
  OutputPlan plan_;
  std::string encoding_;
  Reports reports_;
  std::optional<Journal> journal_;
  std::vector<bool> doneBefore_;
  std::vector<size_t> pending_;            ///< The inputs that need work.
  std::map<size_t, std::string> waiting_;  ///< Answers that wait for an earlier one.
  size_t printed_ = 0;
};

}  // namespace

int runBatch(const Command& command, const Arguments& arguments) { return Batch(command, arguments).run(); }

}  // namespace sanmen::cli
