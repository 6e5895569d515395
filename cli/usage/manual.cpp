// The manual page, in roff.
#include <fmt/core.h>

#include "cli/usage/usage.hpp"

namespace sanmen::cli {
namespace {

/// Lines of plain text, none of which roff takes for a request.
std::string roffLines(std::string_view text) {
  std::string result = "\\&";
  for (const char c : text) {
    if (c == '\n') {
      result += "\n.br\n\\&";
    } else if (c == '\\') {
      result += "\\e";
    } else if (c == '-') {
      result += "\\-";
    } else if (c == '\'') {
      result += "\\(aq";
    } else {
      result += c;
    }
  }
  return result + '\n';
}

std::string optionList(const std::vector<Option>& options) {
  std::string text;
  for (const Option& option : options) {
    text += fmt::format(".TP\n.B\n{}{}", roffLines(headingOf(option)), roffLines(explanationOf(option) + "."));
  }
  return text;
}

std::string commandSection(const Command& command) {
  std::string text = fmt::format(".SS {}\n.B\n{}.PP\n{}", command.name, roffLines(synopsisOf(command)),
                                 roffLines(command.summary + "."));
  if (!command.description.empty()) text += ".PP\n" + roffLines(command.description);
  text += optionList(optionGroupsOf(command).front().options) + ".PP\nExamples:\n.RS\n.EX\n";
  for (const std::string& example : command.examples) text += roffLines(example);
  return text + ".EE\n.RE\n";
}

}  // namespace

std::string manualPage(const std::vector<Command>& commands) {
  std::string text = fmt::format(R"(.TH SANMEN 1 "" "Sanmen {}" "User Commands"
.nh
.ad l
.SH NAME
sanmen \- {}
.SH SYNOPSIS
.B sanmen
.I COMMAND
.RI [ OPTION ]...\& " INPUT" ...
.SH DESCRIPTION
An input is a file, whose format is told by its content; a folder, which is searched for files with known extensions; or
\- for standard input. An output's format is told by its extension. It appears whole or not at all, and never replaces
an input. Standard output carries results only; messages go to standard error. Units are millimetres and degrees.
.SH COMMANDS
)",
                                 version(), programSummary);
  for (const Command& command : commands) text += commandSection(command);
  return text + fmt::format(R"(.SH BATCHES AND REPORTS
Every command but \fBreport\fR does its work in worker processes, so that a crash, a hang or a lack of memory costs one
input alone, and takes these options.
{}.SH EXIT STATUS
{}.SH ENVIRONMENT
.TP
.B SOURCE_DATE_EPOCH
The time to write in file headers, which makes outputs the same from run to run.
.TP
.B XDG_CACHE_HOME
The record that \fB\-\-resume\fR reads is kept below it (default \fI~/.cache\fR), in \fIsanmen/resume\fR.
.TP
.B NO_COLOR
Messages have no colour if this is set.
.SH SEE ALSO
The full manual is in \fI/usr/share/doc/sanmen\fR.
)",
                            optionList(runOptions()), roffLines(exitStatusHelp));
}

}  // namespace sanmen::cli
