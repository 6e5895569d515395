// Finds the attribute files and images that an SXF drawing names.
#include "formats/sxf/attachments.hpp"

#include <set>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "formats/files.hpp"

namespace sanmen::sxf {
namespace {

/// An attribute is a group whose name holds its fields, with "$$" before each.
std::vector<std::string_view> fieldsOfAttribute(std::string_view name) {
  std::vector<std::string_view> fields;
  while (name.starts_with("$$")) {
    fields.push_back(name.substr(2, name.find("$$", 2) - 2));
    name.remove_prefix(2 + fields.back().size());
  }
  return fields;
}

bool usesOwnAttributeFile(const Drawing& drawing) {
  return std::any_of(drawing.blocks.begin(), drawing.blocks.end(), [](const Block& block) {
    const std::vector<std::string_view> fields = fieldsOfAttribute(block.name);
    return !fields.empty() && fields[0] == "ATRF" && (fields.size() < 3 || fields[2].empty());
  });
}

/// The values and quoted strings of an attribute file that name further files.
void addNamesInXml(std::string_view bytes, std::vector<std::string>& names) {
  const std::string xml = decodeText(bytes);
  for (size_t start = 0; start < xml.size();) {
    const size_t end = std::min(xml.find_first_of("<>\"", start), xml.size());
    const std::string_view word = withoutBlanks(std::string_view(xml).substr(start, end - start));
    if (isAttachmentName(word)) names.emplace_back(baseName(word));
    start = end + 1;
  }
}

/// By upper-case name, as these files come from Windows. Links are left out: they could lead anywhere.
std::map<std::string, std::filesystem::path> filesBeside(const std::filesystem::path& path) {
  std::map<std::string, std::filesystem::path> files;
  if (path == "-") return files;
  std::error_code ignored;
  for (const auto& entry :
       std::filesystem::directory_iterator(path.has_parent_path() ? path.parent_path() : ".", ignored)) {
    if (entry.is_regular_file(ignored) && !entry.is_symlink(ignored)) {
      files.emplace(upperCase(entry.path().filename().string()), entry.path());
    }
  }
  return files;
}

}  // namespace

bool hasExtension(std::string_view name, std::string_view extension) {
  return name.size() > extension.size() && equalIgnoringCase(name.substr(name.size() - extension.size()), extension);
}

bool isAttachmentName(std::string_view name) {
  constexpr std::array<std::string_view, 6> extensions{".saf", ".dtd", ".tif", ".tiff", ".jpg", ".jpeg"};
  return std::any_of(extensions.begin(), extensions.end(),
                     [&](auto extension) { return hasExtension(name, extension); });
}

void gatherAttachments(Drawing& drawing, const Reading& reading) {
  std::vector<std::string> names;
  if (usesOwnAttributeFile(drawing)) names.push_back(reading.path.stem().string() + ".saf");
  for (const Block& block : drawing.blocks) {
    const std::vector<std::string_view> fields = fieldsOfAttribute(block.name);
    const bool image = fields.size() > 4 && fields[0] == "ATRU" && fields[3] == "画像";
    const size_t at = image ? 4 : fields.size() > 2 && fields[0] == "ATRF" ? 2 : 1;
    if (at < fields.size() && isAttachmentName(fields[at])) names.emplace_back(baseName(fields[at]));
  }
  if (names.empty()) return;
  const std::map<std::string, std::filesystem::path> files = filesBeside(reading.path);
  std::set<std::string> seen;
  for (size_t i = 0; i < names.size(); ++i) {
    const std::string name = names[i];
    if (!seen.insert(upperCase(name)).second) continue;
    if (const auto file = files.find(upperCase(name)); file != files.end()) {
      drawing.attachments.push_back({file->second.filename().string(), readFile(file->second)});
      if (hasExtension(name, ".saf")) addNamesInXml(drawing.attachments.back().bytes, names);
    } else if (!hasExtension(name, ".dtd")) {
      reading.fault("missing-attachment", "the drawing names the file " + excerpt(name) + ", which is not beside it");
    }
  }
}

std::vector<Attachment> attachmentsFor(const Drawing& drawing, const std::filesystem::path& name) {
  std::vector<Attachment> attachments = drawing.attachments;
  if (!usesOwnAttributeFile(drawing)) return attachments;
  const auto isUnnamed = [&](const Attachment& attachment) {
    const auto names = [&](const Block& block) {
      return upperCase(block.name).ends_with(upperCase("$$" + attachment.name));
    };
    return hasExtension(attachment.name, ".saf") && std::none_of(drawing.blocks.begin(), drawing.blocks.end(), names);
  };
  const auto own = std::find_if(attachments.begin(), attachments.end(), isUnnamed);
  if (own != attachments.end())
    own->name = name.stem().string() + std::filesystem::path(own->name).extension().string();
  return attachments;
}

}  // namespace sanmen::sxf
