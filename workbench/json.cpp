// Results and errors as one JSON object a line.
#include <nlohmann/json.hpp>

#include "workbench/result.h"

namespace barrel {
namespace {

using Json = nlohmann::ordered_json;

Json converted(const Datum& datum);

void add(Json& object, const Datum::Record& fields) {
  for (const auto& [name, value] : fields) object[name] = converted(value);
}

Json converted(const Datum& datum) {
  if (const auto* const flag = std::get_if<bool>(&datum.value)) return *flag;
  if (const auto* const number = std::get_if<std::uint64_t>(&datum.value)) return *number;
  if (const auto* const text = std::get_if<std::string>(&datum.value)) return *text;
  if (const auto* const list = std::get_if<Datum::List>(&datum.value)) {
    Json array = Json::array();
    for (const Datum& item : *list) array.push_back(converted(item));
    return array;
  }
  Json object = Json::object();
  add(object, std::get<Datum::Record>(datum.value));
  return object;
}

// A file's name need not be UTF-8.
std::string line_of(const Json& object) { return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"; }

}  // namespace

std::string to_json(const Result& result) {
  Json object{{"command", result.command}, {"line", result.line}, {"script", result.file}};
  if (!result.verdict.empty()) object["verdict"] = result.verdict;
  add(object, result.fields);
  return line_of(object);
}

std::string to_json(const Diagnostic& diagnostic, std::string_view kind) {
  const Place& place = diagnostic.place;
  return line_of(
      {{std::string(kind), diagnostic.message}, {"file", place.file}, {"line", place.line}, {"column", place.column}});
}

}  // namespace barrel
