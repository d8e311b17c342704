TOP = mesh_tb
CPU = ../cpu/isa.vhd ../cpu/assembler.vhd ../cpu/alu.vhd ../cpu/cpu.vhd ../cpu/computer.vhd
SOURCES = $(CPU) network.vhd fifo.vhd router.vhd traffic.vhd tile.vhd mesh.vhd mesh_tb.vhd

include ../model.mk
