"""The page's server: its guards, and its form."""

import io
import re
import socket

import pytest
from support import EXAMPLES, INSTALLATIONS, ROOT, command, document

from fluecheck.core.plugin.registry import installed
from fluecheck.core.resolve.keys import leaves, path_of, tidied
from fluecheck.core.schema.document import read_document
from fluecheck.web.server import make_app
from fluecheck.web.settings import LARGEST_UPLOAD, Settings

LOOSE = 'id = "loose"\nextends = "general"\n[[rule]]\ncheck = "draught-reserve"\nminimum = "1 %"\n'


@pytest.fixture
def client():
    return make_app(Settings()).test_client()


def upload(client, route, name, data):
    return client.post(route, data={"file": (io.BytesIO(data), name)})


def names_in(client, case):
    return re.findall(r' name="([^"]+)"', client.post("/form", json=case).json["html"])


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "chimney.example"},
        {"Host": "localhost.chimney.example"},
        {"Host": "localhost:81"},
        {"Origin": "http://chimney.example"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(client, headers):
    assert (
        client.post("/audit", json=document(), headers={"Origin": "http://localhost"}).status_code
        == 200
    )
    assert client.post("/audit", json=document(), headers=headers).status_code == 403
    assert client.get("/", headers=headers).status_code == 403


def test_what_is_too_large_is_refused(client):
    assert upload(client, "/verify", "r.pdf", bytes(LARGEST_UPLOAD + 1)).status_code == 413
    assert client.post("/audit", json={"name": "x" * 1_000_001}).status_code == 413


def test_a_profile_file_is_read_only_if_the_command_line_named_it(client, tmp_path):
    (path := tmp_path / "loose.toml").write_text(LOOSE)
    for named in (str(path), f" {path} "):
        case = document(profile=named)
        assert client.post("/audit", json=case).json["faults"][0][0] == "profile"
        for route in ("/size", "/report"):
            assert "does not read" in client.post(route, json=case).json["error"]
    sheet = f"chimney.height,chimney.diameter,profile\n9 m,200 mm,{path}\n".encode()
    assert "is not read here" in upload(client, "/portfolio", "s.csv", sheet).json["html"]
    allowed = make_app(Settings(profiles=(str(path),))).test_client()
    assert (
        "profile loose" in allowed.post("/audit", json=document(profile=str(path))).json["verdict"]
    )


def test_an_uploads_name_is_no_path(client, tmp_path):
    answer = upload(client, "/open", str(tmp_path / "my case.toml"), b"= broken")
    assert answer.json["error"].startswith("my-case.toml: is not valid TOML")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("route", ["/form", "/audit", "/size", "/case", "/report"])
@pytest.mark.parametrize(
    "body",
    [
        "[]",
        "{",
        "[" * 100_000,
        '{"a":' * 400 + "1" + "}" * 400,
        '{"chimney": [1, null], "appliance": 3, "options": [], "name": {"a": NaN}}',
        '{"options": {"x": {"y": 1}, "lecture": 2}, "fuel": {"gas": []}, "\\ud800": "\\ud800"}',
    ],
    ids=lambda body: body[:12],
)
def test_no_request_is_an_error_of_the_program(client, route, body):
    assert client.post(route, data=body).status_code in (200, 422)


@pytest.mark.parametrize("path", EXAMPLES + INSTALLATIONS, ids=lambda path: path.stem)
def test_the_form_has_each_value_of_an_example_once(client, path):
    case = tidied(read_document(path), installed())
    names = names_in(client, case)
    assert len(names) == len(set(names))
    assert {path_of(steps) for steps, _ in leaves(case)} - {"format"} <= set(names)
    assert case["name"].replace("'", "&#39;") in client.get("/").text


def test_about_eight_inputs_come_first(client):
    html = client.post("/form", json={"chimney": [{}]}).json["html"]
    while (
        unfolded := re.sub(r"<details(?:(?!<details).)*?</details>", "", html, flags=re.S)
    ) != html:
        html = unfolded
    assert re.findall(r' name="([^"]+)"', html) == [
        *("name", "fuel.type", "appliance.burner", "appliance.heat_input", "appliance.o2"),
        *("appliance.flue_gas_temperature", "appliance.required_draught"),
        *("chimney[0].height", "chimney[0].diameter", "chimney[0].material", "profile"),
    ]


def test_a_plugins_options_and_tables_appear_by_themselves(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples/plugin")
    (path := tmp_path / "mine.py").write_text("from fluecheck_example import *")
    names = names_in(make_app(Settings(plugins=(path,))).test_client(), document())
    assert any(name.startswith("options.sooty.") for name in names)
    assert any(name.startswith("window.") for name in names)


def test_a_port_that_is_taken_is_told():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = command("serve", "--port", taken.getsockname()[1], timeout=60)
    assert done.returncode == 2
    assert "Give another" in done.stderr
