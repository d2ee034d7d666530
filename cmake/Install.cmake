# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
include(cmake/Exports.cmake)

# Installed as a shared library, so that its users need none of the -dev packages behind it.
add_library(waystop_shared SHARED ${library_objects})
set_target_properties(waystop_shared PROPERTIES OUTPUT_NAME waystop EXPORT_NAME waystop
  LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(waystop_shared PUBLIC cxx_std_20)
target_link_libraries(waystop_shared PRIVATE ${dependencies})
export_public_api(waystop_shared)

add_custom_command(OUTPUT waystop.1 DEPENDS waystop_command packaging/waystop.1.in cmake/ManPage.cmake
  COMMAND ${CMAKE_COMMAND} -DWAYSTOP=$<TARGET_FILE:waystop_command> -DVERSION=${PROJECT_VERSION}
          -DINPUT=${PROJECT_SOURCE_DIR}/packaging/waystop.1.in -DOUTPUT=waystop.1
          -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake)
add_custom_target(waystop_manual ALL DEPENDS waystop.1)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/waystop)
write_basic_package_version_file(waystop-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS waystop_command)
install(TARGETS waystop_shared EXPORT waystop INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT waystop NAMESPACE waystop:: FILE waystop-config.cmake DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/waystop-config-version.cmake DESTINATION ${package_dir})
install(DIRECTORY include/waystop TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/waystop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME waystop
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md CONTRIBUTING.md CITATION.cff TYPE DOC)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(DIRECTORY docs examples notebooks TYPE DOC PATTERN __pycache__ EXCLUDE PATTERN site EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The waystop developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libproj25)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
