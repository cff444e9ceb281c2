# add_module(FOLDER [USES MODULE...] [LINKS LIBRARY...])
# A module is a folder and a library, named with dashes for slashes. It may include only from the modules that it uses, and
# from those that they use: check_includes.cmake fails the build otherwise.
function(add_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "USES;LINKS")
  string(REPLACE / - name ${folder})
  string(REPLACE / - used "${module_USES}")
  if(WIN32)
    set(platform windows)
  else()
    set(platform posix)
  endif()
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.[ch]pp ${folder}/${platform}/*.[ch]pp)

  set(allowed ${folder})
  foreach(each ${used})
    get_target_property(indirect ${each} ALLOWED_FOLDERS)
    list(APPEND allowed ${indirect})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  set(check ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  add_custom_command(
    OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} -DMODULE=${folder} "-DALLOWED=${allowed}" "-DFILES=${files}" -P ${check}
    COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked
    DEPENDS ${files} ${check}
    COMMENT "Checking the includes of ${folder}"
    VERBATIM)

  # As a source of the library, the check would wait for all modules below to be linked, and hold up the compiler.
  add_custom_target(${name}-includes DEPENDS ${name}.checked)

  add_library(${name} STATIC ${files})
  add_dependencies(${name} ${name}-includes)
  set_target_properties(${name} PROPERTIES ALLOWED_FOLDERS "${allowed}")
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${used} ${module_LINKS})
endfunction()
