#!/bin/sh
# Runs `mpirun ARGUMENTS` on two hosts, which are two network namespaces joined by a virtual cable. Start it
# with `unshare --user --map-root-user --net`: it makes the second host itself, and nothing outlasts it.
set -eu

# As mpirun's stand-in for ssh: two_hosts.sh --agent HOST COMMAND
if [ "$1" = --agent ]; then
  shift 2
  exec nsenter --target "$FAR_HOST" --net --uts sh -c "$*"
fi

unshare --net --uts sleep 300 &
FAR_HOST=$!
export FAR_HOST
trap 'kill "$FAR_HOST"' EXIT
while [ "$(readlink "/proc/$FAR_HOST/ns/net")" = "$(readlink /proc/self/ns/net)" ]; do sleep 0.05; done

ip link set lo up
ip link add near type veth peer name far netns "$FAR_HOST"
ip address add 192.0.2.1/24 dev near
ip link set near up
nsenter --target "$FAR_HOST" --net --uts sh -ec \
  'hostname far; ip link set lo up; ip address add 192.0.2.2/24 dev far; ip link set far up'

mpirun --quiet --bind-to none --host 192.0.2.1,192.0.2.2 -np 2 --mca plm_rsh_agent "$0 --agent" --mca btl self,tcp \
  --mca btl_tcp_if_include 192.0.2.0/24 --mca oob_tcp_if_include 192.0.2.0/24 --mca rtc ^hwloc "$@"
