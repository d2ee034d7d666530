#include "cli/answers.h"

#include "cli/console.h"

namespace waystop::cli {

ExitCode run_question(Question* question, const Arguments& arguments) {
  const Stop clock;
  if (arguments.out) check_writable(*arguments.out);
  const Input input = read_and_warn(arguments);
  const Answer answer = question(arguments, input, clock);
  if (arguments.out) save(answer.files(), *arguments.out);
  print(arguments.json ? answer.json : answer.summary);
  if (arguments.out && !arguments.quiet) name_report(*arguments.out);
  return exit_code(answer.status);
}

}  // namespace waystop::cli
