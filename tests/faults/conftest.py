import gzip
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from faults.runs import STUDY, TARGETS, contents
from workflow_runs import made_once, snakemake, tiny_study


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The results of a run without faults."""
    run = made_once(tmp_path_factory, "undisturbed", lambda at: snakemake(tiny_study(at, **STUDY), *TARGETS))
    return contents(run / "out")


class _Answer(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        answer = server.answers[min(server.requests, len(server.answers) - 1)]
        server.requests += 1
        body = b"<html>Please log in</html>" if answer in ("page", "missing") else server.content
        body = gzip.compress(body) if answer == "packed" else body
        self.send_response({"missing": 404, "busy": 429}.get(answer, 200))
        if answer in ("packed", "labelled"):
            self.send_header("Content-Encoding", "gzip")
        if answer == "busy":
            self.send_header("Retry-After", server.retry_after)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if answer == "broken" else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    """Serves ``content`` at ``url``, on loopback. It gives its ``answers`` in turn and repeats the last."""
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.setenv(name, "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), _Answer) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/contacts.csv.gz"
        server.content, server.answers, server.requests = b"t,i,j\n20,1,2\n", ["whole"], 0
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
