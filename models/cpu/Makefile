TOP = cpu_tb
SOURCES = isa.vhd assembler.vhd alu.vhd cpu.vhd computer.vhd primes.vhd cpu_tb.vhd

include ../model.mk
