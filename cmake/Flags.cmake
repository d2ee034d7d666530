add_compile_options(
  -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
  -Wno-psabi          # Vectors cross only inlined calls.
  -ffp-contract=off   # Our own arithmetic rounds alike on every processor.
  $<$<BOOL:${WAYSTOP_WERROR}>:-Werror>)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(
    -Wno-restrict                  # GCC 12 sees overlaps inside std::string: its bug 105329.
    -fno-semantic-interposition)   # Position-independent code is inlined as freely as any.
endif()

if(WAYSTOP_SANITIZE)
  add_compile_options(-fsanitize=${WAYSTOP_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${WAYSTOP_SANITIZE})
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
