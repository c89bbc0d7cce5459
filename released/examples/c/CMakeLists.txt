# The meter in C, for the host or, with --toolchain cortex_m4.cmake, for the emulated board.
cmake_minimum_required(VERSION 3.21)
project(meter C)

set(FOLD_DCS_CHECKOUT "${CMAKE_CURRENT_SOURCE_DIR}/../.." CACHE PATH "The fold-dcs checkout")
set(METER_GENERATED "${CMAKE_CURRENT_BINARY_DIR}" CACHE PATH "Where energy.h and key.prepared are")

add_subdirectory("${FOLD_DCS_CHECKOUT}/c" fold_dcs)
add_executable(meter meter.c)
target_link_libraries(meter PRIVATE fold_dcs)

target_include_directories(meter PRIVATE "${METER_GENERATED}")
target_compile_options(meter PRIVATE -std=c99 -Os -Wall -Wextra -pedantic -Werror)
if(CMAKE_CROSSCOMPILING)
  target_sources(meter PRIVATE cortex_m4.c)
  target_compile_options(meter PRIVATE -ffreestanding "-Wa,-I${METER_GENERATED}")
  target_link_options(meter PRIVATE
    -nostdlib -Wl,--gc-sections,-z,noexecstack "-T${CMAKE_CURRENT_SOURCE_DIR}/cortex_m4.ld")
else()
  target_sources(meter PRIVATE host.c)
endif()
