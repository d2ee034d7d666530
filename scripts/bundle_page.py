"""Joins the workspace's page and its WebAssembly into one file, which can reach nothing else."""

import argparse
import base64
import gzip
import hashlib
import re
import subprocess
from pathlib import Path

from notices import IN_EVERY_BUILD, notices_of, with_common_licences

ROOT = Path(__file__).resolve().parents[1]
NONCE = "waystop"
"""For styles alone, which a paper's frame needs too. Scripts are known by their hashes."""


def script(name: str) -> str:
    return subprocess.check_output(
        ["esbuild", ROOT / "src/browser/page" / name, "--bundle", "--log-level=warning"], text=True
    )


def packed(name: str, content: bytes) -> str:
    return (
        f'<script type="text/plain" '
        f'id="{name}">{base64.b64encode(gzip.compress(content, mtime=0)).decode()}</script>\n'
    )


def licences(build: Path, emscripten: Path) -> str:
    notices = {"waystop": (ROOT / "LICENSE").read_text()} | notices_of(
        [*IN_EVERY_BUILD, "libfast-float-dev", "libical3", "tzdata"]
    )
    for path in sorted(build.glob("sources/*/*/debian/copyright")):
        notices[f"{path.parents[1].name}, from Debian's source package"] = path.read_text(
            errors="replace"
        )
    for name in ("LICENSE", "system/lib/libc/musl/COPYRIGHT", "system/lib/libcxx/LICENSE.TXT"):
        notices[f"Emscripten, {name}"] = (emscripten / name).read_text()
    return "".join(
        f"==== {name}\n\n{text}\n" for name, text in with_common_licences(notices).items()
    )


def policy(page: str) -> str:
    scripts = re.findall(r"<script>(.*?)</script>", page, re.S)
    hashes = " ".join(
        f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
        for text in scripts
    )
    return (
        f"default-src 'none'; connect-src 'none'; script-src {hashes} 'wasm-unsafe-eval'; "
        f"worker-src blob:; style-src 'nonce-{NONCE}'; img-src data:; base-uri 'none'; "
        "form-action 'none'"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("emscripten", type=Path, help="its own folder")
    parser.add_argument("out", type=Path)
    arguments = parser.parse_args()
    build: Path = arguments.build
    page = (
        (build / "workspace_page.html")
        .read_text()
        .replace('<script nonce="{{nonce}}">', "<script>")
        .replace("{{nonce}}", NONCE)
    )
    parts = [
        '<script type="text/plain" id="licences">',
        re.sub("<(?=[!/]|script)", "< ", licences(build, arguments.emscripten), flags=re.I),
        "</script>\n",
    ]
    for module in ("plain", "threaded"):
        worker = (build / f"{module}.js").read_text() + script("worker.js")
        parts += [
            packed(f"{module}-script", worker.encode()),
            packed(f"{module}-code", (build / f"{module}.wasm").read_bytes()),
        ]
    parts.append(f"<script>{script('engine.js')}</script>")
    page = re.sub(
        r'<script type="text/plain" id="licences">.*?</script>',
        lambda _: "".join(parts),
        page,
        count=1,
        flags=re.S,
    )
    charset = '<meta charset="utf-8">'
    page = page.replace(
        charset,
        f'{charset}\n<meta http-equiv="Content-Security-Policy" content="{policy(page)}">',
        1,
    )
    arguments.out.parent.mkdir(exist_ok=True)
    arguments.out.write_text(page)
    print(f"{arguments.out}: {arguments.out.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
