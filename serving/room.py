"""Getting the phones in a room onto a link: this machine's address, and QR codes."""

import ipaddress
import socket

import psutil
import segno
from flask import Blueprint, request

MOST_QR_BYTES = 600  # a denser code is too fine to scan from across a room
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


def routes() -> Blueprint:
    room = Blueprint("room", __name__)

    @room.post("/qr")
    def qr_code() -> dict[str, str]:
        link = request.get_data()
        if len(link) > MOST_QR_BYTES:
            return {
                "fault": f"This link is too long to scan: {len(link):,} characters (limit {MOST_QR_BYTES})."
            }
        return {"image": segno.make_qr(link, error="l").svg_data_uri(light="#fff", omitsize=True)}

    return room
