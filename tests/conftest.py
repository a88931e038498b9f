import os

import pytest
from hypothesis import HealthCheck, settings

from tests import browser as web

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def browser():
    if web.CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no chromium on PATH")
    with web.chromium() as chromium:
        yield chromium


@pytest.fixture
def page(browser):
    page = web.new_page(browser)
    yield page
    page.context.close()


@pytest.fixture(scope="session")
def lab(browser):
    with web.jupyterlab() as lab:
        yield lab
