# Turns the archive that Cargo built into one that defines the header's functions and nothing else.
#
#     cmake -DINPUT=cargo.a -DOUTPUT=libfold_dcs.a -DRUSTC=rustc [-DARCHIVER=ar] -P isolate.cmake
#
# Cargo's archive exports Rust's whole runtime, memcpy and sinf among it. This links what the
# verifier needs of that into one object, and makes every other name local to it.
cmake_minimum_required(VERSION 3.20)

function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(STRINGS "${INPUT}" is_elf LIMIT_COUNT 1 REGEX "\\.symtab$")
if(NOT is_elf)
  message(WARNING "This target does not use ELF, so the library also exports Rust's runtime.")
  configure_file("${INPUT}" "${OUTPUT}" COPYONLY)
  return()
endif()

# Rust from rustup brings a linker and an objcopy for every target. A distribution's may not.
execute_process(COMMAND "${RUSTC}" --print target-libdir
  OUTPUT_VARIABLE libraries OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(tools "${libraries}/../bin")
find_program(linker NAMES ld.lld ld HINTS "${tools}/gcc-ld" REQUIRED)
find_program(objcopy NAMES rust-objcopy llvm-objcopy objcopy HINTS "${tools}" REQUIRED)
# They load Rust's own LLVM, which rustup would have put on the path.
set(ENV{LD_LIBRARY_PATH} "${libraries}/../../..")
set(ENV{DYLD_FALLBACK_LIBRARY_PATH} "${libraries}/../../..")
if(NOT ARCHIVER MATCHES "ar(\\.exe)?$")
  find_program(any_archiver NAMES llvm-ar arm-none-eabi-ar ar REQUIRED)
  set(ARCHIVER "${any_archiver}")
endif()

file(READ "${CMAKE_CURRENT_LIST_DIR}/include/fold_dcs.h" header)
string(REGEX MATCHALL "fold_dcs_[a-z_]+\\(" functions "${header}")
list(TRANSFORM functions REPLACE "\\(" "")
list(TRANSFORM functions PREPEND --undefined= OUTPUT_VARIABLE roots)
list(TRANSFORM functions PREPEND --keep-global-symbol= OUTPUT_VARIABLE exports)

set(work "${INPUT}.isolated")
file(REMOVE_RECURSE "${work}")
file(MAKE_DIRECTORY "${work}")
# --unique keeps the sections apart, so that firmware still drops what it does not call.
run("${linker}" --relocatable --unique --gc-sections ${roots} "${INPUT}" -o "${work}/fold_dcs.o")
# A section group would be merged with another Rust library's, and bitcode misleads GNU's tools.
run("${objcopy}" ${exports} --strip-debug --remove-section=.group --remove-section=.llvm*
    "${work}/fold_dcs.o")
run("${ARCHIVER}" -rcs "${work}/library" "${work}/fold_dcs.o")
# This leaves an unchanged file alone, so that nothing is linked again.
configure_file("${work}/library" "${OUTPUT}" COPYONLY)
