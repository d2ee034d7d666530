#include "python/bridge.h"

#include <fmt/core.h>

#include "output/fault_records.h"

namespace waystop::python {

nb::object error_class(const char* name) {
  return nb::module_::import_("waystop._errors").attr(name);
}

void translate_errors() {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*unused*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const InputError& error) {
      const nb::object raised = error_class("input_error")(
          text_of(error.what()), text_of(layout_json(as_json(error.faults()))));
      PyErr_SetObject(error_class("InputError").ptr(), raised.ptr());
    } catch (const InfeasibleError& error) {
      PyErr_SetObject(error_class("InfeasibleError").ptr(), text_of(error.what()).ptr());
    }
  });
}

void wrong_type(std::string_view name, nb::handle value) {
  throw nb::type_error(fmt::format("{} cannot be {:.80}", name, nb::repr(value).c_str()).c_str());
}

cli::Dial dial_through(nb::handle carrier) {
  return [carrier](const std::string& address, const Stop& stop) {
    const auto run = [=](Cluster::Kind kind, const std::string& task) {
      return locked([&]() -> std::optional<std::string> {
        // A trial that is cut short is no trial, so one that has begun outlasts the time limit.
        const nb::object reply = carrier.attr("run")(static_cast<int>(kind), bytes_of(task), stop,
                                                     kind == Cluster::kTrial);
        if (reply.is_none()) return std::nullopt;
        return std::string(view_of(nb::cast<nb::bytes>(reply)));
      });
    };
    return Cluster{locked([&] { return nb::cast<int>(carrier.attr("connect")(address, stop)); }),
                   run};
  };
}

}  // namespace waystop::python
