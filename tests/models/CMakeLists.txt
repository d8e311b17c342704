foreach(model counter cpu dsp mesh)
  vcomp_script_test(models.${model} ${model})
endforeach()
