"""The address at which phones nearby can reach this machine."""

import ipaddress
import socket

import psutil

_VIRTUAL = (
    "docker",
    "br-",
    "veth",
    "virbr",
    "vmnet",
    "vmware",
    "vbox",
    "virtualbox",
    "tun",
    "utun",
    "wg",
    "tailscale",
)


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses, the likeliest to be the room's network first."""
    states = psutil.net_if_stats()
    found = [
        (name.lower().startswith(_VIRTUAL), not entry.address.startswith("192.168."), entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family == socket.AF_INET
        and (name not in states or states[name].isup)
        and not (ip := ipaddress.ip_address(entry.address)).is_loopback
        and not ip.is_link_local
    ]
    return [address for *_, address in sorted(found)]
