# What is installed beside the two programs, and the Debian package.
install(TARGETS reprove reprove-shared EXPORT reprove)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/reprove)
write_basic_package_version_file(reprove-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT reprove NAMESPACE reprove:: FILE reprove-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/reprove-config-version.cmake DESTINATION ${package_folder})

# Relative to the file itself, so that the tree can be installed or unpacked anywhere.
file(RELATIVE_PATH include_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN reprove_libraries " " private_libraries)
configure_file(reprove.pc.in reprove.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/reprove.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES reprove-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES reprove.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME reprove)
install(FILES reprove.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions RENAME _reprove)

# The manual page is made from --help, so the command must be able to run here.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_custom_command(OUTPUT reprove.1
    COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh reprove.1
            ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:reprove-command>
    DEPENDS manual.sh reprove-command VERBATIM)
  add_custom_target(reprove-manual ALL DEPENDS reprove.1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/reprove.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# The package's own programs are never static, so that they get the system's updates.
function(add_packaged_program name objects)
  add_executable(${name}-packaged)
  target_link_libraries(${name}-packaged PRIVATE ${objects})
  set_target_properties(${name}-packaged PROPERTIES OUTPUT_NAME ${name})
  install(TARGETS ${name}-packaged COMPONENT packaged EXCLUDE_FROM_ALL)
endfunction()
add_packaged_program(reprove reprove-cli)
add_packaged_program(reprove-check reprove-check-main)
set(CPACK_INSTALL_CMAKE_PROJECTS
  ${PROJECT_BINARY_DIR} reprove Unspecified /
  ${PROJECT_BINARY_DIR} reprove packaged /)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The reprove authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)
include(CPack)
