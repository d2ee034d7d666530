#include "output/fault_records.h"

namespace waystop {

OrderedJson as_json(std::span<const Fault> faults) {
  OrderedJson list = OrderedJson::array();
  for (const Fault& fault : faults) {
    const OrderedJson parts = {
        {"code", fault.code},   {"message", fault.message()}, {"file", fault.file},
        {"sheet", fault.sheet}, {"row", fault.row},           {"key", fault.key},
        {"value", fault.value}, {"text", fault.text},         {"cure", fault.cure}};
    OrderedJson& record = list.emplace_back();
    for (const auto& part : parts.items()) {
      if (part.value() != OrderedJson("") && part.value() != 0) record[part.key()] = part.value();
    }
  }
  return list;
}

OrderedJson as_json(std::span<const Audit> audits) {
  const auto total = [](const Audit::Part& part) {
    return OrderedJson{{"rows", part.rows}, {"amount", part.amount}};
  };
  OrderedJson list = OrderedJson::array();
  for (const Audit& audit : audits) {
    OrderedJson dropped = OrderedJson::array();
    for (const auto& [reason, rows, amount, first_row, lost] : audit.dropped)
      dropped.push_back({{"reason", reason},
                         {"rows", rows},
                         {"amount", amount},
                         {"first_row", first_row},
                         {"lost", lost}});
    list.push_back({{"file", audit.file},
                    {"kind", audit.kind},
                    {"measure", audit.measure},
                    {"read", total(audit.read)},
                    {"used", total(audit.used)},
                    {"dropped", dropped},
                    {"share_lost", audit.share_lost}});
  }
  return list;
}

}  // namespace waystop
