import hashlib
import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from base.errors import CancelledError, FileError, ModelError
from resources.downloads import RemoteFile, download, model_folder

CONTENT = random.Random(0).randbytes(1_000_000)
FILE = RemoteFile("a/b", "1234", "c/voice.onnx", len(CONTENT), hashlib.sha256(CONTENT).hexdigest())


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        hub = self.server
        if self.path != f"/a/b/resolve/{hub.revision}/c/voice.onnx":
            self.send_error(404)
            return
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) if hub.resumes else 0
        hub.starts.append(start)
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(hub.content) - start))
        self.end_headers()
        self.wfile.write(hub.content[start : hub.breaks_at])

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.content, server.revision = CONTENT, FILE.revision
        server.resumes, server.breaks_at, server.starts = True, None, []
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("HF_HUB_OFFLINE")
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_a_file_is_fetched_once_with_progress(hub, tmp_path):
    reports = []
    download([FILE], tmp_path / "new", lambda *report: reports.append(report))
    download([FILE], tmp_path / "new")
    assert (tmp_path / "new" / "voice.onnx").read_bytes() == CONTENT
    assert hub.starts == [0]
    assert len(reports) > 3 and reports == sorted(reports)
    assert reports[-1] == (len(CONTENT), len(CONTENT))


@pytest.mark.parametrize("resumes", [True, False])
def test_a_broken_download_goes_on_from_where_the_server_allows(hub, tmp_path, resumes):
    hub.breaks_at = 300_000
    with pytest.raises(ModelError, match="broke off"):
        download([FILE], tmp_path)
    assert not (tmp_path / "voice.onnx").exists()
    hub.breaks_at, hub.resumes = None, resumes
    download([FILE], tmp_path)
    assert hub.starts == [0, 300_000 if resumes else 0]
    assert (tmp_path / "voice.onnx").read_bytes() == CONTENT


def test_a_cancelled_download_resumes(hub, tmp_path):
    def cancel(done, total):
        if done > 100_000:
            raise CancelledError

    with pytest.raises(CancelledError):
        download([FILE], tmp_path, cancel)
    assert not FILE.is_in(tmp_path)
    download([FILE], tmp_path)
    assert hub.starts[1] > 100_000
    assert FILE.is_whole_in(tmp_path)


@pytest.mark.parametrize("content", [b"<html>Sign in</html>", CONTENT[::-1], CONTENT * 3], ids=len)
def test_other_content_is_thrown_away(hub, tmp_path, content):
    hub.content = content
    with pytest.raises(ModelError, match="checksum"):
        download([FILE], tmp_path)
    assert not list(tmp_path.glob("voice*"))


def test_a_damaged_file_is_replaced(hub, tmp_path):
    (tmp_path / "voice.onnx").write_bytes(CONTENT[::-1])
    download([FILE], tmp_path)
    assert FILE.is_whole_in(tmp_path)


def test_a_mirror_without_the_revision_serves_the_same_content(hub, tmp_path):
    hub.revision = "main"
    download([FILE], tmp_path)
    assert FILE.is_whole_in(tmp_path)
    with pytest.raises(ModelError, match="404"):
        download([replace(FILE, path="other.onnx")], tmp_path)


def test_downloads_side_by_side_fetch_once(hub, tmp_path):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda _: download([FILE], tmp_path), range(4)))
    assert hub.starts == [0]
    assert FILE.is_whole_in(tmp_path)


def test_with_no_network_the_message_says_how_to_get_the_file(hub, tmp_path):
    hub.shutdown()
    hub.server_close()
    with pytest.raises(ModelError, match="Check the network") as caught:
        download([FILE], tmp_path)
    assert FILE.address() in str(caught.value) and str(tmp_path) in str(caught.value)


def test_the_offline_switch_is_kept(hub, tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    with pytest.raises(ModelError, match="HF_HUB_OFFLINE"):
        download([FILE], tmp_path)
    assert hub.starts == []


def test_a_folder_that_cannot_be_made_is_named(hub, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(FileError, match="models"):
        download([FILE], tmp_path / "file" / "models")


def test_the_option_wins_over_the_variable(tmp_path, monkeypatch):
    monkeypatch.setenv("SAYLEX_MODEL_DIR", str(tmp_path / "variable"))
    assert model_folder() == tmp_path / "variable"
    assert model_folder(tmp_path) == tmp_path
