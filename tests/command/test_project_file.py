"""A project as one zip file."""

import io
import zipfile

import pytest
from serving import LOG, PLACES, SETTINGS, Server

FILES = {"places.csv": PLACES, "log.csv": LOG, "problem.toml": SETTINGS}


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_what_the_workspace_saves_is_opened_by_it_and_by_the_command(server, waystop):
    server.fill()
    server.run_job("search")
    saved = server.call("archive")
    assert waystop.json("plan", waystop.save("ours.zip", saved)) == waystop.json(
        "plan", server.folder
    ) | {"seconds": pytest.approx(0, abs=60)}
    with Server(waystop.program, waystop.folder / "other") as other:
        other.call("upload", saved, name="ours.zip", **{"as": "project"})
        assert other.call("draft") == server.call("draft")
        other.call("upload", saved, 409, name="ours.zip", **{"as": "project"})


def test_a_folder_as_a_desktop_zips_it(waystop):
    files = {f"Our vans/{name}": text for name, text in FILES.items()} | {
        "__MACOSX/Our vans/._log.csv": "x"
    }
    assert len(waystop.json("check", waystop.save("ours.zip", zipped(files)))["sites"]) == 3


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (zipped(FILES | {"../out.csv": "x"}), "leads out of it"),
        (zipped(FILES | {"/tmp/out.csv": "x"}), "leads out of it"),
        (zipped({"places.csv": PLACES}), "has no problem.toml"),
        (zipped(FILES)[:-40], "cannot be unzipped"),
    ],
    ids=["up", "absolute", "tables", "cut"],
)
def test_a_bad_one_is_refused_and_leaves_nothing(server, waystop, content, said):
    assert said in waystop.refusal("check", waystop.save("bad.zip", content))
    assert said in server.call("upload", content, 422, name="bad.zip", **{"as": "project"})
    assert not list(server.folder.iterdir())


def test_its_settings_cannot_lead_the_workspace_out_of_its_folder(server):
    content = zipped(FILES | {"problem.toml": SETTINGS.replace('"log.csv"', '"../log.csv"')})
    server.call("upload", content, 422, name="bad.zip", **{"as": "project"})
    assert not list(server.folder.iterdir())
