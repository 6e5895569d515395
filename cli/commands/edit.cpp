// sanmen edit: changes a model or a drawing, one option after another.
#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/selecting.hpp"
#include "cli/writing.hpp"
#include "core/edit/editor.hpp"
#include "core/limits.hpp"
#include "core/modelling/motion.hpp"

namespace sanmen {
namespace {

struct Session {
  Editor& editor;
  const Job& job;
  Findings& findings;
};

using Step = std::function<void(Session&)>;
using Given = Arguments::Given;

std::vector<Option> editOptions() {
  std::vector<Option> options{
      {"--select", "WHAT",
       "Choose what the next edits apply to: a name, or terms such as kind=circle,layer!=Hidden*; several in a row add "
       "up"},
      {"--move", "X,Y[,Z]", "Move by this much"},
      {"--rotate", "[X,Y,Z,]DEGREES", "Turn anticlockwise about an axis, by default Z"},
      {"--scale", "FACTOR", "Scale evenly"},
      {"--about", "POINT",
       "After --rotate or --scale: the point that stays, X,Y[,Z] or \"centre\" (default the origin)"},
      {"--copy", "", "Copy in place, and select the copies"},
      {"--delete", "", "Delete, with any dimensions tied to it"},
      {"--set", "KEY=VALUE", "Set name, colour, line-type, width, layer, or a parameter such as radius or points[2]"},
      {"--group", "NAME", "Group into a figure, and select that"},
      {"--extract", "", "Drop all else, so that the output is a part file"},
      {"--insert", "FILE", "Add a part file as a figure, and select that"},
      {"--at", "POINT",
       "After --insert: where the part's origin goes. After --extract: the point that becomes its origin"}};
  for (Option& option : options) option.repeats = true;
  return options;
}

/// A typed point, or the middle of what is selected at the time.
std::function<Vec3(const Editor&)> pointFrom(const std::optional<Given>& given) {
  if (given && (given->value == "centre" || given->value == "center")) return &Editor::centre;
  return [point = given ? Setting{given->name, given->value}.point() : Vec3{}](const Editor&) { return point; };
}

Affine3 turnFrom(const Setting& typed) {
  std::vector<double> numbers = typed.numbers();
  if (numbers.size() == 1) numbers.insert(numbers.begin(), {0, 0, 1});
  if (numbers.size() != 4 || length(Vec3{numbers[0], numbers[1], numbers[2]}) == 0) {
    typed.refuse("DEGREES, or X,Y,Z,DEGREES with an axis that is not zero");
  }
  return rotationInDegrees({}, {numbers[0], numbers[1], numbers[2]}, numbers[3]);
}

Affine3 scalingFrom(const Setting& typed) {
  if (typed.number() < 1 / limits::editScale || typed.number() > limits::editScale) {
    typed.refuse(fmt::format("a factor from {:g} to {:g}", 1 / limits::editScale, limits::editScale));
  }
  return scaling({}, typed.number());
}

Setting settingFrom(const Setting& typed) {
  const size_t sign = typed.value.find('=');
  if (sign == 0 || sign == std::string::npos) typed.refuse("KEY=VALUE");
  Setting setting{typed.value.substr(0, sign), typed.value.substr(sign + 1)};
  if (setting.key == "color") setting.key = "colour";
  if (setting.value.empty() && setting.key != "text") setting.refuse("a value");
  return setting;
}

/// `where` is the --about or --at that follows the edit.
Step stepFrom(const Given& edit, const std::optional<Given>& where) {
  const Setting typed{edit.name, edit.value};
  if (edit.name == "--move") return [map = translation(typed.point())](Session& s) { s.editor.transform(map); };
  if (edit.name == "--rotate" || edit.name == "--scale") {
    return [map = edit.name == "--rotate" ? turnFrom(typed) : scalingFrom(typed),
            centre = pointFrom(where)](Session& s) { s.editor.transform(about(centre(s.editor), map)); };
  }
  if (edit.name == "--copy") return [](Session& s) { s.editor.copy(); };
  if (edit.name == "--delete") return [](Session& s) { s.editor.remove(); };
  if (edit.name == "--set") return [setting = settingFrom(typed)](Session& s) { s.editor.set(setting); };
  if (edit.name == "--extract") {
    return [origin = pointFrom(where)](Session& s) {
      s.editor.extract();
      if (const Vec3 point = origin(s.editor); point != Vec3{}) s.editor.transform(translation(-point));
    };
  }
  if (edit.value.empty()) typed.refuse("a name");
  if (edit.name == "--group") return [name = edit.value](Session& s) { s.editor.group(name); };
  return [path = std::filesystem::path(edit.value), at = pointFrom(where)](Session& s) {
    s.editor.insert(readSecondInput(path, s.job, s.findings), path.stem().string(), at(s.editor));
  };
}

std::string qualifierOf(const std::string& edit) {
  if (edit == "--rotate" || edit == "--scale") return "--about";
  return edit == "--insert" || edit == "--extract" ? "--at" : "";
}

std::vector<Step> stepsFrom(const Arguments& arguments) {
  std::vector<Given> typed;
  std::ranges::copy_if(arguments.given, std::back_inserter(typed), [options = editOptions()](const Given& given) {
    return std::ranges::count(options, given.name, &Option::name) > 0;
  });
  if (typed.empty() || typed.back().name == "--select") {
    throw Error("usage", "name an edit, such as --move, --set or --extract, after any --select");
  }
  std::vector<Step> steps;
  Selection selection;
  std::string last;
  for (size_t i = 0; i < typed.size(); ++i) {
    const Given& given = typed[i];
    if (given.name == "--select") {
      selection.emplace_back(given.value);
      continue;
    }
    if (given.name == "--about") throw Error("usage", "--about must come straight after --rotate or --scale");
    if (given.name == "--at") throw Error("usage", "--at must come straight after --insert or --extract");
    const bool needsSelection = last == "--delete" || (last.empty() && given.name == "--delete");
    if (needsSelection && selection.empty() && given.name != "--insert") {
      throw Error("usage", fmt::format("{} needs a --select before it", given.name));
    }
    if (!selection.empty()) steps.emplace_back([selection](Session& s) { s.editor.choose(selection); });
    if (given.name != "--insert") {
      steps.emplace_back([](Session& s) {
        if (s.editor.chosen() == 0) throw Error("nothing-selected", "there is nothing to edit");
      });
    }
    const bool qualified = i + 1 < typed.size() && typed[i + 1].name == qualifierOf(given.name);
    steps.push_back(stepFrom(given, qualified ? std::optional(typed[++i]) : std::nullopt));
    selection.clear();
    last = given.name;
  }
  return steps;
}

void editOne(const Job& job, const std::vector<Step>& steps, const WriteOptions& options, Result& result) {
  Findings findings;
  Document document = readDocument(job.input, {.encoding = job.encoding}, findings);
  const std::unique_ptr<Editor> editor =
      std::visit([&](auto& content) { return editorOf(content, findings.diagnostics); }, document);
  Session session{*editor, job, findings};
  for (const Step& step : steps) step(session);
  editor->finish();
  writeOutputs(document, findings, job, options, result);
}

}  // namespace

Command editCommand() {
  std::vector<Option> options = editOptions();
  std::ranges::move(writeOptions(), std::back_inserter(options));
  return {.name = "edit",
          .summary = "Move, copy, delete, restyle and group the parts of a model or drawing",
          .description =
              "Edits are made in the order typed, each to what is selected at the time: at first, everything. "
              "Features keep their parameters, and dimensions tied to them follow, with their values.",
          .examples = {"sanmen edit pump.sf3 --select shaft --set radius=12 -o pump2.sf3",
                       "sanmen edit frame.step --select 'bolt*' --copy --move 0,40,0 --set colour=red -o frame2.step",
                       "sanmen edit plan.sfc --select layer=Old --delete --insert door.sfc --at 120,80 -o plan2.sfc"},
          .options = std::move(options),
          .writes = Command::Writes::Always,
          .prepare = [](const Arguments& arguments) -> Task {
            return [steps = stepsFrom(arguments), writing = writeOptionsFrom(arguments)](
                       const Job& job, Result& result) { editOne(job, steps, writing, result); };
          }};
}

}  // namespace sanmen
