import csv
import gzip
import io
import os
import random
import subprocess
import sys

import pytest
from dupcodes.channel import InputError
from dupcodes.formats import escape, files
from dupcodes.formats.extras import require_extra
from dupcodes.formats.files import read_bytes, read_text, require_writable, write_atomically


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_way_to_save_text(tmp_path, monkeypatch, pack, end, encoding):
    data = pack(f"# é{end}01{end}".encode(encoding))
    (tmp_path / "file").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert read_text(tmp_path / "file") == read_text("-") == "# é\n01\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        pytest.param(gzip.compress(b"01\n" * 99)[:-5], "cut short", id="truncated"),
        (b"PK\x03\x04\x14\0\0\0", "not a text file"),
        pytest.param(gzip.compress(b"0" * 2**20) * 65, "limit of 67,108,864 bytes", id="bomb"),
        pytest.param(gzip.compress(b"\n" * (files.MAX_LINES + 1)), "more lines", id="lines"),
    ],
)
def test_unreadable_content(tmp_path, data, cause):
    (tmp_path / "file").write_bytes(data)
    with pytest.raises(InputError, match=f"file: .*{cause}"):
        read_text(tmp_path / "file")


def test_reading_is_bounded_and_names_the_file(tmp_path):
    (tmp_path / "file").write_bytes(b"12345")
    assert read_bytes(tmp_path / "file", limit=5) == b"12345"
    with pytest.raises(InputError, match="limit of 4 bytes"):
        read_bytes(tmp_path / "file", limit=4)
    with pytest.raises(InputError, match=r"two\\nlines: no such file"):
        read_bytes(tmp_path / "two\nlines")


def test_a_failed_write_leaves_the_old_file_alone(tmp_path):
    def interrupted():
        yield "half"
        raise KeyboardInterrupt

    path = tmp_path / "new" / "file"
    write_atomically(path, b"old")
    with pytest.raises(KeyboardInterrupt):
        write_atomically(path, interrupted())
    assert list(path.parent.iterdir()) == [path]
    assert path.read_text() == "old"


def test_writing_keeps_links_permissions_and_pipes(tmp_path):
    path, link, pipe = tmp_path / "file", tmp_path / "link", tmp_path / "pipe"
    path.touch(0o600)
    link.symlink_to(path)
    write_atomically(link, "new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    require_writable(pipe)
    write_atomically(pipe, "new")
    assert os.read(reader, 9) == b"new"
    os.close(reader)


def test_require_writable_creates_nothing(tmp_path):
    (tmp_path / "file").write_text("kept")
    for name, folder in ("file", False), ("new", False), (".", True), ("new/deeper", True):
        require_writable(tmp_path / name, folder=folder)
    for name, folder, cause in [
        (".", False, "it is a folder"),
        ("file", True, "it is not a folder"),
        ("file/below", True, "not a directory"),
        ("file/below", False, "not a directory"),
        ("missing/file", False, "no such file"),
    ]:
        with pytest.raises(InputError, match=f"cannot write .*{cause}"):
            require_writable(tmp_path / name, folder=folder)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("file", "kept")]


def test_a_read_only_file_is_refused(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr(os, "access", lambda *_: False)  # no mode would stop root
    with pytest.raises(InputError, match="permission denied"):
        require_writable(tmp_path / "file")


def test_text_stays_text():
    assert escape.latex("\\input{x}\n&~") == r"\textbackslash{}input\{x\} \&\textasciitilde{}"
    assert escape.markdown("- [a](b)\n|`c`") == r"\- \[a\](b) \|\`c\`"
    rng = random.Random(0)
    for _ in range(300):
        sheet = io.StringIO()
        csv.writer(sheet).writerow([escape.csv_cell("".join(rng.choices('=+-@ \t\r\n",a', k=4)))])
        [[cell]] = csv.reader(sheet.getvalue().splitlines())
        assert not cell.lstrip().startswith(tuple("=+-@"))


def test_a_missing_extra_is_named():
    require_extra("json", "plot")
    with pytest.raises(InputError, match=r'needs absent_module: run pip install "\.\[plot\]"'):
        require_extra("absent_module", "plot")


def test_the_readers_load_only_the_standard_library_and_the_channel():
    script = (
        "import sys; old = {*sys.modules}; import dupcodes.formats; print(*{*sys.modules} - old)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    outside = {name for name in loaded if name.split(".")[0] not in sys.stdlib_module_names}
    packages = {".".join(name.split(".")[:2]) for name in outside}
    assert packages - {"dupcodes"} == {"dupcodes.channel", "dupcodes.formats"}
