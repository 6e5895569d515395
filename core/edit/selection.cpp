// Reads selectors and tries them on things.
#include "core/edit/selection.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <array>

#include "core/ascii.hpp"
#include "core/spelling.hpp"

namespace sanmen {
namespace {

/// Splits at commas, but for those after a backslash.
std::vector<std::string> termsOf(std::string_view text) {
  std::vector<std::string> terms(1);
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == ',') {
      terms.emplace_back();
      continue;
    }
    if (text.substr(i).starts_with("\\,")) ++i;
    terms.back() += text[i];
  }
  return terms;
}

bool fits(const std::string& pattern, const std::string& text) {
  return pattern == text || (!text.empty() && fnmatch(pattern.c_str(), text.c_str(), 0) == 0);
}

}  // namespace

Selector::Selector(std::string_view text) : text_(text) {
  const std::vector<std::string> keys{"name", "kind", "layer", "group", "id"};
  for (const std::string& typed : termsOf(text)) {
    Term term;
    const size_t sign = typed.find('=');
    term.pattern = withoutBlanks(std::string_view(typed).substr(sign == std::string::npos ? 0 : sign + 1));
    if (sign != std::string::npos) {
      term.negated = sign > 0 && typed[sign - 1] == '!';
      const std::string key =
          lowerCase(withoutBlanks(std::string_view(typed).substr(0, sign - (term.negated ? 1 : 0))));
      const auto known = std::ranges::find(keys, key);
      if (known == keys.end()) {
        throw Error("usage", fmt::format("things are selected by name, kind, layer, group or id, not by '{}'{}", key,
                                         spellingHint(key, keys)));
      }
      term.key = static_cast<Key>(known - keys.begin());
    }
    if (term.pattern.empty()) throw Error("usage", fmt::format("the selector '{}' has an empty term", text));
    if (term.key == Key::Kind) term.pattern = lowerCase(term.pattern);
    terms_.push_back(term);
  }
}

bool Selector::holdsOf(const Term& term, const Traits& traits) {
  // Layers ignore letter case, as they do in DXF.
  if (term.key == Key::Layer) return fits(lowerCase(term.pattern), lowerCase(traits.layer));
  for (const Traits* level = &traits; level != nullptr; level = level->parent) {
    const auto fitsText = [&](const std::string& text) { return fits(term.pattern, text); };
    const bool byName = term.key == Key::Name || (term.key == Key::Group && level->isGroup);
    const bool isPath = term.pattern.find('/') != std::string::npos;
    if (byName && (fitsText(level->name) || (isPath && fitsText(level->path)))) return true;
    if (term.key == Key::Kind && std::ranges::any_of(level->kinds, fitsText)) return true;
    if (term.key == Key::Id && fitsText(level->id)) return true;
  }
  return false;
}

bool Selector::matches(const Traits& traits) const {
  return std::ranges::all_of(terms_, [&](const Term& term) { return holdsOf(term, traits) != term.negated; });
}

bool Matcher::matches(const Traits& traits) {
  bool any = selection_.empty();
  for (size_t i = 0; i < selection_.size(); ++i) {
    if (selection_[i].matches(traits)) found_[i] = any = true;
  }
  constexpr size_t mostWords = 1000;
  const auto remember = [&](const std::string& word) {
    if (words_.size() < mostWords && !word.empty() && std::ranges::find(words_, word) == words_.end())
      words_.push_back(word);
  };
  if (std::find(found_.begin(), found_.end(), false) != found_.end()) {
    remember(traits.name);
    remember(traits.layer);
    std::ranges::for_each(traits.kinds, remember);
  }
  return any;
}

void Matcher::requireMatches() const {
  for (size_t i = 0; i < selection_.size(); ++i) {
    if (found_[i]) continue;
    std::string hint;
    for (const Selector::Term& term : selection_[i].terms_) {
      if (hint.empty() && std::ranges::find(words_, term.pattern) == words_.end())
        hint = spellingHint(term.pattern, words_);
    }
    throw Error("nothing-selected", fmt::format("nothing matches '{}'{}", selection_[i].text(),
                                                hint.empty() ? "; info lists what there is" : hint));
  }
}

}  // namespace sanmen
