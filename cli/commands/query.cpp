// sanmen query: asks a geometric question of a model or a drawing.
#include <fmt/core.h>

#include "cli/answers.hpp"
#include "cli/commands/commands.hpp"
#include "cli/pictures.hpp"
#include "cli/selecting.hpp"
#include "cli/writing.hpp"
#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/modelling/drawing_curves.hpp"

namespace sanmen {
namespace {

/// What -a or -b names: typed geometry, or a selection that may be narrowed to one face or edge of each part.
struct Subject {
  std::string geometry;  ///< "point", "line", "plane" or empty.
  Vec3 first, second;
  Selection selection;
  TopAbs_ShapeEnum narrowedTo = TopAbs_SHAPE;
  int number = 0;
};

struct Question {
  std::string kind, against;
  Selection selection;
  Subject a, b;
  Vec3 point;
  Vec2 pixel;
  RenderOptions view;
};

Subject subjectFrom(const std::string& text) {
  Subject subject;
  const std::string key = text.substr(0, text.find('='));
  if (key != text && (key == "point" || key == "line" || key == "plane")) {
    std::vector<double> numbers = parseNumbers(key + "=", text.substr(key.size() + 1), key == "point" ? 3 : 6);
    if (std::ranges::any_of(numbers, [](double number) { return std::abs(number) > limits::modellingLength; })) {
      throw Error("usage", fmt::format("{}= takes coordinates up to {:g}", key, limits::modellingLength));
    }
    numbers.resize(6);
    return {key, {numbers[0], numbers[1], numbers[2]}, {numbers[3], numbers[4], numbers[5]}};
  }
  const size_t lastTerm = text.rfind(',') + 1;
  const std::string_view last = std::string_view(text).substr(lastTerm);
  std::string selector = text;
  if (last.starts_with("face=") || last.starts_with("edge=")) {
    subject.narrowedTo = last.starts_with("face=") ? TopAbs_FACE : TopAbs_EDGE;
    subject.number = numberIn<int>(last.substr(5)).value_or(0);
    if (subject.number < 1)
      throw Error("usage", fmt::format("faces and edges are numbered from 1, so '{}' is none", last));
    selector.resize(lastTerm == 0 ? 0 : lastTerm - 1);
  }
  if (!selector.empty()) subject.selection.emplace_back(selector);
  return subject;
}

/// Refuses the options that belong to other questions, which would otherwise be ignored in silence.
void checkOptions(const Arguments& arguments, const std::string& kind, bool ofTwo) {
  const auto allow = [&](const std::string& option, bool allowed, bool needed = false) {
    if (arguments.has(option) && !allowed) throw Error("usage", fmt::format("query {} takes no {}", kind, option));
    if (!arguments.has(option) && allowed && needed)
      throw Error("usage", fmt::format("query {} needs {}", kind, option));
  };
  allow("--first", ofTwo);
  allow("--second", ofTwo);
  allow("--against", ofTwo);
  allow("--point", kind == "inside", true);
  allow("--pixel", kind == "pick", true);
  for (const Option& option : viewOptions()) allow(option.name, kind == "pick");
  for (const char* option : {"--output", "--to"}) allow(option, ofTwo || kind == "clash");
}

Question questionFrom(const Arguments& arguments) {
  Question question{arguments.text("QUESTION").value(), arguments.text("--against").value_or(""),
                    selectionFrom(arguments), subjectFrom(arguments.text("--first").value_or("")),
                    subjectFrom(arguments.text("--second").value_or(""))};
  const bool ofTwo = question.kind != "inside" && question.kind != "clash" && question.kind != "pick";
  checkOptions(arguments, question.kind, ofTwo);
  const bool apart = !question.against.empty() || !question.a.geometry.empty() || !question.b.geometry.empty();
  if (ofTwo && !apart && (!arguments.has("--first") || !arguments.has("--second"))) {
    throw Error("usage", fmt::format("query {} needs two things: name them with -a and -b", question.kind));
  }
  question.point = arguments.point("--point").value_or(Vec3{});
  if (const auto pixel = arguments.text("--pixel")) {
    const std::vector<double> at = parseNumbers("--pixel", *pixel, 2);
    question.pixel = {at[0] + 0.5, at[1] + 0.5};
    question.view = viewFrom(arguments);
  }
  return question;
}

Operand operandOf(const Subject& subject, Document document, Diagnostics& diagnostics) {
  if (auto* drawing = std::get_if<Drawing>(&document)) {
    keepSelected(*drawing, subject.selection, diagnostics);
    document = modelOfCurves(*drawing);
  } else {
    keepSelected(std::get<Model>(document), subject.selection);
  }
  Operand operand = piecesOf(std::get<Model>(document));
  if (operand.empty()) throw Error("nothing-selected", "what is selected has no curve, surface or solid");
  for (Piece& piece : operand) {
    if (subject.number > 0) narrow(piece, subject.narrowedTo, subject.number);
  }
  return operand;
}

Operand typedOperand(const Subject& subject, const Operand& other) {
  if (subject.geometry == "point") return pointOperand(subject.first);
  if (subject.geometry == "line") return lineOperand(subject.first, subject.second);
  return planeOperand(subject.first, subject.second, other.empty() ? Box3{} : boundsOf(shapeOf(other)));
}

void addPart(Model& model, std::string_view stem, const TopoDS_Shape& shape) {
  model.root.children.push_back(
      {.name = fmt::format("{}_{}", stem, model.root.children.size() + 1), .shape = share(shape)});
}

/// Answers, and returns what -o would save.
Model askOfTwo(const Question& question, const Job& job, const Document& document, Findings& findings, Result& result) {
  Operand a;
  Operand b;
  if (question.a.geometry.empty()) a = operandOf(question.a, document, findings.diagnostics);
  if (question.b.geometry.empty()) {
    b = operandOf(question.b, question.against.empty() ? document : readSecondInput(question.against, job, findings),
                  findings.diagnostics);
  }
  for (const bool planes : {false, true}) {
    if (a.empty() && planes == (question.a.geometry == "plane")) a = typedOperand(question.a, b);
    if (b.empty() && planes == (question.b.geometry == "plane")) b = typedOperand(question.b, a);
  }

  Model answer;
  if (question.kind == "intersect") {
    const Intersection found = intersect(a, b);
    tellIntersection(found, result);
    for (const Intersection::Chain& curve : found.curves) addPart(answer, "curve", curve.wire);
    for (const Intersection::Point& point : found.points) addPart(answer, "point", shapeOf(point.sites));
  } else if (question.kind == "distance") {
    const std::vector<SitePair> pairs = nearestPoints(a, b);
    tellNearest(pairs, result);
    for (const SitePair& pair : pairs) addPart(answer, "nearest", shapeOf(pair));
  } else {
    const std::vector<Perpendicular> perpendiculars = commonPerpendiculars(a, b);
    tellPerpendiculars(perpendiculars, result);
    for (const Perpendicular& one : perpendiculars) addPart(answer, "perpendicular", shapeOf(one.feet));
  }
  return answer;
}

void askInside(Vec3 point, const Operand& parts, Result& result) {
  Whereabouts overall = Whereabouts::Outside;
  std::vector<std::string> holders;
  for (const Piece& piece : parts) {
    const Whereabouts here = Containment(piece.shape).of(point);
    if (here > overall) holders.clear();
    overall = std::max(overall, here);
    if (here == overall && here != Whereabouts::Outside) holders.push_back(piece.part);
  }
  tellWhereabouts(overall, holders, result);
}

Model askOfOne(const Question& question, const Document& document, Result& result) {
  const auto* model = std::get_if<Model>(&document);
  if (model == nullptr)
    throw Error("usage", fmt::format("query {} needs a model, and this is a drawing", question.kind));
  Model answer;
  if (question.kind == "pick") {
    const SightLine sight = sightLineThrough(question.pixel, *model, question.view);
    Operand parts = piecesOf(*model);
    std::erase_if(parts, [](const Piece& piece) { return !piece.visible; });
    tellHit(firstHit(sight.origin, sight.direction, parts), result);
  } else if (question.kind == "inside") {
    askInside(question.point, solidsAmong(piecesOf(*model), result.diagnostics), result);
  } else {
    const std::vector<Clash> clashes = clashesAmong(solidsAmong(piecesOf(*model), result.diagnostics));
    tellClashes(clashes, result);
    for (const Clash& clash : clashes) addPart(answer, "clash", clash.common);
  }
  return answer;
}

void ask(const Question& question, const Job& job, Result& result) {
  Findings findings;
  const Document document = readSelected(job.input, {.encoding = job.encoding}, question.selection, findings);
  const bool ofOne = question.kind == "inside" || question.kind == "clash" || question.kind == "pick";
  Model answer = ofOne ? askOfOne(question, document, result) : askOfTwo(question, job, document, findings, result);
  answer.root.name = question.kind;
  Job writing = job;
  if (answer.root.children.empty() && !job.outputs.empty()) {
    findings.diagnostics.push_back(
        {Severity::Warning, "nothing-to-write", "the answer is empty, so no file was written"});
    writing.outputs.clear();
  }
  writeOutputs(answer, findings, writing, {}, result);
}

}  // namespace

Command queryCommand() {
  std::vector<Option> options{
      {"QUESTION", "", "What to ask", {"intersect", "distance", "perpendiculars", "inside", "clash", "pick"}},
      {"-a,--first", "WHAT",
       "One of the two things: as for --select, perhaps ending in ,face=N or ,edge=N; or point=X,Y,Z, "
       "line=X,Y,Z,X,Y,Z or plane=X,Y,Z,NX,NY,NZ"},
      {"-b,--second", "WHAT", "The other, likewise"},
      {"--against", "FILE", "Take the second thing from this file"},
      {"--point", "X,Y,Z", "For inside: the point"},
      {"--pixel", "X,Y",
       "For pick: the pixel, from 0,0 at the top left, of the picture that render makes with the same options"},
      selectOption()};
  std::ranges::move(viewOptions(), std::back_inserter(options));
  return {
      .name = "query",
      .summary = "Find intersections, distances, common perpendiculars and clashes, or what is at a point or pixel",
      .description =
          "intersect, distance and perpendiculars ask about two things, -a and -b. inside says whether a "
          "point is in a solid, clash which parts share volume, and pick what lies under a pixel. -o saves "
          "the curves, points, connecting lines or shared solids that were found.",
      .examples = {"sanmen query distance pump.step -a shaft -b housing",
                   "sanmen query intersect part.step -b plane=0,0,5,0,0,1 -o section.dxf",
                   "sanmen query clash pump.step --strict", "sanmen query pick pump.step --view top --pixel 400,300"},
      .options = std::move(options),
      .writes = Command::Writes::Optionally,
      .prepare = [](const Arguments& arguments) -> Task {
        return [question = questionFrom(arguments)](const Job& job, Result& result) { ask(question, job, result); };
      }};
}

}  // namespace sanmen
