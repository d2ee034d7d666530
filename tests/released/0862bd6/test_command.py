"""The command that the package installs."""

import http.client
import signal
import subprocess
from urllib.parse import urlsplit


def test_it_serves_the_workspace_until_ctrl_c(tmp_path):
    command = ["waystop", "serve", tmp_path, "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = urlsplit(server.stdout.readline().strip())
            connection = http.client.HTTPConnection("127.0.0.1", address.port, timeout=60)
            connection.request("GET", f"/?{address.query}")
            assert b"Drop your tables here" in connection.getresponse().read()
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0
