# Fails if one of the FILES of a ROOM includes from a folder beyond its REACH, or, outside cli/system, knows the platform.
cmake_minimum_required(VERSION 3.22)

foreach(file ${FILES})
  file(STRINGS ${file} lines REGEX "^#[ ]*(include|if|elif)")
  foreach(line ${lines})
    if(line MATCHES "include \"(.+)/[^/]+\"")
      string(REGEX REPLACE "/(builtins|posix|windows)$" "" folder ${CMAKE_MATCH_1})
      if(NOT folder IN_LIST REACH OR (line MATCHES "native.hpp|posix/|windows/" AND NOT ROOM STREQUAL cli/system))
        message(SEND_ERROR "${file}: ${ROOM} may not have ${line}")
      endif()
    elseif(NOT ROOM STREQUAL cli/system AND line MATCHES "<(sys/.+|[a-z]+)\\.h>|filesystem|WIN32|APPLE|linux|unix"
           AND NOT line MATCHES "intrin")
      message(SEND_ERROR "${file}: only cli/system may have ${line}")
    endif()
  endforeach()
endforeach()
