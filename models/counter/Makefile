# `make run` simulates the netlist as VHDL under a generated test bench; `make vectors` simulates the .bench
# file itself.
TOP = counter_tb
GENERATED = $(OUT)/counter.vhd
SOURCES = $(GENERATED)

include ../model.mk

$(GENERATED): counter.bench
	@mkdir -p $(OUT)
	$(VGEN) $< --test-bench --vectors=12 --print-vectors -o $@

.PHONY: vectors
vectors:
	$(VCOMP) counter.bench --run -- --vectors=counter.vectors
