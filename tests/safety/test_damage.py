import os
import platform
import shutil
import sys
import zlib

import pytest
import zstandard

import lexdb
from bench import damage
from lexdb._ext.writer import pack_numbers
from lexdb.store import mapped
from lexdb.store.file_writer import write_file
from lexdb.store.layout import FORMAT_VERSION, TRAILER_BYTES, Trailer
from lexdb.store.packing import pack
from tests.safety.helpers import WORDS, build_edition, run_python
from tests.support import assert_refused, run


def test_seeded_damage_gives_right_answers_or_refusals():
    code = """
        from bench import damage
        outcomes = damage.run(range(300), (damage.SAMPLE,))
        assert all(each["trials"] and each["refusals"] + each["right answers"] for each in outcomes.values())
        print(sum(each["wrong answers"] + each["missed by verify"] for each in outcomes.values()))
    """
    assert run_python(code) == "0"


def test_the_trials_notice_wrong_answers(make):
    outcomes = damage.Subject(damage.SAMPLE).ask(make([lexdb.Entry("ספרים", "ספר")]))
    assert outcomes["wrong answers"] > 50
    assert outcomes["missed by verify"] == 1


@pytest.mark.parametrize("content", [b"", b"form\tlemma\n", bytes(20_000), bytes(range(256)) * 80], ids=len)
def test_other_files_are_not_lexicons(tmp_path, content):
    (tmp_path / "other").write_bytes(content)
    with pytest.raises(lexdb.FormatError, match="not a lexicon"):
        lexdb.open(tmp_path / "other")


def test_a_pipe_or_a_folder_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for path in (tmp_path / "pipe", tmp_path):
        with pytest.raises(lexdb.FormatError, match="not a file"):
            lexdb.open(path)


def test_the_command_line_names_a_damaged_file(tmp_path):
    (tmp_path / "cut.lexdb").write_bytes(damage.SAMPLE.read_bytes()[:30_000])
    assert_refused(run("verify", "--db", tmp_path / "cut.lexdb"), "cut.lexdb", "cut short")


def test_missing_pages_are_found_even_under_a_valid_trailer(tmp_path):
    body = damage.SAMPLE.read_bytes()[: -TRAILER_BYTES - 2 * damage.PAGE]
    (tmp_path / "cut.lexdb").write_bytes(body + Trailer(FORMAT_VERSION, len(body), zlib.crc32(body)).pack())
    code = """
        try:
            lexdb.open(sys.argv[1])
        except lexdb.CorruptError as error:
            print(error)
    """
    assert "pages do not fill it" in run_python(code, tmp_path / "cut.lexdb")


def test_a_block_that_would_decompress_past_the_limit_is_refused(tmp_path):
    build_edition(tmp_path / "bomb.lexdb", 1)
    file = mapped.open_file(str(tmp_path / "bomb.lexdb"))
    frame = zstandard.compress(bytes((16 << 20) + 1))
    bomb = {"forms.blocks": frame, "forms.directory": pack(pack_numbers([1, 1, len(frame), zlib.crc32(frame), 0]))}
    write_file(tmp_path / "bomb.lexdb", {name: file.read(name) for name in file.sizes} | bomb)
    with lexdb.open(tmp_path / "bomb.lexdb") as lexicon, pytest.raises(lexdb.CorruptError, match="limit of 16 MB"):
        lexicon.stem("word1")


def test_copying_over_an_open_file_is_refused_until_a_reload(tmp_path):
    build_edition(tmp_path / "live.lexdb", "old")
    build_edition(tmp_path / "next.lexdb", "newer")
    with lexdb.open(tmp_path / "live.lexdb") as lexicon, lexdb.open(tmp_path / "live.lexdb") as other:
        shutil.copyfile(tmp_path / "next.lexdb", tmp_path / "live.lexdb")
        with pytest.raises(lexdb.CorruptError):
            lexicon.stem_many(WORDS)
        lexicon.reload()
        assert lexicon.stem("word7") == ("word7-newer",)
        for call in (other.verify, lambda: other.stem("word7")):
            with pytest.raises(lexdb.CorruptError, match="renaming"):
                call()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a moment remains between the check and the copy")
def test_a_file_cut_short_in_the_middle_of_a_look_up_kills_nobody(tmp_path):
    build_edition(tmp_path / "live.lexdb", 1)
    code = """
        import pathlib, time
        path, refusals = pathlib.Path(sys.argv[1]), 0
        data, lexicon = path.read_bytes(), lexdb.open(path, cache_mb=0)
        if not (child := os.fork()):
            for _ in range(600):
                path.write_bytes(data)
                time.sleep(0.0005)
            os.truncate(path, 0)
            time.sleep(0.1)
            os._exit(0)
        while not os.waitpid(child, os.WNOHANG)[0]:
            for word in ("word1", "word2999") * 20:
                try:
                    assert lexicon.stem(word) == (word + "-1",)
                except lexdb.CorruptError:
                    refusals += 1
        print(refusals)
    """
    assert int(run_python(code, tmp_path / "live.lexdb"))


@pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="knows one system call's number")
def test_a_container_that_forbids_the_kernels_copy_still_serves_and_notices_a_cut(tmp_path):
    build_edition(tmp_path / "live.lexdb", 1)
    code = """
        import ctypes, struct
        # A seccomp filter on this process, as older containers have: process_vm_readv (310) fails with EPERM.
        steps = (0x20, 0, 0, 0), (0x15, 0, 1, 310), (6, 0, 0, 0x50001), (6, 0, 0, 0x7FFF0000)
        program = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
        prctl = ctypes.CDLL(None).prctl
        assert prctl(38, 1, 0, 0, 0) == prctl(22, 2, struct.pack("HP", 4, ctypes.addressof(program))) == 0
        lexicon = lexdb.open(sys.argv[1], cache_mb=0)
        print(*lexicon.stem("word1"))
        os.truncate(sys.argv[1], 100)
        try:
            lexicon.stem("word2999")
        except lexdb.CorruptError:
            print("refused")
    """
    assert run_python(code, tmp_path / "live.lexdb").split() == ["word1-1", "refused"]
