import pytest

from hourly_energy.serving.build import build_app

from benchmarks.client import CALLBACK, callback_body


@pytest.fixture(scope="session")
def client(stand_in):
    return build_app(stand_in).server.test_client()


@pytest.fixture(scope="session")
def ask(client):
    """Send a page's request, and return its new properties by component id."""
    dependencies = client.get("/_dash-dependencies").json

    def ask(request, session="national", channel="live"):
        response = client.post(
            CALLBACK, json=callback_body(dependencies, request, session, channel)
        )
        assert response.status_code == 200
        return response.json["response"]

    return ask
