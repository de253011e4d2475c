import gzip
import io
import random
import tarfile
import zipfile

import openpyxl
import pytest

from antoine_db import AntoineDBError
from antoine_db.readers import safe_xml
from antoine_db.readers.archives import members
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import DataOptions
from tests.readers.thermoml.samples import WATER, block, compound, prop, report, row, variable

NO_VAPOR_PRESSURES = report(compound(), block(prop("Mass density, kg/m3"), variable(), row()))
PAPERS = {
    "10.1021/a.xml": WATER,
    "10.1021/a.json": '{"note": "<DataReport>"}',
    "10.1021/._a.xml": "\0\5\26\7",
    "10.1016/b.XML": NO_VAPOR_PRESSURES,
    "README": "Each file starts with <DataReport>.",
    "index.xml": "<index/>",
}


def tar(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        link = tarfile.TarInfo("link.xml")
        link.type, link.linkname = tarfile.SYMTYPE, "elsewhere.xml"
        archive.addfile(link)
        for name, text in files.items():
            header = tarfile.TarInfo(name)
            header.size = len(text.encode())
            archive.addfile(header, io.BytesIO(text.encode()))
    return packed.getvalue()


def tgz(files):
    return gzip.compress(tar(files))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return packed.getvalue()


every_kind = pytest.mark.parametrize("pack", [tar, tgz, zipped])


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write_and_read(content, name="download", **options):
        (tmp_path / name).write_bytes(content)
        return read_data_files([name], DataOptions(**options))

    return write_and_read


@every_kind
def test_only_the_thermoml_in_an_archive_is_read(read, pack):
    archive, water, other = read(pack(PAPERS))
    assert archive.understood[1] == "other files, passed over: 1 .json, 1 hidden, 1 without a suffix and 1 .xml"
    assert (water.file, water.file_name, other.datasets) == ("download/10.1021/a.xml", "a.xml", ())
    assert water.datasets[0].P_Pa.tolist() == [3500, 41700]


@every_kind
def test_a_broken_member_is_named_and_is_left_out_on_request(read, pack):
    content = pack({"cut.xml": WATER[:-30], "a.xml": WATER})
    with pytest.raises(AntoineDBError, match=r"(?s)download/cut\.xml is not well-formed.*--skip-bad-rows"):
        read(content)
    _, cut, water = read(content, skip_bad_rows=True)
    assert [(finding.code, finding.message[:16]) for finding in cut.findings] == [("skipped_file", "download/cut.xml")]
    assert len(water.datasets) == 1


@every_kind
def test_a_members_name_is_only_text(read, pack, tmp_path):
    _, water = read(pack({"../\x1b[2J\nup.xml": WATER}))
    assert water.file == "download/../?[2J?up.xml"
    assert [path.name for path in tmp_path.iterdir()] == ["download"]


@every_kind
def test_an_archive_that_is_cut_short_is_refused_even_when_bad_files_are_skipped(read, pack):
    content = pack({f"{number}.xml": WATER.replace("3.5", f"3.{number}") for number in range(20)})
    for length in (len(content) // 2 // 512 * 512 or 300, len(content) // 2 + 7):
        with pytest.raises(AntoineDBError, match="damaged or cut short"):
            read(content[:length], skip_bad_rows=True)


@pytest.mark.parametrize("filling", [b"x", b"\0"])
def test_a_broken_header_does_not_pass_for_the_end_of_a_tar(read, filling):
    content = tar({"a.xml": WATER, "b.xml": WATER})
    start = content.index(b"b.xml")
    with pytest.raises(AntoineDBError, match="damaged"):
        read(content[:start] + filling * 512 + content[start + 512 :], skip_bad_rows=True)


def test_a_wrong_checksum_is_noticed(read):
    content = tgz(PAPERS)
    with pytest.raises(AntoineDBError, match="damaged"):
        read(content[:-8] + b"1234" + content[-4:])
    with pytest.raises(AntoineDBError, match=r"download/a\.xml is damaged"):
        read(zipped({"a.xml": WATER}, zipfile.ZIP_STORED).replace(b">3.5<", b">3.6<"))


@every_kind
def test_any_damage_gives_a_refusal_or_a_reading(read, pack):
    whole, chance = pack(PAPERS), random.Random(0)
    refusals = 0
    for _ in range(150):
        content = bytearray(whole)
        for _ in range(3):
            content[chance.randrange(len(content))] = chance.randrange(256)
        try:
            read(content)
        except AntoineDBError:
            refusals += 1
    assert refusals > 30


@every_kind
@pytest.mark.parametrize(("limit", "value"), [("MOST_MEMBERS", 3), ("MOST_UNPACKED_BYTES", 1500)])
def test_an_archive_past_a_limit_is_refused(read, monkeypatch, pack, limit, value):
    monkeypatch.setattr(members, limit, value)
    with pytest.raises(AntoineDBError, match="the archive download is too large") as refusal:
        read(pack(PAPERS), skip_bad_rows=True)
    assert refusal.value.code == "too_large"


@every_kind
def test_the_limit_on_a_member_does_not_count_for_those_passed_over(read, monkeypatch, pack):
    monkeypatch.setattr(safe_xml, "MOST_BYTES", 5000)
    files = {"a.json": " " * 9000, "long.xml": WATER + " " * 9000, "a.xml": WATER}
    _, long, water = read(pack(files), skip_bad_rows=True)
    assert "the limit for XML" in long.warnings[0]
    assert len(water.datasets) == 1


def test_a_huge_header_is_not_read(read):
    with pytest.raises(AntoineDBError, match="outside any member"):
        read(tgz({"a" * 5_000_000: WATER}))


@every_kind
def test_an_archive_of_tables_is_told_what_to_do(read, pack):
    with pytest.raises(AntoineDBError, match=r"(?s)holds no ThermoML file. Its files are: 1 \.csv.*Unpack"):
        read(pack({"run.csv": "T/K,P/Pa\n300,1\n"}))


def test_a_failed_download_is_told_so(read):
    with pytest.raises(AntoineDBError, match="web page"):
        read(b"<html><body>Not found</body></html>", "ThermoML.tgz")


def workbook():
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for cells in (("substance", "T/K", "P/kPa"), ("water", 300, 3.5), ("water", 350, 41.7)):
        book.active.append(cells)
    book.save(packed)
    return packed.getvalue()


@pytest.mark.parametrize(
    "content",
    [WATER.encode(), WATER.encode("utf-16"), gzip.compress(WATER.encode()), tgz(PAPERS), zipped(PAPERS), workbook()],
    ids=["ThermoML", "UTF-16", "gzip", "tgz", "zip", "workbook"],
)
def test_standard_input_takes_every_kind(run, content):
    run("init")
    assert run("import", "data", "-", "--json", input=content).json["points"] == 2


def test_many_files_give_one_summary(run, tmp_path):
    files = {f"{number}.xml": WATER.replace(">300<", f">300.{number}<") for number in range(6)}
    (tmp_path / "all.tgz").write_bytes(tgz({**files, **PAPERS, "10.1021/a.xml": WATER[:50]}))
    run("init")
    output = run("import", "data", "all.tgz", "--skip-bad-rows").output
    assert "Read 8 files: 6 with vapor pressures, 1 broken and 1 with nothing to import." in output
    assert "all.tgz/10.1021/a.xml is not well-formed" in output
    assert "block 1" not in output
    again = run("import", "data", "all.tgz", "--skip-bad-rows", "--json").json
    assert (again["repeats"], again["skipped_files"]) == (6, ["all.tgz/10.1021/a.xml"])


def test_a_broken_file_in_a_folder_is_left_out_on_request(bank, write, tmp_path):
    write("a.xml", WATER)
    write("b.xml", WATER[:50])
    with pytest.raises(AntoineDBError, match="--skip-bad-rows"):
        bank.import_data(tmp_path)
    imported = bank.import_data(tmp_path, skip_bad_rows=True)
    assert (imported.points, imported.skipped_files) == (2, (str(tmp_path / "b.xml"),))
