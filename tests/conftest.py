import httpx
import pytest
from hypothesis import settings

from silcalc_client import Client

pytest.register_assert_rewrite("tests.support")
from tests.support import running_server  # noqa: E402

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with running_server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="session")
def http(server):
    with httpx.Client(base_url=server.url, timeout=60) as client:
        yield client


@pytest.fixture(scope="session")
def sil(server):
    with Client(server.url) as client:
        yield client
