import socket
from types import SimpleNamespace

from hourly_energy.serving.servers import network


def test_the_rooms_network_comes_before_virtual_ones(monkeypatch):
    cards = {
        "lo": "127.0.0.1",
        "docker0": "172.17.0.1",
        "eth0": "169.254.1.1",
        "wlan0": "10.1.2.3",
        "eth1": "192.168.0.2",
    }
    entries = {
        name: [SimpleNamespace(family=socket.AF_INET, address=a)] for name, a in cards.items()
    }
    monkeypatch.setattr(network.psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(
        network.psutil, "net_if_stats", lambda: {"eth1": SimpleNamespace(isup=False)}
    )
    assert network.network_addresses() == ["10.1.2.3", "172.17.0.1"]
