# Registers every test with CTest. The labels are unit, cases, end-to-end, and extra for what `scripts/test --all` adds.

execute_process(COMMAND id -u OUTPUT_VARIABLE user_id OUTPUT_STRIP_TRAILING_WHITESPACE)
# The python3 on the path may be a version manager's script, which takes as long to start as a case does to run.
execute_process(COMMAND python3 -c "import sys; print(sys.executable, end='')" OUTPUT_VARIABLE python)

# Each case is a test named "FILE: title". A title may hold semicolons and brackets, so it never enters a CMake list.
function(add_cases file)
  cmake_path(GET file STEM LAST_ONLY stem)
  file(READ "${file}" text)
  string(PREPEND text "\n")
  while(text MATCHES "\n=== ([^\n]*)(.*)")
    set(name "${stem}: ${CMAKE_MATCH_1}")
    set(text "${CMAKE_MATCH_2}")
    string(REPLACE "$<" "$<1:$><" title "${name}")  # Or it would open a generator expression.
    add_test(NAME "${name}"
             COMMAND ${python} "${CMAKE_CURRENT_SOURCE_DIR}/run-cases" --only "${title}" $<TARGET_FILE:phpfqn> "${file}")
    set_tests_properties("${name}" PROPERTIES LABELS cases)
    if(stem STREQUAL faults AND NOT user_id STREQUAL 0)  # They give files to other users.
      set_tests_properties("${name}" PROPERTIES DISABLED ON)
    endif()
  endwhile()
endfunction()

# Each Python class that defines a test is a suite, named as in test_git.Staged.
function(add_suites file)
  cmake_path(GET file STEM module)
  file(STRINGS "${file}" lines ENCODING UTF-8 REGEX "^(class [A-Za-z0-9_]+\\(|    def test)")
  foreach(line IN LISTS lines)
    if(line MATCHES "^class ([A-Za-z0-9_]+)")
      set(suite ${module}.${CMAKE_MATCH_1})
    elseif(NOT TEST ${suite})
      add_suite(${suite})
    endif()
  endforeach()
endfunction()

function(add_suite suite)
  add_test(NAME ${suite} COMMAND python3 -m unittest --verbose ${suite}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/end_to_end")
  # A suite that skipped any test is listed as skipped, so that the gap shows in the summary.
  set_tests_properties(${suite} PROPERTIES LABELS end-to-end SKIP_REGULAR_EXPRESSION "\nOK \\(skipped=")
  if(suite MATCHES "^test_(editors|packages)\\.|\\.HookManagers$")
    set_property(TEST ${suite} APPEND PROPERTY LABELS extra)
  endif()
  if(NOT suite MATCHES "^test_packages\\.")  # They test the binary that scripts/package builds.
    set_tests_properties(${suite} PROPERTIES ENVIRONMENT PHPFQN=$<TARGET_FILE:phpfqn>)
  endif()
endfunction()

add_test(NAME unit-tests COMMAND unit-tests)
set_tests_properties(unit-tests PROPERTIES LABELS unit)

add_test(NAME vscode COMMAND "${PROJECT_SOURCE_DIR}/scripts/checks/test-vscode" $<TARGET_FILE:phpfqn>)
set_tests_properties(vscode PROPERTIES LABELS extra PROCESSORS 2)

file(GLOB suite_files CONFIGURE_DEPENDS end_to_end/test_*.py)
list(FILTER suite_files EXCLUDE REGEX "/test_windows[a-z_]*\\.py$")  # scripts/platforms/test-platform runs them under wine.
file(GLOB case_files CONFIGURE_DEPENDS cases/*.cases)
# The globs notice a new file, and this a new test in an old one.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${suite_files} ${case_files})

# The suites take longest, so they start first.
foreach(file IN LISTS suite_files)
  add_suites("${file}")
endforeach()
foreach(file IN LISTS case_files)
  add_cases("${file}")
endforeach()
