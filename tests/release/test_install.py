"""The installed tree and the Debian package work away from the checkout."""
import os
import shutil
import subprocess

from harness import BUILD, ROOT, Case, parse


def shell(command, folder, **environment):
    done = subprocess.run(command, shell=True, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Install(Case):
    def check_tree(self, prefix, work):
        self.assertEqual(parse(shell(f"{prefix}/bin/idealhorn {prefix}/share/doc/idealhorn/smtlib-examples/03-*", work))[0], "sat")
        example = f"{prefix}/share/doc/idealhorn/smtlib-examples/03-*"
        self.assertIn("keeps the rules", shell(f"{prefix}/bin/idealhorn --certificate proof {example} && {prefix}/bin/idealhorn-audit {example} proof", work))
        self.assertTrue(list(prefix.glob("share/man/man1/idealhorn.1*")))
        completion = f". {prefix}/share/bash-completion/completions/idealhorn; COMP_WORDS=(idealhorn --engine su); COMP_CWORD=2"
        self.assertEqual(shell(f"bash -c '{completion}; _idealhorn; echo $COMPREPLY'", work), "summary\n")

        (pc,) = prefix.rglob("idealhorn.pc")
        libraries = str(pc.parent.parent)
        shutil.copy(ROOT / "tests/client/client.c", work)
        shell("cc client.c -o client $(pkg-config --cflags --libs idealhorn)", work, PKG_CONFIG_PATH=str(pc.parent))
        self.assertEqual(parse(shell("./client", work, LD_LIBRARY_PATH=libraries))[0][1], "step.summary")
        exported = shell(f"nm -D --defined-only -j {libraries}/libidealhorn.so", work).split()
        self.assertEqual([name for name in exported if not name.startswith("idealhorn_")], [])

        (work / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.20)\nproject(client C)\nfind_package(idealhorn 1.0 REQUIRED)\n"
            "add_executable(client client.c)\ntarget_link_libraries(client idealhorn::idealhorn)\n"
        )
        shell(f"cmake -B made -DCMAKE_PREFIX_PATH={prefix} && cmake --build made", work)
        self.assertIn("step.summary", shell("made/client", work))

    def test_cmake_install(self):
        work = self.folder()
        shell(f"cmake --install {BUILD} --prefix {work}/prefix", work)
        self.check_tree(work / "prefix", work)

    def test_debian_package(self):
        work = self.folder()
        shell(f"cpack -G DEB --config {BUILD}/CPackConfig.cmake && dpkg-deb -x idealhorn_*.deb unpacked", work)
        depends = shell("dpkg-deb -f idealhorn_*.deb Depends", work)
        for library in ("libflint", "libgmp", "zlib1g"):
            self.assertIn(library, depends)
        self.check_tree(work / "unpacked/usr", work)

    def test_a_missing_library_is_named(self):
        done = subprocess.run(["cmake", "-S", ROOT, "-B", self.folder(), "-DCMAKE_FIND_ROOT_PATH=/nowhere", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"], capture_output=True, text=True)
        self.assertNotEqual(done.returncode, 0)
        for package in ("libflint-dev", "libcadical-dev", "libgmp-dev"):
            self.assertIn(package, done.stderr)
