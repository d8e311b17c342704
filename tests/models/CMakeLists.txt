foreach(model counter cpu dsp mesh osvvm)
  vcomp_script_test(models.${model} ${model})
endforeach()
