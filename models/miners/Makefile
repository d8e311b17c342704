TOP = miners_tb
SOURCES = hashing.vhd miner.vhd power_manager.vhd miners_tb.vhd

include ../model.mk
