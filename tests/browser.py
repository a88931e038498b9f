"""Real JupyterLab in real Chromium, on this machine alone."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote, urlsplit

from playwright.sync_api import sync_playwright

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
# An imitated graphics card is several times slower than none.
PLAIN = ["--disable-gpu", "--disable-gpu-rasterization", "--disable-software-rasterizer"]
PATIENCE = 180  # seconds; a limit for a hung test, not a measure of speed


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET + PLAIN)
        try:
            yield browser
        finally:
            browser.close()


def new_page(browser, height=900, **options):
    """A page 1280 px wide that reaches no other host. `page.blocked` lists what it tried."""
    context = browser.new_context(viewport={"width": 1280, "height": height}, **options)
    context.set_default_timeout(PATIENCE * 1000)
    page = context.new_page()
    page.blocked = []

    def elsewhere(url):
        return urlsplit(url).scheme in ("http", "https") and urlsplit(url).hostname != "127.0.0.1"

    context.route(elsewhere, lambda route: (page.blocked.append(route.request.url), route.abort()))
    return page


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def server(command, port, **options):
    """Run a command until the block ends, once it listens on the port."""
    with TemporaryDirectory() as folder, open(Path(folder) / "log", "w+") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, **options)
        try:
            deadline = time.monotonic() + PATIENCE
            while not _listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command} did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield process
        finally:
            process.terminate()
            process.wait(PATIENCE)


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Lab:
    """A running JupyterLab whose files are in `root`."""

    def __init__(self, root, port, token):
        self.root, self._address, self._token = root, f"http://127.0.0.1:{port}", token

    def open(self, page, notebook, dark=False):
        """Open a copy of a notebook, as yet untrusted and not run."""
        name = f"{secrets.token_hex(3)}/{Path(notebook).name}"
        (self.root / name).parent.mkdir()
        shutil.copy(notebook, self.root / name)
        page.emulate_media(color_scheme="dark" if dark else "light")
        page.goto(
            f"{self._address}/lab/workspaces/{name[:6]}/tree/{quote(name)}?token={self._token}"
        )
        page.wait_for_function(
            "() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
            "?.status === 'idle'"
        )
        page.wait_for_selector("#jupyterlab-splash", state="detached")

    def run_all(self, page):
        page.evaluate("() => window.jupyterapp.commands.execute('notebook:run-all-cells')")

    def close(self, page):
        page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        page.context.close()


@contextmanager
def jupyterlab():
    with TemporaryDirectory() as folder:
        home, port, token = Path(folder), free_port(), secrets.token_hex(16)
        settings = {
            "notebook-extension/tracker": {"windowingMode": "none"},  # every cell is in the page
            "apputils-extension/themes": {"adaptive-theme": True},
            "apputils-extension/notification": {"fetchNews": "false"},
        }
        for name, setting in settings.items():
            path = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(setting))
        (home / "root").mkdir()
        command = [
            *(sys.executable, "-m", "jupyterlab", "--no-browser", "--ip=127.0.0.1", "--allow-root"),
            *(f"--port={port}", "--ServerApp.port_retries=0", f"--IdentityProvider.token={token}"),
            f"--ServerApp.root_dir={home / 'root'}",
            f"--LabApp.user_settings_dir={home / 'settings'}",
            f"--LabApp.workspaces_dir={home / 'workspaces'}",
            "--LabApp.expose_app_in_browser=True",
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
        ]
        with server(command, port, env=os.environ | {"JUPYTER_DATA_DIR": str(home / "data")}):
            yield Lab(home / "root", port, token)
