# Builds the verifier with Cargo, and offers it as the target fold_dcs. See docs/c.md.
cmake_minimum_required(VERSION 3.20)

# Outside a function, set(CACHE) would drop a plain variable of the same name (policy CMP0126).
function(fold_dcs_declare_settings)
  set(FOLD_DCS_TARGET "" CACHE STRING "A Rust target such as thumbv7em-none-eabihf; empty for the host")
  set(FOLD_DCS_FEATURES "compact,zeromorph" CACHE STRING "Any of compact, zeromorph and assume-dsp")
  set(FOLD_DCS_LIBRARY "" CACHE FILEPATH "A library that is already built, to use without Cargo")
endfunction()
fold_dcs_declare_settings()

add_library(fold_dcs STATIC IMPORTED GLOBAL)
set(library "${FOLD_DCS_LIBRARY}")
if(NOT library)
  find_program(FOLD_DCS_CARGO cargo REQUIRED)
  cmake_path(GET FOLD_DCS_CARGO PARENT_PATH beside_cargo)
  find_program(FOLD_DCS_RUSTC rustc HINTS "${beside_cargo}" REQUIRED)
  set(target_option "")
  if(FOLD_DCS_TARGET)
    set(target_option "--target=${FOLD_DCS_TARGET}")
  elseif(CMAKE_CROSSCOMPILING)
    message(WARNING "FOLD_DCS_TARGET is not set, so the verifier is built for the host.")
  endif()

  # The file is libfold_dcs.a on most targets, and fold_dcs.lib with MSVC.
  execute_process(
    COMMAND "${FOLD_DCS_RUSTC}" --print=file-names --crate-type=staticlib --crate-name=fold_dcs
            ${target_option} "${CMAKE_CURRENT_SOURCE_DIR}/src/lib.rs"
    OUTPUT_VARIABLE name OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(library "${CMAKE_CURRENT_BINARY_DIR}/${name}")

  # Cargo knows when there is nothing to do. It finds its settings from the working directory.
  add_custom_target(fold_dcs_build
    COMMAND "${FOLD_DCS_CARGO}" build --locked --package fold-dcs-c --profile firmware
            ${target_option} --no-default-features "--features=${FOLD_DCS_FEATURES}"
            --target-dir "${CMAKE_CURRENT_BINARY_DIR}"
    COMMAND "${CMAKE_COMMAND}" "-DINPUT=${CMAKE_CURRENT_BINARY_DIR}/${FOLD_DCS_TARGET}/firmware/${name}"
            "-DOUTPUT=${library}" "-DRUSTC=${FOLD_DCS_RUSTC}" "-DARCHIVER=${CMAKE_AR}" -P isolate.cmake
    BYPRODUCTS "${library}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    VERBATIM)
  add_dependencies(fold_dcs fold_dcs_build)
endif()

set_target_properties(fold_dcs PROPERTIES
  IMPORTED_LOCATION "${library}"
  INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include")
