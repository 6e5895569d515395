// Writes records as one self-contained web page.
#include <fmt/core.h>

#include <algorithm>

#include "cli/report/reports.hpp"

namespace sanmen::cli {
namespace {

constexpr std::string_view styleSheet = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2127; background: #f4f5f7; max-width: 70rem;
       margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; margin-bottom: 0 }
h2 { font-size: 1rem; margin: 0; overflow-wrap: anywhere }
table { border-collapse: collapse; margin-bottom: 1.5rem }
th, td { text-align: left; padding: .1rem 1.5rem .1rem 0 }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); gap: .75rem }
article { background: #fff; border-left: 5px solid #2b7a3d; border-radius: 4px; padding: .75rem; min-width: 0 }
article.noted { grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: 1rem; align-items: start }
article div { flex: 1; min-width: 14rem }
article.exit1 { border-color: #c1272d }
article.exit2 { border-color: #6b2fa0 }
article p { margin: 0; color: #59616b }
img { display: block; max-width: 100% }
ul { margin: .5rem 0 0; padding: 0; list-style: none }
li { white-space: pre-wrap; overflow-wrap: anywhere }
b.error { color: #c1272d }
b.warning { color: #946200 }
)";

/// Records may come from a file that anyone could have written.
bool isBase64(const std::string& text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '+' || c == '/' || c == '=';
  });
}

std::string article(const Record& record) {
  std::string items;
  for (const Diagnostic& diagnostic : record.diagnostics) {
    const Place& place = diagnostic.place;
    const std::string location = place.file.empty() && place.line == 0 ? "" : locationOf(record.input, place) + ": ";
    items += fmt::format("<li><b class=\"{0}\">{0}</b> {1}</li>\n", nameOf(diagnostic.severity),
                         escapedMarkup(location + describe(diagnostic)));
  }
  const std::string picture =
      isBase64(record.thumbnail) ? fmt::format(R"(<img alt="" src="data:image/png;base64,{}">)", record.thumbnail) : "";
  return fmt::format("<article class=\"exit{}{}\">{}\n<div><h2>{}</h2><p>{} in {}</p>{}</div></article>\n",
                     record.exitStatus, items.empty() ? "" : " noted", picture, escapedMarkup(record.input),
                     nameOf(record.status), describeDuration(record.seconds),
                     items.empty() ? "" : "<ul>\n" + items + "</ul>");
}

std::string tableOfCodes(const std::vector<Record>& records) {
  std::string rows;
  for (const auto& [code, files] : filesByCode(records)) {
    rows += fmt::format("<tr><td><code>{}</code></td><td>{}</td></tr>\n", escapedMarkup(code), files);
  }
  return rows.empty() ? "" : "<table><tr><th>Code</th><th>Files</th></tr>\n" + rows + "</table>\n";
}

}  // namespace

std::string htmlReport(const std::string& title, const std::string& summary, const std::vector<Record>& records) {
  std::vector<const Record*> sorted;
  sorted.reserve(records.size());
  for (const Record& record : records) sorted.push_back(&record);
  std::ranges::stable_sort(sorted, std::greater(), [](const Record* record) {
    return std::pair(record->exitStatus, !record->diagnostics.empty());
  });
  std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{0}: {1}</title>
<style>{2}</style>
<h1>{0}</h1>
<p>{1}</p>
{3}<main>
)",
                                 escapedMarkup(title), escapedMarkup(summary), styleSheet, tableOfCodes(records));
  for (const Record* record : sorted) page += article(*record);
  return page + "</main>\n</html>\n";
}

}  // namespace sanmen::cli
