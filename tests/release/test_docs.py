"""Each command in the docs prints what they show, from an installed tree."""
import os
import re
import subprocess

from harness import BUILD, ROOT, Case, answer

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Docs(Case):
    def installed(self):
        prefix = self.folder()
        subprocess.run(["cmake", "--install", BUILD, "--prefix", prefix], check=True, capture_output=True)
        (pc,) = prefix.rglob("idealhorn.pc")
        path = f"{prefix}/bin:{os.environ['PATH']}"
        return os.environ | {"PATH": path, "PKG_CONFIG_PATH": str(pc.parent), "LD_LIBRARY_PATH": str(pc.parent.parent)}

    def test_console_blocks(self):
        environment, commands = self.installed(), 0
        for page in PAGES:
            work = self.folder()
            (work / "smtlib-examples").symlink_to(ROOT / "smtlib-examples")
            for language, block in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
                if name := re.match(r"(?:;|/\*) (\w+\.\w+)(?: \*/)?\n", block):
                    (work / name[1]).write_text(block)
                for exchange in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:] if language == "console" else []:
                    command, _, shown = exchange.partition("\n")
                    done = subprocess.run(["bash", "-c", command], cwd=work, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
                    with self.subTest(page=page.name, command=command):
                        self.assertEqual((done.stdout, done.returncode), (shown, 0), done.stderr)
                    commands += 1
        self.assertGreater(commands, 10)

    def test_every_option_is_described(self):
        options = set(re.findall(r"--[a-z-]+", answer("", "--help")))
        for name in ("docs/reference.md", "docs/idealhorn.1", "solver/package/idealhorn.bash"):
            described = set(re.findall(r"--[a-z-]+", (ROOT / name).read_text().replace("\\-", "-")))
            self.assertEqual(options - described, set(), name)

    def test_the_changelog_opens_with_this_version(self):
        newest = re.search(r"^## (\d\S*)", (ROOT / "CHANGELOG.md").read_text(), re.MULTILINE)[1]
        self.assertEqual(answer("", "--version"), f"idealhorn {newest}\n")
        self.assertEqual(answer("(get-info :version)"), f'(:version "{newest}")\n')

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(path.exists() and (not anchor or anchor in anchors(path)), (page.name, target, anchor))
