foreach(model counter cpu dsp mesh miners)
  vcomp_script_test(models.${model} ${model})
endforeach()
