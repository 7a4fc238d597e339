# gpdref_add_comparison(NAME name COMMAND program [arguments...] CASE options...
#                       [GRID options...] [COMPARE options...])
#
# Adds a test that pipes `gpdref input CASE GRID` into the program, and the program's table into
# `gpdref compare CASE COMPARE`. The verdicts are also written to NAME.xml, as JUnit.
# The command is GPDREF_EXECUTABLE, or else the target gpdref::command, or else the one on the PATH.

if(CMAKE_SCRIPT_MODE_FILE)
  execute_process(
    COMMAND ${GPDREF} input ${CASE} ${GRID} --format csv
    COMMAND ${PROGRAM}
    COMMAND ${GPDREF} compare - ${CASE} ${COMPARE} --junit ${NAME}.xml
    COMMAND_ERROR_IS_FATAL ANY)
  return()
endif()

if(NOT TARGET gpdref::command)
  find_program(GPDREF_EXECUTABLE gpdref)
endif()

function(gpdref_add_comparison)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" NAME "COMMAND;CASE;GRID;COMPARE")
  if(TARGET gpdref::command AND NOT GPDREF_EXECUTABLE)
    set(GPDREF_EXECUTABLE $<TARGET_FILE:gpdref::command>)
  elseif(NOT GPDREF_EXECUTABLE)
    message(FATAL_ERROR "The command gpdref was not found; install it, or set GPDREF_EXECUTABLE")
  endif()
  list(POP_FRONT arg_COMMAND program)
  if(TARGET ${program})
    set(program $<TARGET_FILE:${program}>)
  endif()
  list(PREPEND arg_COMMAND ${program})
  add_test(
    NAME ${arg_NAME}
    COMMAND ${CMAKE_COMMAND} -DGPDREF=${GPDREF_EXECUTABLE} -DNAME=${arg_NAME}
            "-DPROGRAM=${arg_COMMAND}" "-DCASE=${arg_CASE}" "-DGRID=${arg_GRID}"
            "-DCOMPARE=${arg_COMPARE}" -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
endfunction()
