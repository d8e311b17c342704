vcomp_script_test(circuits.own --all ${CMAKE_CURRENT_SOURCE_DIR})
vcomp_script_test(circuits.iscas)
