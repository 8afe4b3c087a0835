"""The command line's ways to a model: BioModels ids, a proxy, archives and standard input.

Run from the project's root. Needs nothing but Python. The service and the proxy are mocks on the
loopback address. BioModelsTest has every bad reply; this tries what needs a whole process.
"""

import gzip
import io
import json
import os
import subprocess
import sys
import tempfile
import urllib.parse
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from common import UNCOUPLE, QuietHandler, confirm, serving

MODEL = Path("test-models/two-stage.xml").read_bytes()
ID, REFUSED = "BIOMD0000000012", "BIOMD0000000013"


def zipped(entries: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


class Service(QuietHandler):
    """Also a proxy's stand-in, as it takes whole addresses. It turns away its first request."""

    requests: list[str] = []

    def do_GET(self) -> None:
        self.requests.append(self.path)
        address = urllib.parse.urlsplit(self.path)
        offset = int(urllib.parse.parse_qs(address.query).get("offset", ["0"])[0])
        page = [{"id": f"MODEL{i}", "name": f"Clock {i}", "format": "SBML"} for i in range(12)][offset:][:10]
        body = {
            "/search": json.dumps({"matches": 12, "models": page}).encode(),
            f"/model/files/{ID}": b'{"main": [{"name": "a model.xml"}], "additional": []}',
            f"/model/download/{ID}": MODEL,
            f"/model/files/{ID}.2": b'{"main": [{"name": "entry.omex"}], "additional": []}',
            f"/model/download/{ID}.2": zipped({"old.xml": MODEL + b"<!-- 2 -->"}),
        }.get(address.path, b"")
        self.send_response(429 if len(self.requests) == 1 else 200 if body else 403)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def run(*arguments: object, stdin: bytes = b"", status: int = 0) -> bytes:
    """Standard output, or standard error where a failure is expected."""
    done = subprocess.run([UNCOUPLE, *map(str, arguments)], input=stdin, capture_output=True, timeout=600)
    if done.returncode != status:
        sys.exit(f"{arguments}: status {done.returncode}, not {status}\n{done.stderr.decode()}")
    return done.stderr if status else done.stdout


def check_service(scratch: Path) -> None:
    with serving(Service) as service, serving(Service) as proxy:
        os.environ.update(UNCOUPLE_BIOMODELS_URL=service, UNCOUPLE_CACHE=str(scratch), no_proxy="127.0.0.1")
        os.environ["UNCOUPLE_OFFLINE"] = "0"
        lines = run("search", "circadian", "clock").decode().splitlines()
        confirm(
            len(lines) == 12 and lines[11] == "MODEL11\tSBML\tClock 11", "search reads pages, after a 429"
        )
        said = run("fetch", ID, REFUSED, f"{ID}.2", "--out", scratch / "got", status=2)
        got = {file.name: file.read_bytes() for file in (scratch / "got").iterdir()}
        confirm(got == {f"{ID}.xml": MODEL, f"{ID}.2.xml": MODEL + b"<!-- 2 -->"}, "fetch pins a revision")
        confirm(b"403" in said and REFUSED.encode() in said, "one refused id does not stop the others")
        os.environ.update(http_proxy=proxy, no_proxy="other.invalid")
        confirm(run("fetch", ID, "--refresh", "-o", "-") == MODEL, "fetch writes to standard output")
        confirm(Service.requests[-1].startswith(service), "http_proxy is used")
        del os.environ["http_proxy"]
    os.environ.update(UNCOUPLE_OFFLINE="1", no_proxy="127.0.0.1")
    run("reduce", ID, REFUSED, "--env", "M", "--out", scratch / "batch")
    rows = (scratch / "batch/index.csv").read_text().splitlines()
    confirm(rows[1].startswith(f"{ID},reduced") and "OFFLINE" in rows[2], "a batch takes ids from the cache")


def check_archives(scratch: Path) -> None:
    reduce = ["reduce", "-", "--env", "M", "-o"]
    plain = run(*reduce, "-", stdin=MODEL)
    run(*reduce, scratch / "r.omex", stdin=gzip.compress(MODEL))
    with zipfile.ZipFile(scratch / "r.omex") as archive:
        manifest = ElementTree.fromstring(archive.read("manifest.xml"))
        (master,) = (item.attrib["location"] for item in manifest if item.get("master") == "true")
        confirm(archive.read(master.removeprefix("./")) == plain, "gzip in, COMBINE out")
    run(*reduce, scratch / "r.xml.gz", stdin=zipped({"notes.txt": b"text", "../m.dat": MODEL}))
    confirm(gzip.decompress((scratch / "r.xml.gz").read_bytes()) == plain, "zip in, gzip out")
    huge = gzip.compress(MODEL) + gzip.compress(b" " * 2**20) * 4096
    confirm(b"256 MiB" in run("inspect", "-", stdin=huge, status=2), "4 GiB in a small gzip is refused")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        check_service(Path(name))
        check_archives(Path(name))


if __name__ == "__main__":
    main()
