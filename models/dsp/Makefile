TOP = dsp_tb
SOURCES = samples.vhd oscillator.vhd fir.vhd cordic.vhd sha256.vhd dsp_tb.vhd

include ../model.mk
