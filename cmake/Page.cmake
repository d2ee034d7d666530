# The page's two modules, and the command for node, by which their results are checked.
add_layer(browser COLD USES web)
target_compile_options(waystop_browser PRIVATE -Wno-dollar-in-identifier-extension)  # As EM_ASM has.

# The binaryen that comes with this Emscripten is too old to optimise further.
set(link_options -O1 -fwasm-exceptions -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB
    -sASSERTIONS=0 -sDYNAMIC_EXECUTION=0)

foreach(module plain threaded)
  add_executable(${module} $<TARGET_OBJECTS:waystop_browser> $<TARGET_OBJECTS:waystop_web>)
  target_link_libraries(${module} PRIVATE waystop)
  target_link_options(${module} PRIVATE ${link_options} --no-entry -sENVIRONMENT=worker -sMODULARIZE
    -sEXPORT_NAME=makeModule -sFORCE_FILESYSTEM -sEXPORTED_RUNTIME_METHODS=FS,ccall
    "SHELL:--embed-file /usr/share/zoneinfo --exclude-file */posix/* --exclude-file */right/* --exclude-file */localtime")
endforeach()
target_link_options(threaded PRIVATE -pthread -Wno-pthreads-mem-growth -sDEFAULT_PTHREAD_STACK_SIZE=2MB
  "-sPTHREAD_POOL_SIZE=Math.min(navigator.hardwareConcurrency,${page_threads})-1")

target_link_options(waystop_command PRIVATE ${link_options} -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME)
