# add_layer(LIBRARY [DEPENDENCY...])
# Modules share a library so that they are compiled together: most of a small unit's time goes to the libraries' headers.
macro(add_layer name)
  set(layer ${name})
  add_library(${layer} STATIC)
  target_include_directories(${layer} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${layer} PUBLIC ${ARGN})
endmacro()

# add_module(FOLDER [USES MODULE...])
# A module is a folder. It may include only from the modules that it uses, and from those that they use:
# check_includes.cmake fails the build otherwise. Its files join the library that add_layer declared last.
function(add_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" USES)
  if(WIN32)
    set(platform windows)
  else()
    set(platform posix)
  endif()
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.[ch]pp ${folder}/${platform}/*.[ch]pp)

  set(allowed ${folder})
  foreach(used ${module_USES})
    list(APPEND allowed ${allowed_in_${used}})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  set(allowed_in_${folder} ${allowed} PARENT_SCOPE)

  string(REPLACE / - name ${folder})
  set(check ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  add_custom_command(
    OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} -DMODULE=${folder} "-DALLOWED=${allowed}" "-DFILES=${files}" -P ${check}
    COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked
    DEPENDS ${files} ${check}
    COMMENT "Checking the includes of ${folder}"
    VERBATIM)

  # As a source of the library, the check would wait for all layers below to be linked, and hold up the compiler.
  add_custom_target(${name}-includes DEPENDS ${name}.checked)
  add_dependencies(${layer} ${name}-includes)
  target_sources(${layer} PRIVATE ${files})
endfunction()
