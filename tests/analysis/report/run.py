"""Opens the report of a design with hostile names in Chromium, and checks the trace."""

import shutil
from html.parser import HTMLParser
from pathlib import Path

from tests.analysis.running import Bench, expect, expect_equal, expect_near, run_checks
from tests.parallel.launching import MPI_ENVIRONMENT, MPIRUN, mpirun
from tools.harness import testing
from tools.harness.process import run

HOSTILE = Path(__file__).parent / "hostile.vhd"
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
TOP = r"\</title><script>document.title='pwned'</script>" + "\\"
# Of the page's own.
ELEMENTS = set("html head meta style title body header h1 h2 p div section span small b i bdi pre table tbody tr th td "
               "details summary figure figcaption wbr svg rect polyline circle text".split())
ATTRIBUTES = set("lang charset name content http-equiv class id style role aria-label viewbox x y width height opacity "
                 "points r cx cy".split())
SECTIONS = ["parallelism", "prediction", "timeline", "partitions", "hot"]
IN_THREE = ["--threads=3", "--partitioner=round-robin", "--no-replication"]


class Page(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.elements: list[tuple[str, dict[str, str | None]]] = []
        self.text = ""
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data: str) -> None:
        self.text += data

    def values(self, tag: str, attribute: str) -> list[str | None]:
        return [attributes.get(attribute) for name, attributes in self.elements if name == tag]

    def require(self, *texts: str) -> None:
        expect_equal({tag for tag, _ in self.elements} - ELEMENTS, set(), "the foreign elements")
        expect_equal({name for _, each in self.elements for name in each} - ATTRIBUTES, set(), "the foreign attributes")
        expect_equal(len(self.values("h1", "class")), 1, "the number of headings")
        for text in texts:
            expect(text in self.text, f"{text!r} on the page")
        numbers = " ".join(value or "" for _, each in self.elements for value in each.values())
        expect("nan" not in numbers and "inf" not in numbers, "finite coordinates")


def prepare(bench: Bench) -> None:
    """The comment gets UTF-8, Latin-1 and an escape character."""
    (bench.folder / "<i>&'.vhd").write_bytes(HOSTILE.read_bytes().replace(b"BYTES", b"\xe2\x82\xac \xe9 \x1b"))
    bench.compile("<i>&'.vhd")


def written_page(bench: Bench, *options: str) -> Page:
    bench.run("--report=page.html", *options).require()
    return Page((bench.folder / "page.html").read_text(encoding="utf-8"))


def check_in_browser(bench: Bench) -> None:
    assert BROWSER
    prepare(bench)
    written_page(bench, "--critical-path", *IN_THREE)
    # The browser gets no network. Its sandbox needs privileges that a container may lack.
    run(["sh", "-c", '"$@" > dom.html', "sh", BROWSER, "--headless", "--no-sandbox", "--disable-gpu",
         "--disable-dev-shm-usage", "--disable-background-networking", "--disable-component-update",
         "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={bench.folder / 'profile'}", "--dump-dom",
         (bench.folder / "page.html").as_uri()], bench.folder, 120, {"HOME": str(bench.folder)}).require()
    page = Page((bench.folder / "dom.html").read_text(encoding="utf-8"))
    page.require(f"{TOP}: vcomp report", TOP + r".\<b>echo</b>", TOP + r'.\"><img src=x onerror=alert(1)>',
                 r"\&lt;]]><svg onload='alert(2)'>", "<i>&'.vhd:7", "-- </pre><script>alert(3)</script> <!-- &amp;",
                 "</style><h1>\u20ac \xe9 \ufffd</h1>", "A prediction, not a measurement")
    expect_equal(page.values("section", "id"), [*SECTIONS[:2], "critical-path", *SECTIONS[2:]], "the sections")
    expect_equal(len(page.values("svg", "role")), 5, "the charts")


def check_one_partition(bench: Bench) -> None:
    prepare(bench)
    page = written_page(bench)
    page.require("samples of this run", "This run had one partition", "for i in 1 to 2000 loop")
    expect_equal(page.values("section", "id"), SECTIONS, "the sections")
    (bench.folder / "<i>&'.vhd").unlink()
    written_page(bench).require("The source cannot be read")


def check_partitions(bench: Bench) -> None:
    prepare(bench)
    page = written_page(bench, *IN_THREE, "--protocol=window", "--trace=trace.json")
    page.require("3 partitions, protocol window", "a second, silent run", "The 3 partitions that this run used",
                 r'\"><img src=x onerror=alert(1)>')
    expect_equal(page.values("section", "id"), SECTIONS, "the sections")
    expect_equal(page.values("rect", "class").count("glass"), 3, "the rows of the timeline")
    events = bench.read_json("trace.json")["traceEvents"]
    expect_equal({each["tid"] for each in events if each["name"] == "work"}, {1, 2, 3}, "the threads with work")
    expect(any(each["name"] == "waiting" for each in events), "some waiting")
    ends: dict[int, float] = {}
    for event in (each for each in events if each["ph"] == "X"):
        expect(event["dur"] > 0 and event["ts"] >= ends.get(event["tid"], 0) - 1e-6, "spans that do not overlap")
        ends[event["tid"]] = event["ts"] + event["dur"]


def check_other_ways_to_run(bench: Bench) -> None:
    prepare(bench)
    for options, uses in (("--check-rollback", {"loading", "work", "rollback"}), ("--threads=2", {"loading", "work"}),
                          ("--event-cost=1us", {"loading", "work"})):
        page = written_page(bench, options, "--trace=trace.json")
        page.require("a second, silent run")
        expect_equal(page.values("section", "id"), SECTIONS, f"the sections with {options}")
        expect(uses <= {each["name"] for each in bench.read_json("trace.json")["traceEvents"]}, f"{uses} in the trace")
    if MPIRUN:
        run([*mpirun(2), bench.tools / "vrun", "model.ivf", *IN_THREE, "--protocol=window", "--report=page.html"],
            bench.folder, 120, MPI_ENVIRONMENT).require()
        page = Page((bench.folder / "page.html").read_text(encoding="utf-8"))
        expect_equal(page.values("rect", "class").count("glass"), 6, "the rows of the timeline on ranks")


def check_json(bench: Bench) -> None:
    prepare(bench)
    statistics = bench.statistics("--trace=trace.json", "--critical-path")
    expect(TOP + r'.\</table><iframe src=x>"' + "\\\\\\" in
           [each["process"] for each in statistics["critical_path"]["path"]], "the name in the statistics")
    events = bench.read_json("trace.json")["traceEvents"]
    expect_equal([each["args"]["name"] for each in events if each["ph"] == "M"], [TOP, "partition 0"], "the names")
    expect_near(sum(each["dur"] for each in events if each["name"] == "work") / 1e6, statistics["seconds"]["simulate"],
                "the work in the trace", 0.01)


def check_outputs(bench: Bench) -> None:
    bench.write("fails.vhd", 'entity fails is end; architecture a of fails is begin process begin report "ran"; '
                             "wait for 5 ns; assert false severity failure; end process; end;")
    bench.compile("fails.vhd")
    for option in ("--report", "--trace"):
        for threads in ("--threads=1", "--threads=2"):
            bench.refuses(1, "cannot write missing/out", f"{option}=missing/out", threads)
        bench.refuses(1, "Is a directory", f"{option}=.")
    bench.refuses(2, "the same file", "--report=out", "--trace=out")
    bench.run("--report=page.html").require(1)
    Page((bench.folder / "page.html").read_text(encoding="utf-8")).require("fails.vhd:1", "5 ns")
    expect_equal(sorted(path.name for path in bench.folder.iterdir()), ["fails.vhd", "model.ivf", "page.html"], "files")


if __name__ == "__main__":
    if not BROWSER:
        testing.skip("chromium is not installed")
    run_checks(__doc__, [check_in_browser, check_one_partition, check_partitions, check_other_ways_to_run, check_json,
                         check_outputs])
