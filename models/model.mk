# What the models add to vcomp.mk. A model's Makefile sets TOP and SOURCES, then includes this file.
#
#   make run                          builds the model and simulates it
#   make run GENERICS=-gcycles=500    with other generics
#   make run RUN=--wave=model.vcd     with run-time options
#   make interpret                    with no C++ compiler

# The checkout's own build, or else an installed vcomp.
BIN ?= $(or $(wildcard ../../build/bin),$(shell vcomp --prefix 2>/dev/null)/bin)
VCOMP ?= $(BIN)/vcomp
VGEN ?= $(BIN)/vgen
OUT ?= build

MODELS = $(TOP)
$(TOP)_TOP = $(TOP)
$(TOP)_SOURCES = $(SOURCES)
VCOMP_FLAGS = $(VFLAGS) $(GENERICS)
VCOMP_OUT = $(OUT)
include $(firstword $(wildcard $(BIN)/../include/vcomp.mk) ../../include/vcomp.mk)

.PHONY: run interpret sources clean
run: run-models

interpret: $(GENERATED)
	$(VCOMP) $(call vcomp_arguments,$(TOP)) --run --interpret -- $(RUN)

clean: clean-models
	rm -f $(GENERATED)

# For scripts that hand the model to another simulator.
sources: $(GENERATED)
	@echo $(SOURCES)
