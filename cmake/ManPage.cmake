# A script that fills the manual page with the command's own help, so that the two cannot differ.
# It takes WAYSTOP (the program), VERSION, INPUT and OUTPUT.

execute_process(COMMAND ${WAYSTOP} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n  [a-z]+ " names "${help}")
foreach(name IN LISTS names)
  string(STRIP ${name} name)
  execute_process(COMMAND ${WAYSTOP} ${name} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  # An option and its meaning, on one line or two, become a tagged paragraph.
  string(REGEX REPLACE "\n   +" "  " help "${help}")
  string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n.B \\1\n" help "${help}")
  string(REGEX REPLACE "\n+(Usage: |[A-Z][-a-z ]+:\n)" "\n.PP\n\\1" help "${help}")
  string(REGEX REPLACE "\n+Run [^\n]*\n*$" "" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(APPEND COMMANDS ".SS ${name}\n${help}\n")
endforeach()
configure_file(${INPUT} ${OUTPUT} @ONLY)
