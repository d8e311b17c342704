# Rules that the models share. A model's Makefile sets TOP and SOURCES, then includes this file.
#
#   make run                          builds the model and simulates it
#   make run GENERICS=-gcycles=500    with other generics
#   make run RUN=--wave=model.vcd     with run-time options
#   make interpret                    with no C++ compiler

BIN ?= ../../build/bin
VCOMP ?= $(BIN)/vcomp
VGEN ?= $(BIN)/vgen
OUT ?= build
MODEL = $(OUT)/$(TOP)

.PHONY: all run interpret sources clean FORCE
all: $(MODEL)

$(MODEL): $(filter-out -%,$(SOURCES)) $(OUT)/generics $(wildcard $(VCOMP))
	$(VCOMP) $(VFLAGS) --top=$(TOP) $(GENERICS) -o $@ $(SOURCES)

# Generics are fixed when a model is compiled, so new ones must rebuild it.
$(OUT)/generics: FORCE
	@mkdir -p $(OUT)
	@echo '$(GENERICS)' | cmp -s - $@ || echo '$(GENERICS)' > $@

run: $(MODEL)
	$(MODEL) $(RUN)

interpret: $(GENERATED)
	$(VCOMP) $(VFLAGS) --top=$(TOP) $(GENERICS) $(SOURCES) --run --interpret -- $(RUN)

clean:
	rm -f $(MODEL) $(OUT)/generics $(GENERATED)

# For scripts that hand the model to another simulator.
sources: $(GENERATED)
	@echo $(SOURCES)
