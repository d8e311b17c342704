# Rules for GNU make 4.2 or later. Set these, then include this file:
#
#   MODELS = tb                   the executables to build
#   tb_SOURCES = dut.vhd tb.vhd   VHDL and C files, and --work=LIB among them
#   tb_TOP = tb(fast)             optional
#   tb_FLAGS = -gWIDTH=16         optional: for vcomp, after VCOMP_FLAGS
#   tb_RUN = --stop-time=1ms      optional: for the model, before RUN
#
# It defines $(VCOMP_OUT)/tb, run-tb, models, run-models and clean-models.

VCOMP ?= $(abspath $(dir $(lastword $(MAKEFILE_LIST)))../bin/vcomp)
VCOMP := $(VCOMP)
VCOMP_OUT ?= build

vcomp_quote = '$(subst ','\'',$1)'
vcomp_arguments = $(strip $(VCOMP_FLAGS) $($1_FLAGS) $(if $($1_TOP),$(call vcomp_quote,--top=$($1_TOP))) $($1_SOURCES))
vcomp_differ = $(or $(subst x$1,,x$2),$(subst x$2,,x$1))
# Generics and the list of files are compiled in, so other arguments mean another model.
vcomp_changed = $(call vcomp_differ,$(strip $(file <$(VCOMP_OUT)/$1.arguments)),$(call vcomp_arguments,$1))

define vcomp_rules
$(VCOMP_OUT)/$1: $(filter-out -%,$($1_SOURCES)) $(wildcard $(VCOMP)) $(if $(call vcomp_changed,$1),vcomp-always)
	@mkdir -p $$(@D) && rm -f $$@.arguments
	$$(VCOMP) $$(call vcomp_arguments,$1) -MF $$@.d -o $$@
	@printf '%s\n' $$(call vcomp_quote,$$(call vcomp_arguments,$1)) > $$@.arguments

run-$1: $(VCOMP_OUT)/$1
	$(if $(filter /%,$(VCOMP_OUT)),,./)$$< $$($1_RUN) $$(RUN)
endef

.PHONY: models run-models clean-models vcomp-always $(MODELS:%=run-%)
models: $(MODELS:%=$(VCOMP_OUT)/%)
run-models: $(MODELS:%=run-%)
clean-models:
	rm -f $(foreach model,$(MODELS:%=$(VCOMP_OUT)/%),$(model) $(model).d $(model).arguments)

$(foreach model,$(MODELS),$(eval $(call vcomp_rules,$(model))))
-include $(MODELS:%=$(VCOMP_OUT)/%.d)
