# make run OSVVM=FOLDER, where FOLDER is a checkout of github.com/OSVVM/OSVVM.
ifndef OSVVM
$(error set OSVVM to the folder that holds OSVVM's sources)
endif

TOP = packet_tb
SOURCES = --work=osvvm $(addprefix $(OSVVM)/,$(shell grep -v '^\#' osvvm.files)) \
          --work=work packet_buffer.vhd packet_tb.vhd

include ../model.mk
