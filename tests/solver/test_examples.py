"""Each example prints what its last lines say, and z3 confirms its model."""
from harness import EXAMPLES, Case, answer, model_verdicts, parse


class Examples(Case):
    def test_examples(self):
        self.assertGreaterEqual(len(EXAMPLES), 12)
        for path in EXAMPLES:
            with self.subTest(path.name):
                script = path.read_text()
                output = answer("", "--jobs", "1", path)
                self.assertEqual(output.splitlines(), [line[3:] for line in script.splitlines() if line.startswith(";> ")])
                if "(get-model)" in script:
                    self.assertEqual(model_verdicts(script, parse(output)[1]), {"unsat"})
