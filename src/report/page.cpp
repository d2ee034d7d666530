#include "report/page.h"

#include "output/result_json.h"
#include "report/summary.h"
#include "waystop/version.h"

namespace waystop {

std::string render_page(OrderedJson data) {
  constexpr std::string_view kSlot = "{{data}}";
  data["version"] = version();
  const std::string_view page = page_template();
  const std::size_t slot = page.find(kSlot);
  std::string text(page.substr(0, slot));
  // With no "<" left, nothing in the data can end its script element.
  for (const char letter : data.dump(-1, ' ', false, OrderedJson::error_handler_t::replace)) {
    letter == '<' ? text += "\\u003c" : text += letter;
  }
  return text.append(page.substr(slot + kSlot.size()));
}

std::string render_page(OrderedJson data, const Input& input, const std::string& command) {
  data["name"] = input.name;
  data["horizon"] = input.timetable.horizon;
  data["money"] = as_json(input.money);
  data["inputs"] = facts_about(input);
  data["notes"] = input.notes;
  data["warnings"] = input.warnings;
  if (data.contains("ground")) data.update(scenery_data(input));
  data["command"] = command;
  return render_page(std::move(data));
}

}  // namespace waystop
