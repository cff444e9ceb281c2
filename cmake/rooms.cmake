# add_room(FOLDER [USES ROOM...] [LINKS LIBRARY...])
# A room is a folder and a library, named with dashes for slashes. It may include only from the rooms that it uses, and
# from those that they use: check_includes.cmake fails the build otherwise.
function(add_room folder)
  cmake_parse_arguments(PARSE_ARGV 1 room "" "" "USES;LINKS")
  string(REPLACE / - name ${folder})
  string(REPLACE / - used "${room_USES}")
  if(WIN32)
    set(platform windows)
  else()
    set(platform posix)
  endif()
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.[ch]pp ${folder}/${platform}/*.[ch]pp)

  set(reach ${folder})
  foreach(each ${used})
    get_target_property(further ${each} ROOM_REACH)
    list(APPEND reach ${further})
  endforeach()
  list(REMOVE_DUPLICATES reach)
  set(check ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  add_custom_command(
    OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} -DROOM=${folder} "-DREACH=${reach}" "-DFILES=${files}" -P ${check}
    COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked
    DEPENDS ${files} ${check}
    COMMENT "Checking the includes of ${folder}"
    VERBATIM)

  # As a source of the library, the check would wait for all rooms below to be linked, and hold up the compiler.
  add_custom_target(${name}-includes DEPENDS ${name}.checked)

  add_library(${name} STATIC ${files})
  add_dependencies(${name} ${name}-includes)
  set_target_properties(${name} PROPERTIES ROOM_REACH "${reach}")
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${used} ${room_LINKS})
endfunction()
