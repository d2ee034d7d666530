#include "python/bridge.h"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "waystop/error.h"

namespace waystop::python {
namespace {

nb::object error_class(const char* name) {
  return nb::module_::import_("waystop._errors").attr(name);
}

/// Calls into Python from any thread. Its errors become the library's, to unwind a job as usual.
template <typename Job>
auto locked(const Job& job) {
  const nb::gil_scoped_acquire acquire;
  try {
    return job();
  } catch (const nb::python_error& error) {
    const std::string message = nb::str(error.value()).c_str();
    if (error.matches(error_class("InputError"))) throw InputError(message);
    throw std::runtime_error(message);
  }
}

/// Binds a member of a member as if it were the outer class's own.
template <typename Part, typename Value>
void flatten(nb::class_<cli::Arguments>& bound, const char* name, Part cli::Arguments::*part,
             Value Part::*member) {
  bound.def_prop_rw(
      name, [=](const cli::Arguments& all) { return all.*part.*member; },
      [=](cli::Arguments& all, Value value) { all.*part.*member = value; });
}

}  // namespace

void translate_errors() {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*unused*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const InputError& error) {
      PyErr_SetObject(error_class("InputError").ptr(), text_of(error.what()).ptr());
    } catch (const InfeasibleError& error) {
      PyErr_SetObject(error_class("InfeasibleError").ptr(), text_of(error.what()).ptr());
    }
  });
}

cli::Connect connect_through(nb::handle carrier) {
  return [carrier](const std::string& address, const std::atomic<bool>* interrupt) {
    const auto run = [=](Cluster::Kind kind, const std::string& task) {
      return locked([&]() -> std::optional<std::string> {
        const nb::object stopped = nb::cpp_function([interrupt] { return interrupt->load(); });
        const nb::object reply =
            carrier.attr("run")(static_cast<int>(kind), bytes_of(task), stopped);
        if (reply.is_none()) return std::nullopt;
        return std::string(view_of(nb::cast<nb::bytes>(reply)));
      });
    };
    return Cluster{locked([&] { return nb::cast<int>(carrier.attr("connect")(address)); }), run};
  };
}

void bind_arguments(nb::module_& module) {
  using A = cli::Arguments;
  nb::class_<A> bound(module, "Arguments");
  bound.def(nb::init());
#define WAYSTOP_FIELD(name) def_rw(#name, &A::name)
  bound.WAYSTOP_FIELD(problem).WAYSTOP_FIELD(plan).WAYSTOP_FIELD(model).WAYSTOP_FIELD(radius);
  bound.WAYSTOP_FIELD(cvar_weight).WAYSTOP_FIELD(cvar_level).WAYSTOP_FIELD(recent);
  bound.WAYSTOP_FIELD(scale).WAYSTOP_FIELD(widen).WAYSTOP_FIELD(gap).WAYSTOP_FIELD(time_limit);
  bound.WAYSTOP_FIELD(seed).WAYSTOP_FIELD(threads).WAYSTOP_FIELD(quiet).WAYSTOP_FIELD(out);
  bound.WAYSTOP_FIELD(current).WAYSTOP_FIELD(start_date).WAYSTOP_FIELD(history);
  bound.WAYSTOP_FIELD(simulate).WAYSTOP_FIELD(draws).WAYSTOP_FIELD(stretch);
  bound.WAYSTOP_FIELD(correlation).WAYSTOP_FIELD(vary).WAYSTOP_FIELD(one_more).WAYSTOP_FIELD(serve);
  bound.WAYSTOP_FIELD(method).WAYSTOP_FIELD(kind).WAYSTOP_FIELD(instance).WAYSTOP_FIELD(range);
  bound.WAYSTOP_FIELD(experiments).WAYSTOP_FIELD(size).WAYSTOP_FIELD(replications);
  bound.WAYSTOP_FIELD(solve_limit).WAYSTOP_FIELD(scheduler).WAYSTOP_FIELD(as_typed);
#undef WAYSTOP_FIELD
  bound.def_rw("places", &A::place_count).def_rw("periods", &A::period_count);
  flatten(bound, "period_cuts", &A::paper, &PaperOptions::period_cuts);
  flatten(bound, "lower_bounds", &A::paper, &PaperOptions::lower_bounds);
  flatten(bound, "order_units", &A::paper, &PaperOptions::order_units);
  flatten(bound, "order_sites", &A::paper, &PaperOptions::order_sites);
  flatten(bound, "mccormick", &A::paper, &PaperOptions::mccormick);
  flatten(bound, "samples", &A::recipe, &Recipe::samples);
  flatten(bound, "capacity", &A::recipe, &Recipe::capacity);
  flatten(bound, "unit_cost", &A::recipe, &Recipe::unit_cost);
  flatten(bound, "unmet", &A::recipe, &Recipe::unmet);
  flatten(bound, "speed", &A::recipe, &Recipe::speed);
  flatten(bound, "free", &A::recipe, &Recipe::free);
}

}  // namespace waystop::python
