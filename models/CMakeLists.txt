# The models as a project of their own:
#
#   cmake -S models -B /tmp/models -DCMAKE_PREFIX_PATH=$(vcomp --prefix)
#   cmake --build /tmp/models && ctest --test-dir /tmp/models
cmake_minimum_required(VERSION 3.20)
project(vcomp_models LANGUAGES NONE)
find_package(vcomp REQUIRED)
enable_testing()

set(cpu cpu/isa.vhd cpu/assembler.vhd cpu/alu.vhd cpu/cpu.vhd cpu/computer.vhd)
file(GLOB dsp CONFIGURE_DEPENDS dsp/*.vhd)
file(GLOB mesh CONFIGURE_DEPENDS mesh/*.vhd)
file(GLOB miners CONFIGURE_DEPENDS miners/*.vhd)

vcomp_add_model(cpu TEST TOP cpu_tb GENERICS limit=300 SOURCES ${cpu} cpu/primes.vhd cpu/cpu_tb.vhd)
vcomp_add_model(dsp TEST TOP dsp_tb GENERICS cycles=120 SOURCES ${dsp})
vcomp_add_model(mesh TEST TOP mesh_tb GENERICS columns=3 rows=2 cycles=400 SOURCES ${cpu} ${mesh})
vcomp_add_model(miners TEST TOP miners_tb GENERICS miners=4 zeros=5 cycles=200 SOURCES ${miners})
vcomp_add_model(counter TEST SOURCES counter/counter.bench
                RUN_OPTIONS --vectors=${CMAKE_CURRENT_SOURCE_DIR}/counter/counter.vectors)
