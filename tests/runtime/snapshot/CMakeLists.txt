set(model ${CMAKE_CURRENT_BINARY_DIR}/busy.ivf)
add_custom_command(OUTPUT ${model} COMMAND vcomp ${CMAKE_CURRENT_SOURCE_DIR}/busy.vhd --emit=ivf -o ${model}
                   DEPENDS vcomp busy.vhd VERBATIM)
vcomp_unit_test(snapshot_test LINKS vcomp_runtime)
target_sources(snapshot_test PRIVATE ${model})
target_compile_definitions(snapshot_test PRIVATE BUSY_MODEL="${model}")
