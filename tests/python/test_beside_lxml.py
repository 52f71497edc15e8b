"""Another XML library in the same process is left alone."""

from concurrent.futures import ThreadPoolExecutor

import hedgerow
from driver import SPECS
from lxml import etree


def test_both_load_external_files_at_once(tmp_path):
    (tmp_path / "a.dtd").write_text("<!ELEMENT a (#PCDATA)><!ENTITY e 'text'>")
    (tmp_path / "a.xml").write_text("<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>")

    def theirs():
        parser = etree.XMLParser(load_dtd=True, resolve_entities=True)
        return {etree.parse(str(tmp_path / "a.xml"), parser).getroot().text for _ in range(500)}

    def ours():
        paths = [tmp_path / "a.xml", SPECS / "library.xml"] * 250
        return {bool(hedgerow.validate(path)) for path in paths}

    with ThreadPoolExecutor(2) as pool:
        jobs = [pool.submit(theirs), pool.submit(ours)]
        assert [job.result() for job in jobs] == [{"text"}, {True}]
