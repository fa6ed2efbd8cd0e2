"""Each example prints what its last lines say, and z3 confirms the certificate of its model."""
from harness import EXAMPLES, Case, answer


class Examples(Case):
    def test_examples(self):
        self.assertGreaterEqual(len(EXAMPLES), 12)
        for path in EXAMPLES:
            with self.subTest(path.name):
                script = path.read_text()
                proof = self.folder() / "proof.smt2"
                output = answer("", "--jobs", "1", "--certificate", proof, path)
                self.assertEqual(output.splitlines(), [line[3:] for line in script.splitlines() if line.startswith(";> ")])
                if "(get-model)" in script:
                    self.assertEqual(self.unconfirmed(script, proof.read_text(), ["z3", "-in", "-t:20000"]), [])
